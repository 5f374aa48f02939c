import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { demandModelOf, parseScenario } from '../../src/model/scenario.js';
import { MarkovBelief } from '../../src/model/markov-belief.js';
import { folderWith, fractile, fractileJson, refusal } from '../cli.js';
import { draws, historyOf, upTo, wideCsv } from '../shop.js';

const BAKERY = [resolve('examples/bakery.csv'), '--items', resolve('examples/bakery-items.csv')];
const HISTORY = historyOf({ tea: draws(40, 12, 0.1), jam: draws(40, 3, 0, 2) }, 'week');
const COSTS = ['--holding', '1', '--shortage', '4'];
const shop = (files = {}) => ({ cwd: folderWith({ 'sales.csv': wideCsv(HISTORY), ...files }) });

describe('recommend', () => {
  test('prints the dates and a row for each item of the bakery', () => {
    const { stdout, stderr } = fractile(['recommend', ...BAKERY]);
    expect(stdout).toContain('Order on Friday 2025-11-14');
    expect(stdout).toMatch(/Gift hamper .* thin history/);
    expect(stderr).toContain('starts with a stock of 0');
  });

  test('orders what backtest orders on that date', () => {
    const options = shop({
      'early.csv': wideCsv(upTo(HISTORY, 35)),
      'stock.csv': 'item,have,soon,later\ntea,9,0,14\njam,2,3,0',
    });
    const terms = [
      ...COSTS,
      '--lead-time',
      '2',
      '--stock',
      'stock.csv',
      '--on-hand-column',
      'have',
      '--on-order-columns',
      'soon,later',
    ];
    const { orderDate, arrivalDate, items } = fractileJson(
      ['recommend', 'early.csv', ...terms],
      options,
    );
    expect([orderDate, arrivalDate]).toEqual([HISTORY.dates[35], HISTORY.dates[37]]);
    expect(items[0]).toMatchObject({ stock: 9, onOrder: 14 });
    const { agents } = fractileJson(
      ['backtest', 'sales.csv', '--from', orderDate, ...terms],
      options,
    );
    expect(items.map(({ order }) => order)).toEqual(agents[0].items.map(({ orders }) => orders[0]));
    expect(agents[0].costByPeriod).toHaveLength(5);
  });

  test("takes an item's own terms before the flags, and lists items that a file lacks", () => {
    const options = shop({
      'items.csv': 'item,shortage,pack size\njam,100,7',
      'stock.csv': 'item,stock\ntea,1\ncoffee,3',
    });
    const words = [
      'recommend',
      'sales.csv',
      '--service-level',
      '80%',
      '--items',
      'items.csv',
      '--stock',
      'stock.csv',
      '--holding',
      '1',
      '--json',
    ];
    const { stdout, stderr } = fractile(words, options);
    const [tea, jam] = JSON.parse(stdout).items;
    expect(tea.threshold).toBe(0.8);
    expect(jam.threshold).toBeGreaterThan(0.95);
    expect([7, 14]).toContain(jam.order);
    expect(stderr).toMatch(/stock\.csv.*coffee/);
    expect(stderr).toMatch(/stock\.csv.*jam/);
  });

  test('orders by the week from daily sales, for the first whole week after them', () => {
    const { stdout, stderr } = fractile(['recommend', BAKERY[0], '--period', 'week', ...COSTS]);
    expect(stderr).toContain('unfinished');
    expect(stdout).toContain('week of 2025-11-17');
  });
});

describe('backtest', () => {
  const PLUG_IN = `import { BeliefAgent } from 'fractile';
    export default class extends BeliefAgent { order({ belief, stock, period }) { ORDER } }`;

  test('replays the last quarter, and says which way sell-outs bias it', () => {
    const { stdout } = fractile(['backtest', ...BAKERY]);
    expect(stdout).toContain('Replayed 78 days');
    expect(stdout).toMatch(/In \d+ of \d+ item-days[^]*favours smaller orders/);
    expect(stdout).toMatch(/^auto +[\d,]+ +\d/m);
  });

  test('plays a plug-in on the fitted belief, and keeps the order asked', () => {
    const options = shop({
      'mine.ts': PLUG_IN.replace('ORDER', 'return Math.max(0, belief.quantile(0.8) - stock);'),
    });
    const list = 'moving-average,./mine.ts,percentile:threshold=0.8';
    const { version, agents } = fractileJson(
      ['backtest', 'sales.csv', ...COSTS, '--agents', list],
      options,
    );
    expect([version, ...agents.map(({ name }) => name)]).toEqual([
      1,
      'moving-average',
      'mine',
      'percentile',
    ]);
    expect(agents[1].costByPeriod).toEqual(agents[2].costByPeriod);
  });

  test("names the item and the date of a plug-in's bad order", () => {
    const options = shop({ 'mine.ts': PLUG_IN.replace('ORDER', 'return period === 2 ? -1 : 0;') });
    const message = refusal(
      ['backtest', 'sales.csv', ...COSTS, '--agents', './mine.ts'],
      options,
      1,
    );
    expect(message).toContain(`"tea" on ${HISTORY.dates[31]}: It ordered -1`);
  });
});

