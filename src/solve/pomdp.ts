import { leastCommonMultiple } from '../model/arithmetic.js';
import { orderingCost, totalCharge } from '../model/costs.js';
import { demandIn, type DemandModel } from '../model/demand/model.js';
import { InputError } from '../model/errors.js';
import { orderCycleOf } from '../model/orders.js';
import { serve } from '../model/period.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';
import { effectiveShelfLife } from '../model/shop.js';
import { InventoryNodes, type InventoryNode } from './exact/inventory-nodes.js';
import { actionsOf, checkSize } from './pomdp-actions.js';
import { CLASSIC_TERMS, unknownTerm } from './terms.js';

/** What the last period left behind. With the current demand in the state, solvers stall. */
interface State {
  readonly name: string;
  /** A period with this state's season. Only the start is period 1. */
  readonly period: number;
  /** The last period's demand or regime. */
  readonly row: number;
  readonly shelf: InventoryNode;
  readonly observation: string;
}

/** Why the format cannot hold some terms that the solvers accept. */
const CAUSES: Readonly<Record<string, string>> = {
  backorders: 'waiting demand has no limit, and a POMDP file must list every state',
  'costs.salvage': 'a POMDP file has no reward for the end',
};
const POMDP_TERMS = CLASSIC_TERMS.filter((term) => !(term in CAUSES));

function refuseWhatTheFormatLacks(scenario: Scenario): void {
  const refuse = (term: string, cause: string, fix: string): never => {
    throw new InputError(`A scenario with ${term} cannot be exported, because ${cause}. ${fix}.`);
  };
  const { demand } = scenario;
  const unknown = unknownTerm(scenario, POMDP_TERMS);
  if (unknown) {
    const cause = CAUSES[unknown] ?? 'the export does not cover that term';
    refuse(`"${unknown}"`, cause, 'Remove that field');
  }
  if (demand.kind === 'poisson-gamma') {
    const cause = 'its rate is continuous, and a POMDP file must list every state';
    refuse('"poisson-gamma" demand', cause, 'Give a few rates as "hidden" regimes');
  }
}

/** Plain decimals with a digit before the point, because readers take ".5" for 5. */
function decimal(value: number): string {
  return /e/.test(String(value)) ? value.toFixed(20).replace(/\.?0+$/, '') : String(value);
}

function shelfName({ inventory }: InventoryNode): string {
  const { stock, stockByAge, onOrder } = inventory.state(1, 1);
  return `${stockByAge.join('-') || stock}${onOrder.length > 0 ? `_due${onOrder.join('-')}` : ''}`;
}

/** The states that can be reached, named as they are first met. */
class States {
  readonly byName = new Map<string, State>();
  readonly shelves: InventoryNodes;
  private readonly model: DemandModel;
  private readonly cycle: number;

  constructor(scenario: Scenario) {
    this.model = demandModelOf(scenario);
    this.cycle = leastCommonMultiple(this.model.cycle, orderCycleOf(scenario).length);
    this.shelves = new InventoryNodes({ ...scenario, shelfLife: effectiveShelfLife(scenario) });
    const shelf = this.shelves.opening;
    this.byName.set('begin', { name: 'begin', period: 1, row: 0, shelf, observation: 'soldout' });
  }

  /** The name of the state that follows when `demand` meets the stocked shelf. */
  after(period: number, row: number, stocked: InventoryNode, demand: number): string {
    const { byName, cycle } = this;
    const { structure } = this.model;
    const level = stocked.inventory.stock;
    const shelf = this.shelves.afterSales(stocked, Math.min(demand, level));
    const stock = `stock${shelfName(shelf)}`;
    const seen = demand < level ? `sold${demand}_${stock}` : 'soldout';
    const observation = structure === 'independent' ? `see_${stock}` : seen;
    const last = { chain: `demand${row}_`, hidden: `regime${row}_`, independent: '' }[structure];
    const sales = structure === 'hidden' ? `_sold${demand}` : '_left';
    const outcome = observation === 'soldout' ? '_out' : observation === seen ? sales : '';
    const phase = (period - 1) % cycle;
    const name = `${cycle > 1 ? `season${phase + 1}_` : ''}${last}${stock}${outcome}`;
    if (!byName.has(name)) byName.set(name, { name, period: phase + 2, row, shelf, observation });
    return name;
  }
}

/** What an order leads to: the chance of each next state, and the period's expected cost. */
function outcomeOf(
  scenario: Scenario,
  states: States,
  { period, row, shelf }: State,
  order: number,
): { chances: Map<string, number>; cost: number; work: number } {
  const { costs } = scenario;
  const model = demandModelOf(scenario);
  const stocked = states.shelves.afterOrder(shelf, order);
  // A repeated entry would overwrite the first, so equal successors are merged.
  const chances = new Map<string, number>();
  let [cost, work] = [orderingCost(costs, order), 0];
  const { low, mass } = model.leadingTo(period)[row];
  mass.forEach((weight, index) => {
    const demand = demandIn(model.emission(period), low + index);
    demand.mass.forEach((share, at) => {
      const [chance, units] = [weight * share, demand.low + at];
      if (chance === 0) return;
      const next = states.after(period, low + index, stocked, units);
      chances.set(next, (chances.get(next) ?? 0) + chance);
      cost += chance * totalCharge(serve(stocked.inventory.clone(), units));
    });
    work += demand.mass.length;
  });
  return { chances, cost, work };
}

/** The scenario in Cassandra's POMDP format, with the states that can be reached. */
export function pomdpFile(scenario: Scenario, discount = scenario.discount ?? 1): string {
  refuseWhatTheFormatLacks(scenario);
  const { horizon } = scenario;
  const states = new States(scenario);
  const actions = actionsOf(scenario, discount);
  const [transitions, rewards]: string[][] = [[], []];
  let entries = 0;
  for (const state of states.byName.values()) {
    const shopState = state.shelf.inventory.state(1, horizon);
    for (const { name, orderIn } of actions) {
      const { chances, cost, work } = outcomeOf(scenario, states, state, orderIn(shopState));
      for (const [next, chance] of chances) {
        transitions.push(`T: ${name} : ${state.name} : ${next} ${decimal(Math.min(1, chance))}`);
      }
      rewards.push(`R: ${name} : ${state.name} : * : * ${decimal(0 - cost)}`);
      checkSize(Math.max((entries += work), states.byName.size * actions.length));
    }
  }

  const all = [...states.byName.values()];
  const endless = discount < 1 ? 'an infinite horizon' : 'the long-run average';
  return [
    `# Written by Fractile, format version 1. Solve it for ${horizon < Infinity ? `horizon ${horizon}` : endless}. Rewards are minus costs.`,
    `discount: ${discount === 1 ? '1.0' : decimal(discount)}`,
    'values: reward',
    `states: ${all.map(({ name }) => name).join(' ')}`,
    `actions: ${actions.map(({ name }) => name).join(' ')}`,
    `observations: ${[...new Set(all.map(({ observation }) => observation))].join(' ')}`,
    `start: ${all.map((_, place) => (place === 0 ? '1.0' : '0.0')).join(' ')}`,
    transitions.join('\n'),
    all.map(({ name, observation }) => `O: * : ${name} : ${observation} 1.0`).join('\n'),
    rewards.join('\n'),
  ].join('\n');
}
