import { describe, expect, it } from 'vitest';
import {
  CODES,
  daily,
  expected,
  grouped,
  ITEMS,
  itemsIn,
  messageOf,
  monthly,
  MONTH_NAMES,
  read,
  sumOf,
  weekly,
  type Entry,
  type Truth,
} from './shop.js';

const cells = (entries: Entry[], separator = ',') =>
  entries.map(({ sold }) => sold).join(separator);
const names = ITEMS.join(',');

describe('items as columns', () => {
  type Row = (entry: Entry, sales: string, all: Entry[]) => string;
  const totals = grouped('rank').map(sumOf).join(',');
  const write = (header: string, row: Row, entries = daily) =>
    [header, ...grouped('period', entries).map((all) => row(all[0], cells(all), all))].join('\n');
  const cases: [header: string, row: Row, truth?: Truth][] = [
    [`,${names}`, (e, sales) => `${e.date},${sales}`],
    [`,Date,${names}`, (e, sales) => `${e.period},${e.date},${sales}`],
    [`Date,${CODES}`, (e, sales) => `${e.date},${sales}`, { name: (e) => e.code }],
    [`,${CODES}`, (e, sales) => `${e.date},${sales}`, { name: (e) => e.code }],
    [
      'Date,45001,45002,45003',
      (e, sales) => `${e.date},${sales}`,
      { name: (e) => `${45001 + e.rank}` },
    ],
    [`Date,${names},Total`, (e, sales, all) => `${e.date},${sales},${sumOf(all)}`],
    [`Date,${names},Total sales`, (e, sales, all) => `${e.date},${sales},${sumOf(all)}`],
    [`Date,${names},Total units`, (e, sales, all) => `${e.date},${sales},${sumOf(all)}`],
    [`Date,${names},All products`, (e, sales, all) => `${e.date},${sales},${sumOf(all)}`],
    [`Datum,Gesamtmenge,${names}`, (e, sales, all) => `${e.date},${sumOf(all)},${sales}`],
    [`Datum,${names},Tagessumme`, (e, sales, all) => `${e.date},${sales},${sumOf(all)}`],
    [`Date,${names},Price,Tea price,Revenue`, (e, sales) => `${e.date},${sales},2.5,1.2,${e.row}`],
    [
      `Datum,Wochentag,KW,Monat,Jahr,${names}`,
      (e, sales) => `${e.date},Mo,${10 + Math.floor(e.period / 7)},${+e.month},${e.year},${sales}`,
    ],
    [
      `datum,${names},Year,Month,Hour,Weekday Name`,
      (e, sales) => `${e.date},${sales},${e.year},${+e.month},276,Monday`,
    ],
    [
      `date,${names},is_holiday,weekend,temperature,promo`,
      (e, sales) => `${e.date},${sales},0,${+(e.period % 7 > 4)},${e.period / 2},1`,
    ],
    [
      `date,${names},Fiscal Year,Fiscal Week,Day No`,
      (e, sales) => `${e.date},${sales},2025,${1 + Math.floor(e.period / 7)},${e.period + 1}`,
    ],
    [`Date,${names},Notes`, (e, sales) => `${e.date},${sales},${e.period % 9 ? '' : 'market day'}`],
    [`Date,Shift,${names}`, (e, sales) => `${e.date},${e.period % 2 ? 'early' : 'late'},${sales}`],
    [
      `Year,Month,${names}`,
      (e, sales) => `${e.year},${MONTH_NAMES[+e.month - 1]},${sales}`,
      { entries: monthly },
    ],
    [`Week ending,${names}`, (e, sales) => `${e.date},${sales}`, { entries: weekly }],
    [
      `Store,Date,${names}`,
      (e, sales) => `North,${e.date},${sales}`,
      { name: (e) => `North/${e.item}` },
    ],
    [
      `Date,${ITEMS.map((item) => `${item} sold,${item} stock`)}`,
      (e, _, all) => `${e.date},${all.map(({ sold, stock }) => [sold, stock])}`,
      { sellOuts: true },
    ],
    [
      `Date,${ITEMS.map((item) => `${item},${item} price`)}`,
      (e, _, all) => `${e.date},${all.map(({ sold }) => [sold, 2])}`,
    ],
    [
      `Sum of Qty,Column Labels\nRow Labels,${names},Grand Total`,
      (e, sales, all) => `${e.date},${sales},${sumOf(all)}`,
    ],
    [`item,${names}\ndate,,,`, (e, sales) => `${e.date},${sales}`],
    [`,sales,sales,sales\nitem,${names}\ndate,,,`, (e, sales) => `${e.date},${sales}`],
    [`Date,${names}\n,pcs,pcs,cups`, (e, sales) => `${e.date},${sales}`],
    [
      `,${ITEMS.join(',,')},\nDate,Sold,Stock,Sold,Stock,Sold,Stock`,
      (e, _, all) => `${e.date},${all.map(({ sold, stock }) => [sold, stock])}`,
      { sellOuts: true },
    ],
  ];
  it.each(cases)('%s', async (header, row, truth) => {
    expect(await itemsIn(write(header, row, truth?.entries))).toEqual(expected(truth));
  });

  it.each([
    ['Chicken stock', 'Date loaf', 'Holiday blend'],
    ['Budget cola', 'Value bread', 'Total care'],
    ['Preiselbeeren', 'Weather vane', 'Aktion Brot'],
    ['Product A', 'Product B', 'Product C'],
    ['Store 1', 'Store 2', 'Store 3'],
    ['X', 'Y', 'Z'],
    ['Dates', 'Rain coat', 'Open sandwich'],
    ['Sales North', 'Sales South', 'Sales East'],
  ])('keeps items called %s, %s and %s', async (...own) => {
    const text = write(`Date,${own}`, (e, sales) => `${e.date},${sales}`);
    expect(await itemsIn(text)).toEqual(expected({ name: (e) => own[e.rank] }));
  });

  it.each(['Total', 'SUMME', 'Grand Total', 'Gesamtergebnis', 'All', ''])(
    'leaves out a last row called "%s"',
    async (name) => {
      const text = write(`Date,${names}`, (e, sales) => `${e.date},${sales}`);
      expect(await itemsIn(`${text}\n${name},${totals}`)).toEqual(expected());
    },
  );

  it('leaves out numbers left of the dates that never recur', async () => {
    const text = write(`Sheet,Date,${names}`, (e, sales) => `${900 + e.period},${e.date},${sales}`);
    expect(await itemsIn(text)).toEqual(expected());
  });

  it('takes the columns that --sales-column lists for items', async () => {
    const text = write(
      `Date,Van,${names},Mileage`,
      (e, sales) => `${e.date},North,${sales},${e.row}`,
    );
    const truth = expected({ name: (e) => `North/${e.item}` });
    expect(await itemsIn(text, { salesColumn: names, itemColumn: 'Van' })).toEqual(truth);
  });

  it('reads a day marked closed in the cells', async () => {
    const text = write(
      `Date,${names}`,
      (e, sales) => `${e.date},${e.period === 6 ? 'closed,closed,closed' : sales}`,
    );
    expect((await read(text)).history.closed.indexOf(true)).toBe(6);
  });
});

