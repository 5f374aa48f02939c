import * as z from 'zod';
import { customSchema, customTables } from './custom.js';
import type { Field } from './fields.js';
import { hiddenSchema, hiddenTables } from './hidden.js';
import { independentSchemas, independentTables } from './independent.js';
import { markovSchema, markovTables } from './markov.js';
import type { DemandTables } from './model.js';
import { randomWalkSchema, randomWalkTables } from './random-walk.js';

export const demandSchema = z.discriminatedUnion('kind', [
  markovSchema,
  randomWalkSchema,
  ...independentSchemas,
  hiddenSchema,
  customSchema,
]);
export type Demand = z.infer<typeof demandSchema>;

type Compiler<Kind> = (demand: Demand & { kind: Kind }, field: Field) => DemandTables;

const compilers: { [Kind in Demand['kind']]: Compiler<Kind> } = {
  markov: markovTables,
  'random-walk': randomWalkTables,
  poisson: independentTables,
  geometric: independentTables,
  'negative-binomial': independentTables,
  pmf: independentTables,
  hidden: hiddenTables,
  custom: customTables,
};

export function demandTables(demand: Demand, field: Field): DemandTables {
  return (compilers[demand.kind] as Compiler<Demand['kind']>)(demand, field);
}

/** Whether the kind has a state, which `initial.belief` can then be about. */
export function hasState(demand: Demand): boolean {
  return compilers[demand.kind] !== independentTables;
}
