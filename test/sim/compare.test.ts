import fc from 'fast-check';
import { BeliefAgent, compare, customDemand, inject, InputError, solve, TOKENS } from 'fractile';
import { play, scenarios } from 'fractile/verify';
import { describe, expect, test } from 'vitest';
import { expectNear, expectRising, forAll } from '../checking.js';
import { cases, dense, walk, zipkin } from '../scenarios.js';

const own = ({ exactCost, meanCost, standardError, fillRate }) => ({
  exactCost,
  meanCost,
  standardError,
  fillRate,
});
const expectAgreement = ({ meanCost, exactCost, standardError }) =>
  expect(Math.abs(meanCost - exactCost)).toBeLessThan(4 * standardError);

test('the same seed gives the same result, and another agent changes nobody', () =>
  forAll(30, scenarios(), fc.nat(), async (scenario, seed) => {
    const run = (agents) => compare(scenario, { agents, seed, episodes: 5 });
    const alone = await run(['learning', 'myopic']);
    expect(await run(['learning', 'myopic'])).toEqual(alone);
    const { agents } = await run(['learning', 'moving-average', 'learning', 'myopic']);
    expect(agents.slice(2).map(own)).toEqual(alone.agents.map(own));
  }));

test('the mean cost is that of the ledgers, and of its parts', () =>
  forAll(60, scenarios(), fc.nat(), async (scenario, seed) => {
    const [{ meanCost, costParts }] = (
      await compare(scenario, { agents: ['myopic'], seed, episodes: 1 })
    ).agents;
    const ledger = await play('myopic', scenario, { seed });
    expectNear(
      meanCost,
      ledger.reduce((sum, { cost }) => sum + cost, 0),
    );
    expectNear(meanCost, costParts.ordering + costParts.holding + costParts.shortage);
  }));

test.each(['paper', 'frequent-sell-outs', 'wrong-model', 'bakery', 'zipkin'])(
  'simulated means agree with exact costs on %s',
  async (name) => {
    const agents = ['optimal', 'myopic', 'base-stock:level=9'];
    (await compare(name, { agents, episodes: 4000, threads: 1 })).agents.forEach(expectAgreement);
  },
);

test('after an early stop, optimal costs the upper bound and says that it is not certified', async () => {
  const { agents, bounds, yardstick } = await compare('frequent-sell-outs', {
    agents: ['optimal'],
    timeLimit: 0,
    episodes: 20_000,
    threads: 1,
  });
  expect(bounds.certified).toBe(false);
  expect(yardstick.kind).toBe('lower bound');
  expect(agents[0].exactCost).toBe(bounds.upper);
  expect(agents[0].notes.join()).toMatch(/may be up to .* above the optimum/);
  expectAgreement(agents[0]);
});

test('paired intervals are narrower than either mean, whichever agent comes first', async () => {
  const run = async (agents) => (await compare('paper', { agents, threads: 1 })).agents;
  const [[optimal, after], [before]] = [
    await run(['optimal', 'myopic']),
    await run(['myopic', 'optimal']),
  ];
  expect(before.difference).toEqual(after.difference);
  expectNear(after.difference.mean, after.meanCost - optimal.meanCost);
  expect(after.difference.standardError).toBeLessThan(after.standardError! / 3);
  expectNear(after.guarantee!, 127.149 / 120.476, 1e-5);
});

test('a ratio with a zero denominator is null', async () => {
  const [agent] = (
    await compare({
      horizon: 2,
      costs: { holding: 1, shortage: 1 },
      demand: { kind: 'markov', transition: [[1]] },
    })
  ).agents;
  expect(agent).toMatchObject({
    exactCost: 0,
    gap: null,
    ratioToFullObservation: null,
    fillRate: null,
  });
});

describe('models that are the same give the same', () => {
  const agents = ['myopic', 'percentile'];
  const results = async (scenario) => (await compare(scenario, { agents, episodes: 30 })).agents;
  const expectSame = async (first, second) => {
    const [one, other] = [await results(first), await results(second)];
    one.forEach(({ exactCost, meanCost }, at) => {
      expectNear(other[at].exactCost!, exactCost!);
      expectNear(other[at].meanCost, meanCost);
    });
  };

  test('a hidden model in which regime i emits i, and the chain', () =>
    forAll(
      60,
      scenarios({ scope: 'paper', longestHorizon: 5 }),
      fc.nat(2),
      async (paper, leadTime) => {
        const { transition } = paper.demand;
        const regimes = transition.map((_, regime) => ({
          kind: 'pmf',
          probabilities: [...Array(regime).fill(0), 1],
        }));
        await expectSame(
          { ...paper, leadTime },
          { ...paper, leadTime, demand: { kind: 'hidden', transition, regimes } },
        );
      },
    ));

  test('a shelf life beyond the horizon, and none', () =>
    forAll(60, scenarios({ longestHorizon: 5 }), async (scenario) => {
      const [keeping, lasting] = [undefined, scenario.horizon + 1].map((shelfLife) => ({
        ...scenario,
        shelfLife,
      }));
      await expectSame(keeping, lasting);
      expect(await solve(lasting)).toEqual(await solve(keeping));
    }));

  test('a model of your own, and the kind that it copies', async () => {
    const shop = { horizon: 5, costs: { holding: 1, shortage: 3 } };
    const demand = customDemand({ emission: () => [[0.2, 0.5, 0.3]] });
    await expectSame(
      { ...shop, demand },
      { ...shop, demand: { kind: 'pmf', probabilities: [0.2, 0.5, 0.3] } },
    );
  });
});

