import fc from 'fast-check';
import { toArray } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { BUILT_IN_FORECASTERS } from '../../src/agents/forecasters.js';
import { firstBelief, NO_BACKGROUND } from '../../src/agents/knowledge.js';
import { backtest, compare, inject, loadScenario, recommend, TOKENS } from '../../src/index.js';
import { MarkovBelief } from '../../src/model/markov-belief.js';
import { seededRandom } from '../../src/model/random.js';
import { demandModelOf } from '../../src/model/scenario.js';
import { zipkin } from '../scenarios.js';
import { draws, historyOf, rowsOf } from '../shop.js';

const LEARNERS = [...BUILT_IN_FORECASTERS].filter(([, { create }]) => create).map(([name]) => name);
const shop = zipkin(9, 0, 10);
const sum = (values) => values.reduce((total, value) => total + value, 0);

function beliefOf(name, hints = {}) {
  const create = () => BUILT_IN_FORECASTERS.get(name)!.create!(hints, seededRandom(1));
  return firstBelief({ ...NO_BACKGROUND, shop, hints }, name, create);
}

function predicting(prediction) {
  const forecaster = { observe: () => undefined, forecast: prediction };
  return firstBelief({ ...NO_BACKGROUND, shop }, 'mine.ts', () => forecaster);
}

describe.each(LEARNERS)('the forecaster %s', (name) => {
  it('gives distributions, whatever it is shown', () => {
    const sales = fc.oneof(fc.nat(3), fc.nat(40), fc.nat(2000));
    const seen = fc.array(fc.tuple(sales, fc.boolean()), { maxLength: 25 });
    const hints = fc.constantFrom(
      {},
      { max: 0 },
      { max: 9, cycle: 3 },
      { mean: [0, 0] },
      { mean: [2, 12] },
    );
    const holds = fc.property(hints, seen, (told, periods) => {
      const belief = periods.reduce((now, period) => now.after(...period), beliefOf(name, told));
      for (const demand of [belief, belief.ahead(2)]) {
        expect(sum(demand.probabilities)).toBeCloseTo(1, 3);
        expect(demand.mean()).toBeGreaterThanOrEqual(0);
        expect(demand.quantile(0.9)).toBeGreaterThanOrEqual(demand.quantile(0.5));
      }
    });
    fc.assert(holds, { seed: 1, numRuns: 25 });
  });

  it('has beliefs that stay as they are when later ones are read', () => {
    const chain = (first) => {
      const beliefs = [first];
      for (const sales of draws(12, 6)) beliefs.push(beliefs.at(-1).after(sales, sales > 7));
      return beliefs;
    };
    const forwards = chain(beliefOf(name)).map(({ probabilities }) => probabilities);
    const beliefs = chain(beliefOf(name));
    beliefs[5].after(90, false).mean();
    expect(beliefs.toReversed().map(({ probabilities }) => probabilities)).toEqual(
      forwards.toReversed(),
    );
  });

  it('works with any policy on a sales file', async () => {
    const rows = rowsOf(historyOf({ tea: draws(60, 20) }));
    for (const agent of ['auto', 'myopic', 'percentile:threshold=0.8']) {
      const options = { agents: [agent], forecaster: name, holding: 1, shortage: 4, threads: 1 };
      const [{ order }] = (await recommend(rows, options)).items;
      expect(order).toBeGreaterThan(17);
      expect(order).toBeLessThan(31);
    }
  });
});

describe("a user's distribution", () => {
  it('is used as it stands', () => {
    expect(predicting(() => ({ probabilities: [0.25, 0.5, 0.25] })).probabilities).toEqual([
      0.25, 0.5, 0.25,
    ]);
    expect(predicting(() => ({ samples: [100, 300, 1200, 1201] })).quantile(0.75)).toBe(1200);
    expect(predicting(() => ({ mean: 3, variance: 0 })).probabilities).toEqual([0, 0, 0, 1]);
    expect(predicting(() => ({ mean: 2, variance: 6 })).probabilities[0]).toBeCloseTo(1 / 3, 8);
    const rising = predicting((ahead) => ({ samples: [10 + ahead] }));
    expect(rising.ahead(2).mean()).toBe(12);
    expect(rising.paths(3, 2)).toEqual([
      [10, 11, 12],
      [10, 11, 12],
    ]);
    expect(rising.shortfall({ stock: 15, stockByAge: [], onOrder: [], leadTime: 1 }).mean()).toBe(
      6,
    );
  });

  it.each([
    [{ probabilities: [0.5, 0.2] }, 'sum to 0.7'],
    [{ probabilities: [1.5, -0.5] }, 'Entry 1 of its probabilities is -0.5'],
    [{ samples: [] }, 'no list of numbers'],
    [{ samples: [NaN] }, 'Entry 0 of its samples is NaN'],
    [{ mean: 3 }, 'Its variance is undefined'],
    [[0.5, 0.5], 'It returned a list'],
    [undefined, 'It returned undefined'],
  ])('is refused if it is %j', (prediction, cause) => {
    const belief = predicting(() => prediction).after(1, false);
    expect(() => belief.mean()).toThrow('mine.ts failed for period 2');
    expect(() => belief.mean()).toThrow(cause);
  });
});

it('the exact belief gives later periods and whole paths', () => {
  const transition = [
    [0, 1, 0],
    [0, 0, 1],
    [1, 0, 0],
  ];
  const scenario = loadScenario({ ...shop, demand: { kind: 'markov', transition } });
  const belief = MarkovBelief.initial(demandModelOf(scenario)).after(0, false);
  expect(belief.ahead(1).probabilities).toEqual([0, 0, 1]);
  expect(belief.paths(4, 1)).toEqual([[1, 2, 0, 1]]);
  expect(belief.forecast(3)).toMatchObject({ means: [1, 2, 0], variances: [0, 0, 0] });
});

it('auto has an exact cost with the exact belief, and comes near the optimum', async () => {
  const agents = ['auto:forecaster=bayes', 'myopic'];
  const [auto, myopic] = (
    await compare(zipkin(9, 2, Infinity), { agents, episodes: 1, threads: 1 })
  ).agents;
  expect(auto.exactCost).not.toBeNull();
  expect(auto.gap).toBeLessThan(0.005);
  expect(myopic.gap).toBeGreaterThan(0.015);
});

it('a plug-in on a sales file sees the past before its first order, and nothing later', async () => {
  const sales = draws(30, 5);
  let seen;
  class Reader {
    constructor(history) {
      history.pipe(toArray()).subscribe((all) => (seen = all));
    }
    order = () => 0;
  }
  inject(TOKENS.history)(Reader, undefined, 0);
  const options = { agents: [Reader], holding: 1, shortage: 4, from: '2021-02-21', threads: 1 };
  await backtest(rowsOf(historyOf({ tea: sales })), options);
  expect(seen.map((observation) => observation.sales)).toEqual(sales.slice(0, 20));
  expect(seen.at(-1).period).toBe(0);
});
