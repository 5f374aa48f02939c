import gammaCumulative from '@stdlib/math-base-special-gammainc';
import * as z from 'zod';
import { Distribution } from '../distribution.js';
import { LIMITS } from '../limits.js';
import { countDistribution } from './counts.js';
import type { Field } from './fields.js';
import type { DemandTables } from './model.js';

export const poissonGammaSchema = z.strictObject({
  kind: z.literal('poisson-gamma'),
  shape: z.number().min(0.01).max(LIMITS.cost).describe('Of the prior on the Poisson rate.'),
  rate: z.number().positive().max(LIMITS.cost).describe('Mean demand is shape / rate.'),
});

/** The prior's mass that lies beyond the grid at either end. */
const TAIL = 1e-13;
/** In standard deviations of the narrowest posterior. The error is about exp(−2π² / SPACING²). */
const SPACING = 0.9;

/** The rate at which the prior's tail on one side has fallen to `TAIL`. */
function edgeOfPrior(shape: number, rate: number, upper: boolean): number {
  let [low, high] = [-700, 40];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (gammaCumulative(Math.exp(middle), shape, true, upper) > TAIL === upper) low = middle;
    else high = middle;
  }
  return Math.exp(low) / rate;
}

/**
 * The unknown rate is a hidden state that never changes, on a grid that integrates every posterior
 * of the episode by the trapezoid rule. A posterior's width is about constant in √rate, so the
 * grid is even in that. Toward 0 it narrows ever faster, where the prior may have a pole.
 */
export function poissonGammaTables(
  { shape, rate }: z.infer<typeof poissonGammaSchema>,
  field: Field,
  horizon: number,
): DemandTables {
  if (horizon === Infinity) {
    field.refuse(
      'is "poisson-gamma", whose rate is learned in the end, so an infinite horizon has no single answer. Give a number of periods as the horizon.',
    );
  }
  const [least, most] = [false, true].map((upper) => Math.sqrt(edgeOfPrior(shape, rate, upper)));
  const finest = SPACING / (2 * Math.sqrt(rate + horizon));
  const step = Math.max(finest, (most - least) / (LIMITS.states - 100));
  const bend = 4 * step;
  const rates: number[] = [];
  const logWeights: number[] = [];
  for (let place = most / bend; ; place -= step / bend) {
    const squeezed = place - Math.exp(-place);
    const root = bend * (squeezed > 30 ? squeezed : Math.log1p(Math.exp(squeezed)));
    if (root < least && rates.length > 0) break;
    const slope = (1 + Math.exp(-place)) / (1 + Math.exp(-squeezed));
    rates.unshift(root ** 2);
    logWeights.unshift(Math.log(slope) + (2 * shape - 1) * Math.log(root) - rate * root ** 2);
  }
  const tooLarge = (): never =>
    field.refuse('allows rates that are too large to tabulate. Count demand in larger units.');
  if (rates.length * most ** 2 > 10 * LIMITS.probabilities) tooLarge();
  const demands = rates.map((mean) => countDistribution(mean, 0, LIMITS.demand) ?? tooLarge());
  const peak = Math.max(...logWeights);
  return {
    largest: Math.max(...demands.map(({ high }) => high)),
    transitions: [rates.map((_, state) => new Distribution([1], state))],
    emissions: [demands],
    initial: new Distribution(logWeights.map((weight) => Math.exp(weight - peak))),
    rates,
  };
}
