import * as z from 'zod';
import { cycleSchema, type Field } from './fields.js';
import type { DemandTables } from './model.js';

export const customSchema = z.strictObject({
  kind: z.literal('custom'),
  transitions: cycleSchema.describe('A cycle of matrices between hidden states.'),
  emissions: cycleSchema.describe('A cycle of tables. Row s is the demand in state s.'),
});

/** Any hidden Markov model of demand, written as functions of the period. */
export interface CustomDemand {
  /** The number of periods after which the model repeats. Default 1. */
  readonly cycle?: number;
  /** Row s is the next period's state after state s. Default: one state, so independent demand. */
  transition?(period: number): number[][];
  /** Row s holds the probabilities of demand 0, 1, 2 and on in state s. */
  emission(period: number): number[][];
}

/** Tabulates a model of your own, for the `demand` or `assumedDemand` of a scenario. */
export function customDemand(model: CustomDemand): z.infer<typeof customSchema> {
  const periods = Array.from({ length: model.cycle ?? 1 }, (_, index) => index + 1);
  return {
    kind: 'custom',
    transitions: periods.map((period) => model.transition?.(period) ?? [[1]]),
    emissions: periods.map((period) => model.emission(period)),
  };
}

export function customTables(demand: z.infer<typeof customSchema>, field: Field): DemandTables {
  const transitions = field.at('transitions').cycle(demand.transitions);
  const states = transitions[0].length;
  let largest = 0;
  const emissions = demand.emissions.map((table, phase) => {
    const place = field.at('emissions', phase);
    if (table.length !== states) {
      place.refuse(`has ${table.length} rows. Give one for each of the ${states} states.`);
    }
    return table.map((row, state) => {
      largest = Math.max(largest, row.length - 1);
      return place.at(state).distribution(row);
    });
  });
  return { largest, transitions, emissions };
}
