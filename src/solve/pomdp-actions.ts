import { sum } from '../model/arithmetic.js';
import { InputError } from '../model/errors.js';
import type { ShopState } from '../model/inventory.js';
import { roundDown, takesAnyQuantity } from '../model/orders.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';
import { effectiveShelfLife } from '../model/shop.js';
import { capsOf, type Caps } from './caps.js';
import { periodsWorthOrdering } from './chain/problem.js';

const MOST_ENTRIES = 5e6;

export function checkSize(entries: number): void {
  if (entries <= MOST_ENTRIES) return;
  throw new InputError(
    `The POMDP file would have more than ${MOST_ENTRIES.toLocaleString('en-US')} entries, which is the limit. Count demand in larger units, or set a capacity.`,
  );
}

export interface Action {
  readonly name: string;
  /** The order that it places in a state. */
  readonly orderIn: (state: ShopState) => number;
}

/** Where any order may be placed at any time, a larger position would outlast its batch. */
function batchCaps(scenario: Scenario): Caps {
  const { costs, horizon, leadTime, capacity = Infinity } = scenario;
  const { largest } = demandModelOf(scenario);
  const life = effectiveShelfLife(scenario);
  const batch = life < Infinity ? life : periodsWorthOrdering(costs, horizon);
  const order = Math.min(capacity, largest * batch);
  return { order, position: life < Infinity ? Infinity : order + largest * leadTime };
}

/** The actions of the POMDP file. Some optimal policy needs no others. */
export function actionsOf(scenario: Scenario, discount: number): Action[] {
  const { leadTime, maxOrder, orderPeriods, issuing, packSize = 1 } = scenario;
  const isPlain =
    takesAnyQuantity(scenario) && maxOrder === undefined && !orderPeriods && issuing !== 'lifo';
  const caps = isPlain
    ? batchCaps(scenario)
    : capsOf({ ...scenario, discount }, demandModelOf(scenario), {
        censored: true,
        cautious: true,
      });
  checkSize(caps.order / packSize);
  const length = Math.floor(caps.order / packSize) + 1;
  const amounts = Array.from({ length }, (_, packs) => packs * packSize);
  const isLevel = isPlain && leadTime === 0;
  return amounts
    .filter((units) => roundDown(scenario, units) === units)
    .map((units) => ({
      name: `${isLevel ? 'level' : 'order'}${units}`,
      orderIn: ({ stock, onOrder, maxOrder: room }) => {
        const wanted = isLevel
          ? units - stock
          : Math.min(units, caps.position - stock - sum(onOrder));
        return roundDown(scenario, Math.min(wanted, room));
      },
    }));
}
