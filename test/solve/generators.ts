import fc from 'fast-check';
import { loadScenario } from 'fractile';
import { scenarios } from 'fractile/verify';

const finite = (scope, largestDemand, longestHorizon) =>
  scenarios({ scope, largestDemand, longestHorizon }).filter(({ horizon }) => horizon < Infinity);

/** Scenarios that an exhaustive search can solve. */
export const small = (scope, largestDemand = 3, longestHorizon = 4) =>
  finite(scope, largestDemand, longestHorizon).filter(
    ({ demand }) => demand.kind !== 'poisson-gamma',
  );

/** A Poisson demand has no largest value, so `maxOrder` keeps the search small. */
export const smallWithUnknownRate = fc
  .tuple(finite('extended', 2, 3), fc.constantFrom(0.5, 4))
  .map(([scenario, shape]) =>
    loadScenario({
      ...scenario,
      horizon: Math.min(scenario.horizon, scenario.backorders ? 2 : 3),
      demand: { kind: 'poisson-gamma', shape, rate: 4 },
      assumedDemand: undefined,
      initial: { ...scenario.initial, belief: undefined },
      maxOrder: 4,
    }),
  );

export const earlyStops = fc.record({
  gap: fc.constantFrom(0, 1e-6, 1e-3, 0.05, 1),
  workLimit: fc.constantFrom(0, 1e3, 1e4, 3e4, 1e5, Infinity),
});
