import * as z from 'zod';
import { probabilitiesSchema } from './demand/fields.js';
import { demandSchema } from './demand/kinds.js';
import { LIMITS } from './limits.js';

export const SCENARIO_VERSION = 1;

const cost = z.number().min(0).max(LIMITS.cost);
const units = z.int().min(0).max(LIMITS.units);
const options = z.record(z.string(), z.union([z.number(), z.string(), z.boolean()]));

export const scenarioSchema = z
  .strictObject({
    $schema: z.string().optional(),
    version: z.literal(SCENARIO_VERSION).default(SCENARIO_VERSION).describe('Of the format.'),
    name: z.coerce.string().optional(),
    description: z.string().optional(),
    horizon: z.int().min(1).max(LIMITS.horizon).describe('The number of periods.'),
    costs: z.strictObject({
      order: cost.default(0).describe('For each unit ordered.'),
      holding: cost.describe('For each unit left at the end of a period.'),
      shortage: cost.describe('For each unit of demand that is lost.'),
      fixed: cost.default(0).describe('For each order, whatever its size.'),
    }),
    demand: demandSchema,
    assumedDemand: demandSchema.optional().describe('The model that agents believe.'),
    initial: z
      .strictObject({
        stock: units.default(0),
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
    unit: z.number().positive().optional().describe('Pieces in a unit. Costs are per unit.'),
    agents: z
      .array(z.union([z.string(), z.record(z.string(), options.nullable())]))
      .min(1)
      .max(LIMITS.agents)
      .optional()
      .describe('Names or files, each alone or with options: { percentile: { threshold: 0.9 } }.'),
  })
  .meta({ title: 'Fractile scenario' });
