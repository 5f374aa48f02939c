import { describe, expect, it } from 'vitest';
import { beliefOf } from '../../src/forecast/follow.js';
import { MarkovForecaster } from '../../src/forecast/forecasters/markov.js';
import { ProductLimit } from '../../src/forecast/learner/product-limit.js';
import { differ } from '../../src/forecast/learner/log-rank.js';
import { compare, createEnvironment, loadScenario, type Scenario } from '../../src/index.js';
import { seededRandom } from '../../src/model/random.js';
import { play, verify } from '../../src/verification.js';
import { referenceCase, walk, zipkin } from '../scenarios.js';

const poisson = (mean: number) => ({ kind: 'poisson', mean });
const sample = (value: number, censored = false) => ({ value, censored });

/** The mean costs of these agents on the same demand. */
async function costsOf(scenario: Scenario, agents: string[], episodes: number) {
  const result = await compare(scenario, { agents, episodes, threads: 1, timeLimit: 0 });
  return result.agents.map(({ meanCost }) => meanCost);
}

describe('the learning agent', () => {
  it.each(['paper', 'spiral-down'])(
    'nears the optimum of %s as the horizon grows',
    async (name) => {
      const gapsAt = async (horizon: number) => {
        const agents = ['optimal', 'learning', 'moving-average'];
        const options = { agents, episodes: 12_000 / horizon, threads: 1 };
        const result = await compare({ ...loadScenario(name), horizon }, options);
        return result.agents
          .slice(1)
          .map(({ difference }) => difference.mean / result.yardstick.cost);
      };
      const [early] = await gapsAt(20);
      const [late, spreadsheet] = await gapsAt(2000);
      expect(late).toBeLessThan(early / 2);
      expect(late).toBeLessThan(0.02);
      expect(spreadsheet).toBeGreaterThan(0.5);
    },
  );

  it('plays the same whatever matrix it is told', async () => {
    const misled = walk(9, 60, { assumedDemand: { kind: 'random-walk', max: 9, steps: { 1: 1 } } });
    expect(await costsOf(misled, ['learning'], 5)).toEqual(
      await costsOf(walk(9, 60), ['learning'], 5),
    );
  });

  it.each<[string, Scenario]>([
    ['a cycle of matrices', referenceCase('three-seasons')],
    ['a fixed cost', referenceCase('fixed-cost')],
    ['a weekly season and bread that keeps a day', loadScenario('bakery')],
    ['hidden regimes', loadScenario('boom-and-slump')],
    ['a lead time', zipkin(9, 2, 1)],
    ['a lead time and a shelf life', zipkin(9, 1, 1, { shelfLife: 3 })],
    ['a capacity', walk(9, 1, { capacity: 6 })],
    ['thousands of units', zipkin(9, 0, 1, { demand: poisson(3000) })],
    [
      'more demand than it was told is possible',
      zipkin(9, 0, 1, { assumedDemand: { ...poisson(1), max: 2 } }),
    ],
  ])('beats the moving average with %s', async (_, scenario) => {
    const agents = ['learning', 'moving-average'];
    const [learning, spreadsheet] = await costsOf({ ...scenario, horizon: 400 }, agents, 3);
    expect(learning).toBeLessThan(0.9 * spreadsheet);
  });

  const costs = { order: 3, holding: 1, shortage: 9 };
  it.each<[string, object]>([
    ['backorders and a lead time', { backorders: true, leadTime: 2 }],
    [
      'backorders that cost less than a unit',
      { backorders: true, costs: { ...costs, shortage: 2 } },
    ],
    ['backorders and a fixed cost', { backorders: true, costs: { ...costs, fixed: 40 } }],
    ['order periods', { orderPeriods: { every: 7, on: [2, 5] }, leadTime: 1 }],
    [
      'order periods and waste',
      { orderPeriods: { every: 2, on: [1] }, shelfLife: 3, costs: { ...costs, waste: 5 } },
    ],
    ['LIFO', { shelfLife: 2, leadTime: 1, issuing: 'lifo', costs: { ...costs, waste: 5 } }],
    ['packs', { packSize: 6, minimumOrder: 12 }],
  ])('comes near the long-run optimum with %s', async (_, terms) => {
    const scenario = zipkin(9, 0, Infinity, { costs, ...terms });
    const options = { agents: ['learning'], episodes: 2, periods: 1400, warmUp: 700, threads: 1 };
    expect((await compare(scenario, options)).agents[0].gap).toBeLessThan(0.03);
  });

  it('orders nothing where a unit costs more than going without', async () => {
    const scenario = referenceCase('paper-shortage-0.8');
    const { agents } = await compare(scenario, { agents: ['learning'], episodes: 5, threads: 1 });
    expect(agents[0].costParts.ordering).toBe(0);
  });

  it('passes verify', async () => {
    expect((await verify('learning', { runs: 25 })).passed).toBe(true);
  });
});

describe('a blind auto', () => {
  it('does not flood the shop while it climbs to a demand of unknown size', async () => {
    const scenario = zipkin(19, 2, 30, { demand: poisson(40), blind: true });
    const levels = (await play('auto', scenario)).map(({ level }) => level);
    // Charging a leftover for one period alone takes the stock past 700.
    expect(Math.max(...levels)).toBeLessThan(450);
    expect(levels[12]).toBeGreaterThan(40);
  });
});

describe('its estimates', () => {
  it('learn a chain that no trend describes, from sales that are often cut short', () => {
    const successors = [3, 0, 4, 2, 1];
    const transition = successors.map((next) =>
      successors.map((_, to) => (to === next ? 0.8 : 0.05)),
    );
    const environment = createEnvironment(
      walk(4, 5000, { shelfLife: 1, demand: { kind: 'markov', transition } }),
    );
    let belief = beliefOf({ start: () => new MarkovForecaster({ max: 4 }), history: () => [] });
    const guesses = new Map<number, number>();
    environment.reset();
    environment.observations.subscribe((observation) => {
      const { sales, soldOut } = observation;
      belief = belief.after(sales, soldOut);
      if (!soldOut || sales === 4) guesses.set(sales, belief.probabilities[successors[sales]]);
    });

    const random = seededRandom('levels');
    for (let period = 0; period < 5000; period++) environment.step(2 + Math.floor(3 * random()));
    expect(guesses.size).toBe(5);
    for (const chance of guesses.values()) expect(Math.abs(chance - 0.8)).toBeLessThan(0.1);
  });

  it("pass a sell-out's weight on to the values above it", () => {
    // With the imagined fifth sample, 1 weighs 1/5, and 3, 4 and the fifth share the rest.
    const estimate = new ProductLimit();
    for (const own of [sample(3), sample(2, true), sample(1), sample(4)]) estimate.add(own);
    const slices = Array.from(estimate.quantiles(15, 2));
    expect(slices.slice(0, 11)).toEqual([1, 1, 1, 3, 3, 3, 3, 4, 4, 4, 4]);
    for (const value of slices.slice(11)) expect(value).toBeGreaterThan(4);
  });

  it('tell rows apart by their demand, and not by how often they sold out', () => {
    const demands = Array.from({ length: 60 }, (_, at) => at % 6);
    const seen = demands.map((demand) => sample(demand));
    const cut = demands.map((demand) => (demand >= 3 ? sample(2.5, true) : sample(demand)));
    expect(differ([seen, cut])).toBe(false);
    expect(differ([seen, demands.map((demand) => sample(demand + 2))])).toBe(true);
  });
});
