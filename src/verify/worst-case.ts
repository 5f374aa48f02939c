import fc from 'fast-check';
import { sum } from '../model/arithmetic.js';
import { AgentError, DeclinedError } from '../model/errors.js';
import { parseScenario, type Scenario } from '../model/scenario.js';
import { solveWith } from '../solve/solve.js';
import { scenarios } from './generators.js';
import { numericSeed, type CheckTask } from './properties.js';
import type { WorstCase } from './results.js';
import { Trial } from './trial.js';

const SEARCH_EPISODES = 60;
const FINAL_EPISODES = 4000;
const MOST_SAMPLES = 2000;
/** Against an optimum near 0, any agent has a huge ratio that says nothing. */
const LEAST_COST_PER_PERIOD = 0.1;

type Task = Pick<CheckTask, 'spec' | 'seed' | 'runs'>;

async function measure(
  { spec, seed }: Task,
  scenario: Scenario,
  episodes: number,
): Promise<WorstCase | null> {
  const { upper: optimum, certified } = await solveWith(scenario, {
    workLimit: 2e7,
    boundOnly: true,
  });
  if (!certified || optimum! < LEAST_COST_PER_PERIOD * scenario.horizon) return null;
  try {
    const trial = await Trial.of(spec, scenario, `${seed}/${episodes}`);
    let cost = trial.agent.exactCost;
    const exact = cost !== null;
    if (cost === null) {
      const play = await trial.player();
      const ledgers = Array.from({ length: episodes }, (_, index) => play(index + 1));
      cost = sum(ledgers.flat().map((entry) => entry.cost)) / episodes;
    }
    return { scenario, cost, exact, optimum: optimum!, ratio: cost / optimum! };
  } catch (error) {
    if (error instanceof DeclinedError || error instanceof AgentError) return null;
    throw error;
  }
}

/** The scenario with one part taken from another. Only parts that keep it solvable are moved. */
function crossed(scenario: Scenario, donor: Scenario, turn: number): Scenario {
  const { costs, initial } = scenario;
  const changes = [
    { horizon: donor.horizon },
    { capacity: donor.capacity },
    { initial: { ...initial, stock: donor.initial.stock } },
    {
      demand: donor.demand,
      initial: donor.initial,
      leadTime: donor.leadTime,
      shelfLife: donor.shelfLife,
    },
    ...Object.entries(donor.costs).map(([name, cost]) => ({ costs: { ...costs, [name]: cost } })),
  ];
  return parseScenario(
    JSON.parse(JSON.stringify({ ...scenario, ...changes[turn % changes.length] })),
  );
}

/** Samples scenarios, and then climbs from the one on which the agent does worst. */
export async function findWorstCase(task: Task): Promise<WorstCase | null> {
  const settings = { seed: numericSeed(task.seed), numRuns: Math.min(task.runs, MOST_SAMPLES) };
  const samples = fc.sample(scenarios({ scope: 'solvable' }), settings);
  let worst: WorstCase | undefined;
  const consider = async (scenario: Scenario): Promise<void> => {
    const found = await measure(task, scenario, SEARCH_EPISODES);
    if (found && found.ratio > (worst?.ratio ?? 0) + 1e-6) worst = found;
  };
  for (const scenario of samples) await consider(scenario);
  if (!worst) return null;
  for (const [turn, donor] of samples.entries())
    await consider(crossed(worst.scenario, donor, turn));
  // Measured again on other seeds, because the search favours unlucky samples.
  return measure(task, worst.scenario, FINAL_EPISODES);
}
