import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'fractile';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { isoDate } from '../../src/files/days.js';
import { FILE_LIMITS } from '../../src/files/limits.js';
import { blocksOf } from '../../scripts/doc-blocks.js';
import { folderWith, fractile, fractileJson, refusal } from '../cli.js';
import { optionsOf, wordsIn } from '../sales/flags.js';
import { byName, messageOf, named, saved } from '../sales/shop.js';

const sample = (name: string) => join('test/fixtures/sales', name);
const flagged = (path: string, flags: string) => inspect(path, optionsOf(wordsIn(flags)));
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

  it('asks for the order of ambiguous dates, and takes the answer', async () => {
    const path = sample('ambiguous-dates.csv');
    expect(await messageOf(inspect(path))).toMatch(/line 3: .*--date-format/);
    expect((await flagged(path, '--date-format DD/MM/YYYY')).frequency).toBe('month');
    expect((await flagged(path, '--date-format MM/DD/YYYY')).frequency).toBe('day');
  });

  it('asks whether a stock below the sales is closing stock, and takes the answer', async () => {
    const path = sample('sales-above-stock.csv');
    expect(await messageOf(inspect(path))).toMatch(/line 2: .*closing stock.*--stock-is/);
    const { items } = await flagged(path, '--stock-is closing');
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

it.each(['Pacific/Kiritimati', 'America/Los_Angeles'])(
  'keeps the written dates in %s',
  async (TZ) => {
    vi.stubEnv('TZ', TZ);
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(new Date(2024, 2, 9).getTimezoneOffset()).not.toBe(0);
    const path = saved(
      'date,sales\n2024-03-09T23:30:00-08:00,1\n10 Mar 2024 00:30,2\n2024-03-11,4',
    );
    const { items } = await inspect(path);
    expect(items).toMatchObject([{ first: '2024-03-09', last: '2024-03-11', gaps: 0 }]);
  },
);

it("never passes an item's escape sequence to the terminal", () => {
  const path = saved('date,item,sales\n2024-03-04,\u001b[2JTea,1\n2024-03-04,\u001b[2JTea,2');
  const { stdout, stderr } = fractile(['inspect', path]);
  expect(stdout).toContain('\\u001b[2JTea');
  expect(stdout + stderr).not.toContain('\u001b');
});

describe('limits', () => {
  const days: string[] = [];
  const day = (index: number) => (days[index] ??= isoDate(index));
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
  ])('refuses too many %s', async (things, content) => {
    expect(await messageOf(inspect(named(content())))).toMatch(
      RegExp(`limit of [\\d,]+ ${things}`),
    );
  });

  it('refuses too large a file without reading it', async () => {
    const path = saved('');
    truncateSync(path, FILE_LIMITS.textBytes + 1);
    expect(await messageOf(inspect(path))).toContain('larger than the limit');
  });

  it('says so when the items would not fit in memory', () => {
    const content = lines(1e5, (row) => `${day(19_000 + (row % 2))},Item ${row >> 1},1`);
    const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=64' };
    expect(refusal(['inspect', saved(content)], { env })).toMatch(
      /not enough memory.*max-old-space-size/,
    );
  });

  it('reads a file with the memory that it asked for', () => {
    const path = saved(
      lines(
        2e4,
        (row) =>
          `${day(19_000 + (row % 100))},${Math.floor(row / 100)}${'x'.repeat(1500)},${row % 4}`,
      ),
    );
    const under = (NODE_OPTIONS: string) => ({ env: { ...process.env, NODE_OPTIONS } });
    const [wanted] = /--max-old-space-size=\d+/.exec(
      refusal(['inspect', path], under('--max-old-space-size=40')),
    )!;
    const { items } = fractileJson(['inspect', path], under(wanted));
    expect(items.map(({ totalSales }: { totalSales: number }) => totalSales)).toEqual(
      Array(200).fill(150),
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
