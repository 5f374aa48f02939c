import { compare } from 'fractile';
import { verify } from 'fractile/verify';
import { expect, test } from 'vitest';
import Endgame from '../../examples/endgame.js';
import Explorer from '../../examples/explorer.js';
import Streak from '../../examples/streak.js';

const EXAMPLES = [Endgame, Streak, Explorer];

test.each(EXAMPLES)('$name passes verify', async (agent) => {
  expect((await verify(agent, { runs: 20 })).passed).toBe(true);
});

test('endgame beats PT-opt, and the others beat myopic', async () => {
  const { agents } = await compare('paper', {
    agents: ['pt-opt', 'myopic', ...EXAMPLES],
    episodes: 500,
  });
  const [best, myopic, endgame, ...others] = agents;
  expect(endgame.exactCost).toBeCloseTo(120.931, 3);
  expect(endgame.exactCost).toBeLessThan(best.exactCost!);
  for (const { meanCost } of others) expect(meanCost).toBeLessThan(myopic.meanCost);
});
