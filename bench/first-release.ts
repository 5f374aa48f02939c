import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const FIRST_RELEASE = '7aa820e';
const EPISODES = 2_000_000;
const PERIODS = 20 * EPISODES;
const REPORT_TIME = `process.on('exit', () => console.error(process.cpuUsage().user / 1e6))`;

function play(folder: string): Promise<{ seconds: number; cost: number }> {
  const command = `compare paper --agents percentile --episodes ${EPISODES} --threads 1 --json`;
  const preload = ['--import', `data:text/javascript,${encodeURIComponent(REPORT_TIME)}`];
  const child = spawn(process.execPath, [
    ...preload,
    join(folder, 'dist/bin/cli.js'),
    ...command.split(' '),
  ]);
  let [stdout, stderr] = ['', ''];
  child.stdout.on('data', (text) => (stdout += text));
  child.stderr.on('data', (text) => (stderr += text));
  return new Promise((done, fail) =>
    child.on('close', (status) =>
      status === 0
        ? done({ seconds: Number(stderr), cost: JSON.parse(stdout).agents[0].meanCost })
        : fail(new Error(stderr)),
    ),
  );
}

/**
 * Builds the first release from the repository's history, and plays both builds at the same time, so
 * that they meet the same machine. The row has the middle one of three ratios of processor time.
 */
export async function againstFirstRelease(): Promise<string[]> {
  const folder = mkdtempSync(join(tmpdir(), 'fractile-'));
  try {
    const archive = execFileSync('git', ['archive', FIRST_RELEASE], { maxBuffer: 1 << 30 });
    execFileSync('tar', ['-x', '-C', folder], { input: archive });
    symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
    execFileSync(process.execPath, ['scripts/build.js'], { cwd: folder });
    const pairs = [];
    for (let run = 0; run < 3; run++) {
      const [now, then] = await Promise.all([play('.'), play(folder)]);
      if (now.cost !== then.cost) throw new Error('The two builds played differently.');
      pairs.push([now.seconds, then.seconds]);
    }
    const middle = pairs.sort((first, second) => first[0] / first[1] - second[0] / second[1])[1];
    return [
      `Periods a second, against release ${FIRST_RELEASE}`,
      ...middle.map((seconds) => `${(PERIODS / seconds / 1e6).toFixed(1)} million`),
      `${(middle[0] / middle[1]).toFixed(2)}×`,
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
