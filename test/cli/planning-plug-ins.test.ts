import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, fractile, fractileJson, refusal } from '../cli.js';
import { draws, historyOf, upTo, wideCsv } from '../shop.js';

const HISTORY = historyOf({ tea: draws(40, 12, 0.1) }, 'week');
const TERMS = ['--holding', '0.1', '--shortage', '4', '--order-cost', '2', '--shelf-life', '3'];
const RECOMMEND = ['recommend', 'sales.csv', ...TERMS, '--agents', './mine.mjs'];

function shopWith(order: string) {
  const code = `export default class { order(situation) { ${order} } }`;
  return { cwd: folderWith({ 'sales.csv': wideCsv(HISTORY), 'mine.mjs': code }) };
}

test('an agent that looks at the periods left orders the same in both commands', () => {
  const cwd = folderWith({ 'all.csv': wideCsv(HISTORY), 'early.csv': wideCsv(upTo(HISTORY, 39)) });
  const flags = [...TERMS, '--agents', resolve('examples/endgame.ts')];
  const { items, orderDate } = fractileJson(['recommend', 'early.csv', ...flags], { cwd });
  const { agents } = fractileJson(['backtest', 'all.csv', '--from', orderDate, ...flags], { cwd });
  expect(agents[0].items[0].orders).toEqual([items[0].order]);
  expect(items[0].order).toBeGreaterThan(18);
});

test('what a plug-in prints stays out of the JSON, and it sees the ages of the stock', () => {
  const options = shopWith('console.log("hello"); return situation.stockByAge.length;');
  const { stdout, stderr } = fractile([...RECOMMEND, '--json'], options);
  expect(JSON.parse(stdout).items[0].order).toBe(3);
  expect(stderr).toContain('hello');
});

test('a plug-in that exits fails the run', () => {
  expect(refusal(RECOMMEND, shopWith('process.exit(0);'), 1)).toMatch(/mine.*"tea" on 2021-11-08/);
});
