import { Inventory } from '../model/inventory.js';
import { MarkovBelief } from '../model/markov-belief.js';
import { regularOf, rushOf } from '../model/orders.js';
import { myopicOrders as myopicPolicy } from '../model/policies.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';
import { situationsOf } from '../model/situation.js';
import { forgetful, type Controller } from './controller.js';
import { controllerOf } from './plans.js';
import { orderWork } from './rules/plan.js';
import type { Plan } from './solution.js';
import { seesAllDemand } from './terms.js';

const SELL_OUTS = 3;
const MOST_ROWS = 24;
/** Multiplications for the whole table, so that it takes a fraction of a second. */
const MOST_WORK = 2e8;

/** What two policies do from period 2 on. */
export interface PolicyTable {
  /**
   * `demand`: a row starts from that demand in period 1 and an empty shelf, and its further
   * entries follow one, two and three sell-outs. `stock`: a row is for that stock, with nothing on
   * order.
   */
  readonly by: 'demand' | 'stock';
  /** What `optimal` and `myopic` hold: the stock plus the order. */
  readonly entries: 'order-up-to levels';
  readonly rows: readonly {
    readonly given: number;
    readonly optimal: readonly number[];
    readonly myopic: readonly number[];
    /** The same as orders. */
    readonly optimalOrders: readonly number[];
    readonly myopicOrders: readonly number[];
    /** With a rush supplier: the rush orders, which the entries above leave out. */
    readonly optimalRush?: number;
    readonly myopicRush?: number;
  }[];
}

/** At most `MOST_ROWS` evenly spaced numbers. */
function spaced(least: number, most: number): number[] {
  const step = Math.ceil((most - least + 1) / MOST_ROWS);
  return Array.from(
    { length: Math.floor((most - least) / step) + 1 },
    (_, at) => least + at * step,
  );
}

/** A sketch of a plan. Null if period 2 has no order to place, or if one order takes long to find. */
export function policyTable(scenario: Scenario, plan: Plan): PolicyTable | null {
  const { horizon, leadTime } = scenario;
  if (horizon - leadTime < 2) return null;
  const model = demandModelOf(scenario);
  const by = model.structure === 'independent' ? 'stock' : 'demand';
  const situationOf = situationsOf(scenario);
  const opening = Inventory.opening(scenario);
  opening.receive();
  const first = opening.state(1, horizon);
  const holding = (stock: number, period: number): Inventory => {
    const stockByAge = first.stockByAge.map((_, age) =>
      age === Number(leadTime === 0) ? stock : 0,
    );
    const onOrder = first.onOrder.map(() => 0);
    return Inventory.holding(scenario, { stock, stockByAge, onOrder }, period);
  };

  const ordersOf = (controller: Controller, given: number): { orders: number[]; rush: number } => {
    let belief = MarkovBelief.initial(model);
    let { memory } = controller.decide(controller.start, situationOf(first, belief));
    let [sales, soldOut] = [by === 'demand' ? given : 0, false];
    const length =
      by === 'stock' || seesAllDemand(scenario) || leadTime > 0
        ? 1
        : Math.min(SELL_OUTS + 1, horizon - 1);
    let rush = 0;
    const orders = Array.from({ length }, (_, sellOuts) => {
      belief = belief.after(sales, soldOut);
      const inventory = holding(by === 'stock' ? given : 0, 2 + sellOuts);
      const situation = situationOf(inventory.state(2 + sellOuts, horizon), belief);
      const decision = controller.decide(controller.observe(memory, sales, soldOut), situation);
      if (scenario.rush) rush = inventory.rush(rushOf(decision.order));
      [memory, sales, soldOut] = [
        decision.memory,
        inventory.place(regularOf(decision.order)),
        true,
      ];
      return sales;
    });
    return { orders, rush };
  };
  const rowAt = (given: number): PolicyTable['rows'][number] => {
    const [optimal, myopic] = [controllerOf(plan), forgetful(myopicPolicy)].map((controller) =>
      ordersOf(controller, given),
    );
    const levels = (orders: number[]): number[] =>
      orders.map((order) => order + (by === 'stock' ? given : 0));
    return {
      given,
      optimal: levels(optimal.orders),
      myopic: levels(myopic.orders),
      optimalOrders: optimal.orders,
      myopicOrders: myopic.orders,
      ...(scenario.rush && { optimalRush: optimal.rush, myopicRush: myopic.rush }),
    };
  };
  const givens = givensOf(scenario, plan);
  const stride = Math.ceil((givens.length * rowWork(scenario)) / MOST_WORK);
  if (stride > givens.length) return null;
  const rows = givens.filter((_, at) => at % stride === 0).map(rowAt);
  return { by, entries: 'order-up-to levels', rows };
}

/** Multiplications in a row, about. */
function rowWork(scenario: Scenario): number {
  const model = demandModelOf(scenario);
  const update = model.states * model.transition(1)[model.states >> 1].mass.length + model.largest;
  return 2 * (SELL_OUTS * update + orderWork(scenario, { threshold: null }));
}

function givensOf(scenario: Scenario, plan: Plan): number[] {
  const model = demandModelOf(scenario);
  if (model.structure === 'chain')
    return Array.from({ length: model.states }, (_, demand) => demand);
  const likely = MarkovBelief.initial(model).quantile(0.99);
  if (model.structure === 'hidden' || plan.kind !== 'pipeline') return spaced(0, likely);
  const { shelfLife, leadTime, top, largestBatch, backorders } = plan.layout;
  if (shelfLife === Infinity) return spaced(backorders ? -likely : 0, top);
  return spaced(0, shelfLife === 1 && leadTime === 0 ? 0 : largestBatch);
}
