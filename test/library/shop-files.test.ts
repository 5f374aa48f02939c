import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { backtest, compare, fit, InputError, loadScenario, recommend } from '../../src/index.js';
import { MarkovBelief } from '../../src/model/markov-belief.js';
import { demandModelOf } from '../../src/model/scenario.js';
import { ordersText } from '../../src/report/sales/orders-text.js';
import { folderWith } from '../cli.js';
import { draws, historyOf, upTo, wideCsv } from '../shop.js';

const BAKERY = 'examples/bakery.csv';
const HISTORY = historyOf({ tea: draws(40, 12, 0.1), jam: draws(40, 3, 0, 2) }, 'week');
const COSTS = { holding: 1, shortage: 4 };

/** Gives the paths in a new folder that has `sales.csv` and these files. */
function shopWith(files = {}) {
  const folder = folderWith({ 'sales.csv': wideCsv(HISTORY), ...files });
  return (name = 'sales.csv') => join(folder, name);
}

test('recommend orders what backtest orders on that date', async () => {
  const path = shopWith({
    'early.csv': wideCsv(upTo(HISTORY, 35)),
    'stock.csv': 'item,have,soon,later\ntea,9,0,14\njam,2,3,0',
  });
  const stock = { stock: path('stock.csv'), onHandColumn: 'have', onOrderColumns: 'soon,later' };
  const terms = { ...COSTS, ...stock, leadTime: 2 };
  const { orderDate, arrivalDate, items } = await recommend(path('early.csv'), terms);
  expect([orderDate, arrivalDate]).toEqual([HISTORY.dates[35], HISTORY.dates[37]]);
  expect(items[0]).toMatchObject({ stock: 9, onOrder: 14 });
  const { agents } = await backtest(path(), { ...terms, from: orderDate });
  expect(items.map(({ order }) => order)).toEqual(agents[0].items.map(({ orders }) => orders[0]));
  expect(agents[0].costByPeriod).toHaveLength(5);
});

test('orders by the week from daily sales are for the first whole week after them', async () => {
  const result = await recommend(BAKERY, { ...COSTS, period: 'week' });
  expect(result.warnings.join()).toContain('unfinished');
  expect(ordersText(result)).toContain('week of 2025-11-17');
});

describe('fitted scenarios', () => {
  test('open in compare', async () => {
    const options = { items: 'examples/bakery-items.csv', out: folderWith(), horizon: 5 };
    const { items } = await fit(BAKERY, options);
    for (const { file } of [items[0], items.at(-1)!]) {
      const { agents } = await compare(file!, { agents: ['myopic'], episodes: 5 });
      expect(agents[0].meanCost).toBeGreaterThanOrEqual(0);
    }
  });

  test('count a large item in units, at the same demand and cost', async () => {
    const rice = draws(40, 50, 0.05).map((units) => 1000 * units);
    const path = shopWith({ 'sales.csv': wideCsv(historyOf({ rice }, 'week')) });
    const [item] = (await fit(path(), { ...COSTS, out: path('out') })).items;
    const scenario = loadScenario(item.file!);
    const mean = MarkovBelief.initial(demandModelOf(scenario)).mean();
    expect(mean).toBeLessThan(50);
    expect((mean * scenario.unit!) / item.nextDemand).toBeCloseTo(1, 2);
    expect(scenario).toMatchObject({ version: 1, costs: { shortage: 4 * scenario.unit! } });
  });
});

test("an item's name is never a path, a formula or an escape, and no two share a file", async () => {
  const names = [
    '../../up',
    '/etc/x',
    'Tea',
    'tea',
    'tea?',
    'tea-2',
    'CON',
    '..',
    '=1+1',
    '\u001b[2Jx',
    'é'.repeat(300),
  ];
  const sales = wideCsv(
    historyOf(Object.fromEntries(names.map((name, at) => [name, draws(12, 5, 0, at)]))),
  );
  const path = shopWith({ 'sales.csv': sales });
  const { items } = await fit(path(), { out: path('a/b') });
  const files = readdirSync(path('a/b'));
  expect(new Set(files.map((file) => file.toLowerCase())).size).toBe(names.length);
  expect(files).not.toContain('CON.yaml');
  for (const { item, file } of items)
    expect(parse(readFileSync(file!, 'utf8')).name).toBe(item.replace('\u001b', '\\u001b'));

  const result = await recommend(path(), { ...COSTS, csv: path('orders.csv') });
  expect(ordersText(result)).toContain('\\u001b[2Jx');
  const csv = readFileSync(path('orders.csv'), 'utf8');
  const { data } = Papa.parse<{ item: string }>(csv, { header: true });
  expect(data.map(({ item }) => item)).toContain("'=1+1");
});

const AIM = { serviceLevel: 0.9 };

test.each([
  [recommend, { ...AIM, shortage: 2 }, /one of the two/],
  [recommend, { ...AIM, csv: 'sales.csv' }, /an input of this run/],
  [recommend, { ...AIM, onHandColumn: 'x' }, /Add --stock/],
  [recommend, { ...AIM, date: '2021-03-01' }, /within the sales/],
  [backtest, { ...AIM, from: '2030-01-01' }, /after the last sales.*2021-02-08/],
  [backtest, { agents: 'optimal' }, /needs a scenario/],
  [backtest, { agents: 'base-stock' }, /base-stock:level=VALUE/],
  [backtest, { agents: 'atuo' }, /Did you mean "auto"/],
])('bad options are refused: %#', async (command, options, message) => {
  const sales = shopWith()();
  const refused = command(sales, { ...options, ...('csv' in options && { csv: sales }) });
  await expect(refused).rejects.toThrow(InputError);
  await expect(refused).rejects.toThrow(message);
});
