import { compare } from 'fractile';
import { expect, test } from 'vitest';

const costs = { holding: 1, shortage: 4 };
const alwaysThree = { kind: 'uniform', min: 3, max: 3 } as const;
const tooMuch = 'base-stock:level=5';

test('regret is the cost so far above that of optimal, which need not be listed', async () => {
  const scenario = { horizon: 4, discount: 0.5, costs, demand: alwaysThree };
  const { agents } = await compare(scenario, { agents: [tooMuch], regret: true, episodes: 3 });
  const mean = [2, 3, 3.5, 3.75];
  expect(agents).toHaveLength(1);
  expect(agents[0].regret).toEqual({
    against: 'optimal',
    periods: [1, 2, 3, 4],
    mean,
    low: mean,
    high: mean,
  });
});

test('a long-run average gives totals, after the warm-up, at 200 periods at most', async () => {
  const scenario = { horizon: 'infinite', costs, demand: alwaysThree } as const;
  const options = { agents: [tooMuch], regret: true, episodes: 1, periods: 501, warmUp: 7 };
  const { periods, mean, low } = (await compare(scenario, options)).agents[0].regret!;
  expect([periods.length, periods.at(-1), low[0]]).toEqual([200, 501, null]);
  expect(mean).toEqual(periods.map((period) => expect.closeTo(2 * period, 6)));
});

test('the curve ends at the paired difference, and changes no other result', async () => {
  const options = { agents: ['optimal', 'moving-average'], episodes: 600 };
  const { agents } = await compare('paper', { ...options, regret: true });
  const { regret, ...rest } = agents[1];
  const { mean, interval } = rest.difference;
  const ends = [regret!.mean, regret!.low, regret!.high].map((curve) => curve.at(-1));
  expect(ends).toEqual([mean, ...interval!].map((value) => expect.closeTo(value, 9)));
  expect(rest).toEqual((await compare('paper', options)).agents[1]);
});
