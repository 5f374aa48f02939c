import * as z from 'zod';
import { Distribution } from '../distribution.js';
import { LIMITS } from '../limits.js';
import { countDistribution } from './counts.js';
import { probabilitiesSchema, type Field } from './fields.js';
import type { DemandTables } from './model.js';
import { roundedDistribution } from './rounded.js';

const mean = z.number().min(0).max(LIMITS.demand);
const max = z
  .int()
  .min(0)
  .max(LIMITS.demand)
  .optional()
  .describe("The largest demand. It takes the tail's mass.");

export const seasonSchema = z
  .array(z.number().min(0))
  .min(1)
  .max(LIMITS.cycle)
  .optional()
  .describe('A cycle of factors on the mean, the first for period 1.');

const poisson = z.strictObject({ kind: z.literal('poisson'), mean, max });
const geometric = z.strictObject({ kind: z.literal('geometric'), mean, max });
const negativeBinomial = z.strictObject({
  kind: z.literal('negative-binomial'),
  mean,
  variance: z.number().min(0),
  max,
});
const beforeRounding = { mean, variance: z.number().min(0), max };
const normal = z.strictObject({ kind: z.literal('normal'), ...beforeRounding });
const gamma = z.strictObject({ kind: z.literal('gamma'), ...beforeRounding });
const uniform = z.strictObject({
  kind: z.literal('uniform'),
  min: max.unwrap().describe('The least demand.'),
  max: max.unwrap().describe('The largest demand.'),
});
const pmf = z.strictObject({
  kind: z.literal('pmf'),
  probabilities: probabilitiesSchema.max(LIMITS.demand + 1).describe('Of demand 0, 1, 2 and on.'),
  max,
});

export const distributionSchema = z.discriminatedUnion('kind', [
  poisson,
  geometric,
  negativeBinomial,
  normal,
  gamma,
  uniform,
  pmf,
]);
type DistributionFields = z.infer<typeof distributionSchema>;

export const independentSchemas = [
  poisson.extend({ season: seasonSchema }),
  geometric.extend({ season: seasonSchema }),
  negativeBinomial.extend({ season: seasonSchema }),
  normal.extend({ season: seasonSchema }),
  gamma.extend({ season: seasonSchema }),
  uniform,
  pmf,
] as const;

function dispersionOf(fields: DistributionFields, field: Field): number {
  if (fields.kind !== 'negative-binomial') return fields.kind === 'geometric' ? 1 : 0;
  if (fields.variance < fields.mean) {
    field
      .at('variance')
      .refuse(`is below the mean, ${fields.mean}. Raise it, or give the probabilities as a "pmf".`);
  }
  return fields.mean === 0 ? 0 : (fields.variance - fields.mean) / fields.mean ** 2;
}

function distributionOf(fields: DistributionFields, factor: number, field: Field): Distribution {
  if ('mean' in fields) {
    const mean = fields.mean * factor;
    return (
      (fields.kind === 'normal' || fields.kind === 'gamma'
        ? roundedDistribution(fields.kind, mean, fields.variance * factor ** 2, fields.max)
        : countDistribution(mean, dispersionOf(fields, field), fields.max)) ??
      field.refuse(
        `reaches past the limit of ${LIMITS.demand} on demand. Set "max", or count in larger units.`,
      )
    );
  }
  if (factor !== 1) {
    field.refuse(`is a "${fields.kind}", which has no mean to scale. Remove "season".`);
  }
  if (fields.kind === 'uniform') {
    const { min, max } = fields;
    if (min > max) field.at('min').refuse(`is above "max", which is ${max}. Swap the two.`);
    return new Distribution(new Float64Array(max - min + 1).fill(1), min);
  }
  const whole = field.at('probabilities').distribution(fields.probabilities);
  const last = Math.min(fields.max ?? Infinity, whole.high);
  const below = Array.from({ length: last }, (_, demand) => whole.probability(demand));
  return new Distribution([...below, whole.atLeast(last)]);
}

/** Demand in each regime and season. A season scales the mean and keeps the dispersion. */
export function seasonalEmissions(
  regimes: readonly DistributionFields[],
  season: readonly number[] = [1],
  fieldOf: (regime: number) => Field,
): Pick<DemandTables, 'largest' | 'emissions'> {
  let largest = 0;
  let stored = 0;
  const emissions = season.map((factor) =>
    regimes.map((fields, regime) => {
      const distribution = distributionOf(fields, factor, fieldOf(regime));
      const listed = fields.kind === 'pmf' ? fields.probabilities.length - 1 : undefined;
      const end = Math.min(fields.max ?? listed ?? distribution.high, listed ?? Infinity);
      largest = Math.max(largest, end);
      stored += distribution.high + 1;
      if (stored > LIMITS.probabilities) {
        fieldOf(regime).refuse(
          `takes the model past ${LIMITS.probabilities} probabilities. Count in larger units.`,
        );
      }
      return distribution;
    }),
  );
  return { largest, emissions };
}

/** Independent demand is a hidden Markov model with a single state. */
export function independentTables(
  demand: DistributionFields & { season?: number[] },
  field: Field,
): DemandTables {
  const transitions = [[new Distribution([1])]];
  return { transitions, ...seasonalEmissions([demand], demand.season, () => field) };
}
