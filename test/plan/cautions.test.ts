import { recommend } from 'fractile';
import { expect, test } from 'vitest';
import { draws, historyOf, rowsOf } from '../shop.js';

// The sales end on Sunday 2021-05-23.
const SALES = rowsOf(historyOf({ tea: draws(112, 20, 0, 1), jam: draws(112, 8, 0, 2) }));
const stockOf = (tea: number) => [
  { item: 'tea', stock: tea },
  { item: 'jam', stock: 45 },
];

test.each([
  ['runs-out', { leadTime: 4, stock: stockOf(30) }, /run out on 2021-05-25.*arrive on 2021-05-28/],
  ['runs-out', { orderDays: 'fri', stock: stockOf(30) }, /arrive on 2021-05-28/],
  ['excess-stock', { stock: stockOf(5000) }, /5,000 units, enough for about \d+ days/],
  ['unusual-order', { items: [{ item: 'tea', 'minimum order': 5000 }] }, /5,000 units/],
  ['unusual-order', { calendar: [{ date: '2021-05-24', item: 'tea', demand: 90 }] }, /of 90/],
  ['spoils-early', { items: [{ item: 'tea', 'shelf life': 2, 'order every': 7 }] }, /more often/],
])('%s, with %j', async (caution, options, text) => {
  const { items } = await recommend(SALES, { serviceLevel: 0.95, ...options });
  expect(items).toMatchObject([
    { caution, cautionText: expect.stringMatching(text) },
    { caution: null, cautionText: null },
  ]);
});

test('ordinary items have no caution, and a stock of 0 is said once for all', async () => {
  const items = Array.from({ length: 100 }, (_, item) => [
    `item ${item}`,
    draws(112, [0.3, 1, 4, 20, 100][item % 5], [0, 0.1, 0.4][item % 3], item),
  ]);
  const sales = rowsOf(historyOf(Object.fromEntries(items)));
  const result = await recommend(sales, { serviceLevel: 0.95, leadTime: 3, orderDays: 'mon' });
  expect(result.items.flatMap(({ cautionText }) => cautionText ?? [])).toEqual([]);
  expect(result.warnings.filter((text) => text.includes('stock of 0'))).toHaveLength(1);
});
