import { spawn } from 'node:child_process';
import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { read, utils } from '@e965/xlsx';
import { orders, recommend } from 'fractile';
import { expect, test } from 'vitest';
import { readOrderList } from '../../src/library/planning/order-list-file.js';
import { folderWith } from '../cli.js';
import { historyOf, wideCsv } from '../shop.js';
import { day } from './shop.js';

const HEADER = 'PO Number,SKU,Order Date,Expected Date,Qty Ordered,Qty Received\n';
const salesOf = (days: number) =>
  wideCsv(historyOf({ '007': Array(days).fill(20), '=pan': Array(days).fill(10) }));

function savedShop(more = '') {
  const folder = folderWith({
    'sales.csv': salesOf(56),
    'stock.csv': 'item,stock\n007,200\n=pan,100',
    'open.csv': HEADER,
    'items.csv':
      'item,description,supplier,supplier code,cost,pack size\n007,<b>Mug,A/B,K-1,2.5,6\n=pan,Pan,Forge,,4,1',
    'shop.yaml': `# Mine.\nversion: 1\ncompany: { name: Corner Shop, address: 1 High Street }
files: { sales: sales.csv, stock: stock.csv, items: items.csv, purchaseOrders: open.csv }
options: { serviceLevel: 0.9, leadTime: 10, orderEvery: 7 }\n${more}`,
  });
  const path = (name: string) => join(folder, name);
  return {
    path,
    run: (options = {}) => recommend(path('shop.yaml'), { today: day(0), ...options }),
    list: () => readOrderList(readFileSync(path('shop.recorded.csv'))),
    write: (name: string, text: string) => writeFileSync(path(name), text),
  };
}

