import { myopicThreshold } from '../../model/costs.js';
import type { MarkovBelief } from '../../model/markov-belief.js';
import { myopicOrder, percentileOrder } from '../../model/policies.js';
import type { Situation } from '../../model/situation.js';
import { LONGEST_RUN } from '../belief-tree.js';

/** After so many sell-outs in a row, an impatient plan stocks for any demand. */
const PATIENCE = 24;

/** The decisions of one period, each list indexed by last demand × width + stock or level. */
export interface PeriodPlan {
  /** The level to order up to from each stock. */
  readonly levels: Int32Array;
  /** The step to take if each level sells out, or −1. */
  readonly firstSteps: Int32Array;
}

/** Chains of levels to play through a run of sell-outs. */
export interface Steps {
  readonly levels: number[];
  /** The step after another sell-out, or −1. */
  readonly next: number[];
}

/** The policy that the chain solver finds, as plain data. */
export interface ChainPlan {
  readonly kind: 'chain';
  readonly width: number;
  /** From period 1. Periods that play alike share an entry. */
  readonly periods: readonly PeriodPlan[];
  readonly steps: Steps;
  /** Up to this period, the plan repeats with the model's cycle. */
  readonly steadyUntil: number;
  /** The percentile to play in a run that was too unlikely to plan. */
  readonly threshold: number;
  /** If set, that percentile rises as the run grows, so that no run lasts for ever. */
  readonly impatient?: boolean;
}

export function addStep(steps: Steps, level: number, next: number): number {
  steps.levels.push(level);
  return steps.next.push(next) - 1;
}

function plannedLevel(plan: ChainPlan, { period, stock, belief }: Situation): number | undefined {
  const { lastKnown, run } = belief as MarkovBelief;
  const row = lastKnown * plan.width;
  if (!run) return stock < plan.width ? plan.periods[period - 1].levels[row + stock] : stock;
  if (run.length > LONGEST_RUN) return undefined;
  let first = run;
  while (first.before) first = first.before;
  let step = plan.periods[period - 1 - run.length].firstSteps[row + first.level];
  for (let left = run.length; left > 1 && step >= 0; left--) step = plan.steps.next[step];
  return step >= 0 ? plan.steps.levels[step] : undefined;
}

export function chainOrder(plan: ChainPlan, situation: Situation): number {
  const level = plannedLevel(plan, situation);
  if (level !== undefined) return level - situation.stock;
  const { costs, periodsLeft } = situation;
  if (costs.fixed > 0) return myopicOrder(situation);
  if (periodsLeft === 1) return percentileOrder(situation, myopicThreshold(costs));
  const sellOuts = plan.impatient ? ((situation.belief as MarkovBelief).run?.length ?? 0) : 0;
  return percentileOrder(situation, Math.max(plan.threshold, Math.min(1, sellOuts / PATIENCE)));
}
