import type { Controller } from '../controller.js';
import type { Layout } from '../inventories/layout.js';
import { InventorySpace } from '../inventories/space.js';
import { orderOf, type Choices } from '../pipeline/plan.js';
import { stageAt, type Schedule } from '../schedule.js';
import { entryOf, nodeOf, type Entries } from './entries.js';

/** One period of a graph of plans. Period 1 has one entry. */
export interface PlanStage {
  /** By entry: the order, and the next period's node after a sell-out. */
  readonly choices: Choices;
  readonly afterSellOut: Int32Array;
  /** By node × (largest demand + 1) + sales: the next node. Empty in a chain, where it is the sales. */
  readonly afterSales: Int32Array;
}

/** A policy whose memory is a node of the graph of beliefs, as plain data. */
export interface GraphPlan {
  readonly kind: 'graph';
  readonly layout: Layout;
  readonly entries: Entries;
  readonly stages: Schedule<PlanStage>;
}

/** Before the order its memory is the node. After it, it is negative, and holds stage and entry. */
export function graphController({ layout, entries, stages }: GraphPlan): Controller {
  const space = InventorySpace.of(layout)!;
  const all = [stages.first, ...stages.steady, ...stages.tail];
  const numbers = new Map(all.map((stage, at) => [stage, at]));
  const { largestDemand } = layout;
  return {
    start: 0,
    decide(node, situation) {
      const stage = stageAt(stages, situation.period);
      const isFirst = situation.period === 1;
      const entry = isFirst ? 0 : entryOf(entries, node as number, space.numberOf(situation));
      const order = orderOf(layout, stage.choices[entry], situation);
      return { order, memory: -1 - (entry * all.length + numbers.get(stage)!) };
    },
    observe(memory, sales, soldOut) {
      const code = -1 - (memory as number);
      const [stage, entry] = [all[code % all.length], Math.floor(code / all.length)];
      if (soldOut) return stage.afterSellOut[entry];
      const seen = Math.min(sales, largestDemand);
      if (stage.afterSales.length === 0) return seen;
      return stage.afterSales[nodeOf(entries, entry) * (largestDemand + 1) + seen];
    },
  };
}
