import fc from 'fast-check';
import { sum } from '../model/arithmetic.js';
import { warnOfUnknownOptions } from '../model/options.js';
import { parseScenario, type Scenario, type ScenarioInput } from '../model/scenario.js';
import { fields, mostly } from './arbitraries.js';
import { extended, withSupply } from './extended.js';

type Demand = ScenarioInput['demand'];

export interface ScenarioOptions {
  /**
   * `paper`: one matrix and the paper's shop. `solvable`: also seasons, fixed costs, capacities, and
   * independent demand with lead times. `all`, the default: also hidden regimes, wrong models, and
   * chains with lead times. `extended`: also every other term, objective and kind of demand.
   * `supply`: also late, lost and short deliveries, outages and a rush supplier.
   */
  readonly scope?: 'paper' | 'solvable' | 'all' | 'extended' | 'supply';
  /** Default 4. */
  readonly largestDemand?: number;
  /** Default 8. */
  readonly longestHorizon?: number;
}

/** Small whole weights give zeros, ties and absorbing states often, and shrink well. */
function probabilities(length: number): fc.Arbitrary<number[]> {
  const weight = fc.constantFrom(0, 0, 1, 1, 2, 3, 5, 40);
  return fc.array(weight, { minLength: length, maxLength: length }).map((weights) => {
    const total = sum(weights);
    return weights.map((value, at) => (total > 0 ? value / total : Number(at === length - 1)));
  });
}

function listOf<Value>(entry: fc.Arbitrary<Value>, length: number): fc.Arbitrary<Value[]> {
  return fc.array(entry, { minLength: length, maxLength: length });
}

function demands(max: number, scope: ScenarioOptions['scope']): fc.Arbitrary<Demand> {
  const matrix = listOf(probabilities(max + 1), max + 1);
  const chain = matrix.map((transition): Demand => ({ kind: 'markov', transition }));
  if (scope === 'paper') return chain;
  const mean = fc.nat(2 * max).map((halves) => halves / 2);
  const independent = fc.oneof(
    probabilities(max + 1).map((listed) => ({ kind: 'pmf' as const, probabilities: listed })),
    fields({
      kind: fc.constantFrom('poisson' as const, 'geometric' as const),
      mean,
      max: fc.constant(max),
    }),
    mean.map((value) => ({
      kind: 'negative-binomial' as const,
      mean: value,
      variance: 2 * value,
      max,
    })),
  );
  const solvable: fc.Arbitrary<Demand>[] = [
    chain,
    independent,
    fc
      .array(matrix, { minLength: 2, maxLength: 3 })
      .map((transitions) => ({ kind: 'markov', transitions })),
    probabilities(3).map(([down, stay, up]) => ({
      kind: 'random-walk',
      max,
      steps: { '-1': down, 0: stay, 1: up },
    })),
    mean.map((value) => ({ kind: 'poisson', mean: value, max, season: [0.5, 1.5] })),
  ];
  const hidden = fields({
    kind: fc.constant('hidden' as const),
    transition: listOf(probabilities(2), 2),
    regimes: listOf(independent, 2),
  });
  return fc.oneof({ withCrossShrink: true }, ...solvable, ...(scope === 'all' ? [hidden] : []));
}

/** How many states the initial belief is about, or 0 if the kind has none. */
function statesOf(demand: Demand): number {
  if (demand.kind === 'markov') return (demand.transition ?? demand.transitions![0]).length;
  return demand.kind === 'random-walk' ? demand.max + 1 : demand.kind === 'hidden' ? 2 : 0;
}

/**
 * Small random scenarios, rich in edge cases: zero probabilities and costs, absorbing states, no
 * demand at all, one period, and stock above the largest demand.
 */
export function scenarios(options: ScenarioOptions = {}): fc.Arbitrary<Scenario> {
  warnOfUnknownOptions('scenarios', options, ['scope', 'largestDemand', 'longestHorizon']);
  const { scope = 'all', largestDemand = 4, longestHorizon = 8 } = options;
  if (scope === 'supply') {
    return withSupply(scenarios({ scope: 'extended', largestDemand, longestHorizon }));
  }
  if (scope === 'extended') {
    return extended(scenarios({ largestDemand, longestHorizon }), largestDemand);
  }
  const beyondPaper = <Value>(usual: Value, rare: fc.Arbitrary<Value>): fc.Arbitrary<Value> =>
    scope === 'paper' ? fc.constant(usual) : mostly(usual, rare);
  // One demand of each size is drawn, so that the size shrinks without losing the rest.
  const sizes = Array.from({ length: largestDemand + 1 }, (_, max) => demands(max, scope));
  const demand = fc.tuple(fc.nat(largestDemand), ...sizes).map(([max, ...all]) => all[max]);
  return fields({
    horizon: fc.integer({ min: 1, max: longestHorizon }),
    demand,
    costs: fields({
      order: fc.constantFrom(0, 1, 0.5, 2),
      holding: fc.constantFrom(1, 0, 0.5, 0.1, 3),
      shortage: fc.constantFrom(3, 0, 1, 1.5, 0.5, 10),
      fixed: beyondPaper(0, fc.constantFrom(1, 4)),
    }),
    leadTime: beyondPaper(0, fc.integer({ min: 1, max: 2 })),
    shelfLife: beyondPaper<number | undefined>(undefined, fc.integer({ min: 1, max: 3 })),
    capacity: beyondPaper<number | undefined>(undefined, fc.nat(2 * largestDemand)),
    stock: mostly(0, fc.nat(largestDemand + 3)),
    onOrder: fc.array(fc.nat(largestDemand), { maxLength: 2 }),
    belief: mostly<'stationary' | number | undefined>(
      undefined,
      fc.oneof(fc.constant('stationary' as const), fc.nat(largestDemand)),
    ),
    assumedDemand:
      scope === 'all'
        ? mostly(undefined, mostly<Demand | undefined>(undefined, demand))
        : fc.constant(undefined),
  }).map(({ stock, onOrder, belief, ...rest }) => {
    const states = statesOf(rest.demand);
    const plain = scope === 'solvable' && states > 0;
    const leadTime = plain ? 0 : rest.leadTime;
    const shelfLife = plain && rest.shelfLife ? 1 : rest.shelfLife;
    const certain = Array.from({ length: states }, (_, state) =>
      Number(state === Number(belief) % states),
    );
    const known = states === 0 ? undefined : typeof belief === 'number' ? certain : belief;
    const initial = { stock, onOrder: onOrder.slice(0, leadTime), belief: known };
    // Through JSON, which drops the fields that are undefined.
    return parseScenario(JSON.parse(JSON.stringify({ ...rest, leadTime, shelfLife, initial })));
  });
}
