import { AutoAgent } from '../agents/data/auto.js';
import { InputError } from '../model/errors.js';
import { BASELINE } from '../sim/backtest/backtest.js';
import type { DataAgent } from '../sim/backtest/plan.js';

export async function dataAgents(list = 'auto'): Promise<DataAgent[]> {
  return list.split(',').map((name) => {
    if (name === 'auto') return { name, agentClass: AutoAgent, options: {} };
    if (name === BASELINE.name) return BASELINE;
    throw new InputError(`There is no agent "${name}". Choose auto or moving-average.`);
  });
}
