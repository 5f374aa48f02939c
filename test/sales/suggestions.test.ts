import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { optionsOf, wordsIn } from './flags.js';
import {
  daily,
  expected,
  grouped,
  itemsIn,
  messageOf,
  monthly,
  perOrder,
  perUnit,
  read,
  table,
  weekly,
  type Entry,
  type Truth,
} from './shop.js';
import { workbook } from './workbook.js';

type Case = [what: string, content: string | Uint8Array, truth?: Truth];

const byItem = (
  header: string,
  entries: Entry[],
  date: (e: Entry) => string,
  rows: (own: Entry[]) => string | string[],
) =>
  [
    `${header},${grouped('period', entries).map(([e]) => date(e))}`,
    ...grouped('rank', entries).flatMap(rows),
  ].join('\n');
const sold = (own: Entry[]) => own.map((e) => e.sold).join();
const sheet = (scale: number) => [
  ['date', 'item', 'sales'],
  ...daily.map((e) => [e.date, e.item, scale * e.sold]),
];

const questions: Case[] = [
  [
    'two columns of sales',
    table('date,item,Shop sales,Web sales', (e) => `${e.date},${e.item},${e.sold},2`),
  ],
  [
    'no known column of sales',
    table('date,item,"Ab, c",D (!)', (e) => `${e.date},${e.item},${e.sold},${e.period % 4}`),
  ],
  [
    'two columns of items',
    table(
      's.date,c.id,c.name,p.id,p.name,s.qty,s.note',
      perOrder(
        (e, q, n) => `${e.date},C${(n >> 2) % 7},N${(n >> 2) % 7},${e.code},${e.item},${q},`,
      ),
    ),
    { name: (e) => e.code },
  ],
  [
    'money or units',
    table(
      'Date,Time,Item,Amount',
      perUnit((e) => `${e.date},10:15,${e.item},2.50`),
    ),
  ],
  [
    'opening or closing stock',
    table('date,item,sales,stock', (e) => `${e.date},${e.item},${e.sold},${e.stock - e.sold}`),
    { sellOuts: true },
  ],
  [
    'stock on repeated rows',
    table('date,item,sales,stock', (e) => [
      `${e.date},${e.item},${e.sold},9`,
      ...(e.row === 4 ? [`${e.date},${e.item},0,8`] : []),
    ]),
  ],
  [
    'labels of rows',
    byItem(
      'Item,Kind',
      monthly,
      (e) => e.date,
      (own) => [`${own[0].item},Aa,${sold(own)}`, `,Bb,${own.map(() => 7)}`],
    ),
    { entries: monthly },
  ],
  [
    'measures of each date',
    byItem(
      'Item',
      monthly,
      (e) => `${e.date} Aa,${e.date} Bb`,
      (own) => `${own[0].item},${own.map((e) => `7,${e.sold}`)}`,
    ),
    { entries: monthly },
  ],
  [
    'a sheet',
    workbook({
      Customers: [
        ['Customer', 'Since'],
        ['Oak', '2024-03-04'],
        ['Elm', '2024-03-05'],
      ],
      Orders: sheet(1),
    }),
  ],
];

async function follow(content: string | Uint8Array) {
  const message = await messageOf(read(content));
  const offers = [...message.matchAll(/^ {2}(--.*)\n +([\d,.]+) units? of (\d+) item/gm)];
  expect(offers.length).toBeGreaterThan(0);
  const readings = [];
  for (const [, flags, units, count] of offers) {
    const items = await itemsIn(content, optionsOf(wordsIn(flags)));
    expect(items).toHaveLength(Number(count));
    expect(items.reduce((sum, { totalSales }) => sum + totalSales, 0)).toBeCloseTo(
      Number(units.replaceAll(',', '')),
      2,
    );
    readings.push(items);
  }
  return readings;
}

it.each(questions)(
  'offers readings of %s that hold, the right one among them',
  async (_, content, truth?: Truth) => {
    expect(await follow(content)).toContainEqual(expected(truth));
  },
);

