import { Inventory } from '../../model/inventory.js';
import type { Shop } from '../../model/shop.js';
import { shelvesOf } from '../inventories/shelves.js';
import { spansOf } from '../schedule.js';
import { seesAllDemand } from '../terms.js';
import { layerIn } from './beliefs.js';
import { pipelineTitles } from './moves.js';
import type { SupplyPlan, SupplyStage } from './plan.js';

type Row = (string | number | null)[];

/**
 * A plan's orders at every inventory that the solver considered. Where sell-outs hide something, it
 * has a memory, and each row also says what that becomes after each observation.
 */
export function* supplyRows(shop: Shop, plan: SupplyPlan): Generator<Row> {
  const { layout, sizes, pipelines, successors, stages } = plan;
  const shelves = shelvesOf(layout, Infinity)!;
  const demands = layout.largestDemand + 1;
  const remembers = successors.some(({ afterSales }) => afterSales.length > demands);
  const sellsOut = !seesAllDemand(shop);
  const numbered = (title: string): string[] =>
    Array.from({ length: demands }, (_, units) => `${title}${units}`);
  yield [
    ...['firstPeriod', 'lastPeriod', 'every', ...(remembers ? ['memory'] : []), 'stock'],
    ...shelves.stockByAge(0).map((_, age) => `stockAged${age}`),
    ...pipelineTitles(plan.leadTime, plan.risk),
    ...['order', 'rush'],
    ...(remembers
      ? [...numbered('nextIfSales'), ...(sellsOut ? numbered('nextIfSoldOutAt') : [])]
      : []),
  ];

  const rowAt = (
    stage: SupplyStage,
    span: Row,
    [key, pipeline]: [string, number],
    node: number,
    shelf: number,
  ): Row => {
    const { afterSales, afterSellOut } =
      successors[layerIn(span[0] as number, successors.length - 1)];
    const entry = ((pipeline * afterSales.length) / demands + node) * shelves.count + shelf;
    const { levels, stockByAge } = shelves;
    const held = [levels[shelf], ...stockByAge(shelf), ...key.split(',').map(Number)];
    const orders = [sizes[stage.orders[entry]], stage.rushes[entry]];
    if (!remembers) return [...span, ...held, ...orders];
    const next = (sellsOut ? [afterSales, afterSellOut] : [afterSales]).flatMap((nodes) => [
      ...nodes.subarray(node * demands, (node + 1) * demands),
    ]);
    return [...span, node, ...held, ...orders, ...next];
  };

  const opening = Inventory.opening(shop);
  opening.receive();
  const [first] = pipelines[0];
  yield rowAt(stages.first, [1, 1, 1], first, 0, shelves.numberOf(opening.state(1, shop.horizon)));
  for (const [stage, ...span] of spansOf(stages)) {
    const nodes = successors[layerIn(span[0], successors.length - 1)].afterSales.length / demands;
    for (let node = 0; node < nodes; node++) {
      for (const pipeline of pipelines[(span[0] - 1) % pipelines.length]) {
        for (let shelf = 0; shelf < shelves.count; shelf++)
          yield rowAt(stage, span, pipeline, node, shelf);
      }
    }
  }
}
