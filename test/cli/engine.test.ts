import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { createEnvironment, loadScenario } from 'fractile';
import { expect, test } from 'vitest';
import { command } from '../cli.js';

/** Written from docs/protocol.md alone, as a client in another language would be. */
function exchange(...calls: [object, number[]?][]) {
  const frames = calls.flatMap(([fields, numbers = []]) => {
    const parts = [
      Buffer.from(JSON.stringify(fields)),
      Buffer.from(Float64Array.from(numbers).buffer),
    ];
    return [Buffer.from(Uint32Array.from(parts, ({ length }) => length).buffer), ...parts];
  });
  const engine = join(dirname(command), 'engine.js');
  let { stdout: rest } = spawnSync(process.execPath, [engine], { input: Buffer.concat(frames) });
  const replies = [];
  while (rest.length > 0) {
    const textEnd = 8 + rest.readUInt32LE(0);
    const end = textEnd + rest.readUInt32LE(4);
    replies.push({
      ...JSON.parse(`${rest.subarray(8, textEnd)}`),
      bytes: rest.subarray(textEnd, end),
    });
    rest = rest.subarray(end);
  }
  return replies;
}

test('the engine steps as the library does', () => {
  const [opened, , { bytes }] = exchange(
    [{ call: 'open', scenario: 'paper' }],
    [{ call: 'reset', batch: 1, seeds: [7] }],
    [{ call: 'step', batch: 1 }, [8]],
  );
  const environment = createEnvironment(loadScenario('paper'));
  environment.reset(7);
  const { reward, state, observation } = environment.step(8);
  expect(opened.result).toMatchObject({ batch: 1, largestOrder: 9, periods: 20 });
  expect([bytes.readDoubleLE(0), ...[8, 12, 16].map((at) => bytes.readFloatLE(at))]).toEqual([
    reward,
    state.stock,
    19,
    observation!.sales,
  ]);
});

test('the engine answers a bad call with an error, and goes on', () => {
  const replies = exchange(
    [{ call: 'solv' }],
    [{ call: 'step', batch: 4 }],
    [{ call: 'open', scenario: 'paper', count: 0 }],
    [{ call: 'scenario', input: 'paper' }],
  );
  expect(replies).toMatchObject([
    { error: { kind: 'InputError', message: expect.stringContaining('Did you mean "solve"') } },
    { error: { kind: 'InputError', message: expect.stringContaining('no batch 4') } },
    { error: { kind: 'InputError', message: expect.stringContaining('0 environments') } },
    { result: { horizon: 20 } },
  ]);
});