it('offers both decimal marks', async () => {
  const readings = await follow('date;sales\n2024-03-04;1,234\n2024-03-05;2,345');
  expect(readings).toMatchObject([[{ totalSales: 3579 }], [{ totalSales: 3.579 }]]);
});

it('offers both orders of day and month', async () => {
  const readings = await follow(readFileSync('test/fixtures/sales/ambiguous-dates.csv'));
  expect(readings).toMatchObject([[{ last: '2024-12-01' }], [{ last: '2024-01-12' }]]);
});

it('offers the column that tells two rows of an item apart', async () => {
  const text = byItem(
    'Customer,Product',
    monthly,
    (e) => e.date,
    (own) => ['Oak', 'Elm'].map((name) => `${name},${own[0].item},${sold(own)}`),
  );
  const [items] = await follow(text);
  expect(items.slice(3)).toEqual(expected({ entries: monthly, name: (e) => `Oak/${e.item}` }));
});

it('offers to read hours out of stock as sell-outs, though they were named as the stock', async () => {
  const text = table(
    'date,item,sales,gap',
    (e) => `${e.date},${e.item},${e.sold},${e.out ? 3 : 0}`,
  );
  const [, flags] = /^ {2}(--.*)/m.exec(await messageOf(read(text, { stockColumn: 'gap' })))!;
  expect(await itemsIn(text, optionsOf(['--stock-column', 'gap', ...wordsIn(flags)]))).toEqual(
    expected({ sellOuts: true }),
  );
});

it.each([
  [
    'days',
    byItem(
      'Item',
      daily,
      (e) => `d_${e.period + 1}`,
      (own) => `${own[0].item},${sold(own)}`,
    ),
    daily,
  ],
  [
    'weeks',
    byItem(
      'Item',
      weekly,
      (e) => `W${e.period}`,
      (own) => `${own[0].item},${sold(own)}`,
    ),
    weekly,
  ],
  [
    'rows',
    table('Month,Item,Sales', (e) => `${e.period + 1},${e.item},${e.sold}`, monthly),
    monthly,
  ],
])('asks for the first date of numbered %s', async (_, text, entries) => {
  const [, example] = /as in --first-date (\S+)\./.exec(await messageOf(read(text)))!;
  expect((await read(text, { firstDate: example })).history.dates[0]).toBe(example);
  expect(await itemsIn(text, { firstDate: entries[0].date })).toEqual(expected({ entries }));
});

const warnings: Case[] = [
  [
    'another column of sales',
    table('date,item,Shop qty,Web sales', (e) => `${e.date},${e.item},2,${e.sold}`),
  ],
  [
    'another column of items',
    table(
      'date,Aa,Bb,qty',
      perOrder((e, q, n) => `${e.date},A${(n >> 2) % 7},${e.item},${q}`),
    ),
  ],
  [
    'another column of dates',
    table('Aa,Bb,item,qty', (e) =>
      `${daily[e.rank].date},${e.date},${e.item},${e.sold}`.replace(/^2024/, '2023'),
    ),
  ],
  [
    'a column of sell-outs',
    table(
      'date,item,sales,stock hours 6 to 22',
      (e) => `${e.date},${e.item},${e.sold},${e.out ? 3 : 0}`,
    ),
    { sellOuts: true },
  ],
  [
    'a column of stock',
    table('date,item,sales,stock in the shop', (e) => `${e.date},${e.item},${e.sold},${e.stock}`),
    { sellOuts: true },
  ],
  ['another sheet', workbook({ 'Last year': sheet(2), 'This year': sheet(1) })],
];

it.each(warnings)(
  'points out %s, with the flags that read it',
  async (_, content, truth?: Truth) => {
    const [, flags] = /give (--.*?)\.( |$)/.exec((await read(content)).warnings[0])!;
    expect(await itemsIn(content, optionsOf(wordsIn(flags)))).toEqual(expected(truth));
  },
);
