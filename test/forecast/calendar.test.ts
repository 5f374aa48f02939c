import { describe, expect, test } from 'vitest';
import { effectsOf } from '../../src/forecast/assessment.js';
import { daysFromEaster } from '../../src/forecast/calendar.js';
import { loadHolidays } from '../../src/forecast/holidays.js';
import { factsOf } from '../../src/forecast/item-facts.js';
import { ShopRecord } from '../../src/forecast/records.js';
import { historyOf } from '../shop.js';
import { dateOn, dayOf, demandOf, fitOf, shopWith } from './shop.js';

function expectNear(value, truth, share = 0.15) {
  expect(value).toBeGreaterThan((1 - share) * truth);
  expect(value).toBeLessThan((1 + share) * truth);
}

describe('holidays', () => {
  test('a rush before Easter moves with it, and stays with its item', async () => {
    const length = dayOf('2024-03-20');
    const rush = (day) => [-6, -5, -4, -3, -2, -1].includes(daysFromEaster(dateOn(day)));
    const history = shopWith(length, { eggs: demandOf(length, (day) => (rush(day) ? 80 : 20), 1) });
    const fit = fitOf({ ...history, holidays: await loadHolidays('DE', history) });
    const on = (item, date) => fit.forecast(item, 30).means[dayOf(date) - length];
    expectNear(on(0, '2024-03-27'), 80, 0.2);
    expectNear(on(0, '2024-04-05'), 20);
    expectNear(on(2, '2024-03-27'), 20);
    const listed = effectsOf(fit).find(({ change }) => /week before Easter/.test(change));
    expect(listed!.extremes.at(-1)!.item).toBe('eggs');
  });

  test.each([
    ['Christmas Day', ['2021-12-25'], '2022-12-25', true],
    ['Good Friday', ['2021-04-02'], '2022-04-15', true],
    ["Good Friday's old date", ['2021-04-02'], '2022-04-02', false],
    ['one day of stocktaking', ['2021-09-14'], '2022-09-14', false],
    ['a yearly outing', ['2021-09-14', '2022-09-14'], '2023-09-14', true],
    ['Thanksgiving', ['2021-11-25', '2022-11-24'], '2023-11-23', true],
    ['the day after it', ['2021-11-25', '2022-11-24'], '2023-11-24', false],
  ])('a closure on %s', (_, past, date, expected) => {
    const sales = Array.from({ length: dayOf(date) - 2 }, (_, day) =>
      past.includes(dateOn(day)) ? 0 : 50,
    );
    expect(new ShopRecord(historyOf({ sales })).staysClosed(dayOf(date))).toBe(expected);
  });

  test('an unknown country or region is refused, with the choices', async () => {
    const history = historyOf({ item: [1] });
    await expect(loadHolidays('UK', history)).rejects.toThrow(/such as GB/);
    await expect(loadHolidays('DE-XX', history)).rejects.toThrow(/regions: BB, BE/);
  });
});

describe('the calendar', () => {
  const DAYS = 200;
  const steady = demandOf(DAYS, () => 20, 1);

  test('an event is learned from its earlier dates', () => {
    const days = [20, 61, 95, 133, 170, DAYS + 2];
    const calendar = days.map((day) => ({ date: dateOn(day), event: 'match' }));
    const beer = demandOf(DAYS, (day) => (days.includes(day) ? 60 : 20), 1);
    const fit = fitOf({ ...shopWith(DAYS, { beer }), calendar });
    expectNear(fit.forecast(0, 3).means[0], 20);
    expectNear(fit.forecast(0, 3).means[2], 60, 0.2);
    expectNear(fit.forecast(2, 3).means[2], 20, 0.2);
  });

  test('ignored dates leave no trace', () => {
    const calendar = [3, 2, 1].map((back) => ({ date: dateOn(DAYS - back), ignore: true }));
    const after = (sales) =>
      fitOf({
        ...historyOf({ item: [...steady.slice(0, -3), sales, sales, sales] }),
        calendar,
      }).forecast(0, 2);
    expect(after(300)).toEqual(after(2));
  });

  test("a closure and the buyer's figure hold for their date and item alone", () => {
    const calendar = [
      { date: dateOn(DAYS), closed: true },
      { date: dateOn(DAYS + 1), items: ['item'], demand: 90 },
    ];
    const fit = fitOf({ ...shopWith(DAYS, { item: steady }), calendar });
    expect(fit.forecast(0, 3).means.slice(0, 2)).toEqual([0, 90]);
    expectNear(fit.forecast(0, 3).means[2], 20);
    expectNear(fit.forecast(2, 3).means[1], 20);
  });

  test('expected demand starts an item, and gives way to its sales', () => {
    const next = (sales) =>
      fitOf({ ...shopWith(DAYS, { new: sales }), expectedDemand: new Map([['new', 8]]) }).forecast(
        0,
        1,
      ).means[0];
    expectNear(next([]), 8, 0.1);
    expectNear(next(steady.slice(-14)), 20);
  });
});

describe('seasons and odd periods', () => {
  test('an item that sells in November and December is expected then, and moves no other', () => {
    const length = dayOf('2023-10-25');
    const stollen = demandOf(length, (day) => (dateOn(day).slice(5) >= '11' ? 25 : 0), 1);
    const fit = fitOf(shopWith(length, { stollen }));
    expect(fit.forecast(0, 21).means[0]).toBeLessThan(1);
    expectNear(fit.forecast(0, 21).means[20], 25, 0.25);
    expectNear(fit.forecast(2, 21).means[20], 20, 0.1);
    expect(factsOf(fit, 0)).toMatchObject({ discontinued: false, silentPeriods: 0 });
  });

  test.each([
    ['a bulk order', 2000],
    ['a day without a sale', 0],
  ])('%s does not widen later forecasts', (_, sales) => {
    const usual = demandOf(150, () => 20, 1);
    const [without, withIt] = [usual, usual.with(130, sales)].map((item) =>
      fitOf(shopWith(150, { item })).forecast(0, 1),
    );
    expectNear(withIt.means[0], without.means[0], 0.05);
    expectNear(withIt.variances[0], without.variances[0], 0.2);
  });

  test('two days on which the supply all but failed do not start a new level', () => {
    const item = [...demandOf(150, () => 40, 1, 0.05), 1, 2];
    expect(fitOf(shopWith(152, { item })).forecast(0, 1).means[0]).toBeGreaterThan(25);
  });

  test('one special opening is not expected again a year later', () => {
    const length = 480;
    const sales = demandOf(length, (day) => (day % 7 === 6 && day !== 118 ? 0 : 200), 1);
    const { means } = fitOf(shopWith(length, { sales })).forecast(0, 7);
    expect(Math.max(...means)).toBeLessThan(230);
  });

  test('a store that stops opening on Sundays gets next to nothing for them', () => {
    const sales = demandOf(181, (day) => (day % 7 === 6 && day > 150 ? 0 : 80), 1);
    const [sunday, monday] = fitOf(shopWith(181, { sales })).forecast(0, 2).means;
    expect(sunday).toBeLessThan(2);
    expectNear(monday, 80, 0.1);
  });

  test('in transactions, the days before a first sale count unless the item is clearly new', () => {
    const fit = fitOf({
      ...shopWith(90, { rare: [60], new: demandOf(6, () => 30, 1) }),
      transactions: true,
    });
    expect(fit.forecast(0, 1).means[0]).toBeLessThan(6);
    expectNear(fit.forecast(1, 1).means[0], 30, 0.25);
  });
});
