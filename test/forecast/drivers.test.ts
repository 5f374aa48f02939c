import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { assess, effectsOf } from '../../src/forecast/assessment.js';
import { REFIT } from '../../src/forecast/constants.js';
import { ShopRecord } from '../../src/forecast/records.js';
import { forecastWarnings } from '../../src/forecast/warnings.js';
import { sum } from '../../src/model/arithmetic.js';
import { seededRandom } from '../../src/model/random.js';
import { dataAgents } from '../../src/plan/agents.js';
import { backtest } from '../../src/plan/backtest/backtest.js';
import { fitText } from '../../src/report/sales/fit-text.js';
import { historyOf, plansFor } from '../shop.js';
import { dateOn, demandOf, fitOf, withDrivers } from './shop.js';

// The effects here are steady, so fitting them as seldom as the schedule allows loses nothing.
const { work } = REFIT;
beforeAll(() => void (REFIT.work = 1));
afterAll(() => void (REFIT.work = work));

const [DAYS, ITEMS] = [280, 8];
const indexes = [...Array(ITEMS).keys()];
/** A week in every six. The last item has never had one. */
const promoted = (item, day) => Number(item < ITEMS - 1 && (Math.floor(day / 7) + item) % 6 === 0);
const price = (item, day) => [2, 1.6, 2.4, 2, 1.8][Math.floor((day + 5 * item) / 4) % 5];
const meanOf = (item, day) => 20 * 3 ** promoted(item, day) * (price(item, day) / 2) ** -1.5;
const demands = indexes.map((item) => demandOf(DAYS, (day) => meanOf(item, day), item, 0.03));

function shop(salesOf = (item) => demands[item]) {
  const history = historyOf(
    Object.fromEntries(indexes.map((item) => [`item ${item}`, salesOf(item)])),
  );
  return withDrivers(history, ['promotion', 'price'], (item, driver, day) =>
    [promoted, price][driver](item, day),
  );
}

async function play(history, from, terms = {}) {
  const plans = plansFor(history, { shelfLife: 1, ...terms });
  return (await backtest({ history, plans, from, agents: await dataAgents('auto'), threads: 1 }))
    .agents[0];
}

describe('a shop that stocks too little for its promotions', () => {
  const history = shop((item) => {
    const stock = demands[item].map((_, day) => (promoted(item, day) ? 56 : 23));
    return {
      sales: demands[item].map((units, day) => Math.min(units, stock[day])),
      soldOut: demands[item].map((units, day) => units >= stock[day]),
    };
  });
  const { assessment } = assess(history, 1);

  test('has its effects recovered under 40% sell-outs', () => {
    const soldOut = sum(history.items.map((own) => sum(own.soldOut))) / (DAYS * ITEMS);
    expect(soldOut).toBeGreaterThan(0.4);
    assessment.effects.forEach(({ factor, interval }, driver) => {
      const planted = [3, 1.1 ** -1.5][driver];
      expect(Math.abs(factor! / planted - 1)).toBeLessThan(0.05);
      expect(interval![0]).toBeLessThan(planted);
      expect(interval![1]).toBeGreaterThan(planted);
    });
  });

  test('is told them in words', () => {
    expect(fitText(assessment)).toMatch(
      /"promotion" multiplies demand by \d\.\d \(2\.\d to 3\.\d\)\./,
    );
    expect(fitText(assessment)).toMatch(/A rise of 10% in "price" multiplies demand by 0\.8\d/);
  });
});

test("an item's first promotion is forecast from the others', with a wider spread", () => {
  const calendar = [
    { date: dateOn(DAYS), drivers: { promotion: 0, price: 2 } },
    { date: dateOn(DAYS + 1), drivers: { promotion: 1, price: 2 } },
  ];
  const { means, variances } = fitOf({ ...shop(), calendar }).forecast(ITEMS - 1, 2);
  expect(means[1] / means[0]).toBeCloseTo(3, 0);
  const beyondChance = (day) => (variances[day] - means[day]) / means[day] ** 2;
  expect(beyondChance(1)).toBeGreaterThan(beyondChance(0));
});

test('without coming values an ordinary day is assumed, and the buyer is told', () => {
  const history = shop();
  const promotedLast = indexes.find((item) => promoted(item, DAYS - 1));
  expect(Math.abs(fitOf(history).forecast(promotedLast!, 1).means[0] / 20 - 1)).toBeLessThan(0.15);
  expect(forecastWarnings(new ShopRecord(history), 1).join()).toMatch(
    /"promotion" has no value.*an ordinary day is assumed/,
  );
});

test('a driver that has never varied has no effect to show', () => {
  const history = withDrivers(historyOf({ item: demands[0] }), ['fair'], () => 0);
  expect(effectsOf(fitOf(history))).toMatchObject([{ name: 'fair', factor: null, interval: null }]);
});

test('a driver of pure noise costs less than 1%', async () => {
  const sales = indexes.map((item) => [`item ${item}`, demandOf(DAYS, () => 20, item, 0.05)]);
  const plain = historyOf(Object.fromEntries(sales));
  const random = seededRandom('noise');
  const noisy = withDrivers(plain, ['amount', 'flag'], (_, driver) =>
    driver ? Number(random() < 0.2) : random(),
  );
  const [without, withNoise] = [await play(plain, 190), await play(noisy, 190)];
  expect(withNoise.totalCost / without.totalCost).toBeLessThan(1.01);
});

test("later sales, and drivers past an order's reach, change no earlier order", async () => {
  const [from, cut] = [DAYS - 20, DAYS - 10];
  const terms = { leadTime: 1, shelfLife: undefined };
  const ordersOf = async (history) =>
    (await play(history, from, terms)).items.map(({ orders }) => orders);
  const upTo = (orders, day) => orders.map((own) => own.slice(0, day - from + 1));
  const usual = await ordersOf(shop());

  const otherSales = await ordersOf(
    shop((item) => demands[item].map((units, day) => (day < cut ? units : 1))),
  );
  expect(upTo(otherSales, cut)).toEqual(upTo(usual, cut));
  expect(otherSales).not.toEqual(usual);

  // An order looks at the day of its arrival, and at the next, into which its leftovers go.
  const otherDrivers = await ordersOf(
    withDrivers(shop(), ['promotion', 'price'], (item, driver, day) =>
      day < cut ? [promoted, price][driver](item, day) : [7, 0.01][driver],
    ),
  );
  expect(upTo(otherDrivers, cut - 3)).toEqual(upTo(usual, cut - 3));
  expect(upTo(otherDrivers, cut - 1)).not.toEqual(upTo(usual, cut - 1));
});
