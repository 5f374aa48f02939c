import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import type { ShopQuestion } from '../../src/forecast/shop-model.js';
import { backtest, forecast, recommend } from '../../src/index.js';
import { folderWith } from '../cli.js';
import { draws, historyOf, rowsOf } from '../shop.js';

const rows = rowsOf(historyOf({ '=tea': draws(120, 20), '<b>jam': draws(120, 2, 0, 2) }));

test('forecast gives the quantiles on which recommend orders', async () => {
  const { items, dates } = await forecast(rows, { horizon: 14, quantiles: [0.5, 0.9] });
  const ordered = await recommend(rows, { serviceLevel: 0.9, orderEvery: 14 });
  expect(dates[0]).toBe(ordered.orderDate);
  expect(items.map(({ total }) => total.quantiles[1])).toEqual(
    ordered.items.map(({ order }) => order),
  );
  // The Poisson with a mean of 20 has the quantiles 20 and 26.
  expect(Math.abs(items[0].quantiles[0][0] - 20)).toBeLessThan(3);
  expect(Math.abs(items[0].quantiles[1][0] - 26)).toBeLessThan(3);
});

test('its files have every item and period, and names stay text', async () => {
  const [csv, report] = ['f.csv', 'f.html'].map((name) => join(folderWith({}), name));
  await forecast(rows, { horizon: 3, csv, report });
  const lines = readFileSync(csv, 'utf8').trim().split('\n');
  expect(lines).toHaveLength(7);
  expect(lines[0]).toBe('item,date,mean,q0.1,q0.5,q0.9');
  expect(lines[1]).toMatch(/^"?'=tea"?,2021-06-01,/);
  expect(readFileSync(report, 'utf8')).not.toContain('<b>jam');
});

describe('a model of the whole shop', () => {
  const asked: ShopQuestion[] = [];
  class Model {
    static forecastShop(question: ShopQuestion) {
      asked.push(question);
      return question.future.item.map(() => ({ levels: [0.1, 0.5, 0.9], quantiles: [4, 10, 16] }));
    }
    observe() {}
    forecast() {
      return { samples: [0] };
    }
  }

  test('has its quantiles used as they stand', async () => {
    const { items } = await forecast(rows, { horizon: 1, forecaster: Model });
    expect(items[0].quantiles).toEqual([[4], [10], [16]]);
  });

  test('sees neither later sales nor the demand that its stock left unmet', async () => {
    asked.length = 0;
    await backtest(rows, {
      serviceLevel: 0.5,
      shelfLife: 1,
      from: '2021-05-29',
      forecaster: Model,
    });
    expect(asked.map(({ history }) => history.period.at(-1))).toEqual([116, 117, 118]);
    const { history } = asked[2];
    const last = history.item.lastIndexOf(0);
    expect([history.sales[last], history.soldOut[last]]).toEqual([10, true]);
  });
});
