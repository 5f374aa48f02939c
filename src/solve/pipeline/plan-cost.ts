import { weightedPeriods } from '../exact/horizon.js';
import { Masses, ROUNDING } from '../exact/masses.js';
import { PeriodCosts } from '../period-costs.js';
import { stageAt } from '../schedule.js';
import type { PipelinePlan } from './plan.js';
import type { PipelineProgram } from './program.js';

/**
 * The exact cost of a plan for independent demand and lost sales, or null if it never settles.
 * It is `evaluate` on the numbered inventories, which takes millions of states in its stride.
 */
export function pipelineCost(program: PipelineProgram, plan: PipelinePlan): number | null {
  const { shop, model, space, cycle } = program;
  const { starts, left } = space.link();
  const charges = new PeriodCosts(shop, model);
  const orderCosts = space.orderCosts(shop);
  const pipelines = space.pipelineNumbers();
  const [masses, cycleAgo, next] = [new Masses(), new Masses(), new Masses()];
  next.reserve(space.size);
  const repetition = { cycle, until: plan.choices.steadyUntil, floor: ROUNDING / 100 };
  let cost = 0;
  for (const [period, weight] of weightedPeriods(shop, repetition, masses, cycleAgo)) {
    if (period === Infinity) return null;
    const [demand] = model.emission(period)!;
    const [shelfCosts] = charges.byShelf(period, space.shelves);
    const play = (pipeline: number, shelf: number, choice: number, share: number): void => {
      const [base, stocked] = [space.base(pipeline, choice), space.stocked(shelf, choice)];
      const level = space.shelves.levels[stocked];
      cost += weight * share * (orderCosts[choice] + shelfCosts[stocked]);
      for (let sales = demand.low; sales <= demand.high && sales < level; sales++) {
        next.add(base + left[starts[stocked] + sales], share * demand.mass[sales - demand.low]);
      }
      if (level > demand.high) return;
      next.add(base + left[starts[stocked] + level], share * (1 - demand.cumulative(level - 1)));
    };
    const choices = stageAt(plan.choices, period);
    if (period === 1) {
      const { pipeline, shelf } = space.opening(shop);
      play(pipeline, shelf, choices[0], 1);
    }
    for (let index = 0; index < masses.count; index++) {
      const inventory = masses.held[index];
      const shelf = inventory - space.offsets[pipelines[inventory]];
      play(pipelines[inventory], shelf, choices[inventory], masses.values[inventory]);
    }
    next.trim(repetition.floor);
    masses.exchange(next);
    next.clear();
    next.reserve(space.size);
  }
  return cost;
}
