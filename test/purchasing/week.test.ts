import { backtest, explainOrder, reviseOrders } from 'fractile';
import { describe, expect, test } from 'vitest';
import { backtestText } from '../../src/report/sales/backtest-text.js';
import { savingSentence } from '../../src/report/sales/standings.js';
import { day, near, SALES, week, WEEKLY } from './shop.js';

const line = (due: number, more = {}) => ({
  item: 'mug',
  quantity: 500,
  'due date': day(due),
  ...more,
});
const stock = (more: object) => [
  { item: 'mug', 'on hand': 100, ...more },
  { item: 'pan', 'on hand': 0 },
];

describe('open orders', () => {
  test.each([
    ['due today', [line(0)], 0],
    ['due within the stretch', [line(3)], 60],
    ['due after it', [line(9)], 140],
    ['overdue', [line(-2)], 140],
    ['cancelled', [line(1, { status: 'Cancelled' })], 140],
    ['closed short', [line(0, { received: 10, status: 'Closed' })], 140],
    ['with only what is open', [{ item: 'mug', outstanding: 50, eta: day(0) }], 90],
    ['with no dates', [{ item: 'mug', quantity: 50 }], 90],
    ['none', [], 140],
  ])('%s', async (_, purchaseOrders, order) => {
    expect((await week({ purchaseOrders })).mug.order).toEqual(near(order));
  });

  test('an export with only a header has none', async () => {
    const purchaseOrders = new TextEncoder().encode('PO Number,SKU,Qty Ordered,Expected Date\n');
    expect((await week({ purchaseOrders })).openOrders).toEqual([]);
  });

  test('an overdue line is listed, with its money', async () => {
    const { attention } = await week({ purchaseOrders: [line(-9)], orderCost: 2 });
    expect(attention).toMatchObject([{ kind: 'overdue', item: 'mug', units: 500, money: 1000 }]);
  });

  test('what the stock file has on order too is counted once', async () => {
    const purchaseOrders = [line(0, { quantity: 30, 'order date': day(-3) })];
    expect((await week({ purchaseOrders, stock: stock({ 'on order': 40 }) })).mug.onOrder).toBe(40);
  });

  test('in a plan, one arrives on its date', async () => {
    const { mug } = await week({ purchaseOrders: [line(14, { quantity: 140 })], plan: 22 });
    expect(mug.plan!.map(({ order }) => order)).toEqual([140, 140, 0, 140].map(near));
  });
});

test.each([
  ['a batch that expires on the second day', { 'expiry date': day(1) }, 100],
  ['one that sells in time', { 'expiry date': day(6) }, 40],
  ['more reserved than there is', { reserved: 130 }, 170],
  ['a due date and a received quantity', { 'on order': 50, received: 20, 'due date': day(1) }, 10],
  ['a due date far off', { 'on order': 50, 'due date': day(30) }, 40],
])('stock with %s', async (_, more, order) => {
  expect((await week({ stock: stock(more) })).mug.order).toEqual(near(order));
});

test('what is reserved is not taken off what is available', async () => {
  const { mug } = await week({
    stock: [{ item: 'mug', 'on hand': 100, committed: 30, available: 70 }],
  });
  expect(mug.stock).toBe(70);
});

describe('late suppliers', () => {
  const late = { serviceLevel: 0.95, leadTime: 7, stock: stock({ 'on hand': 270 }) };
  const past = [0, 6, 0, 6, 6, 0].map((delay, at) => ({
    ...{ supplier: 'Kiln', item: 'mug', quantity: 140 },
    ...{ 'order date': day(7 * at - 56), 'due date': day(7 * at - 49) },
    'date received': day(7 * at - 49 + delay),
  }));

  test('stated delays and measured ones give the same order, and none gives less', async () => {
    const measured = await week({ ...late, purchaseOrders: past });
    expect(measured.suppliers[0].delays).toMatchObject({
      deliveries: 6,
      lateShare: 0.5,
      longest: 6,
    });
    const stated = await week({ ...late, delay: [0, 0, 0, 0, 6, 6, 6] });
    expect(stated.mug.order).toBe(measured.mug.order);
    expect((await week(late)).mug.order).toBeLessThan(stated.mug.order - 90);
  });

  test('a backtest plays them', async () => {
    const options = {
      ...WEEKLY,
      leadTime: 2,
      from: day(-35),
      agents: 'constant-order:quantity=140',
    };
    const sold = async (more = {}) =>
      (await backtest(SALES, { ...options, ...more })).agents[0].items[0].sales;
    expect((await sold()) - (await sold({ delay: 3 }))).toBe(60);
    expect(await sold({ purchaseOrders: past })).toBeLessThan(await sold());
  });
});

