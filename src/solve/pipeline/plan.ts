import { sum } from '../../model/arithmetic.js';
import type { MarkovBelief } from '../../model/markov-belief.js';
import type { Situation } from '../../model/situation.js';
import type { Layout } from '../inventories/layout.js';
import { InventorySpace } from '../inventories/space.js';
import { stageAt, type Schedule } from '../schedule.js';

/** Places in the layout's sizes, by last state × the number of inventories + inventory. */
export type Choices = Uint8Array | Int32Array;

export function newChoices(
  { sizes }: Layout,
  length: number,
  Memory: new (bytes: number) => ArrayBufferLike = ArrayBuffer,
): Choices {
  return sizes.length <= 256
    ? new Uint8Array(new Memory(length))
    : new Int32Array(new Memory(4 * length));
}

/** The optimal policy where nothing that matters is hidden, as plain data. */
export interface PipelinePlan {
  readonly kind: 'pipeline';
  readonly layout: Layout;
  /** Period 1 has one entry. */
  readonly choices: Schedule<Choices>;
}

/** The order of a choice. Backorders below the layout's floor are ordered on top. */
export function orderOf(
  { sizes, floor, packSize }: Layout,
  choice: number,
  held: Situation,
): number {
  if (floor === 0 || choice === 0) return sizes[choice];
  const below = Math.max(0, floor - held.stock - sum(held.onOrder));
  return sizes[choice] + packSize * Math.ceil(below / packSize);
}

export function pipelineOrder({ layout, choices }: PipelinePlan, situation: Situation): number {
  const table = stageAt(choices, situation.period);
  if (situation.period === 1) return layout.sizes[table[0]];
  const space = InventorySpace.of(layout)!;
  const row = table.length > space.size ? (situation.belief as MarkovBelief).lastKnown : 0;
  return orderOf(layout, table[row * space.size + space.numberOf(situation)], situation);
}
