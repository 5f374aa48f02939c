import * as z from 'zod';
import { Distribution } from '../distribution.js';
import { LIMITS } from '../limits.js';
import type { Field } from './fields.js';
import type { DemandTables } from './model.js';

export const randomWalkSchema = z.strictObject({
  kind: z.literal('random-walk'),
  max: z
    .int()
    .min(0)
    .max(LIMITS.states - 1)
    .describe('The largest demand.'),
  steps: z
    .record(z.string(), z.number().min(0))
    .describe('The probability of each change in demand, such as { -1: 0.5, 1: 0.5 }.'),
});

/** A chain that moves by the same steps from every demand, clipped at 0 and at `max`. */
export function randomWalkTables(
  { max, steps }: z.infer<typeof randomWalkSchema>,
  field: Field,
): DemandTables {
  for (const step of Object.keys(steps)) {
    if (/^[+-]?\d+$/.test(step)) continue;
    field.at('steps', step).refuse('is no step. A step is a whole number, such as -2 or 3.');
  }
  field.at('steps').distribution(Object.values(steps));
  const rows = Array.from({ length: max + 1 }, (_, demand) => {
    const weights = new Float64Array(max + 1);
    for (const [step, probability] of Object.entries(steps)) {
      weights[Math.min(max, Math.max(0, demand + Number(step)))] += probability;
    }
    return new Distribution(weights);
  });
  return { largest: max, transitions: [rows], emissions: null };
}
