import { describe, expect, test } from 'vitest';
import { assess } from '../../src/forecast/assessment.js';
import { sum } from '../../src/model/arithmetic.js';
import { cutAt, draws, historyOf } from '../shop.js';

const mean = (values: number[]): number => sum(values) / values.length;
const shopOf = (count: number, sales: (item: number) => number[]) =>
  Object.fromEntries(Array.from({ length: count }, (_, item) => [`item ${item}`, sales(item)]));

describe('sell-outs', () => {
  test.each([
    [20, 0, 21],
    [20, 0.1, 22],
    [500, 0.05, 520],
  ])('a mean of %d with dispersion %d is recovered from a stock of %d', (truth, spread, stock) => {
    const demand = draws(1000, truth, spread);
    const [item] = assess(historyOf({ item: cutAt(demand, stock) }), 1).assessment.items;
    expect(item.soldOut).toBeGreaterThan(350);
    expect(item.meanSales).toBeLessThan(0.95 * truth);
    expect(Math.abs(item.meanDemand / truth - 1)).toBeLessThan(0.03);
    const lost = sum(demand.map((units) => Math.max(0, units - stock)));
    expect(Math.abs(item.lostDemand / lost - 1)).toBeLessThan(0.25);
  });

  test('an empty shelf teaches as little as a missing record, and loses demand', () => {
    const demand = draws(80, 10);
    const empty = (week: number): boolean => week >= 70 && week < 74;
    const fitOf = (sales: number) => {
      const item = {
        sales: demand.map((units, week) => (empty(week) ? sales : units)),
        soldOut: demand.map((_, week) => empty(week) && sales === 0),
      };
      return assess(historyOf({ item, other: demand }, 'week'), 1).assessment.items[0];
    };
    expect(fitOf(0).nextDemand).toBe(fitOf(NaN).nextDemand);
    expect(fitOf(0).lostDemand / 4).toBeCloseTo(mean(demand), 0);
  });

  test('percentiles are calibrated, and those that the stock never reached are left open', () => {
    const demands = shopOf(20, (item) => draws(400, 20, 0.1, item));
    const cut = Object.entries(demands).map(([item, demand]) => [item, cutAt(demand, 28)]);
    const { calibration } = assess(historyOf(Object.fromEntries(cut)), 1).assessment;
    expect(calibration[0].covered).toBeCloseTo(0.5, 1);
    expect(calibration[1].covered).toBeCloseTo(0.8, 1);
    expect(calibration[3]).toEqual({ percentile: 0.95, covered: null });
  });
});

describe('patterns', () => {
  test('the family follows the data', () => {
    const steady = draws(150, 30);
    const drifting = draws(150, 30, 0, 2).map((units, week) => Math.round(units * 1.01 ** week));
    const familyOf = (item: number[]) =>
      assess(historyOf({ item }, 'week'), 1).assessment.items[0].family;
    expect(familyOf(steady)).toBe('steady');
    expect(familyOf(drifting)).not.toBe('steady');
  });

  test("an item with three days of history takes the shop's weekdays", () => {
    const weekdays = [1, 1, 1, 1, 1, 3, 1];
    const items = shopOf(6, (item) =>
      draws(143, 10, 0, item).map((units, day) => units * weekdays[day % 7]),
    );
    const { fit } = assess(historyOf({ ...items, new: [5, 4, 6] }), 7);
    const [thursday, , saturday] = fit.forecast(6, 3).means;
    expect(saturday / thursday).toBeCloseTo(3, 0);
  });

  test('a peak is expected again if it came every year, and not if it came once', () => {
    const expected = (peaks: number[]): number => {
      const items = shopOf(30, (item) =>
        draws(160, 10, 0, item).map((units, week) => (peaks.includes(week) ? 3 * units : units)),
      );
      return mean(
        assess(historyOf(items, 'week'), 1).assessment.items.map((item) => item.nextDemand),
      );
    };
    expect(expected([4, 56, 108])).toBeGreaterThan(25);
    expect(expected([108])).toBeLessThan(13);
  });
});
