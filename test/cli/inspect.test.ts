import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'fractile';
import { describe, expect, it } from 'vitest';
import { FILE_LIMITS } from '../../src/files/limits.js';
import { blocksOf } from '../../scripts/doc-blocks.js';
import { folderWith, fractile, fractileJson, refusal } from '../cli.js';
import { byName, saved } from '../sales/shop.js';

const sample = (name: string) => join('test/fixtures/sales', name);
const readings: Record<string, { frequency?: string; items?: { item: string }[] }> = JSON.parse(
  readFileSync(sample('expected.json'), 'utf8'),
);

describe('the samples', () => {
  it.each(Object.keys(readings).filter((name) => readings[name].items))(
    'reads %s',
    async (name) => {
      const { version, frequency, items } = await inspect(sample(name));
      expect([version, frequency]).toEqual([1, readings[name].frequency]);
      expect(byName(items)).toMatchObject(byName(readings[name].items!));
    },
  );

  it('asks for the order of ambiguous dates, and takes the answer', () => {
    const run = ['inspect', sample('ambiguous-dates.csv')];
    expect(refusal(run)).toMatch(/line 3: .*--date-format/);
    expect(fractileJson([...run, '--date-format', 'DD/MM/YYYY']).frequency).toBe('month');
    expect(fractileJson([...run, '--date-format', 'MM/DD/YYYY']).frequency).toBe('day');
  });

  it('asks whether a stock below the sales is closing stock, and takes the answer', () => {
    const run = ['inspect', sample('sales-above-stock.csv')];
    expect(refusal(run)).toMatch(/line 2: .*closing stock.*--stock-is/);
    const { items } = fractileJson([...run, '--stock-is', 'closing']);
    expect(items).toMatchObject([{ soldOut: 19 }, { soldOut: 15 }]);
  });
});

it('shows the columns, the frequency and each item', () => {
  const { stdout } = fractile(['inspect', sample('german-excel.csv')]);
  expect(stdout).toMatch(
    /Frequency: daily.*Bestand +stock.*Brötchen +2024-03-04 +2024-04-07 +147 +0 +5/s,
  );
});

it('takes the columns that the flags name', () => {
  const path = saved('a,b,c,d,e\n2023-01-01,2024-03-04,Tea,3,3\n2023-01-01,2024-03-05,Tea,1,2');
  const flags = '--date-column b --item-column c --sales-column d --stock-column e'.split(' ');
  expect(fractileJson(['inspect', path, ...flags]).items).toMatchObject([
    { item: 'Tea', first: '2024-03-04', totalSales: 4, soldOut: 1 },
  ]);
});

it.each(['Pacific/Kiritimati', 'America/Los_Angeles'])('keeps the written dates in %s', (TZ) => {
  const path = saved('date,sales\n2024-03-09T23:30:00-08:00,1\n10 Mar 2024 00:30,2\n2024-03-11,4');
  const { items } = fractileJson(['inspect', path], { env: { ...process.env, TZ } });
  expect(items).toMatchObject([{ first: '2024-03-09', last: '2024-03-11', gaps: 0 }]);
});

it("never passes an item's escape sequence to the terminal", () => {
  const path = saved('date,item,sales\n2024-03-04,\u001b[2JTea,1\n2024-03-04,\u001b[2JTea,2');
  const { stdout, stderr } = fractile(['inspect', path]);
  expect(stdout).toContain('\\u001b[2JTea');
  expect(stdout + stderr).not.toContain('\u001b');
});

describe('limits, under a memory cap', () => {
  const capped = { env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=200' } };
  const day = (index: number) => new Date(Date.UTC(1970, 0, 1 + index)).toISOString().slice(0, 10);
  const lines = (count: number, line: (index: number) => string) =>
    ['date,item,sales', ...Array.from({ length: count }, (_, index) => line(index))].join('\n');

  it.each([
    ['items', () => lines(2 * FILE_LIMITS.items + 2, (row) => `${day(row % 2)},A${row >> 1},1`)],
    ['periods', () => lines(FILE_LIMITS.periods + 1, (row) => `${day(row)},A,1`)],
    ['item-periods', () => lines(40_000, (row) => `${day(row % 10_000)},A${row >> 1},1`)],
    ['rows', () => `date,sales\n${'1,1\n'.repeat(FILE_LIMITS.rows + 200)}`],
    [
      'columns',
      () =>
        `date${',a'.repeat(FILE_LIMITS.columns)}\n2024-03-04${',1'.repeat(FILE_LIMITS.columns)}`,
    ],
    ['characters', () => 'a,'.repeat(FILE_LIMITS.lineLength)],
  ])('refuses too many %s', (things, content) => {
    expect(refusal(['inspect', saved(content())], capped)).toMatch(
      RegExp(`limit of [\\d,]+ ${things}`),
    );
  });

  it('refuses too large a file without reading it', () => {
    const path = saved('');
    truncateSync(path, FILE_LIMITS.textBytes + 1);
    expect(refusal(['inspect', path], capped)).toContain('larger than the limit');
  });

  it('says so when memory runs short, and reads the file once it has more', () => {
    const path = saved(
      lines(
        2e5,
        (row) =>
          `${day(19_000 + (row % 1000))},Item ${Math.floor(row / 1000)} ${'x'.repeat(150)},${row % 4}`,
      ),
    );
    const small = { env: { ...process.env, NODE_OPTIONS: '--max-old-space-size=40' } };
    expect(refusal(['inspect', path], small)).toMatch(/not enough memory.*max-old-space-size/);
    const { items } = fractileJson(['inspect', path], capped);
    expect(items.map(({ totalSales }: { totalSales: number }) => totalSales)).toEqual(
      Array(200).fill(1500),
    );
  });
});

it('prints what docs/sales-files.md shows', () => {
  const [orders, , reading, sales, question] = blocksOf('docs/sales-files.md').map(
    ({ code }) => code,
  );
  const cwd = folderWith({ 'orders.csv': orders, 'sales.csv': sales });
  expect(fractile(['inspect', 'orders.csv'], { cwd }).stdout).toBe(reading);
  expect(refusal(['inspect', 'sales.csv'], { cwd })).toBe(question);
});
