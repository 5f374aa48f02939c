// The first orders of myopic and the percentile policy, against every path of demand played out.
import fc from 'fast-check';
import { loadScenario } from 'fractile';
import { scenarios } from 'fractile/verify';
import { expect, test } from 'vitest';
import { MarkovBelief } from '../../src/model/markov-belief.js';
import { myopicOrder, percentileOrder } from '../../src/model/policies.js';
import { demandModelOf } from '../../src/model/scenario.js';
import { situationsOf } from '../../src/model/situation.js';
import { expectNear, forAll } from '../checking.js';
import { run, total } from '../env/playing.js';
import { demandPaths } from '../exhaustive.js';

/** Shops that take any order in period 1, and whose horizon ends when the next order could arrive. */
const stretches = fc
  .tuple(scenarios({ scope: 'extended', largestDemand: 2 }), fc.integer({ min: 1, max: 3 }))
  .filter(
    ([{ demand, leadTime }, every]) => demand.kind !== 'poisson-gamma' && leadTime + every < 5,
  )
  .map(([scenario, every]) =>
    loadScenario({
      ...scenario,
      ...{ capacity: null, maxOrder: null, packSize: null, minimumOrder: null, discount: null },
      assumedDemand: null,
      initial: { ...scenario.initial, belief: undefined },
      horizon: scenario.leadTime + every,
      costs: { ...scenario.costs, salvage: 0 },
      orderPeriods: { every, on: [1] },
    }),
  );

function firstSituation(scenario) {
  const belief = MarkovBelief.initial(demandModelOf(scenario));
  return situationsOf(scenario)(run(scenario, []).steps[0].state, belief);
}

/** For each first order, the expected value of a measure of the ledger. */
function byOrder(scenario, measure: (ledger) => number): number[] {
  const paths = demandPaths(scenario);
  const most = 2 * scenario.horizon + Math.max(0, -scenario.initial.stock);
  return Array.from({ length: most + 1 }, (_, order) => {
    const orders = [order, 0, 0, 0];
    return total(
      paths.map(({ demand, chance }) => chance * measure(run(scenario, orders, { demand }).ledger)),
    );
  });
}

test('myopic minimises the expected cost until the next order can arrive, waste included', () =>
  forAll(150, stretches, (scenario) => {
    const costs = byOrder(scenario, (ledger) => total(ledger.map(({ cost }) => cost)));
    expectNear(costs[myopicOrder(firstSituation(scenario))], Math.min(...costs));
  }));

test('a percentile policy orders the least that covers the demand until then', () =>
  forAll(150, stretches, fc.constantFrom(0.37, 0.61, 0.93), (scenario, threshold) => {
    // Stock that spoils within the stretch is counted as if it kept.
    fc.pre(!scenario.shelfLife || scenario.orderPeriods!.every === 1);
    const covered = byOrder(scenario, (ledger) =>
      Number(ledger.slice(scenario.leadTime).every(({ level, demand }) => demand <= level)),
    );
    expect(percentileOrder(firstSituation(scenario), threshold)).toBe(
      covered.findIndex((chance) => chance >= threshold - 1e-12),
    );
  }));
