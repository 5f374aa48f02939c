import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  compare,
  createEnvironment,
  customDemand,
  inject,
  loadScenario,
  TOKENS,
} from '../../src/index.js';
import { AgentFactory } from '../../src/agents/container.js';
import { checkOptions } from '../../src/agents/options.js';
import { BUILT_IN_AGENTS } from '../../src/agents/registry.js';
import { toldScenario } from '../../src/model/blind.js';
import { episodeOf, playEpisode } from '../../src/sim/episodes/episode.js';
import { countDistribution } from '../../src/model/demand/counts.js';
import { folderWith } from '../cli.js';

const costs = { holding: 1, shortage: 9 };
const poisson = (mean) => ({ kind: 'poisson', mean });
const QUICK = { threads: 1, optimum: false };

/** All that a tuned plug-in can reach before it has seen any demand. */
async function firstSight(scenario) {
  const sights: unknown[] = [];
  class Spy {
    static options = { level: { integer: true, tune: (told) => (sights.push(told), [0, 12]) } };
    static prepare = ({ scenario: told }) => (sights.push(told), {});
    constructor(
      private told,
      private hints,
      private options,
    ) {}
    order({ belief, ...situation }) {
      if (situation.period === 1) {
        const { told, hints, options } = this;
        sights.push({
          told,
          hints,
          options,
          situation,
          demand: belief.probabilities,
          paths: belief.paths(3, 2),
        });
      }
      return Math.max(0, this.options.level - situation.stock);
    }
  }
  [TOKENS.scenario, TOKENS.hints, TOKENS.options].forEach((token, at) =>
    inject(token)(Spy, undefined, at),
  );
  await compare(scenario, { agents: [Spy], episodes: 1, ...QUICK });
  return JSON.stringify([sights.slice(0, 3), sights.at(-1)]);
}

describe('a blind scenario', () => {
  it('shows a plug-in the same whatever it hides', async () => {
    const hidden = fc.record({
      name: fc.string(),
      demand: fc.oneof(
        fc.integer({ min: 1, max: 50 }).map(poisson),
        fc
          .integer({ min: 2, max: 9 })
          .map((max) => ({ kind: 'random-walk', max, steps: { 1: 0.5, 0: 0.5 } })),
        fc
          .array(fc.nat(9), { minLength: 200, maxLength: 200 })
          .map((values) => ({ kind: 'trace', values })),
      ),
      supply: fc.constantFrom(
        undefined,
        { delay: [0.5, 0.5] },
        { lost: 0.3 },
        { yield: 0.8 },
        { disruption: { start: 0.1, end: 0.5 } },
      ),
    });
    const shop = { horizon: 200, costs, leadTime: 1, blind: { mean: [2, 6] } };
    const plain = await firstSight({ ...shop, demand: poisson(3) });
    const holds = fc.asyncProperty(hidden, async (model) => {
      expect(await firstSight({ ...shop, ...model })).toBe(plain);
    });
    await fc.assert(holds, { seed: 3, numRuns: 4 });
    expect(await firstSight({ ...shop, blind: false, demand: poisson(3) })).not.toBe(plain);
  });

  it('marks the agents that are told the model, and leaves their results alone', async () => {
    const scenario = {
      horizon: 4,
      costs,
      demand: { ...poisson(2), max: 4 },
      leadTime: 1,
      supply: { lost: 0.2 },
    };
    const agents = ['optimal', 'base-stock', 'myopic:forecaster=bayes', 'myopic', 'auto'];
    const options = { agents, episodes: 20, threads: 1 };
    const [open, blind] = [
      await compare(scenario, options),
      await compare(scenario, { ...options, blind: true }),
    ];
    expect(blind.agents.map(({ told }) => told)).toEqual([true, true, true, undefined, undefined]);
    const figures = ({ agents }) => agents.map(({ exactCost, meanCost }) => [exactCost, meanCost]);
    expect(figures(blind).slice(0, 3)).toEqual(figures(open).slice(0, 3));
    expect(blind.agents[3].exactCost).toBeNull();
  });

  it('starts from its history', async () => {
    const scenario = {
      horizon: 1,
      costs,
      demand: poisson(500),
      blind: true,
      history: [480, 520, 505, 495],
    };
    const [{ meanCost }] = (await compare(scenario, { agents: ['auto'], episodes: 20, ...QUICK }))
      .agents;
    expect(meanCost).toBeLessThan(200);
  });
});

it('uncensored demand is seen in full, and is still lost', () => {
  const demand = { kind: 'trace', values: [7, 1] };
  const environment = createEnvironment(
    loadScenario({ horizon: 2, costs, demand, censored: false }),
  );
  environment.reset();
  const ledger: unknown[] = [];
  environment.ledger.subscribe((entry) => ledger.push(entry));
  expect(environment.step(3).observation).toMatchObject({ sales: 7, soldOut: false, stock: 0 });
  expect(ledger).toMatchObject([{ sales: 3, demand: 7, cost: 36 }]);
});