describe('where there is no optimum', () => {
  test('optimal plays the best rule found, and says that it is not certified', async () => {
    // No machine is fast enough to certify this one.
    const scenario = zipkin(9, 10, 24, { demand: { kind: 'poisson', mean: 20 } });
    const options = { agents: ['optimal'], episodes: 5, timeLimit: 0 };
    const { agents, bounds, yardstick } = await compare(scenario, options);
    expect(agents[0].notes.join()).toMatch(/Not certified as optimal/);
    expect(bounds.certified).toBe(false);
    expect(yardstick).toEqual({ kind: 'lower bound', cost: bounds.lower });
  });

  test('a pipeline that is too long is bounded by a shorter one', async () => {
    const { lower, upper, method } = await solve(zipkin(9, 20, 60), { timeLimit: 2 });
    expect([upper, method]).toEqual([null, expect.stringMatching(/with lead time \d/)]);
    expectRising((await solve(zipkin(9, 0, 60))).lower, lower);
  });

  test('a signal stops the solver with the bounds so far', async () => {
    const { lower, upper, certified } = await solve(dense(20, 30), { signal: AbortSignal.abort() });
    expect(certified).toBe(false);
    expect(lower).toBeLessThan(upper!);
  });
});

describe('classes', () => {
  test('get services of their own, and a new instance in each episode', async () => {
    let built = 0;
    class Served {
      constructor(@inject('level') private level) {
        built++;
      }
      order({ stock }) {
        return Math.max(0, this.level - stock);
      }
    }
    const configure = (container) => container.bind('level').toConstantValue(6);
    const { agents } = await compare('paper', {
      agents: [{ agent: Served, configure }, 'base-stock:level=6'],
      episodes: 7,
    });
    expect(built).toBe(7);
    expect([agents[0].exactCost, agents[0].meanCost]).toEqual([null, agents[1].meanCost]);
  });

  test('inherit injected members without asking', async () => {
    class Base extends BeliefAgent {
      @inject(TOKENS.scenario) scenario;
      order() {
        return this.scenario.horizon + this.options.extra;
      }
    }
    class Derived extends Base {}
    const [first] = await play({ agent: Derived, options: { extra: 1 } }, walk());
    expect(first.order).toBe(21);
  });

  test('see only the assumed demand', async () => {
    const seen = [];
    class Curious {
      static prepare = ({ scenario }) => void seen.push(scenario);
      constructor(@inject(TOKENS.scenario) scenario) {
        seen.push(scenario);
      }
      order = () => 0;
    }
    await compare('wrong-model', { agents: [Curious], episodes: 1 });
    expect(seen.map(({ demand, assumedDemand }) => [demand.kind, assumedDemand])).toEqual(
      Array(2).fill(['pmf', undefined]),
    );
  });

  test('have their options tuned, on demand that the comparison does not use', async () => {
    class Level extends BeliefAgent<{ level: number }> {
      static options = { level: { integer: true, tune: () => [0, 40] } };
      order({ stock }) {
        return Math.max(0, this.options.level - stock);
      }
    }
    const scenario = zipkin(4, 0, 10);
    for (const seed of [1, 2]) {
      const [agent] = (await compare(scenario, { agents: [Level], seed, episodes: 1 })).agents;
      expect(agent.options).toEqual({ level: 7 });
    }
  });

  test('may decline a scenario', async () => {
    class Picky {
      static prepare() {
        throw new InputError('Picky needs a lead time.');
      }
      order = () => 0;
    }
    await expect(compare(cases[0].scenario, { agents: [Picky] })).rejects.toThrow(/^Picky needs/);
  });
});

test.each([
  ['myopc', /Did you mean "myopic"/],
  ['percentile:treshold=1', /Did you mean "threshold"/],
  ['percentile:threshold=2', /from 0 up to 1/],
  ['percentile:0.9', /NAME=VALUE/],
  ['./absent.ts', /no agent file absent\.ts/],
])('refuses the agent %s', async (agent, message) => {
  await expect(compare('paper', { agents: [agent] })).rejects.toThrow(message);
});
