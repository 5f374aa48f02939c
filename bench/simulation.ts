import { spawnSync } from 'node:child_process';
import { compare, loadScenario } from '../src/index.js';
import { textTable } from '../src/report/text.js';
import { bareLoop } from './bare-loop.js';
import { againstFirstRelease } from './first-release.js';
import { duration, fractile, timed } from './measure.js';

const EPISODES = 250_000;
const LONG_RUN = 4_000_000;

const times = (ratio: number): string => `${ratio.toFixed(2)}×`;

async function periodsPerSecond(): Promise<string[]> {
  const paper = loadScenario('paper');
  const real = await timed(() =>
    compare(paper, { agents: ['percentile'], episodes: EPISODES, threads: 1 }),
  );
  const bare = await timed(() => bareLoop(paper, 0.9, EPISODES));
  const [{ exactCost, standardError }] = real.result.agents;
  if (Math.abs(bare.result - exactCost!) > 5 * standardError!)
    throw new Error('The bare loop plays another policy.');
  const rate = (milliseconds: number): string =>
    `${((EPISODES * paper.horizon) / milliseconds / 1000).toFixed(1)} million`;
  return [
    'Periods a second, against a bare loop',
    rate(real.milliseconds),
    rate(bare.milliseconds),
    times(real.milliseconds / bare.milliseconds),
  ];
}

const play = (agent: string, episodes: number, threads: number): ReturnType<typeof fractile> =>
  fractile(
    'compare',
    'paper',
    '--json',
    '--agents',
    agent,
    '--episodes',
    `${episodes}`,
    '--threads',
    `${threads}`,
  );

/** The middle one of three pairs of runs, because a machine's speed drifts. */
function twoThreads(agent: string): string[] {
  const pairs = [0, 1, 2].map(() => {
    const [one, two] = [1, 2].map((threads) => {
      const started = performance.now();
      return { ...play(agent, LONG_RUN, threads), taken: performance.now() - started };
    });
    if (one.stdout !== two.stdout) throw new Error('Threads changed the result.');
    return { one: one.taken, two: two.taken, ratio: one.taken / two.taken };
  });
  const { one, two, ratio } = pairs.sort((first, second) => first.ratio - second.ratio)[1];
  return [`Two threads against one: ${agent}`, duration(two), duration(one), times(ratio)];
}

export async function run(): Promise<void> {
  const node = async (...words: string[]): Promise<number> =>
    (await timed(() => spawnSync(process.execPath, words), 11)).milliseconds;
  const rows = [
    await againstFirstRelease(),
    await periodsPerSecond(),
    twoThreads('percentile'),
    twoThreads('examples/streak.ts'),
  ];
  const [few, many] = [LONG_RUN / 10, LONG_RUN].map(
    (episodes) => play('percentile', episodes, 1).megabytes,
  );
  rows.push([
    'Memory with ten times the episodes',
    `${many.toFixed(0)} MB`,
    `${few.toFixed(0)} MB`,
    times(many / few),
  ]);
  const bare = await node('-e', '0');
  for (const command of ['--help', 'compare paper']) {
    const taken = await node('dist/bin/cli.js', ...command.split(' '));
    rows.push([
      `fractile ${command}, against node -e 0`,
      duration(taken),
      duration(bare),
      times(taken / bare),
    ]);
  }
  console.log(textTable(['Simulation', 'Measured', 'Baseline', 'Ratio'], rows));
}