describe('fit --out', () => {
  test('writes scenarios that compare opens', () => {
    const options = { cwd: folderWith() };
    const { items } = fractileJson(
      ['fit', ...BAKERY, '--out', 'fitted', '--horizon', '5'],
      options,
    );
    for (const { file } of [items[0], items.at(-1)]) {
      const { agents } = fractileJson(
        ['compare', file, '--agents', 'myopic', '--episodes', '5'],
        options,
      );
      expect(agents[0].meanCost).toBeGreaterThanOrEqual(0);
    }
  });

  test('counts a large item in units, at the same demand and cost', () => {
    const sales = wideCsv(
      historyOf({ rice: draws(40, 50, 0.05).map((units) => 1000 * units) }, 'week'),
    );
    const options = shop({ 'sales.csv': sales });
    const [item] = fractileJson(['fit', 'sales.csv', ...COSTS, '--out', '.'], options).items;
    const scenario = parseScenario(parse(readFileSync(join(options.cwd, item.file), 'utf8')));
    const mean = MarkovBelief.initial(demandModelOf(scenario)).mean();
    expect(mean).toBeLessThan(50);
    expect((mean * scenario.unit!) / item.nextDemand).toBeCloseTo(1, 2);
    expect(scenario).toMatchObject({ version: 1, costs: { shortage: 4 * scenario.unit! } });
  });
});

test("an item's name is never a path, a formula or an escape, and no two share a file", () => {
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
  const options = shop({ 'sales.csv': sales });
  const { items } = fractileJson(['fit', 'sales.csv', '--out', 'a/b'], options);
  const files = readdirSync(join(options.cwd, 'a/b'));
  expect(new Set(files.map((file) => file.toLowerCase())).size).toBe(names.length);
  expect(files).not.toContain('CON.yaml');
  for (const { item, file } of items)
    expect(parse(readFileSync(join(options.cwd, file), 'utf8')).name).toBe(
      item.replace('\u001b', '\\u001b'),
    );

  const { stdout } = fractile(['recommend', 'sales.csv', ...COSTS, '--csv', 'orders.csv'], options);
  expect(stdout).toContain('\\u001b[2Jx');
  const { data } = Papa.parse<{ item: string }>(
    readFileSync(join(options.cwd, 'orders.csv'), 'utf8'),
    { header: true },
  );
  expect(data.map(({ item }) => item)).toContain("'=1+1");
});

test.each([
  ['recommend sales.csv --holding 1', /no shortage cost.*--service-level/],
  ['recommend sales.csv --service-level 0.9 --shortage 2', /one of the two/],
  ['recommend sales.csv --service-level 1', /below 1/],
  ['recommend sales.csv --service-level 0.9 --csv sales.csv', /an input of this run/],
  ['recommend sales.csv --service-level 0.9 --on-hand-column x', /Add --stock/],
  ['recommend sales.csv --service-level 0.9 --date 2021-03-01', /within the sales/],
  ['backtest sales.csv --service-level 0.9 --from 2030-01-01', /after the last sales.*2021-02-08/],
  ['backtest sales.csv --service-level 0.9 --from 2021-02-30', /YYYY-MM-DD/],
  ['backtest sales.csv --agents optimal', /needs a scenario/],
  ['backtest sales.csv --agents base-stock', /base-stock:level=VALUE/],
  ['backtest sales.csv --agents atuo', /Did you mean "auto"/],
])('refuses %s', (line, message) => {
  expect(refusal(line.split(' '), shop())).toMatch(message);
});
