import fc from 'fast-check';
import { InputError } from '../model/errors.js';
import { parseScenario, type Scenario, type ScenarioInput } from '../model/scenario.js';
import { fields, mostly } from './arbitraries.js';

type Demand = ScenarioInput['demand'];

function seldom<Value>(rare: fc.Arbitrary<Value>): fc.Arbitrary<Value | undefined> {
  return mostly<Value | undefined>(undefined, rare);
}

function furtherDemands(largest: number): fc.Arbitrary<Demand> {
  const mean = fc.nat(2 * largest).map((halves) => halves / 2);
  return fc.oneof(
    fields({
      kind: fc.constantFrom('normal' as const, 'gamma' as const),
      mean,
      variance: fc.constantFrom(1, 0, 4),
      max: fc.constant(largest),
    }),
    fc
      .tuple(fc.nat(largest), fc.nat(largest))
      .map((ends): Demand => ({ kind: 'uniform', min: Math.min(...ends), max: Math.max(...ends) })),
    fields({
      kind: fc.constant('poisson-gamma' as const),
      shape: fc.constantFrom(2, 0.5),
      rate: fc.constantFrom(4, 8),
    }),
  );
}

function validOrNone(input: object): Scenario | undefined {
  try {
    // Through JSON, which drops the fields that are undefined.
    return parseScenario(JSON.parse(JSON.stringify(input)));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Adds the terms, objectives and kinds of demand that the narrower scopes leave out. */
export function extended(plain: fc.Arbitrary<Scenario>, largest: number): fc.Arbitrary<Scenario> {
  const orderPeriods = fc.integer({ min: 2, max: 3 }).chain((every) =>
    fields({
      every: fc.constant(every),
      on: fc.subarray([1, 2, 3].slice(0, every), { minLength: 1 }),
    }),
  );
  return fields({
    scenario: plain,
    demand: seldom(furtherDemands(largest)),
    infinite: mostly(false, fc.boolean()),
    waste: seldom(fc.constantFrom(1, 6)),
    salvageShare: seldom(fc.constantFrom(1, 0.5)),
    backlog: seldom(mostly(0, fc.nat(largest))),
    terms: fields({
      discount: seldom(fc.constantFrom(0.9, 0.5)),
      issuing: seldom(fc.constant('lifo')),
      maxOrder: seldom(fc.nat(2 * largest)),
      packSize: seldom(fc.constantFrom(2, 3)),
      minimumOrder: seldom(fc.constantFrom(2, 3)),
      orderPeriods: seldom(orderPeriods),
    }),
  })
    .map(({ scenario, demand, infinite, waste, salvageShare, backlog, terms }) => {
      const { costs, initial } = scenario;
      const backorders = backlog !== undefined;
      const salvage = infinite ? undefined : salvageShare && salvageShare * costs.order;
      return validOrNone({
        ...scenario,
        ...terms,
        ...(demand && { demand }),
        ...(backorders && { backorders, shelfLife: undefined }),
        horizon: infinite ? 'infinite' : scenario.horizon,
        costs: { ...costs, waste, salvage },
        initial: {
          ...initial,
          stock: initial.stock - (backlog ?? 0),
          belief: demand ? undefined : initial.belief,
        },
      });
    })
    .filter((scenario) => scenario !== undefined);
}

/** Adds late, lost and short deliveries, outages and a rush supplier. */
export function withSupply(reliable: fc.Arbitrary<Scenario>): fc.Arbitrary<Scenario> {
  const often = <Value>(value: fc.Arbitrary<Value>): fc.Arbitrary<Value | undefined> =>
    fc.oneof(fc.constant(undefined), value);
  const chance = fc.constantFrom(0.5, 0.25, 0.9, 0, 1);
  const delay = fc.constantFrom([0.5, 0.5], [0, 1], [0.6, 0.1, 0.3], [0.5, 0, 0.5], [1]);
  return fields({
    scenario: reliable,
    delays: often(fields({ delay, delayed: fc.constantFrom('orders', 'units', 'in-sequence') })),
    lost: seldom(chance),
    yield: seldom(chance),
    disruption: seldom(fields({ start: chance, end: chance })),
    rush: often(
      fields({
        leadTime: mostly(0, fc.constant(1)),
        order: fc.constantFrom(2, 0.5, 5),
        fixed: seldom(fc.constant(1)),
        maxOrder: seldom(fc.nat(2)),
      }),
    ),
  })
    .map(({ scenario, delays, rush, ...risks }) =>
      validOrNone({
        ...JSON.parse(JSON.stringify(scenario)),
        leadTime: Math.max(scenario.leadTime, delays ? 1 : 0, rush ? rush.leadTime + 1 : 0),
        supply: { ...delays, ...risks },
        rush,
      }),
    )
    .filter((scenario) => scenario !== undefined);
}
