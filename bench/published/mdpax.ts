import { spawnSync } from 'node:child_process';
import { solve } from '../../src/index.js';
import { decimal, textTable } from '../../src/report/text.js';
import { deMoor, hendrix } from '../../test/published.js';
import { duration, timedOnce } from '../measure.js';

const PYTHON = process.env.FRACTILE_PYTHON || 'python3';

const CASES = [
  [
    'De Moor, shelf life 3, lead time 2',
    { shelfLife: 3, leadTime: 2, expiryCost: 7, issuing: 'fifo' },
  ],
  [
    'De Moor, shelf life 4, lead time 2',
    { shelfLife: 4, leadTime: 2, expiryCost: 7, issuing: 'fifo' },
  ],
  ['Hendrix, shelf life 3', { shelfLife: 3 }],
  ['Hendrix, shelf life 4', { shelfLife: 4 }],
] as const;

/** MDPax may use every core, and its time includes JAX's compilation but not its import. */
export async function mdpaxSet(): Promise<string> {
  if (spawnSync(PYTHON, ['-c', 'import mdpax']).status !== 0) {
    return 'MDPax is not installed. Run `pip install mdpax`, or name its Python in FRACTILE_PYTHON.';
  }
  const rows = [];
  for (const [name, row] of CASES) {
    const ours = await timedOnce(() => solve('issuing' in row ? deMoor(row) : hendrix(row)));
    const { status, stdout, stderr } = spawnSync(
      PYTHON,
      ['bench/published/mdpax_peer.py', JSON.stringify(row)],
      { encoding: 'utf8', env: { ...process.env, JAX_PLATFORMS: 'cpu' } },
    );
    if (status !== 0) throw new Error(stderr);
    const { seconds, cost } = JSON.parse(stdout.trim().split('\n').at(-1)!);
    rows.push([
      name,
      decimal(ours.result.upper, 4),
      decimal(cost, 4),
      duration(ours.milliseconds),
      duration(1000 * seconds),
      `${Number(((1000 * seconds) / ours.milliseconds).toPrecision(2))}×`,
    ]);
  }
  return textTable(
    ['Against MDPax', 'Our cost', 'Its cost', 'Our time', 'Its time', 'Speed-up'],
    rows,
  );
}