test('recorded orders are open, and recording twice adds them once, even under a budget', async () => {
  const shop = savedShop();
  const first = await shop.run({ record: true, budget: 400 });
  const list = shop.list();
  const second = await shop.run({ record: true, budget: 400 });
  expect(shop.list()).toEqual(list);
  expect(second.items.map(({ onOrder }) => onOrder)).toEqual(first.items.map(({ order }) => order));
  expect(second.purchaseOrders).toEqual(first.purchaseOrders);
  expect(readFileSync(shop.path('shop.yaml'), 'utf8')).toMatch(/^# Mine/);
  expect(readFileSync(shop.path('open.csv'), 'utf8')).toBe(HEADER);
});

test('a recorded order stays in the cash plan, and is named as what an empty shelf waits for', async () => {
  const shop = savedShop();
  shop.write('stock.csv', 'item,stock\n007,20\n=pan,100');
  const [before, after] = [
    await shop.run({ record: true, plan: 14 }),
    await shop.run({ plan: 14 }),
  ];
  expect(after.cash[0]).toEqual(before.cash[0]);
  const texts = [before, after].map(({ attention }) => attention[0].text);
  expect(texts[0]).toContain(`before an order can arrive on ${day(10)}`);
  expect(texts[1]).toContain(`before order PO-20210329-AB is due on ${day(10)}`);
});

test.each(['its own number', 'another'])(
  'an order in the export under %s counts once, and leaves with it',
  async (which) => {
    const shop = savedShop();
    await shop.run({ record: true });
    const [{ number, quantity }] = shop.list();
    shop.write('sales.csv', salesOf(63));
    shop.write(
      'open.csv',
      `${HEADER}${which === 'another' ? 77 : number},007,${day(1)},${day(11)},${quantity},6`,
    );
    expect((await shop.run()).items[0].onOrder).toBe(quantity - 6);
    shop.write('sales.csv', salesOf(65));
    shop.write('open.csv', HEADER);
    expect((await shop.run()).openOrders.map(({ item }) => item)).toEqual(['=pan']);
  },
);

test('lines are received, re-dated and cancelled in part, also those of the export', async () => {
  const shop = savedShop();
  shop.write('open.csv', `${HEADER}P1,007,${day(-20)},${day(-10)},100,0`);
  const change = async (options: object) =>
    (await orders(shop.path('shop.yaml'), options)).openOrders.map(({ open, due }) => [open, due]);
  await change({ receive: 'p1', quantity: 20 });
  expect(await change({ redate: 'P1', quantity: 30, on: day(5) })).toEqual([
    [50, day(-10)],
    [30, day(5)],
  ]);
  shop.write('open.csv', `${HEADER}P1,007,${day(-20)},${day(-10)},100,20`);
  expect(await change({ cancel: 'due' })).toEqual([[30, day(5)]]);
  await expect(change({ receive: 'P1', quantity: 31 })).rejects.toThrow(/at most 30/);
  await expect(change({ receive: 'P2' })).rejects.toThrow(/no open order "P2"/);
});

test('runs at the same time lose nothing, even after a crash has left its lock', async () => {
  const shop = savedShop();
  shop.write(
    'open.csv',
    HEADER + [1, 2, 3].map((at) => `P${at},007,${day(-at)},${day(9)},5,0`).join('\n'),
  );
  shop.write('.shop.recorded.csv.lock', '');
  utimesSync(shop.path('.shop.recorded.csv.lock'), 0, 0);
  const cancel = (at: number) => {
    const words = [
      resolve('dist/bin/cli.js'),
      'orders',
      shop.path('shop.yaml'),
      '--cancel',
      `P${at}`,
    ];
    return new Promise((done) => spawn(process.execPath, words).on('exit', done));
  };
  expect(await Promise.all([1, 2, 3].map(cancel))).toEqual([0, 0, 0]);
  expect(shop.list().map(({ cancelled }) => cancelled)).toEqual([5, 5, 5]);
});

test('a file that is not the list is never replaced', async () => {
  const shop = savedShop();
  shop.write('shop.recorded.csv', 'item,note\n007,mine');
  await expect(shop.run({ record: true })).rejects.toThrow(/shop.recorded.csv, line 1/);
});

test('the documents have what a supplier needs, as text, and no forecast', async () => {
  const shop = savedShop('decisions:\n  suppliers: { A/B: { address: Kiln Lane } }');
  const { items, purchaseOrders } = await shop.run({ documents: shop.path('out') });
  expect(readdirSync(shop.path('out'))).toHaveLength(6);
  const file = (format: string) =>
    readFileSync(shop.path(`out/${purchaseOrders[0].number}.${format}`));
  const sheet = utils.sheet_to_csv(Object.values(read(file('xlsx')).Sheets)[0]);
  for (const text of [`${file('html')}`, `${file('csv')}`, sheet]) {
    const facts = [
      'PO-20210329-AB',
      day(10),
      'K-1',
      'Kiln Lane',
      '1 High Street',
      'Mug',
      items[0].order / 6,
      items[0].value,
    ];
    for (const fact of facts) expect(text).toContain(`${fact}`);
    expect(text).not.toMatch(/demand|forecast|stock|<b>Mug<\/td>/i);
  }
  expect(`${readFileSync(shop.path('out/PO-20210329-FORGE.csv'))}`).toContain(`"'=pan"`);
});

test('stale exports are warned of', async () => {
  const shop = savedShop();
  const stale = async (options = {}) =>
    (await shop.run(options)).warnings.filter((text) => /stale/.test(text)).join();
  expect(await stale({ record: true })).toBe('');
  expect(await stale({ today: day(7) })).toMatch(/sales.csv .* end on 2021-03-28/);
  shop.write('sales.csv', salesOf(63));
  utimesSync(shop.path('open.csv'), 0, 0);
  expect(await stale()).toMatch(/stock.csv .* just as on 2021-03-29.*open.csv/);
});

test('a mistake in the decisions names its line', async () => {
  const shop = savedShop("decisions:\n  items:\n    '007':\n      packsize: 2");
  await expect(shop.run()).rejects.toThrow(/shop.yaml, line 9: .*Did you mean "packSize"/);
});