describe('a trace of demand', () => {
  const values = [3, 8, 5, 5, 9, 2, 4, 7, 6, 1, 5, 12];
  const scenario = {
    horizon: 12,
    costs: { holding: 1, shortage: 3 },
    demand: { kind: 'trace', values },
  };

  it('is measured against the best fixed level in hindsight', async () => {
    const costAt = (level) =>
      values.reduce((total, demand) => total + Math.max(level - demand, 3 * (demand - level)), 0);
    const best = Math.min(...values.map(costAt));
    const result = await compare(scenario, {
      agents: ['base-stock:level=4', 'auto'],
      regret: true,
      threads: 1,
    });
    expect(result.yardstick).toMatchObject({ kind: 'best fixed level', cost: best });
    expect(result.agents[0].gap).toBeCloseTo(costAt(4) / best - 1, 12);
    expect(result.agents[0].regret!.mean.at(-1)).toBe(costAt(4) - best);
  });

  it('has no optimal agent, and must last the horizon', async () => {
    await expect(compare(scenario, { agents: ['optimal'] })).rejects.toThrow('trace');
    expect(() => loadScenario({ ...scenario, horizon: 13 })).toThrow('Write "horizon: 12"');
  });

  it.each([
    ['3\n8\n5\n', [3, 8, 5]],
    ['Made up\n\nweek;price;Demand\r\n1;2;3\r\n2;2;8,0\r\n3;2;5\r\n', [3, 8, 5]],
    ['date,n\n2024-01-01,3\n2024-01-02,8\n2024-01-03,5', [3, 8, 5]],
    ['date,demand\n,units\n1/3,3\n2/3,"1,208"\n3/3,5.0E+00\nTotal,1216', [3, 1208, 5]],
    ['demand\n3\n8.5\n5', 'line 3: "8.5" is not a demand'],
    ['demand\n3\n"1,000"\n5', 'line 3: "1,000" is not a demand'],
    ['a,b\n3,9\n8,1\n5,5', 'not clear which column'],
  ])('is read from the file %j', (text, expected) => {
    const shop = JSON.stringify({
      horizon: 3,
      costs,
      demand: { kind: 'trace', values: 'demand.csv' },
    });
    const file = join(folderWith({ 'demand.csv': text, 'shop.json': shop }), 'shop.json');
    if (typeof expected === 'string') expect(() => loadScenario(file)).toThrow(expected);
    else expect(loadScenario(file)).toMatchObject({ blind: true, demand: { values: expected } });
  });
});

describe('a blind auto', () => {
  function costOf(input, name, episodes, forecaster?) {
    const scenario = forecaster ? toldScenario(loadScenario(input)) : loadScenario(input);
    const { agentClass } = BUILT_IN_AGENTS.get(name)!;
    const options = checkOptions(name, agentClass, forecaster ? { forecaster } : {});
    const [setup, factory] = [episodeOf(scenario), new AgentFactory({ agentClass, options })];
    let total = 0;
    for (let episode = 0; episode < episodes; episode++) {
      playEpisode(setup, factory, episode, { onLedger: ({ cost }) => (total += cost) });
    }
    return total;
  }
  const jump = (...means) => {
    const [before, after] = means.map((mean) => [...countDistribution(mean, 0, 30)!.mass]);
    return customDemand({ cycle: 200, emission: (period) => [period <= 100 ? before : after] });
  };

  it.each([
    [
      'steady demand with a lead time',
      { demand: poisson(8), leadTime: 3, blind: { mean: [2, 12] } },
      0.1,
    ],
    ['demand that doubles', { demand: jump(5, 11), blind: { max: 30 } }, 0.25],
    ['demand that halves', { demand: jump(7, 3.5), blind: { max: 30 } }, 0.25],
    ['thousands of units', { demand: poisson(4000), blind: true, history: [3900, 4050] }, 0.2],
    [
      'a late supplier',
      {
        demand: poisson(8),
        leadTime: 1,
        supply: { delay: [0.3, 0.3, 0.2, 0.2] },
        blind: { mean: [2, 12] },
      },
      0.15,
    ],
    [
      'lost orders',
      { demand: poisson(8), leadTime: 1, supply: { lost: 0.25 }, blind: { mean: [2, 12] } },
      0.15,
    ],
  ])('comes near its cost with the model, for %s', (_, fields, gap) => {
    const scenario = { horizon: 200, costs, ...fields };
    const told = costOf(scenario, 'auto', 6, 'bayes');
    expect(costOf(scenario, 'auto', 6)).toBeLessThan((1 + gap) * told);
  });

  it('does not stay at an empty shelf after demand has been 0', async () => {
    const values = [...Array(10).fill(0), ...Array(90).fill(6)];
    const scenario = {
      horizon: 100,
      costs: { order: 1, holding: 0.5, shortage: 1.5 },
      initial: { stock: 1 },
      demand: { kind: 'trace', values },
    };
    expect(
      (await compare(scenario, { agents: ['auto'], ...QUICK })).agents[0].fillRate,
    ).toBeGreaterThan(0.5);
  });

  it.each(['kaplan-meier', 'thompson', 'stochastic-gradient'])(
    'has a baseline %s that learns too',
    (agent) => {
      const scenario = { horizon: 1000, costs, demand: poisson(8), blind: { mean: [2, 12] } };
      expect(costOf(scenario, agent, 2)).toBeLessThan(
        1.12 * costOf(scenario, 'myopic', 2, 'bayes'),
      );
    },
  );
});
