import type { Shortfall } from '../../model/belief.js';
import { purchaseCost, shelfCost } from '../../model/costs.js';
import { Inventory } from '../../model/inventory.js';
import { MarkovBelief } from '../../model/markov-belief.js';
import { regularOf, rushOf } from '../../model/orders.js';
import { serve } from '../../model/period.js';
import { projectionWork } from '../../model/projection.js';
import { seededRandom } from '../../model/random.js';
import { demandModelOf, type Scenario } from '../../model/scenario.js';
import { annuity, effectiveShelfLife, isLongRunAverage, type Shop } from '../../model/shop.js';
import { situationsOf } from '../../model/situation.js';
import { sampledChance } from '../../model/supply/chance.js';
import { PeriodCosts } from '../period-costs.js';
import { controllerOf, cycleOf, readsBelief } from '../plans.js';
import type { Plan } from '../solution.js';
import type { Steps } from '../steps.js';
import { accepts, CLASSIC_TERMS, seesAllDemand } from '../terms.js';
import { orderWork } from './plan.js';

const WORK_BETWEEN_YIELDS = 3e5;
/** A multiplication within a projection is so many times faster than one elsewhere. */
const PROJECTION_SPEED = 3;
/** A batch holds several episodes if they are shorter than this, and one of at most the second. */
const BATCH_PERIODS = 200;
const LONGEST_STRETCH = 1e5;
const SHORTEST_STRETCH = 30;
/** Periods that are discounted below this are not played. */
const NEGLIGIBLE_WEIGHT = 1e-7;

/**
 * The episodes of one batch. Each plays `settling` periods that count as they are, or in a long-run
 * average not at all, and then a `stretch` that stands for all the rest.
 */
export interface Batch {
  readonly episodes: number;
  readonly settling: number;
  readonly stretch: number;
  /** Each period is charged what it was expected to cost a lead time earlier. */
  readonly projects: boolean;
  /** For each plan in turn. */
  readonly work: number;
}

/** The expected units left and short, once an order has met a shortfall. */
function unitsLeftAndShort(shortfall: Shortfall, order: number): [number, number] {
  const { low, high } = shortfall;
  let left = Math.max(0, order - high);
  for (let units = low; units < Math.min(order, high); units++) left += shortfall.cumulative(units);
  return [left, order >= high ? 0 : left + shortfall.mean() - order];
}

/** Simulates plans on common random numbers. It serves where the states are too many to list. */
export class PlanSimulation {
  private readonly shop: Shop;
  private readonly projectsExactly: boolean;
  /** Random supply cannot be projected exactly, but a shelf's expected cost still has less noise. */
  private readonly charges: PeriodCosts | undefined;

  constructor(private readonly scenario: Scenario) {
    const { leadTime, issuing } = scenario;
    // A long-run average does not depend on the start, and a large stock would take long to sell.
    const empty = { ...scenario, initial: { stock: 0, onOrder: [] } };
    this.shop = isLongRunAverage(scenario) ? empty : scenario;
    const agesMatter = issuing === 'lifo' && effectiveShelfLife(scenario) < Infinity;
    const model = demandModelOf(scenario);
    if (scenario.supply && model.states === 1) {
      this.charges = new PeriodCosts({ ...scenario, leadTime: 0 }, model);
    }
    this.projectsExactly =
      leadTime > 0 && !agesMatter && accepts([...CLASSIC_TERMS, 'censored'], scenario);
  }

  /** The longest batch of these plans that takes about so much work, or else the shortest. */
  batchFor(plans: readonly Plan[], work: number): Batch {
    const { scenario } = this;
    const { horizon, leadTime, discount = 1 } = scenario;
    // The projected cost has little noise, and is cheap where the plans project anyway.
    const projects = this.projectsExactly && plans.some(({ kind }) => kind === 'heuristic');
    const periodWork = plans.reduce((total, plan) => total + this.periodWork(plan, projects), 0);
    const affordable = Math.min(LONGEST_STRETCH, Math.floor(work / periodWork));
    const life = effectiveShelfLife(scenario);
    const cycle = cycleOf(scenario, demandModelOf(scenario));
    let settling = Math.max(10 + 3 * leadTime + (life < Infinity ? 2 * life : 0), affordable >> 2);
    let stretch = cycle * Math.ceil(Math.max(SHORTEST_STRETCH, affordable - settling) / cycle);
    const useful =
      discount < 1 ? Math.ceil(Math.log(NEGLIGIBLE_WEIGHT) / Math.log(discount)) : Infinity;
    const whole = Math.min(horizon, useful + leadTime);
    if (whole <= settling + stretch) [settling, stretch] = [whole, 0];
    const length = settling + stretch;
    const episodes = Math.max(1, Math.floor(Math.min(affordable, BATCH_PERIODS) / length));
    return { episodes, settling, stretch, projects, work: episodes * length * periodWork };
  }