describe('dates as columns', () => {
  type Row = (entry: Entry, sales: string, all: Entry[]) => string;
  const write = (header: string, date: (entry: Entry) => string, row: Row, entries: Entry[]) => {
    const rows = grouped('rank', entries);
    return [
      header.replace('…', rows[0].map(date).join(',')),
      ...rows.map((all) => row(all[0], cells(all), all)),
    ].join('\n');
  };
  const plain: Row = (e, sales) => `${e.item},${sales}`;
  const short = (e: Entry) => `${MONTH_NAMES[+e.month - 1]}-${e.year.slice(2)}`;
  const cases: [header: string, row: Row, truth?: Truth][] = [
    [',…', plain],
    ['Sales 2023 and 2024\nPrinted on 2024-09-01\n\nItem,…', plain],
    ['From,2023-01-01,to,2024-08-31\nItem,…', plain],
    [',Item,…', (e, sales) => `${e.rank},${e.item},${sales}`],
    ['No.,Item,…', (e, sales) => `${e.rank + 1},${e.item},${sales}`],
    ['Item,…,Total,Average', (e, sales, all) => `${e.item},${sales},${sumOf(all)},3.5`],
    [
      'SKU,Description,Unit,Price,…',
      (e, sales) => `${e.code},${e.item},pcs,2.5,${sales}`,
      { name: (e) => e.code },
    ],
    ['Part,Launch date,Stock,…', (e, sales) => `${e.item},2020-01-0${e.rank + 1},12,${sales}`],
    ['Category,Product,…', (e, sales) => `${e.rank ? '' : 'Food'},${e.item},${sales}`],
    [
      'Filiale,Artikel,…',
      (e, sales) => `Nord,${e.item},${sales}`,
      { name: (e) => `Nord/${e.item}` },
    ],
    ['Thing,…', (e, sales) => `${e.code},${sales}`, { name: (e) => e.code }],
    [
      'Item,Measure,…',
      (e, sales, all) =>
        `${e.item},Sales,${sales}\n${e.item},Stock,${all.map(({ stock }) => stock)}`,
      { sellOuts: true },
    ],
    [
      'Product,…',
      (e, sales) =>
        `${e.item},${sales}${e.rank === 2 ? `\nTotal,${grouped('period', monthly).map(sumOf)}\n\nSource: till` : ''}`,
    ],
    [
      'Article,…',
      (e, sales) =>
        `${e.item},${sales}${e.rank === 2 ? `\nTotal units,${grouped('period', monthly).map(sumOf)}` : ''}`,
    ],
    [
      'Artikel,…',
      (e, sales) =>
        `${e.item},${sales}${e.rank === 2 ? `\nAll,${grouped('period', monthly).map(sumOf)}` : ''}`,
    ],
  ];
  it.each(cases)('%s', async (header, row, truth) => {
    expect(await itemsIn(write(header, short, row, monthly))).toEqual(
      expected({ ...truth, entries: monthly }),
    );
  });

  const german =
    'Januar Februar März April Mai Juni Juli August September Oktober November Dezember'.split(' ');
  const week = (e: Entry) => (e.period < 13 ? [2023, 40 + e.period] : [2024, e.period - 12]);
  const headers: [example: string, date: (entry: Entry) => string, entries: Entry[]][] = [
    ['März 2023', (e) => `${german[+e.month - 1]} ${e.year}`, monthly],
    ['2023-03', (e) => `${e.year}-${e.month}`, monthly],
    ['202303', (e) => `${e.year}${e.month}`, monthly],
    ['03.2023', (e) => `${e.month}.${e.year}`, monthly],
    ['2023M03', (e) => `${e.year}M${e.month}`, monthly],
    ['23-Mar', (e) => `${e.year.slice(2)}-${MONTH_NAMES[+e.month - 1]}`, monthly],
    ['01.03.2023', (e) => `01.${e.month}.${e.year}`, monthly],
    ['3/1/2023', (e) => `${+e.month}/1/${e.year}`, monthly],
    ['2023-W40', (e) => week(e).join('-W'), weekly],
    ['KW 40/2023', (e) => `KW ${week(e).reverse().join('/')}`, weekly],
    ['X2024.03.04', (e) => `X${e.year}.${e.month}.${e.day}`, daily],
    ['2024-03-04 00:00:00', (e) => `${e.date} 00:00:00`, daily],
    ['20240304', (e) => e.date.replaceAll('-', ''), daily],
    ['45355', (e) => `${45355 + e.period}`, daily],
  ];
  it.each(headers)('with dates like %s', async (_, date, entries) => {
    expect(await itemsIn(write('Item,…', date, plain, entries))).toEqual(expected({ entries }));
  });

  it('does not take empty cells before the first sale or after the last for zeros', async () => {
    const { history, ...reading } = await read(
      'Item,2024-01,2024-02,2024-03,2024-04,2024-05\nA,,2,0,3,\nB,1,,1,1,0',
    );
    expect(history.items.map(({ start, sales }) => [start, ...sales])).toEqual([
      [1, 2, 0, 3],
      [0, 1, NaN, 1, 1, 0],
    ]);
    expect(reading.items.map(({ gaps }) => gaps)).toEqual([0, 1]);
  });

  it('refuses a mistyped date among the headers', async () => {
    const text = 'Item,Jan-24,Feb-24,Mra-24,Apr-24\nA,1,2,3,4';
    expect(await messageOf(read(text))).toMatch(/line 1: "Mra-24" stands among the dates/);
  });
});
