import type { Scenario } from '../../model/scenario.js';
import type { AgentResult, Comparison } from '../../sim/results.js';

/** A comparison, or one point of a sweep. */
export type Run = Pick<Comparison, 'agents' | 'baseline' | 'yardstick'>;

/** Where an agent stands against the yardstick. */
export interface Standing {
  /** Exact if known, and otherwise estimated. */
  readonly cost: number;
  /** The 95% interval of the simulated cost, paired with the baseline's if it is another. */
  readonly interval: readonly [number, number] | null;
}

/** The baseline's cost plus the paired difference, which is far less noisy than a plain mean. */
export function standingOf({ agents, baseline }: Run, agent: AgentResult): Standing {
  const base = agents.find(({ label }) => label === baseline) ?? agent;
  const anchor = base.exactCost ?? base.meanCost;
  if (agent === base)
    return { cost: anchor, interval: base.exactCost === null ? base.interval : null };
  const { mean, interval } = agent.difference;
  return {
    cost: agent.exactCost ?? anchor + mean,
    interval: interval && [anchor + interval[0], anchor + interval[1]],
  };
}

/** How far a cost lies above the yardstick, as a share of that. */
export function gapOf({ yardstick }: Run, cost: number): number | null {
  return yardstick.cost > 0 ? cost / yardstick.cost - 1 : null;
}

/** Gaps below the default tolerance of a certificate are no gaps. */
export function sameCost(one: number, other: number): boolean {
  return Math.abs(one - other) <= 1e-7 * Math.max(one, other);
}

/** The agents worth a verdict. With the true model, `optimal` wins by definition. */
export function contenders<Named extends { name: string }>(
  agents: readonly Named[],
  { assumedDemand }: Scenario,
): Named[] {
  const others = agents.filter(({ name }) => name !== 'optimal');
  return others.length > 0 && !assumedDemand ? others : [...agents];
}
