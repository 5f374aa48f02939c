import fc from 'fast-check';
import { inject, loadScenario, TOKENS } from 'fractile';
import { agentProperties, scenarios, verify } from 'fractile/verify';
import { map } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { BUILT_IN_AGENTS } from '../../src/agents/registry.js';
import { Environment } from '../../src/env/environment.js';
import { chanceOfMean } from '../../src/verify/bound-check.js';
import { runCheck, specOf } from '../../src/verify/properties.js';

test.each([...BUILT_IN_AGENTS.keys()])('%s passes every check', async (name) => {
  const { checks } = await verify(name, { runs: 12 * Number(process.env.FRACTILE_EFFORT ?? 1) });
  expect(checks.filter(({ passed }) => !passed)).toEqual([]);
  expect(checks).toHaveLength(6);
});

test('the properties run under fc.assert', async () => {
  for (const property of Object.values(agentProperties('optimal')))
    await fc.assert(property, { seed: 1, numRuns: 10 });
  class Negative {
    order = () => -1;
  }
  await expect(fc.assert(agentProperties(Negative).orders, { seed: 1 })).rejects.toThrow(
    /Property failed/,
  );
});

test('the generator reaches the edge cases', () => {
  const samples = fc.sample(scenarios(), { seed: 1, numRuns: 400 });
  const matrices = samples.flatMap(({ demand }) =>
    demand.kind === 'markov' && demand.transition ? [demand.transition] : [],
  );
  expect(matrices.some((rows) => rows.length === 1)).toBe(true);
  expect(matrices.some((rows) => rows.length > 2 && rows[0][0] === 1)).toBe(true);
  expect(samples.some(({ horizon, initial }) => horizon === 1 && initial.stock > 4)).toBe(true);
  expect(samples.some(({ costs }) => costs.holding + costs.shortage + costs.order === 0)).toBe(
    true,
  );
  expect(new Set(samples.map(({ demand }) => demand.kind)).size).toBe(7);
});

test('randomness is reported as the one cause, and the checks that depend on it are skipped', async () => {
  class Dice {
    order = ({ stock }) => Math.max(0, 5 + Math.floor(4 * Math.random()) - stock);
  }
  const { checks } = await verify(Dice, { runs: 10 });
  const outcomes = checks.map(({ passed, skipped }) => (skipped ? 'skipped' : passed));
  expect(outcomes).toEqual([true, false, 'skipped', 'skipped', true, true]);
});

test('only the extended scope has the further terms', async () => {
  class Finite {
    order = ({ periodsLeft }) => periodsLeft % 2;
  }
  expect((await verify(Finite, { runs: 10 })).passed).toBe(true);
  const [orders] = (await verify(Finite, { scope: 'extended' })).checks;
  expect(JSON.parse(JSON.stringify(orders)).scenario.horizon).toBe('infinite');
  await expect(verify(Finite, { scope: 'extend' as never })).rejects.toThrow(/mean "extended"/);
});

describe('each check fails what is broken', () => {
  const check = async (name, agent, components?, scenario?) =>
    runCheck({ spec: await specOf(agent), name, seed: 1, runs: 100, components, scenario });
  const failure = (message) => ({ passed: false, message: expect.stringMatching(message) });
  /** The real environment, with one of its streams changed. */
  const tampered = (stream, change) => ({
    environment: class extends Environment {
      get ledger() {
        return stream === 'ledger' ? super.ledger.pipe(map(change)) : super.ledger;
      }
      get observations() {
        return stream === 'observations' ? super.ledger.pipe(map(change)) : super.observations;
      }
    },
  });

  test('orders: half a unit in a rare situation, shrunk', async () => {
    class Half {
      order = ({ period, leadTime }) => (period === 3 && leadTime > 0 ? 0.5 : 1);
    }
    const result = await check('orders', Half);
    expect(result).toMatchObject({
      ...failure(/ordered 0\.5/),
      scenario: { horizon: 3, leadTime: 1 },
    });
  });

  test('determinism: Math.random', async () => {
    class Dice {
      order = () => Math.floor(1e6 * Math.random());
    }
    expect(await check('determinism', Dice)).toMatchObject(failure(/same seed/));
  });

  test('isolation: a static field', async () => {
    class Lingering {
      static sales = 0;
      constructor(@inject(TOKENS.observations) observations) {
        observations.subscribe(({ sales }) => (Lingering.sales = sales));
      }
      order = () => Lingering.sales + 1;
    }
    expect(await check('isolation', Lingering)).toMatchObject(failure(/other episodes/));
  });

  test('censoring: an environment that reports demand as sales', async () => {
    const leaking = tampered('observations', (entry) => ({
      ...entry,
      sales: entry.demand,
      soldOut: false,
    }));
    expect(await check('censoring', 'myopic', leaking)).toMatchObject(
      failure(/behind its sell-outs/),
    );
  });

  test('beliefs: an update that is not normalised', async () => {
    const shrinking = (mass) => ({ probabilities: [mass], after: () => shrinking(mass / 2) });
    const result = await check('beliefs', 'constant-order:quantity=1', { belief: shrinking(1) });
    expect(result).toMatchObject(failure(/period 2 .* \[0\.5\]/));
  });

  test('bound: a ledger that forgets the shortage', async () => {
    const forgetful = tampered('ledger', (entry) => ({
      ...entry,
      cost: entry.cost - entry.shortageCost,
    }));
    expect(await check('bound', 'moving-average', forgetful)).toMatchObject(
      failure(/below the bound/),
    );
  });

  test('but the bound passes a demand so rare that every sampled cost is 0', async () => {
    const rare = loadScenario({
      horizon: 1,
      costs: { holding: 1, shortage: 9 },
      demand: { kind: 'pmf', probabilities: [1 - 1e-6, 1e-6] },
    });
    expect(await check('bound', 'moving-average', {}, rare)).toMatchObject({ passed: true });
  });
});

test("Hoeffding's bound is the exact chance where every cost is 0 or the most", () => {
  expect(chanceOfMean(0, 1, 4, 10)).toBeCloseTo(0.75 ** 10, 12);
});
