import * as z from 'zod';
import { customSchema, customTables } from './custom.js';
import type { Field } from './fields.js';
import { hiddenSchema, hiddenTables } from './hidden.js';
import { independentSchemas, independentTables } from './independent.js';
import { markovSchema, markovTables } from './markov.js';
import type { DemandTables } from './model.js';
import { poissonGammaSchema, poissonGammaTables } from './poisson-gamma.js';
import { randomWalkSchema, randomWalkTables } from './random-walk.js';
import { traceSchema, traceTables } from './trace.js';

export const demandSchema = z.discriminatedUnion('kind', [
  markovSchema,
  randomWalkSchema,
  ...independentSchemas,
  hiddenSchema,
  poissonGammaSchema,
  customSchema,
  traceSchema,
]);
export type Demand = z.infer<typeof demandSchema>;

type Compiler<Kind> = (
  demand: Demand & { kind: Kind },
  field: Field,
  horizon: number,
) => DemandTables;

const compilers: { [Kind in Demand['kind']]: Compiler<Kind> } = {
  markov: markovTables,
  'random-walk': randomWalkTables,
  poisson: independentTables,
  geometric: independentTables,
  'negative-binomial': independentTables,
  normal: independentTables,
  gamma: independentTables,
  uniform: independentTables,
  pmf: independentTables,
  hidden: hiddenTables,
  'poisson-gamma': poissonGammaTables,
  custom: customTables,
  trace: traceTables,
};

export function demandTables(demand: Demand, field: Field, horizon: number): DemandTables {
  return (compilers[demand.kind] as Compiler<Demand['kind']>)(demand, field, horizon);
}

/** Whether the kind has a state, which `initial.belief` can then be about. */
export function hasState(demand: Demand): boolean {
  return (
    compilers[demand.kind] !== independentTables &&
    !['poisson-gamma', 'trace'].includes(demand.kind)
  );
}
