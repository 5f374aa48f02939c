import type { Controller } from '../controller.js';
import { shelvesOf, type ShelfLayout } from '../inventories/shelves.js';
import { stageAt, type Schedule } from '../schedule.js';
import { layerIn, type Successors } from './beliefs.js';
import { pipelineKey, riskOf } from './moves.js';
import type { SupplyProblem } from './problem.js';

/** By (pipeline × beliefs + belief) × shelves + shelf: the units to rush, and the place in `sizes`. */
export interface SupplyStage {
  readonly rushes: Uint16Array;
  readonly orders: Uint16Array;
}

/** A policy under random supply or with two suppliers, as plain data. Its memory is a belief's node. */
export interface SupplyPlan {
  readonly kind: 'supply';
  readonly layout: ShelfLayout;
  readonly leadTime: number;
  readonly risk: number | null;
  readonly sizes: readonly number[];
  /** By the place in the cycle of order periods. */
  readonly pipelines: readonly ReadonlyMap<string, number>[];
  /** By layer of beliefs. */
  readonly successors: readonly Successors[];
  readonly stages: Schedule<SupplyStage>;
}

export function supplyPlanOf(problem: SupplyProblem, stages: Schedule<SupplyStage>): SupplyPlan {
  const { shop, layout, phases, beliefs } = problem;
  return {
    kind: 'supply',
    layout,
    leadTime: shop.leadTime,
    risk: riskOf(shop),
    sizes: phases[0].order.sizes,
    pipelines: phases.map(({ numbers }) => numbers),
    successors: beliefs.layers.map((_, place) => beliefs.successors(place)),
    stages,
  };
}

export function supplyController(plan: SupplyPlan): Controller {
  const { layout, leadTime, risk, sizes, pipelines, successors, stages } = plan;
  const shelves = shelvesOf(layout, Infinity)!;
  const demands = layout.largestDemand + 1;
  const layers = successors.length;
  return {
    start: 0,
    decide(node, situation) {
      const { period, maxRush = 0 } = situation;
      const layer = layerIn(period, layers - 1);
      const nodes = successors[layer].afterSales.length / demands;
      const pipeline = pipelines[(period - 1) % pipelines.length].get(
        pipelineKey(situation, leadTime, risk),
      );
      const entry =
        ((pipeline ?? 0) * nodes + Number(node)) * shelves.count + shelves.numberOf(situation);
      const { rushes, orders } = stageAt(stages, period);
      const rush = Math.min(maxRush, rushes[entry]);
      return {
        order: { order: sizes[orders[entry]], rush },
        memory: -1 - (Number(node) * layers + layer),
      };
    },
    observe(memory, sales, soldOut) {
      const code = -1 - Number(memory);
      const { afterSales, afterSellOut } = successors[code % layers];
      const seen = Math.floor(code / layers) * demands + Math.min(sales, demands - 1);
      return (soldOut ? afterSellOut : afterSales)[seen];
    },
  };
}
