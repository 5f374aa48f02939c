import * as z from 'zod';
import { cycleSchema, matrixSchema, type Field } from './fields.js';
import type { DemandTables } from './model.js';

export const markovSchema = z.strictObject({
  kind: z.literal('markov'),
  transition: matrixSchema.optional().describe("Row d is next period's demand after demand d."),
  transitions: cycleSchema
    .optional()
    .describe('A cycle of matrices. The first leads from period 1 to period 2.'),
});

/** The paper's model: demand itself is a Markov chain. */
export function markovTables(demand: z.infer<typeof markovSchema>, field: Field): DemandTables {
  if (!demand.transition === !demand.transitions) {
    field.refuse('needs "transition" (one matrix) or "transitions" (a cycle), and only one.');
  }
  const transitions = demand.transition
    ? [field.at('transition').squareMatrix(demand.transition)]
    : field.at('transitions').cycle(demand.transitions!);
  return { largest: transitions[0].length - 1, transitions, emissions: null };
}
