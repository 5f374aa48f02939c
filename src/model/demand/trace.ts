import * as z from 'zod';
import { Distribution } from '../distribution.js';
import { LIMITS } from '../limits.js';
import type { Field } from './fields.js';
import type { DemandTables } from './model.js';

export const demandsSchema = z.array(z.int().min(0).max(LIMITS.units)).max(LIMITS.horizon);

export const traceSchema = z.strictObject({
  kind: z.literal('trace'),
  values: demandsSchema.min(1).describe('The demand of each period, or in a file, a CSV file.'),
});

/** A trace is played as it stands. Its tables only give the rough size of demand to tuning. */
export function traceTables(
  { values }: z.infer<typeof traceSchema>,
  field: Field,
  horizon: number,
): DemandTables {
  if (values.length < horizon) {
    const asked = horizon < Infinity ? `is ${horizon}` : 'is infinite';
    field
      .at('values')
      .refuse(
        `has ${values.length} periods, and the horizon ${asked}. Write "horizon: ${values.length}".`,
      );
  }
  const played = values.slice(0, horizon).map((value) => Math.min(value, LIMITS.demand));
  const largest = played.reduce((most, value) => Math.max(most, value));
  const counts = new Float64Array(largest + 1);
  for (const value of played) counts[value]++;
  return {
    largest,
    transitions: [[new Distribution([1])]],
    emissions: [[new Distribution(counts)]],
  };
}
