import { sum } from '../model/arithmetic.js';
import { mismatchCost, orderingCost } from '../model/costs.js';
import { demandIn } from '../model/demand/model.js';
import { InputError } from '../model/errors.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';
import { effectiveShelfLife } from '../model/shop.js';
import { periodsWorthOrdering } from './chain/problem.js';
import { InventoryNodes, type InventoryNode } from './exact/inventory-nodes.js';

const MOST_ENTRIES = 5e6;

/** What the last period left behind. With the current demand in the state, solvers stall. */
interface State {
  readonly name: string;
  /** A period with this state's season. Only the start is period 1. */
  readonly period: number;
  readonly row: number;
  readonly shelf: InventoryNode;
  readonly observation: string;
}

/** Plain decimals with a digit before the point, because readers take ".5" for 5. */
function decimal(value: number): string {
  return /e/.test(String(value)) ? value.toFixed(20).replace(/\.?0+$/, '') : String(value);
}

function shelfName({ inventory }: InventoryNode): string {
  const { stock, stockByAge, onOrder } = inventory.state(1, 1);
  return `${stockByAge.join('-') || stock}${onOrder.length > 0 ? `_due${onOrder.join('-')}` : ''}`;
}

/** The scenario in Cassandra's POMDP format, with the states that can be reached. */
export function pomdpFile(scenario: Scenario, discount = 1): string {
  const { costs, horizon, leadTime, capacity = Infinity } = scenario;
  const model = demandModelOf(scenario);
  const life = effectiveShelfLife(scenario);
  const batch = life < Infinity ? life : periodsWorthOrdering(costs, horizon);
  const top = Math.min(capacity, model.largest * batch);
  // A larger position would last beyond the lead time and the batch, whatever the demand.
  const mostHeld = life < Infinity ? Infinity : top + model.largest * leadTime;
  const shelves = new InventoryNodes({ ...scenario, shelfLife: life });
  const start = {
    name: 'begin',
    period: 1,
    row: 0,
    shelf: shelves.opening,
    observation: 'soldout',
  };
  const states = new Map<string, State>([[start.name, start]]);
  const actions = Array.from(
    { length: top + 1 },
    (_, at) => `${leadTime ? 'order' : 'level'}${at}`,
  );
  const [transitions, rewards]: string[][] = [[], []];

  function successor(
    { period }: State,
    row: number,
    stocked: InventoryNode,
    demand: number,
  ): string {
    const level = stocked.inventory.stock;
    const shelf = shelves.afterSales(stocked, Math.min(demand, level));
    const stock = `stock${shelfName(shelf)}`;
    const seen = demand < level ? `sold${demand}_${stock}` : 'soldout';
    const observation = model.structure === 'independent' ? `see_${stock}` : seen;
    const last = { chain: `demand${row}_`, hidden: `regime${row}_`, independent: '' }[
      model.structure
    ];
    const sales = model.structure === 'hidden' ? `_sold${demand}` : '_left';
    const outcome = observation === 'soldout' ? '_out' : observation === seen ? sales : '';
    const phase = (period - 1) % model.cycle;
    const name = `${model.cycle > 1 ? `season${phase + 1}_` : ''}${last}${stock}${outcome}`;
    if (!states.has(name)) states.set(name, { name, period: phase + 2, row, shelf, observation });
    return name;
  }

  let work = 0;
  for (const state of states.values()) {
    const { stock, onOrder, maxOrder } = state.shelf.inventory.state(1, horizon);
    const { low, mass } = model.leadingTo(state.period)[state.row];
    actions.forEach((action, units) => {
      const wanted =
        leadTime === 0 ? units - stock : Math.min(units, mostHeld - stock - sum(onOrder));
      const order = Math.max(0, Math.min(wanted, maxOrder));
      const stocked = shelves.afterOrder(state.shelf, order);
      // A repeated entry would overwrite the first, so equal successors are merged.
      const merged = new Map<string, number>();
      let cost = orderingCost(costs, order);
      mass.forEach((weight, index) => {
        const demand = demandIn(model.emission(state.period), low + index);
        demand.mass.forEach((chance, at) => {
          if (weight * chance === 0) return;
          const next = successor(state, low + index, stocked, demand.low + at);
          merged.set(next, (merged.get(next) ?? 0) + weight * chance);
          cost += weight * chance * mismatchCost(costs, stocked.inventory.stock, demand.low + at);
        });
        work += demand.mass.length;
      });
      for (const [next, chance] of merged) {
        transitions.push(`T: ${action} : ${state.name} : ${next} ${decimal(Math.min(1, chance))}`);
      }
      rewards.push(`R: ${action} : ${state.name} : * : * ${decimal(0 - cost)}`);
      if (Math.max(work, states.size * actions.length) > MOST_ENTRIES) {
        throw new InputError(
          `The POMDP file would have more than ${MOST_ENTRIES.toLocaleString('en-US')} entries, which is the limit. Count demand in larger units, or set a capacity.`,
        );
      }
    });
  }

  const all = [...states.values()];
  return [
    `# Written by Fractile, format version 1. Solve it for horizon ${horizon}. Rewards are minus costs.`,
    `discount: ${discount === 1 ? '1.0' : decimal(discount)}`,
    'values: reward',
    `states: ${all.map(({ name }) => name).join(' ')}`,
    `actions: ${actions.join(' ')}`,
    `observations: ${[...new Set(all.map(({ observation }) => observation))].join(' ')}`,
    `start: ${all.map((state) => (state === start ? '1.0' : '0.0')).join(' ')}`,
    transitions.join('\n'),
    all.map(({ name, observation }) => `O: * : ${name} : ${observation} 1.0`).join('\n'),
    rewards.join('\n'),
  ].join('\n');
}
