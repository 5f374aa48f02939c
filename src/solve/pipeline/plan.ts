import { myopicOrder } from '../../model/policies.js';
import type { Situation } from '../../model/situation.js';
import { DurableSpace, durableSize } from './durable-space.js';
import { PerishableSpace, perishableSize } from './perishable-space.js';
import type { InventorySpace, Layout } from './space.js';

export type Orders = Uint8Array | Int32Array;

/** The optimal policy for independent demand, as plain data. */
export interface PipelinePlan {
  readonly kind: 'pipeline';
  readonly layout: Layout;
  /** From period 1, the order for each inventory. Periods that play alike share an entry. */
  readonly periods: readonly Orders[];
  /** Up to this period, the plan repeats with the model's cycle. */
  readonly steadyUntil: number;
}

export function spaceOf(layout: Layout): InventorySpace {
  return layout.shelfLife === Infinity ? new DurableSpace(layout) : new PerishableSpace(layout);
}

export function sizeOf(layout: Layout): number {
  return layout.shelfLife === Infinity ? durableSize(layout) : perishableSize(layout);
}

const spaces = new WeakMap<Layout, InventorySpace>();

export function pipelineOrder({ layout, periods }: PipelinePlan, situation: Situation): number {
  if (situation.period === 1) return periods[0][0];
  if (!spaces.has(layout)) spaces.set(layout, spaceOf(layout));
  const index = spaces.get(layout)!.locate(situation);
  // The plan's own orders never leave the space, but a caller may ask about any shelf.
  return index < 0 ? myopicOrder(situation) : periods[situation.period - 1][index];
}
