import * as z from 'zod';
import { LIMITS } from '../limits.js';
import { matrixSchema, type Field } from './fields.js';
import { distributionSchema, seasonalEmissions, seasonSchema } from './independent.js';
import type { DemandTables } from './model.js';

export const hiddenSchema = z.strictObject({
  kind: z.literal('hidden'),
  transition: matrixSchema.describe("Row r is next period's regime after regime r."),
  regimes: z.array(distributionSchema).min(1).max(LIMITS.states).describe('Demand in each regime.'),
  season: seasonSchema,
});

/** Regimes that nobody sees follow a chain, and each has its own distribution of demand. */
export function hiddenTables(demand: z.infer<typeof hiddenSchema>, field: Field): DemandTables {
  const rows = field.at('transition').squareMatrix(demand.transition);
  if (demand.regimes.length !== rows.length) {
    field
      .at('regimes')
      .refuse(`lists ${demand.regimes.length}. Give one for each of the ${rows.length} rows.`);
  }
  const fieldOf = (regime: number): Field => field.at('regimes', regime);
  return { transitions: [rows], ...seasonalEmissions(demand.regimes, demand.season, fieldOf) };
}
