import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Optimum, Scenario } from '../src/index.js';
import { walk } from '../test/scenarios.js';
import { branchAndBound } from './branch-and-bound.js';

/** The median time of the runs after the first, which warms up, in milliseconds. */
export async function timed<Result>(
  work: () => Result | Promise<Result>,
  runs = 5,
): Promise<{ milliseconds: number; result: Result }> {
  let result = await work();
  const times = [];
  for (let run = 0; run < runs; run++) {
    const started = performance.now();
    result = await work();
    times.push(performance.now() - started);
  }
  return { milliseconds: times.sort((first, second) => first - second)[runs >> 1], result };
}

// On Linux a child's maxRSS starts at its parent's, so its own high-water mark is read.
const PEAK = `import fs from 'node:fs'; process.on('exit', () => console.error('peak',
  fs.existsSync('/proc/self/status')
    ? /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1]
    : process.resourceUsage().maxRSS))`;

/** Runs the built command in a new process. */
export function fractile(...words: string[]): { stdout: string; megabytes: number } {
  const preload = ['--import', `data:text/javascript,${encodeURIComponent(PEAK)}`];
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [...preload, 'dist/bin/cli.js', ...words],
    { encoding: 'utf8', maxBuffer: 1 << 30 },
  );
  if (status !== 0) throw new Error(stderr);
  return { stdout, megabytes: Number(/peak (\d+)/.exec(stderr)![1]) / 1000 };
}

const rounded = (value: number): string => String(Number(value.toPrecision(2)));

export function duration(milliseconds: number): string {
  return milliseconds < 995 ? `${rounded(milliseconds)} ms` : `${rounded(milliseconds / 1000)} s`;
}

/** Our time, a baseline's, and the speed-up. A baseline that was stopped would have taken longer. */
export function speedUp(milliseconds: number, baseline: number, wasStopped: boolean): string[] {
  const over = wasStopped ? '> ' : '';
  const ratio = rounded(baseline / milliseconds);
  return [duration(milliseconds), over + duration(baseline), `${over}${ratio}×`];
}

/** The time of one run, in milliseconds. */
export async function timedOnce<Result>(
  work: () => Result | Promise<Result>,
): Promise<{ milliseconds: number; result: Result }> {
  const started = performance.now();
  const result = await work();
  return { milliseconds: performance.now() - started, result };
}

let yardstick: Promise<number> | undefined;

/** A time, and its ratio to a fixed piece of work: branch and bound on demand 0…30 over 52 periods. */
export async function againstYardstick(milliseconds: number): Promise<string[]> {
  yardstick ??= timed(() => branchAndBound(walk(30, 52), Infinity), 3).then(
    (run) => run.milliseconds,
  );
  return [duration(milliseconds), `${rounded(milliseconds / (await yardstick))}×`];
}

/** Solves a scenario with the built command, in a new process. */
export async function coldSolve(
  scenario: Scenario,
  ...flags: string[]
): Promise<Optimum & { milliseconds: number; megabytes: number }> {
  const folder = mkdtempSync(join(tmpdir(), 'fractile-'));
  try {
    const path = join(folder, 'case.json');
    writeFileSync(path, JSON.stringify(scenario));
    const { milliseconds, result } = await timedOnce(() =>
      fractile('solve', path, '--json', ...flags),
    );
    return { ...JSON.parse(result.stdout), milliseconds, megabytes: result.megabytes };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
