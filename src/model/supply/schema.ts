import * as z from 'zod';
import { probabilitiesSchema, type Field } from '../demand/fields.js';
import { LIMITS } from '../limits.js';
import type { Shop } from '../shop.js';

const chance = z.number().min(0).max(1);
const cost = z.number().min(0).max(LIMITS.cost);

export const supplySchema = z.strictObject({
  delay: probabilitiesSchema
    .max(LIMITS.leadTime + 1)
    .optional()
    .describe('The chances that an order takes 0, 1, 2… periods more than leadTime.'),
  delayed: z
    .enum(['orders', 'units', 'in-sequence'])
    .optional()
    .describe('Each order draws a delay, or each unit, or orders never overtake. Default: orders.'),
  lost: chance.optional().describe('The chance that a whole order never comes.'),
  yield: chance.optional().describe('The chance that a unit which arrives is usable.'),
  disruption: z
    .strictObject({
      start: chance.describe('The chance that an outage starts after a period.'),
      end: chance.describe('The chance that it ends after a period.'),
    })
    .optional()
    .describe('Outages, in which the supplier takes no orders.'),
  trace: z
    .array(z.int().min(0).max(LIMITS.leadTime).nullable())
    .min(1)
    .max(LIMITS.horizon)
    .optional()
    .describe("The delay of each period's order, or null for one that never comes."),
});

export const rushSchema = z.strictObject({
  leadTime: z.int().min(0).max(LIMITS.leadTime).default(0).describe('Below the regular one.'),
  order: cost.describe('For each unit ordered.'),
  fixed: cost.optional().describe('For each order, whatever its size.'),
  maxOrder: z.int().min(0).max(LIMITS.units).optional().describe('The most in one order.'),
});

/** Refuses terms of supply that make no sense with the rest of the shop. */
export function checkSupply(shop: Shop, root: Field): void {
  const { supply = {}, rush, leadTime, horizon, costs } = shop;
  const { delay, delayed, lost, trace } = supply;
  const field = root.at('supply');
  if (trace) {
    const rival = (['delay', 'delayed', 'lost'] as const).find((name) => name in supply);
    if (rival)
      field
        .at(rival)
        .refuse(
          'cannot be combined with a trace, which stands in its place. Remove one of the two.',
        );
    if (trace.length < horizon) {
      const fix = horizon === Infinity ? 'Give' : `Give ${horizon} entries, or`;
      field
        .at('trace')
        .refuse(`is shorter than the horizon. ${fix} a horizon of at most ${trace.length}.`);
    }
  }
  if (delay) field.at('delay').distribution(delay);
  if (delay && leadTime === 0) {
    field.at('delay').refuse('needs a leadTime of at least 1, and it is 0. Raise leadTime.');
  }
  if (delayed && !delay) {
    field
      .at('delayed')
      .refuse('says how delays are drawn, but there is no "delay". Add one, or remove this.');
  }
  if (lost && delayed && delayed !== 'orders') {
    field
      .at('lost')
      .refuse(
        `cannot be combined with "delayed: ${delayed}", in which an order has no fate of its own. Remove it, or write "delayed: orders".`,
      );
  }
  if (rush && rush.leadTime >= leadTime) {
    root
      .at('rush', 'leadTime')
      .refuse(
        `is ${rush.leadTime}, and must be shorter than the regular leadTime of ${leadTime}. Lower it, or raise leadTime.`,
      );
  }
  if (rush && (costs.salvage ?? 0) > rush.order) {
    root
      .at('costs', 'salvage')
      .refuse(
        `is above the rush cost of ${rush.order}, so buying for salvage alone would pay. Give at most ${rush.order}.`,
      );
  }
}
