import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, fractile, fractileJson, refusal } from '../cli.js';
import { draws, historyOf, wideCsv } from '../shop.js';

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

test.each([
  ['recommend sales.csv --service-level 1', /below 1/],
  ['recommend sales.csv --holding 1', /no shortage cost.*--service-level/],
  ['backtest sales.csv --service-level 0.9 --from 2021-02-30', /YYYY-MM-DD/],
])('refuses %s', (line, message) => {
  expect(refusal(line.split(' '), shop())).toMatch(message);
});
