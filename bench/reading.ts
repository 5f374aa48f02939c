import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { decimal, textTable } from '../src/report/text.js';
import { readSales } from '../src/sales/read-sales.js';
import { fractile } from './measure.js';

const ROWS = 1_000_000;
const DAYS = Array.from({ length: 1000 }, (_, day) =>
  new Date(Date.UTC(2022, 0, 1 + day)).toISOString().slice(0, 10),
);

const lines = (count: number, header: string, line: (row: number) => string): string =>
  [header, ...Array.from({ length: count }, (_, row) => line(row))].join('\r\n');
const dayOf = (row: number): string => DAYS[Math.floor((row * DAYS.length) / ROWS)];
const timeOf = (row: number): string =>
  new Date(8 * 3_600_000 + (row % 1000) * 37_000).toISOString().slice(11, 19);

/** Each has a million rows, or a million cells where it is wide. */
const FILES: Record<string, () => Buffer> = {
  'Long table': () =>
    Buffer.from(
      lines(
        ROWS,
        'date,store,item,sales,stock',
        (row) =>
          `${dayOf(row)},S${row % 10},Item ${Math.floor(row / 10) % 100},${row % 7},${6 + (row % 3)}`,
      ),
    ),
  'Order lines': () =>
    Buffer.from(
      lines(ROWS, 'Invoice,SKU,Description,Quantity,Date,Price', (row) => {
        const item = (row * 7919) % 4001;
        return `${500_000 + row},${10_000 + item},"Mug, size ${item}",${1 + (row % 5)},${dayOf(row)} ${timeOf(row)},${item / 100}`;
      }),
    ),
  'German, UTF-16': () =>
    Buffer.from(
      lines(
        ROWS,
        '\ufeffDatum;Artikel;Menge',
        (row) =>
          `${dayOf(row).split('-').reverse().join('.')};Brötchen ${row % 1000};${row % 97},50`,
      ),
      'utf16le',
    ),
  'Dates as columns': () =>
    Buffer.from(
      lines(
        ROWS / DAYS.length,
        `item,${DAYS}`,
        (row) => `Item ${row},${DAYS.map((_, day) => (row + day * day) % 9)}`,
      ),
    ),
};

async function seconds(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

/** Reading a large sales file, against only splitting it into cells with Papa Parse. */
export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'fractile-'));
  const path = join(folder, 'sales.csv');
  const rows: string[][] = [];
  try {
    for (const [name, write] of Object.entries(FILES)) {
      const bytes = write();
      writeFileSync(path, bytes);
      const reading = await seconds(() => readSales(path));
      const splitting = await seconds(() =>
        Papa.parse(readFileSync(path, bytes[0] === 0xff ? 'utf16le' : 'utf8')),
      );
      const figures = [
        decimal(reading, 1),
        decimal(reading / splitting, 2),
        decimal(fractile('inspect', path, '--json').megabytes, 0),
      ];
      rows.push([name, decimal(bytes.length / 1e6, 0), ...figures]);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  console.log(textTable(['File', 'MB', 'Seconds', 'Ratio to splitting', 'Peak MB'], rows));
}
