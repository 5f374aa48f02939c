import type { DemandModel } from '../../model/demand/model.js';
import type { Shop } from '../../model/shop.js';
import type { InventorySpace } from '../inventories/space.js';
import type { GraphProblem } from './problem.js';
import type { Stage } from './stage.js';

/** The numbers that all stages may hold together: about 400 MB. */
const MOST_NUMBERS = 5e7;
/** The multiplications that the first pass, over the corners alone, may be expected to take. */
const MOST_FIRST_WORK = 2e10;
/** The last periods of a long horizon have stages of their own: so many at first. */
export const FIRST_TAIL = 32;

/** How many periods have a stage of their own at the end, if the rest share a cycle. Else null. */
export function tailLength(
  { horizon, leadTime }: Shop,
  cycle: number,
  wanted: number,
): number | null {
  if (horizon === Infinity) return 0;
  const cycles = Math.floor((horizon - 1 - leadTime - wanted) / cycle);
  return cycles >= 3 && cycles * cycle > wanted ? horizon - 1 - cycles * cycle : null;
}

function stageCount(shop: Shop, cycle: number, wantedTail = FIRST_TAIL): number {
  const tail = tailLength(shop, cycle, wantedTail);
  return tail === null ? shop.horizon : tail + cycle + 2;
}

/** Whether the graph's first pass is within reach on this space. */
export function graphFits(
  shop: Shop,
  model: DemandModel,
  space: InventorySpace,
  reach: number,
): boolean {
  const { leadTime, shelfLife, sizes, largestBatch } = space.layout;
  const keeps = shelfLife === Infinity;
  const stock = keeps ? space.size / space.pipelines.count / 2 : (largestBatch * shelfLife) / 2;
  const outcome =
    20 + (model.structure === 'chain' ? model.states / 2 : Math.min(model.largest, stock));
  const search =
    keeps && leadTime === 0
      ? outcome + 1.5 * sizes.length
      : outcome * sizes.length * (keeps ? 0.5 : 1);
  const stages = stageCount(shop, model.cycle * (shop.orderPeriods?.every ?? 1));
  const sweeps = shop.horizon > stages ? stages + 40 : stages;
  const vectors = model.structure === 'chain' ? 0 : model.states;
  const numbers =
    model.states * space.size * (5 + vectors) * stages + (vectors && model.largest * space.size);
  return (
    numbers <= MOST_NUMBERS &&
    model.states * space.size * (search + vectors * outcome) * sweeps <=
      Math.min(reach, MOST_FIRST_WORK)
  );
}

/** How many more nodes fit in memory. */
export function roomFor(problem: GraphProblem, stages: readonly Stage[], nodes: number): number {
  const { entries, model, isChain } = problem;
  const held = stages.reduce(
    (total, { lower, vectors }) => total + 5 * lower.length + vectors.length,
    0,
  );
  const edges = isChain
    ? 30 * model.states + 500
    : 150 * Math.min(model.largest, problem.highestLevel);
  const tables =
    entries.shared.length * (5 + model.states) * Math.ceil(stages.length / model.cycle);
  return Math.max(0, Math.floor((MOST_NUMBERS - held - edges * nodes) / (tables + edges)));
}
