import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decimal, textTable } from '../../src/report/text.js';
import { draws, historyOf, wideCsv } from '../../test/shop.js';
import { duration, fractile, timed } from '../measure.js';

const TERMS = ['--lead-time', '2', '--holding', '0.2', '--shortage', '1'];

/** The file ten times over, each copy with stores of its own. */
function tenfold(path: string): string {
  const [header, ...lines] = readFileSync(path, 'utf8').trim().split(/\r?\n/);
  const copies = Array.from({ length: 10 }, (_, copy) => lines.map((line) => `S${copy}-${line}`));
  return [header, ...copies.flat()].join('\n');
}

/** As many items and weeks as VN2 has, all selling about `mean` a week. */
function evenShop(mean: number): string {
  const items = Array.from({ length: 599 }, (_, item) => [
    `item ${item}`,
    draws(157, 50, 0.05, item).map((sales) => (sales * mean) / 50),
  ]);
  return wideCsv(historyOf(Object.fromEntries(items), 'week'));
}

/** Whole runs of `recommend`, each against the first of its pair. */
export async function speed(folder: string): Promise<string> {
  const scratch = mkdtempSync(join(tmpdir(), 'fractile-'));
  const written = (name: string, text: string): string => {
    writeFileSync(join(scratch, name), text);
    return join(scratch, name);
  };
  try {
    const [sales, inStock] = ['sales.csv', 'in-stock.csv'].map((name) => join(folder, name));
    const pairs = [
      {
        'VN2, 599 items': [sales, '--in-stock', inStock],
        'VN2 ten times over': [
          written('sales.csv', tenfold(sales)),
          '--in-stock',
          written('in-stock.csv', tenfold(inStock)),
        ],
      },
      {
        '599 items that sell 50 a week': [written('small.csv', evenShop(50))],
        '599 items that sell 50,000': [written('large.csv', evenShop(50_000))],
      },
    ];
    const rows: string[][] = [];
    for (const pair of pairs) {
      let first: number | undefined;
      for (const [name, words] of Object.entries(pair)) {
        const { milliseconds, result } = await timed(
          () => fractile('recommend', ...words, ...TERMS),
          1,
        );
        first ??= milliseconds;
        rows.push([
          name,
          duration(milliseconds),
          `${decimal(milliseconds / first, 1)}×`,
          `${decimal(result.megabytes, 0)} MB`,
        ]);
      }
    }
    return textTable(['recommend', 'Time', 'Ratio', 'Peak memory'], rows);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
