import { isLongRunAverage } from '../../model/shop.js';
import { weightedPeriods } from '../exact/horizon.js';
import { Masses, ROUNDING } from '../exact/masses.js';
import { PeriodCosts } from '../period-costs.js';
import { stageAt } from '../schedule.js';
import type { PipelinePlan } from './plan.js';
import type { PipelineProgram } from './program.js';

/** Relative values from value iteration, and by what share their rises under the plan differ. */
export interface Potential {
  readonly values: Float64Array;
  readonly spread: number;
}

/**
 * The exact cost of a plan for independent demand and lost sales, or null if it never settles.
 * It is `evaluate` on the numbered inventories, which takes millions of states in its stride.
 *
 * Adding the expected change of any `potential` leaves a long-run average as it is. With relative
 * values the sum is nearly the same in all states, so their probabilities need not settle as far.
 */
export function pipelineCost(
  program: PipelineProgram,
  plan: PipelinePlan,
  potential?: Potential,
): number | null {
  const { shop, model, space, cycle } = program;
  const { starts, left, lasts } = space.link();
  const charges = new PeriodCosts(shop, model);
  const orderCosts = space.orderCosts(shop);
  const pipelines = space.pipelineNumbers();
  const [masses, cycleAgo, next] = [new Masses(), new Masses(), new Masses()];
  next.reserve(space.size);
  const shaping = isLongRunAverage(shop) && cycle === 1 ? potential : undefined;
  const floor = ROUNDING / 100 / Math.min(1, Math.max(1e-6, shaping?.spread ?? 1));
  const repetition = { cycle, until: plan.choices.steadyUntil, floor, settled: 1e4 * floor };
  let cost = 0;
  for (const [period, weight] of weightedPeriods(shop, repetition, masses, cycleAgo)) {
    if (period === Infinity) return null;
    const [demand] = model.emission(period)!;
    const [shelfCosts] = charges.byShelf(period, space.shelves);
    const [reached, { low, high, mass }] = [next.values, demand];
    const play = (pipeline: number, shelf: number, choice: number, share: number): number => {
      const base = space.base(pipeline, choice);
      const stocked = space.stocked(shelf, choice);
      const start = starts[stocked];
      const last = Math.min(lasts[stocked], high);
      let rest = 1;
      for (let sales = low; sales < last; sales++) {
        reached[base + left[start + sales]] += share * mass[sales - low];
        rest -= mass[sales - low];
      }
      reached[base + left[start + last]] += share * rest;
      return share * (orderCosts[choice] + shelfCosts[stocked]);
    };
    const choices = stageAt(plan.choices, period);
    if (period === 1) {
      const { pipeline, shelf } = space.opening(shop);
      cost += weight * play(pipeline, shelf, choices[0], 1);
    }
    for (let index = 0; index < masses.count; index++) {
      const inventory = masses.held[index];
      const shelf = inventory - space.offsets[pipelines[inventory]];
      cost +=
        weight * play(pipelines[inventory], shelf, choices[inventory], masses.values[inventory]);
    }
    next.holdAll();
    if (shaping && weight > 0) cost += next.mean(shaping.values) - masses.mean(shaping.values);
    next.trim(repetition.floor);
    masses.exchange(next);
    next.clear();
    next.reserve(space.size);
  }
  return cost;
}
