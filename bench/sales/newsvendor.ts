import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { backtest } from '../../src/library/backtest.js';
import { decimal, MISSING, percent, textTable } from '../../src/report/text.js';
import { duration } from '../measure.js';

interface Trial {
  readonly name: string;
  readonly folder: string;
  readonly from: string;
  readonly shortage: number;
  readonly drivers: readonly string[];
}

const BAKERY = { folder: 'bakery', from: '2017-09-14', shortage: 9 };
const JUICE = { folder: 'orange-juice', from: '1991-11-07', shortage: 4 };
const BAKERY_DRIVERS = [
  'is_schoolholiday',
  'is_holiday',
  'is_holiday_next2days',
  'rain_mm',
  'temp_avg_celsius',
  'promotion_currentweek',
  'promotion_lastweek',
];
const TRIALS: readonly Trial[] = [
  { name: 'Bakery, with drivers', ...BAKERY, drivers: BAKERY_DRIVERS },
  { name: 'Bakery, without', ...BAKERY, drivers: [] },
  { name: 'Orange juice, with drivers', ...JUICE, drivers: ['price', 'deal', 'feat'] },
];

/** LightGBM's cost and time, if the Python that FRACTILE_PYTHON names has it. */
function peerOf(path: string, trial: Trial): { cost: number; seconds: number } | undefined {
  const python = process.env.FRACTILE_PYTHON || 'python3';
  if (spawnSync(python, ['-c', 'import lightgbm, pandas']).status !== 0) return undefined;
  const words = [path, trial.from, String(trial.shortage), trial.drivers.join()];
  const run = spawnSync(python, ['bench/sales/peer.py', ...words], { encoding: 'utf8' });
  if (run.status !== 0) throw new Error(run.stderr);
  return JSON.parse(run.stdout) as { cost: number; seconds: number };
}

/** Goods that keep for one period and arrive at once, so each order is a test of one forecast. */
export async function newsvendor(dataPath: string, folder: string): Promise<string> {
  const path = join(dataPath, folder, 'sales.csv');
  const rows: string[][] = [];
  for (const trial of TRIALS.filter((own) => own.folder === folder)) {
    const { name, from, shortage, drivers } = trial;
    const terms = { from, holding: 1, shortage, shelfLife: 1 };
    const started = performance.now();
    const played = await backtest(path, drivers.length > 0 ? { ...terms, drivers } : terms);
    const milliseconds = performance.now() - started;
    const [auto, baseline] = [played.agents[0], played.baseline].map(
      ({ totalCost }) => totalCost / played.recordedPeriods,
    );
    const peer = peerOf(path, trial);
    const cost = (value: number): string => decimal(value, value < 1000 ? 2 : 0);
    rows.push([
      name,
      cost(auto),
      cost(baseline),
      peer ? cost(peer.cost) : MISSING,
      peer ? percent(auto / peer.cost - 1) : MISSING,
      duration(milliseconds),
      peer ? duration(1000 * peer.seconds) : MISSING,
    ]);
  }
  const header = ['auto', 'moving-average', 'LightGBM', 'Against it', 'Time', "LightGBM's time"];
  const table = textTable(['Mean cost', ...header], rows);
  const hint =
    'For the peer, run "pip install lightgbm pandas", or set FRACTILE_PYTHON to a Python that has them.';
  return rows.some((row) => row.includes(MISSING)) ? `${table}\n${hint}` : table;
}