  /** The mean cost of a batch's episodes. All plans meet the same demand and supply under a seed. */
  *cost(plan: Plan, batch: Batch, seed: string): Steps<number> {
    const { shop, scenario } = this;
    const { horizon, leadTime, costs, discount = 1 } = shop;
    const { episodes, settling, stretch, projects } = batch;
    const [model, controller] = [demandModelOf(scenario), controllerOf(plan)];
    const [situationOf, average] = [situationsOf(shop), isLongRunAverage(shop)];
    const [random, chance] = [seededRandom(seed), sampledChance(seededRandom(`${seed} supply`))];
    const [believes, seesDemand] = [projects || readsBelief(plan), seesAllDemand(shop)];
    const last = settling + stretch;
    const { charges } = this;
    const rest = average ? 1 : discount ** settling * annuity(discount, horizon - settling);
    const weightOf = (period: number): number =>
      period > settling
        ? period > last
          ? 0
          : rest / stretch
        : average
          ? 0
          : discount ** (period - 1);
    const periodWork = this.periodWork(plan, projects);
    let [total, work] = [0, 0];
    for (let episode = 0; episode < episodes; episode++) {
      const [inventory, nextDemand] = [Inventory.opening(shop), model.path(random)];
      let [belief, memory] = [MarkovBelief.initial(model), controller.start];
      for (let period = 1; period <= last; period++) {
        inventory.receive(chance);
        const situation = situationOf(inventory.state(period, horizon), belief);
        const decision = controller.decide(memory, situation);
        const rush = shop.rush ? inventory.rush(rushOf(decision.order)) : 0;
        const order = inventory.place(regularOf(decision.order), chance);
        const demand = nextDemand();
        const service = serve(inventory, demand);
        let cost = purchaseCost(shop, order, rush) + service.wasteCost;
        if (charges) cost += charges.losses(period, 0).cost(shop, service.level);
        else if (!projects || period <= leadTime)
          cost += service.holdingCost + service.shortageCost;
        if (period === horizon) cost -= discount * (costs.salvage ?? 0) * inventory.stock;
        total += weightOf(period) * cost;
        if (projects && weightOf(period + leadTime) > 0) {
          const shortfall = belief.shortfall({ ...situation, coverPeriods: 1 });
          total +=
            weightOf(period + leadTime) * shelfCost(costs, ...unitsLeftAndShort(shortfall, order));
        }
        const [seen, soldOut] = seesDemand ? [demand, false] : [service.sales, service.soldOut];
        memory = controller.observe(decision.memory, seen, soldOut);
        if (believes) belief = belief.after(seen, soldOut);
        if ((work += periodWork) < WORK_BETWEEN_YIELDS) continue;
        yield work;
        work = 0;
      }
    }
    yield work + 500;
    return total / episodes;
  }

  /** Multiplications in a period, about. */
  private periodWork(plan: Plan, projects: boolean): number {
    const { scenario } = this;
    const { leadTime, shelfLife = 0, horizon } = scenario;
    const model = demandModelOf(scenario);
    const middle = model.states >> 1;
    const width =
      model.transition(1)[middle].mass.length + (model.emission(1)?.[middle].mass.length ?? 0);
    const update =
      model.states > 1 && (projects || readsBelief(plan)) ? 200 + (model.states * width) / 3 : 0;
    const ordering = plan.kind === 'heuristic' ? orderWork(scenario, plan) : 0;
    const projecting =
      (ordering + (projects ? projectionWork(model, scenario) : 0)) / PROJECTION_SPEED;
    return 200 + 4 * (leadTime + Math.min(shelfLife, horizon)) + update + projecting;
  }
}
