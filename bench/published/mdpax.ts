import { spawnSync } from 'node:child_process';
import { solve } from '../../src/index.js';
import { decimal, textTable } from '../../src/report/text.js';
import { deMoor, hendrix } from '../../test/published.js';
import { duration, timedOnce } from '../measure.js';

const PYTHON = process.env.FRACTILE_PYTHON || 'python3';
const PEER_LIMIT = 120_000;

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
    const { status, error, stdout, stderr } = spawnSync(
      PYTHON,
      ['bench/published/mdpax_peer.py', JSON.stringify(row)],
      { encoding: 'utf8', timeout: PEER_LIMIT, env: { ...process.env, JAX_PLATFORMS: 'cpu' } },
    );
    const isOver = (error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT';
    if (status !== 0 && !isOver) throw new Error(stderr);
    const over = isOver ? '> ' : '';
    // Its import takes a few seconds, which are not counted.
    const stopped = { seconds: PEER_LIMIT / 1000 - 20, cost: null };
    const { seconds, cost } = isOver ? stopped : JSON.parse(stdout.trim().split('\n').at(-1)!);
    rows.push([
      name,
      decimal(ours.result.upper, 4),
      decimal(cost, 4),
      duration(ours.milliseconds),
      over + duration(1000 * seconds),
      `${over}${Number(((1000 * seconds) / ours.milliseconds).toPrecision(2))}×`,
    ]);
  }
  return textTable(
    ['Against MDPax', 'Our cost', 'Its cost', 'Our time', 'Its time', 'Speed-up'],
    rows,
  );
}
