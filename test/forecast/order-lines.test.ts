import { expect, test } from 'vitest';
import { effectsOf } from '../../src/forecast/assessment.js';
import { ShopRecord } from '../../src/forecast/records.js';
import { historyOf } from '../shop.js';
import { demandOf, fitOf, withDrivers } from './shop.js';

const DAYS = 500;
const promoted = (item, day) => Number((Math.floor(day / 7) + item) % 6 === 0);
const shopOf = (meanOf) =>
  historyOf(
    Object.fromEntries(
      Array.from({ length: 10 }, (_, item) => [
        `item ${item}`,
        demandOf(DAYS, (day) => meanOf(item, day), item),
      ]),
    ),
  );

test('a promotion day without a line is still a promotion day', () => {
  const history = shopOf((item, day) => 0.4 * 2 ** promoted(item, day));
  const lines = withDrivers(history, ['promotion'], (item, _, day) =>
    history.items[item].sales[day] > 0 ? promoted(item, day) : NaN,
  );
  const [{ factor }] = effectsOf(fitOf({ ...lines, transactions: true }));
  expect(Math.abs(factor! / 2 - 1)).toBeLessThan(0.2);
});

test('the dip after a promotion is learned', () => {
  const history = shopOf((item, day) =>
    promoted(item, day) ? 40 : promoted(item, day - 7) ? 12 : 20,
  );
  const fit = fitOf(withDrivers(history, ['promotion'], (item, _, day) => promoted(item, day)));
  const item = [0, 1, 2, 3, 4, 5].find((own) => promoted(own, DAYS - 4))!;
  expect(promoted(item, DAYS)).toBe(0);
  expect(fit.forecast(item, 1).means[0]).toBeLessThan(16);
  expect(effectsOf(fit)[1].change).toBe('the time just after "promotion"');
});

test.each([
  ['a quiet shop is open', 0.4, false],
  ['a busy shop is closed', 30, true],
])('on a day without any line, %s', (_, mean, closed) => {
  const sales = demandOf(200, () => mean, 1)
    .with(0, 1)
    .with(150, 0)
    .with(149, 1);
  const history = historyOf({ item: sales.map((units) => units || NaN) });
  const record = new ShopRecord({ ...history, transactions: true });
  expect([record.closed[150], record.series[0].sales[150]]).toEqual([closed, closed ? NaN : 0]);
});
