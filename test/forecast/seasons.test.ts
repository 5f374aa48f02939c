import { expect, test } from 'vitest';
import { Combination } from '../../src/forecast/combination/combination.js';
import { ShopRecord } from '../../src/forecast/records.js';
import { ShopFit } from '../../src/forecast/shop-fit.js';
import { sum } from '../../src/model/arithmetic.js';
import { totalOf } from '../../src/model/forecast.js';
import { historyOf } from '../shop.js';
import { importOrders, SEASONS, TRENDS } from './known-demand.js';
import { demandOf, fitOf } from './shop.js';

const shopOf = (count, salesOf) =>
  Object.fromEntries(Array.from({ length: count }, (_, item) => [`item ${item}`, salesOf(item)]));
const wave = (week) => 1 + 0.7 * Math.sin((2 * Math.PI * week) / 52.18);

test.each([
  ['seasons', SEASONS, 905],
  ['trends', TRENDS, 700],
])('an import is near the right order for %s', async (_, kinds, days) => {
  const orders = await importOrders(kinds, days, 5);
  expect(orders.filter(({ accepted }) => !accepted)).toEqual([]);
});

test('daily sales and their weekly sums forecast the same move', () => {
  const weeks = 156;
  const days = shopOf(3, (item) => demandOf(7 * weeks, (day) => 10 * wave(day / 7), item));
  const sums = shopOf(3, (item) =>
    Array.from({ length: weeks }, (_, week) =>
      sum(days[`item ${item}`].slice(7 * week, 7 * week + 7)),
    ),
  );
  const daily = totalOf(fitOf(historyOf(days), 112).forecast(0, 112), 84, 28).mean;
  const weekly = totalOf(fitOf(historyOf(sums, 'week'), 16).forecast(0, 16), 12, 4).mean;
  expect(Math.abs(daily / weekly - 1)).toBeLessThan(0.05);
  expect(Math.abs(daily / (280 * wave(weeks + 14)) - 1)).toBeLessThan(0.08);
});

test("a new item takes its category's season, and not the opposite one of the shop", () => {
  const weeks = 156;
  const old = shopOf(12, (item) =>
    demandOf(weeks, (week) => 40 * wave(item < 9 ? week : -week), item),
  );
  const history = historyOf({ ...old, new: [40, 41, 39] }, 'week');
  const items = history.items.map((own, item) => ({
    ...own,
    category: item < 9 ? 'winter' : 'summer',
  }));
  const { means } = fitOf({ ...history, items }).forecast(12, 14);
  expect(means[13] / means[0]).toBeLessThan(0.45);
});

test('the trees learn a life cycle that no single item shows in advance', () => {
  // Each item sells for ten weeks, and then at a fifth of that.
  const lengthOf = (item) => 6 + (item % 60);
  const items = shopOf(180, (item) => demandOf(lengthOf(item), (age) => (age < 10 ? 30 : 6), item));
  const record = new ShopRecord(historyOf(items, 'week'));
  const fit = new ShopFit(record, record.known, record.known + 3);
  const combination = new Combination(fit, record.known, 3);
  const atTen = 4;
  const [blended, alone] = [combination.forecast(fit, atTen, 3), fit.forecast(atTen, 3)];
  expect(sum(blended.means)).toBeLessThan(0.9 * sum(alone.means));
});
