// npm run bench -- planning [FOLDER]. The folder holds vn2/sales.csv and vn2/in-stock.csv.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { countDistribution } from '../src/model/demand/counts.js';
import { seededRandom } from '../src/model/random.js';
import { decimal, textTable } from '../src/report/text.js';
import { historyOf, wideCsv } from '../test/shop.js';
import { duration, fractile } from './measure.js';

interface Case {
  readonly work: string;
  readonly command: 'recommend' | 'backtest';
  /** The sales file, and the flags for reading it. */
  readonly sales: (scratch: string) => string[];
  readonly flags: string;
}

/** Made-up daily sales. The items take their mean demands from `means` in turn. */
function madeUp(items: number, days: number, means: readonly number[]): Case['sales'] {
  return (scratch) => {
    const random = seededRandom(1);
    const demands = means.map((mean) => countDistribution(mean, 0.05)!);
    const rows = Array.from({ length: items }, (_, item) => [
      `item ${item}`,
      Array.from({ length: days }, () => demands[item % means.length].sample(random)),
    ]);
    const path = join(scratch, `${items}-items.csv`);
    writeFileSync(path, wideCsv(historyOf(Object.fromEntries(rows))));
    return [path];
  };
}

const CASES: readonly Case[] = [
  {
    work: '5 items, 182 days, lead time 60',
    command: 'recommend',
    sales: madeUp(5, 182, [2, 10, 20, 40, 100]),
    flags: '--holding 1 --shortage 4 --lead-time 60',
  },
  {
    work: '100,000 items, 30 days',
    command: 'recommend',
    sales: madeUp(100_000, 30, [0.3, 1, 3, 10, 30]),
    flags: '--holding 1 --shortage 4 --lead-time 2',
  },
  {
    work: '2,000 slow items, four years of days',
    command: 'backtest',
    sales: madeUp(2000, 1461, [0.01, 0.02, 0.05, 0.1, 0.3]),
    flags: '--holding 0.01 --shortage 4 --lead-time 7',
  },
];

function vn2(folder: string): Case {
  const [sales, inStock] = ['sales.csv', 'in-stock.csv'].map((name) => join(folder, 'vn2', name));
  return {
    work: 'VN2',
    command: 'recommend',
    sales: () => [sales, '--in-stock', inStock],
    flags: '--holding 0.2 --shortage 1 --lead-time 2',
  };
}

function measured(...words: string[]): { milliseconds: number; megabytes: number } {
  const started = performance.now();
  const { megabytes } = fractile(...words, '--json');
  return { milliseconds: performance.now() - started, megabytes };
}

/** Whole runs of the command, each against a run that only reads the same file. */
export async function run(folder?: string): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'fractile-'));
  try {
    const cases = folder ? [...CASES, vn2(folder)] : CASES;
    const rows = cases.map(({ work, command, sales, flags }) => {
      const file = sales(scratch);
      const reading = measured('inspect', ...file);
      const { milliseconds, megabytes } = measured(command, ...file, ...flags.split(' '));
      return [
        `${command}: ${work}`,
        duration(milliseconds),
        `${decimal(milliseconds / reading.milliseconds, 1)}×`,
        `${decimal(megabytes, 0)} MB`,
      ];
    });
    console.log(textTable(['Work', 'Time', 'Ratio to inspect', 'Peak memory'], rows));
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
