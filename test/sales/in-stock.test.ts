import { expect, it } from 'vitest';
import {
  expected,
  grouped,
  ITEMS,
  itemsIn,
  messageOf,
  read,
  saved,
  table,
  weekly,
} from './shop.js';

const sales = table('date,store,item,sales', (e) => `${e.date},1,${e.item},${e.sold}`, weekly);
const byItem = grouped('rank', weekly);
const dates = byItem[0].map(({ date }) => date);

it.each([
  [
    'dates as columns, running past the sales',
    [
      `Store,Item,${dates},2024-04-29`,
      ...byItem
        .map((all) => `1,${all[0].item},${all.map((e) => (e.out ? 'False' : 'True'))},False`)
        .reverse(),
    ].join('\n'),
  ],
  [
    'items as columns',
    [
      `Datum;Filiale;${ITEMS.join(';')}`,
      ...grouped('period', weekly).map(
        (all) => `${all[0].date};1;${all.map((e) => (e.out ? 'FALSCH' : 'WAHR')).join(';')}`,
      ),
    ].join('\n'),
  ],
  [
    'a long table with its keys in another order',
    table('item,store,date,in_stock', (e) => `${e.item},1,${e.date},${e.out ? 0 : 1}`, weekly),
  ],
  [
    'a long table of sell-outs',
    table('date,store,item,sold out', (e) => `${e.date},1,${e.item},${e.out}`, weekly),
  ],
])('takes sell-outs from %s', async (_, text) => {
  const truth = expected({ entries: weekly, name: (e) => `1/${e.item}`, sellOuts: true });
  expect(await itemsIn(sales, { inStock: saved(text) })).toEqual(truth);
});

it('lists the items that either table lacks', async () => {
  const text = table(
    'date,store,item,in stock',
    (e) => `${e.date},1,${e.item.replace('Tea', 'Mate')},yes`,
    weekly,
  );
  const { warnings } = await read(sales, { inStock: saved(text) });
  expect(warnings).toEqual([
    expect.stringContaining('"1/Mate"'),
    expect.stringContaining('"1/Tea"'),
  ]);
});

it('refuses a table of other dates', async () => {
  const inStock = saved('store,item,2020-01-06,2020-01-13,2020-01-20\n1,Tea,true,true,false');
  expect(await messageOf(read(sales, { inStock }))).toContain('no date is in both');
});

it('warns that sales are taken for demand when nothing shows sell-outs', async () => {
  expect((await read(sales)).warnings).toEqual([expect.stringContaining('taken for demand')]);
});