describe('items that come and go', () => {
  test('a replacement takes the history and the stock, also along a chain', async () => {
    const items = { cup: { replaces: 'beaker' }, beaker: { replaces: 'mug' } };
    const result = await week({ decisions: { items }, stock: stock({}) });
    expect(result.items.map(({ order }) => order)).toEqual([0, 70, 40, 0].map(near));
    expect(result.other).toMatchObject({ item: 'cup', stock: 100 });
    expect(explainOrder(result.mug)).toMatch(/cup replaces it/);
  });

  test('a circle of replacements is refused', async () => {
    const items = { mug: { replaces: 'pan' }, pan: { replaces: 'mug' } };
    await expect(week({ decisions: { items } })).rejects.toThrow(/replaces itself/);
  });

  test('a discontinued item makes up no minimum, and a new one is listed', async () => {
    const items = ['mug', 'pan', 'jug'].map((item) => ({
      item,
      discontinued: item === 'mug' ? 'yes' : 'no',
    }));
    const suppliers = [{ supplier: 'Kiln', 'minimum value': 100 }];
    const { mug, pan, other } = await week({ items, suppliers, orderCost: 1, serviceLevel: 0.99 });
    expect([mug.order, pan.order, other.order, other.caution]).toEqual([0, 100, 0, 'no-sales']);
  });
});

describe('order cycles', () => {
  const cycle = (last: number) => ({
    suppliers: [{ supplier: 'Kiln', 'order every (weeks)': 4, 'last order': day(last) }],
  });

  test('an order later this week is previewed, and is not the order', async () => {
    const { mug, upcoming } = await week({ ...cycle(-25), stock: stock({}) });
    expect(mug).toMatchObject({
      order: 0,
      due: false,
      upcoming: [{ date: day(3), order: near(520) }],
    });
    expect(upcoming).toMatchObject([{ date: day(3), supplier: 'Kiln', lines: 2 }]);
  });

  test('a supplier can be ordered early, and a missed one is due', async () => {
    expect((await week({ ...cycle(-7), orderNow: 'kiln' })).mug.order).toEqual(near(560));
    expect((await week(cycle(-40))).mug.due).toBe(true);
    await expect(week({ ...cycle(-7), orderNow: 'Klin' })).rejects.toThrow(/Did you mean "Kiln"/);
  });

  test('what will run out first has its last safe day', async () => {
    const { attention } = await week({
      ...cycle(-7),
      leadTime: 2,
      orderCost: 1,
      stock: stock({ 'on hand': 210 }),
    });
    expect(attention.map(({ item }) => item)).toEqual(['mug', 'pan']);
    expect(attention[0]).toMatchObject({ kind: 'runs-out', date: day(10), orderBy: day(8) });
  });
});

describe('money', () => {
  const priced = (more = {}) => ({
    items: [
      { item: 'mug', cost: 10, 'selling price': 30, 'pack size': 12, ...more },
      {
        item: 'pan',
        cost: 10,
        'selling price': 12,
        'pack size': 1,
        ...Object.fromEntries(Object.keys(more).map((key) => [key, null])),
      },
    ],
  });

  test.each([
    [200, 9, 204],
    [3000, 9.99, 144],
    [9000, 5, 144],
  ])('a break at %d units for %d gives an order of %d', async (quantity, cost, order) => {
    const { mug } = await week(priced({ 'break quantity 2': quantity, 'break cost 2': cost }));
    expect(mug.order).toBe(order);
  });

  test('a budget keeps the better earner, and says what the cut costs', async () => {
    const { mug, pan, budget, cash } = await week({ ...priced(), budget: 1700, plan: 8 });
    expect([mug.order, pan.order]).toEqual([144, 26]);
    expect(budget).toMatchObject({
      lostUnits: near(44),
      lostMargin: expect.closeTo(2 * budget!.lostUnits, 6),
    });
    expect(cash).toMatchObject([{ month: '2021-03', ordered: 1700 }, { month: '2021-04' }]);
  });

  test('a changed quantity is priced again, and can be changed back', async () => {
    const result = await week({
      ...priced({ 'break quantity': 3000, 'break cost': 9.99 }),
      editable: true,
    });
    const more = reviseOrders(result, { quantities: { mug: 2995 } });
    expect(more.items[0]).toMatchObject({ order: 3000, value: 29_970, sellOutChance: 0 });
    expect(reviseOrders(more, {}).value).toBe(result.value);
  });

  test('a budget without prices is refused', async () => {
    await expect(week({ budget: 100 })).rejects.toThrow(/needs prices/);
  });

  test('a backtest under a service level shows no saving', async () => {
    const result = await backtest(SALES, WEEKLY);
    expect(backtestText(result)).toMatch(/^Agent +Fill rate +Mean stock +Waste$/m);
    expect(savingSentence(result, result.agents[0])).toMatch(/would have met .* mean stock/);
    expect(result.agents[0].saving!.cost).toBeTypeOf('number');
  });
});

test('excess is stock for over six months, and a booking in the past is no demand', async () => {
  const excess = async (units: number) =>
    (await week({ stock: stock({ 'on hand': units }) })).mug.excess;
  expect(await excess(3400)).toBe(0);
  expect(Math.abs((await excess(5000)) - 1340)).toBeLessThan(60);
  const calendar = [{ item: 'mug', start: day(-56), end: day(-1), booked: 560 }];
  expect((await week({ calendar })).mug.order).toEqual(near(70));
});
