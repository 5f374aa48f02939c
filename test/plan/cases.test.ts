import { expect, test } from 'vitest';
import { backtest } from '../../src/library/backtest.js';
import { sum } from '../../src/model/arithmetic.js';
import { knownCases, missesOf, run } from './known-cases.js';

const fixture = (name: string) => `test/fixtures/orders/${name}`;
const withCosts = (file: string) => run(`${file} --holding 1 --shortage 4 --lead-time 1`);

test.each(knownCases())('$name', async (known) => {
  expect(await missesOf(known)).toEqual([]);
});

test("a first sale is not an item's daily rate", async () => {
  const { items } = await withCosts('first-sale-taken-for-daily-rate.csv');
  expect(sum(items.map(({ order }) => order))).toBeLessThan(110);
});

test('a delisted item stays in the list, with an order of 0', async () => {
  const { items } = await withCosts('delisted-ledger-item-ordered.csv');
  const gone = items.find(({ item }) => item === 'GONE2');
  expect(gone).toMatchObject({ order: 0, caution: 'discontinued' });
});

test('an unfinished last week is warned of', async () => {
  const { warnings } = await withCosts('unfinished-last-week.csv');
  expect(warnings.join()).toMatch(/last (week|period)/);
});

test('lines that are not goods are listed, and not ordered', async () => {
  const { items, warnings } = await withCosts('placeholder-items-ordered.csv');
  expect(items.filter(({ item }) => ['NONE', 'Tip'].includes(item))).toEqual([]);
  expect(warnings.join()).toMatch(/NONE.*Tip|Tip.*NONE/);
});

test('never ordering is no saving, once the stock left at the end is valued', async () => {
  const { agents, baseline } = await backtest(fixture('closing-stock.csv'), {
    stock: fixture('closing-stock-start.csv'),
    ...{ orderCost: 10, holding: 0.05, shortage: 13, leadTime: 2 },
    agents: 'auto,constant-order:quantity=0',
  });
  const [auto, never] = agents;
  expect(never.totalCost).toBeLessThan(baseline.totalCost);
  expect(never.saving!.share).toBeCloseTo(-0.29, 2);
  expect(auto.netCost).toBeCloseTo(auto.totalCost - auto.closingValue, 6);
  expect(sum(auto.netCostByPeriod)).toBeCloseTo(auto.netCost, 6);
  expect(sum(auto.costByPeriod)).toBeCloseTo(auto.totalCost, 6);
});
