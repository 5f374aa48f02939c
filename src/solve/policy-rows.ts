import { leastCommonMultiple, sum } from '../model/arithmetic.js';
import { InputError } from '../model/errors.js';
import { Inventory, type Holdings } from '../model/inventory.js';
import { orderCycleOf, regularOf } from '../model/orders.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';
import { effectiveShelfLife, type Shop } from '../model/shop.js';
import { situationsOf } from '../model/situation.js';
import { BeliefTree, type BeliefNode } from './belief-tree.js';
import type { Memory } from './controller.js';
import { InventoryNodes, type InventoryNode } from './exact/inventory-nodes.js';
import { InventorySpace } from './inventories/space.js';
import type { Choices, PipelinePlan } from './pipeline/plan.js';
import { controllerOf, firstOrderOf, playerOf } from './plans.js';
import { spansOf } from './schedule.js';
import type { Plan } from './solution.js';
import { supplyRows } from './supply/plan-rows.js';
import { seesAllDemand } from './terms.js';

// "The whole policy" in docs/solving.md explains the columns.

const MOST_BELIEF_NUMBERS = 5e7;

type Row = (string | number | null)[];

function numbered(title: string, first: number, count: number): string[] {
  return Array.from({ length: Math.max(0, count) }, (_, at) => `${title}${first + at}`);
}

function holdingsTitles(shop: Shop): string[] {
  const life = effectiveShelfLife(shop);
  const ages = life === Infinity ? [] : numbered('stockAged', 0, life);
  return ['stock', ...ages, ...numbered('arrivesIn', 1, shop.leadTime - 1)];
}

function holdingsCells(shop: Shop, { stock, stockByAge, onOrder }: Holdings): number[] {
  const ages = effectiveShelfLife(shop) === Infinity ? [] : stockByAge;
  const due = Array.from({ length: Math.max(0, shop.leadTime - 1) }, (_, at) => onOrder[at] ?? 0);
  return [stock, ...ages, ...due];
}

/** A policy that needs no memory, as its order at every inventory that the solver considered. */
function* tableRows(scenario: Scenario, plan: PipelinePlan): Generator<Row> {
  const { layout, choices } = plan;
  const { horizon, backorders } = scenario;
  const space = InventorySpace.of(layout)!;
  const pipelines = space.pipelineNumbers();
  const hasState = demandModelOf(scenario).states > 1;
  const cellsOf = (held: Holdings): number[] =>
    backorders ? [held.stock + sum(held.onOrder)] : holdingsCells(scenario, held);
  const titles = backorders ? ['inventoryPosition'] : holdingsTitles(scenario);
  yield [
    'firstPeriod',
    'lastPeriod',
    'every',
    ...(hasState ? ['lastDemand'] : []),
    ...titles,
    'order',
  ];

  const opening = Inventory.opening(scenario);
  opening.receive();
  const first = cellsOf(opening.state(1, horizon));
  yield [1, 1, 1, ...(hasState ? [null] : []), ...first, firstOrderOf(scenario, plan)];

  function* rowsOf(table: Choices, ...periods: Row): Generator<Row> {
    for (let entry = 0; entry < table.length; entry++) {
      const inventory = entry % space.size;
      const pipeline = pipelines[inventory];
      const held = space.holdingsAt({ pipeline, shelf: inventory - space.offsets[pipeline] });
      const state = hasState ? [Math.floor(entry / space.size)] : [];
      yield [...periods, ...state, ...cellsOf(held), layout.sizes[table[entry]]];
    }
  }
  for (const [table, ...span] of spansOf(choices)) yield* rowsOf(table, ...span);
}

interface Place {
  readonly period: number;
  readonly node: BeliefNode;
  readonly memory: Memory;
  readonly shelf: InventoryNode;
}

/** A policy with a memory, as the situations that it reaches and the one after each observation. */
function* graphRows(scenario: Scenario, plan: Plan): Generator<Row> {
  const { horizon } = scenario;
  const model = demandModelOf(scenario);
  const cycle = leastCommonMultiple(model.cycle, orderCycleOf(scenario).length);
  const [controller, readsBelief] = [controllerOf(plan), typeof playerOf(plan) === 'function'];
  const [beliefs, shelves] = [new BeliefTree(model), new InventoryNodes(scenario)];
  const nodeNumbers = new Map<BeliefNode, number>();
  const rowNumbers = new Map<string, number>();
  const queue = new Set<Place>();
  let count = 0;
  const rowOf = (place: Place): number => {
    if (!nodeNumbers.has(place.node)) nodeNumbers.set(place.node, nodeNumbers.size);
    const key = `${place.period};${nodeNumbers.get(place.node)};${place.shelf.id};${place.memory}`;
    if (!rowNumbers.has(key)) {
      rowNumbers.set(key, ++count);
      queue.add(place);
    }
    return rowNumbers.get(key)!;
  };
  const after = [
    ...(seesAllDemand(scenario) ? [] : ['nextIfSoldOut']),
    ...numbered('nextIfSales', 0, model.largest + 1),
  ];
  yield ['row', 'period', ...holdingsTitles(scenario), 'order', ...after];

  rowOf({ period: 1, node: beliefs.root, memory: controller.start, shelf: shelves.opening });
  let [row, lastPeriod] = [0, 0];
  for (const place of queue) {
    const { period, node, shelf } = place;
    queue.delete(place);
    if (beliefs.size > MOST_BELIEF_NUMBERS) {
      throw new InputError(
        'The policy follows too many beliefs to list. Give the solver more time.',
      );
    }
    // In a finite horizon, no row leads back to an earlier period.
    if (period > lastPeriod && horizon < Infinity) rowNumbers.clear();
    lastPeriod = period;
    const state = shelf.inventory.state(period, horizon);
    const decision = controller.decide(place.memory, situationsOf(scenario)(state, node.belief));
    const order = shelf.inventory.clone().place(regularOf(decision.order));
    const stocked = shelves.afterOrder(shelf, order);
    const level = seesAllDemand(scenario) ? Infinity : stocked.inventory.stock;
    const { low, high } = readsBelief ? node.belief.demand : { low: 0, high: model.largest };
    const next = (sales: number, soldOut: boolean): number =>
      rowOf({
        period: horizon < Infinity ? period + 1 : 2 + ((period - 1) % cycle),
        node: readsBelief ? beliefs.after(node, sales, soldOut) : node,
        memory: controller.observe(decision.memory, sales, soldOut),
        shelf: shelves.afterSales(stocked, sales),
      });
    const goesOn = period < horizon;
    const soldOut = seesAllDemand(scenario)
      ? []
      : [goesOn && level <= high ? next(level, true) : null];
    const sold = Array.from({ length: model.largest + 1 }, (_, sales) =>
      goesOn && sales >= low && sales <= high && sales < level ? next(sales, false) : null,
    );
    yield [++row, period, ...holdingsCells(scenario, state), order, ...soldOut, ...sold];
  }
}

/** The whole of a plan as a table. The first row has the titles. */
export function policyRows(scenario: Scenario, plan: Plan): Generator<Row> {
  if (plan.kind === 'supply') return supplyRows(scenario, plan);
  return plan.kind === 'pipeline' ? tableRows(scenario, plan) : graphRows(scenario, plan);
}
