import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, utils } from '@e965/xlsx';
import * as library from 'fractile';
import { describe, expect, test, vi } from 'vitest';
import { folderWith, fractile, fractileJson, refusal } from '../cli.js';
import { draws, historyOf, rowsOf, wideCsv } from '../shop.js';

const { backtest, InputError, recommend } = library;
const HISTORY = historyOf({ tea: draws(56, 12, 0.1), jam: draws(56, 3, 0, 2) });
const SALES = rowsOf(HISTORY);
const COSTS = { holding: 1, shortage: 4, leadTime: 2 };
const FLAGS = ['--holding', '1', '--shortage', '4', '--lead-time', '2'];

test.each(['inspect', 'fit', 'backtest', 'recommend'])(
  '%s resolves to what the command prints, warnings included',
  async (name) => {
    const path = join(folderWith({ 'sales.csv': wideCsv(HISTORY) }), 'sales.csv');
    const [options, flags] = name === 'inspect' ? [{}, []] : [COSTS, FLAGS];
    const result = await library[name](path, options);
    const { stdout, stderr } = fractile([name, path, ...flags, '--json']);
    expect(result).toEqual(JSON.parse(stdout));
    expect(stderr.match(/(?<=^Warning: ).*/gm)).toEqual(result.warnings);
  },
);

test('rows in memory give the orders of the same file', async () => {
  const path = join(folderWith({ 'sales.csv': wideCsv(HISTORY) }), 'sales.csv');
  expect((await recommend(SALES, COSTS)).items).toEqual((await recommend(path, COSTS)).items);
});

test('an unknown option is warned of, with a suggestion', async () => {
  const written = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await recommend(SALES, { ...COSTS, shelflife: 2 } as never);
  expect(written.mock.calls.join()).toMatch(/shelflife.*shelfLife/);
  written.mockRestore();
});

test.each([
  [undefined, COSTS, /path of a file, its bytes, or an array of rows/],
  [SALES, { ...COSTS, leadTime: 1.5 }, /leadTime.*whole number/],
  [SALES, { ...COSTS, orderDays: 'someday' }, /weekdays by name/],
  [SALES, { ...COSTS, fillRate: 0.9 }, /one of the two/],
  [SALES, { ...COSTS, period: 'week', orderDays: 'mon' }, /needs periods of a day/],
  [SALES, { ...COSTS, drivers: 'price' }, /"price".*no such column/],
  [SALES, { ...COSTS, holidays: 'XX' }, /XX/],
])('bad input is refused: %#', async (sales, options, message) => {
  const refused = recommend(sales as never, options as never);
  await expect(refused).rejects.toThrow(InputError);
  await expect(refused).rejects.toThrow(message);
});

test('a class plays as a file does, and is not told that a closed day sold nothing', async () => {
  const seen: { sales: number }[] = [];
  class Watcher {
    constructor(observations) {
      observations.subscribe((observation) => seen.push(observation));
    }
    order = ({ stock }) => 50 - stock;
  }
  library.inject(library.TOKENS.observations)(Watcher, undefined, 0);
  const bread = Array.from({ length: 57 }, (_, day) => (day % 7 === 6 ? NaN : 20));
  await backtest(rowsOf(historyOf({ bread })), { serviceLevel: 0.9, agents: [Watcher] });
  expect(seen.map(({ sales }) => sales)).toEqual(Array(12).fill(20));
});

describe('the files of recommend', () => {
  const items = [
    { item: 'tea', supplier: 'Leaf & Co: [Asia]/Europe, the wholesale arm', 'order cost': 2 },
    { item: 'jam', supplier: '=1+1', 'order cost': 3 },
  ];

  test('the workbook has a sheet for each supplier', async () => {
    const xlsx = join(folderWith(), 'orders.xlsx');
    const result = await recommend(SALES, { ...COSTS, items, xlsx });
    const book = read(readFileSync(xlsx));
    expect(book.SheetNames).toEqual(['Leaf & Co Asia Europe, the whol', '=1+1']);
    expect(book.SheetNames.map((name) => utils.sheet_to_json(book.Sheets[name]))).toMatchObject(
      result.items.map(({ item, order, value }) => [{ Item: item, Order: order, Value: value }]),
    );
  });

  test('the CSV starts with the columns that it always had', async () => {
    const csv = join(folderWith(), 'orders.csv');
    await recommend(SALES, { ...COSTS, items, csv, plan: 2 });
    expect(readFileSync(csv, 'utf8')).toMatch(
      /^item,order,orderDate,arrival,stock,onOrder,expectedDemand,demandLow,demandHigh,sellOutChance,thinHistory,note,supplier,.*plan 2021-03-30,description/,
    );
  });
});

describe('a shop of several pools', () => {
  const items = Array.from({ length: 1100 }, (_, item) => [`item ${item}`, draws(8, 2, 0, item)]);
  const sales = { 'sales.csv': wideCsv(historyOf(Object.fromEntries(items), 'week')) };
  const words = ['sales.csv', '--service-level', '0.9'];

  test('gets the same result with any number of threads', () => {
    const cwd = folderWith(sales);
    const [one, two] = ['1', '2'].map((threads) =>
      fractileJson(['backtest', ...words, '--threads', threads], { cwd }),
    );
    expect(two).toEqual(one);
  });

  test('is refused at once if its results would not fit in memory', () => {
    const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=64' };
    const options = { cwd: folderWith(sales), env };
    expect(refusal(['recommend', ...words, '--plan', '365'], options)).toMatch(
      /MB.*shorten --plan/,
    );
  });
});
