import type { Belief } from '../model/belief.js';
import { Inventory } from '../model/inventory.js';
import { MarkovBelief } from '../model/markov-belief.js';
import { myopicOrder } from '../model/policies.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';
import type { Policy } from '../model/situation.js';
import { situationsOf } from '../model/situation.js';
import type { Plan } from './solution.js';
import { plannedOrder } from './solve.js';

const SELL_OUTS = 3;
const MOST_STOCK_ROWS = 24;

/** The levels that two policies order up to, from period 2 on. */
export interface PolicyTable {
  /**
   * `demand`: a row starts from that demand in period 1 and an empty shelf, and its further
   * entries follow one, two and three sell-outs. `stock`: a row is for that stock, with nothing on
   * order.
   */
  readonly by: 'demand' | 'stock';
  readonly rows: readonly {
    readonly given: number;
    readonly optimal: readonly number[];
    readonly myopic: readonly number[];
  }[];
}

/** Null if period 2 has no order to place. */
export function policyTable(scenario: Scenario, plan: Plan): PolicyTable | null {
  const { horizon, leadTime } = scenario;
  if (horizon - leadTime < 2) return null;
  const model = demandModelOf(scenario);
  const levelOf = (policy: Policy, period: number, stock: number, belief: Belief): number => {
    const inventory = Inventory.opening({ ...scenario, initial: { stock, onOrder: [] } });
    inventory.receive();
    return (
      stock +
      inventory.place(policy(situationsOf(scenario)(inventory.state(period, horizon), belief)))
    );
  };
  const levelsOf = (policy: Policy, given: number): number[] => {
    let belief = MarkovBelief.initial(model).after(given, false);
    if (plan.kind === 'pipeline') return [levelOf(policy, 2, given, belief)];
    return Array.from({ length: Math.min(SELL_OUTS + 1, horizon - 1) }, (_, sellOuts) => {
      const level = levelOf(policy, 2 + sellOuts, 0, belief);
      belief = belief.after(level, true);
      return level;
    });
  };
  const optimal: Policy = (situation) => plannedOrder(plan, situation);
  const rowAt = (given: number): PolicyTable['rows'][number] => ({
    given,
    optimal: levelsOf(optimal, given),
    myopic: levelsOf(myopicOrder, given),
  });
  if (plan.kind === 'chain') {
    return {
      by: 'demand',
      rows: Array.from({ length: model.states }, (_, demand) => rowAt(demand)),
    };
  }
  const most = plan.layout.shelfLife === 1 && leadTime === 0 ? 0 : plan.layout.most;
  const step = Math.ceil((most + 1) / MOST_STOCK_ROWS);
  const length = Math.floor(most / step) + 1;
  return { by: 'stock', rows: Array.from({ length }, (_, at) => rowAt(at * step)) };
}
