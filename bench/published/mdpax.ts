import { spawnSync } from 'node:child_process';
import { solve } from '../../src/index.js';
import { decimal, textTable } from '../../src/report/text.js';
import { deMoor, hendrix } from '../../test/published.js';
import { speedUp, timedOnce } from '../measure.js';

const PYTHON = process.env.FRACTILE_PYTHON || 'python3';
const PEER_SECONDS = 100;
/** Its import is not counted, so it gets this much longer before it is stopped. */
const IMPORT_SECONDS = 20;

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
      {
        encoding: 'utf8',
        timeout: 1000 * (PEER_SECONDS + IMPORT_SECONDS),
        env: { ...process.env, JAX_PLATFORMS: 'cpu' },
      },
    );
    const isOver = (error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT';
    if (status !== 0 && !isOver) throw new Error(stderr);
    const { seconds, cost } = isOver
      ? { seconds: PEER_SECONDS, cost: null }
      : JSON.parse(stdout.trim().split('\n').at(-1)!);
    rows.push([
      name,
      decimal(ours.result.upper, 4),
      decimal(cost, 4),
      ...speedUp(ours.milliseconds, 1000 * seconds, isOver),
    ]);
  }
  return textTable(
    ['Against MDPax', 'Our cost', 'Its cost', 'Our time', 'Its time', 'Speed-up'],
    rows,
  );
}
