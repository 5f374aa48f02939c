import type { Scenario } from '../../model/scenario.js';
import type { Comparison } from '../../sim/results.js';
import { share } from './numbers.js';

/** How far a cost lies above the yardstick, as a share of the yardstick's size. */
export function gapOf({ yardstick }: Pick<Comparison, 'yardstick'>, cost: number): number | null {
  return yardstick.cost === 0 ? null : (cost - yardstick.cost) / Math.abs(yardstick.cost);
}

/** A gap in a sentence: "0.41%", "about 3.2%" if it is simulated, "at most 5%" if it is to a bound. */
export function gapPhrase(
  { yardstick }: Pick<Comparison, 'yardstick'>,
  { gap, exactCost }: Comparison['agents'][number],
): string {
  const limit = yardstick.kind === 'lower bound' ? 'at most ' : '';
  return `${limit}${exactCost === null ? 'about ' : ''}${share(gap)}`;
}

/** Costs count as equal if they are closer than the solver's default gap. */
export function sameCost(one: number, other: number): boolean {
  return Math.abs(one - other) <= 1e-7 * Math.max(Math.abs(one), Math.abs(other));
}

/** The agents worth a verdict. With the true model, `optimal` wins by definition. */
export function contenders<Named extends { name: string }>(
  agents: readonly Named[],
  { assumedDemand }: Scenario,
): Named[] {
  const others = agents.filter(({ name }) => name !== 'optimal');
  return others.length > 0 && !assumedDemand ? others : [...agents];
}
