import * as z from 'zod';
import { probabilitiesSchema } from './demand/fields.js';
import { demandSchema } from './demand/kinds.js';
import { demandsSchema } from './demand/trace.js';
import { LIMITS } from './limits.js';
import { rushSchema, supplySchema } from './supply/schema.js';

export const SCENARIO_VERSION = 1;

const cost = z.number().min(0).max(LIMITS.cost);
const units = z.int().min(0).max(LIMITS.units);
const options = z.record(z.string(), z.union([z.number(), z.string(), z.boolean()]));
const demand = z.number().min(0).max(LIMITS.units);
const hintsSchema = z.strictObject({
  mean: z.tuple([demand, demand]).optional().describe('A range that holds the mean demand.'),
  max: units.optional().describe('The largest demand.'),
  cycle: z.int().min(1).max(LIMITS.cycle).optional().describe('The periods in a cycle of seasons.'),
});

export const scenarioSchema = z
  .strictObject({
    $schema: z.string().optional(),
    version: z.literal(SCENARIO_VERSION).default(SCENARIO_VERSION).describe('Of the format.'),
    name: z.coerce.string().optional(),
    description: z.string().optional(),
    horizon: z
      .union([z.int().min(1).max(LIMITS.horizon), z.literal('infinite').transform(() => Infinity)])
      .describe('The number of periods, or "infinite".'),
    discount: z.number().positive().max(1).optional().describe('For each period. Default: 1.'),
    costs: z.strictObject({
      order: cost.default(0).describe('For each unit ordered.'),
      holding: cost.describe('For each unit left at the end of a period.'),
      shortage: cost.describe('For each unit of demand that is lost, or that waits a period.'),
      fixed: cost.default(0).describe('For each order, whatever its size.'),
      waste: cost.optional().describe('For each unit discarded, on top of holding.'),
      salvage: cost.optional().describe('Credited for each unit left after the last period.'),
    }),
    demand: demandSchema,
    assumedDemand: demandSchema.optional().describe('The model that agents believe.'),
    blind: z
      .union([z.boolean(), hintsSchema])
      .optional()
      .describe('Agents are not told the demand or the supply, but only these hints.'),
    history: demandsSchema.optional().describe('Demand that was seen in full before period 1.'),
    censored: z.boolean().optional().describe('False if agents see all demand, met or not.'),
    initial: z
      .strictObject({
        stock: z.int().min(-LIMITS.units).max(LIMITS.units).default(0),
        belief: z
          .union([z.enum(['uniform', 'stationary']), probabilitiesSchema])
          .optional()
          .describe("About the first period's demand, or regime. Default: uniform."),
        onOrder: z.array(units).default([]).describe('The first entry arrives in period 1.'),
      })
      .prefault({}),
    leadTime: z.int().min(0).max(LIMITS.leadTime).default(0).describe('Periods to delivery.'),
    shelfLife: z.int().min(1).optional().describe('Periods in which a unit can sell.'),
    capacity: units.optional().describe('The most that stock and open orders may add up to.'),
    maxOrder: units.optional().describe('The most in one order.'),
    packSize: z.int().min(1).max(LIMITS.units).optional().describe('Orders are multiples of this.'),
    minimumOrder: units.optional().describe('An order is 0, or at least this.'),
    orderPeriods: z
      .strictObject({
        every: z.int().min(1).max(LIMITS.cycle).describe('The length of the cycle.'),
        on: z.array(z.int().min(1)).min(1).describe('Its periods with an order, counted from 1.'),
      })
      .optional()
      .describe('The periods in which an order may be placed. Default: all.'),
    issuing: z
      .enum(['fifo', 'lifo'])
      .optional()
      .describe('The oldest units sell first, or the newest.'),
    backorders: z.boolean().optional().describe('Unmet demand waits, and is not lost.'),
    supply: supplySchema.optional().describe('What can go wrong with the regular supplier.'),
    rush: rushSchema.optional().describe('A second supplier, who is faster and always on time.'),
    unit: z.number().positive().optional().describe('Pieces in a unit. Costs are per unit.'),
    agents: z
      .array(z.union([z.string(), z.record(z.string(), options.nullable())]))
      .min(1)
      .max(LIMITS.agents)
      .optional()
      .describe('Names or files, each alone or with options: { percentile: { threshold: 0.9 } }.'),
  })
  .meta({ title: 'Fractile scenario' });
