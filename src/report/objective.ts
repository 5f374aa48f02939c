import type { Shop } from '../model/shop.js';
import type { Comparison } from '../sim/results.js';
import { counted } from './text.js';

/** The part of a scenario that says what a cost means. */
export type Objective = Pick<Shop, 'horizon' | 'discount'>;

function isPerPeriod({ horizon, discount = 1 }: Objective): boolean {
  return horizon === Infinity && discount === 1;
}

/** What costs and counts are given for. */
export function basisOf(objective: Objective): 'per period' | 'per episode' {
  return isPerPeriod(objective) ? 'per period' : 'per episode';
}

/** The name of a cost, in lower case. */
export function costName(objective: Objective): string {
  if (isPerPeriod(objective)) return 'cost per period';
  return `${(objective.discount ?? 1) < 1 ? 'discounted ' : ''}cost of an episode`;
}

/** "Costs are per episode", with whatever else it takes to read them. It has no full stop. */
export function costClause(objective: Objective): string {
  const { discount = 1 } = objective;
  if (isPerPeriod(objective)) return 'Costs are long-run averages per period';
  return `Costs are per episode${discount < 1 ? `, discounted by ${discount} a period` : ''}`;
}

/** "20 periods", or "1,000 periods after a warm-up of 200". */
export function spanText({ periods, warmUp }: Pick<Comparison, 'periods' | 'warmUp'>): string {
  const before = warmUp > 0 ? ` after a warm-up of ${warmUp.toLocaleString('en-US')}` : '';
  return counted(periods, 'period') + before;
}

/** Whether discounting began after a warm-up, so that simulated costs have no optimum to be set against. */
export function startsLate({ discount = 1 }: Objective, warmUp: number): boolean {
  return discount < 1 && warmUp > 0;
}

export const LATE_START =
  'No gap is shown, because discounting starts after the warm-up. Exact costs and bounds are for the initial state.';
