import { describe, expect, it } from 'vitest';
import { check } from './cases.js';
import {
  daily,
  expected,
  itemsIn,
  messageOf,
  read,
  table,
  weekly,
  type Line,
  type Truth,
} from './shop.js';

const coded: Truth = { name: (e) => e.code };
const out: Truth = { sellOuts: true };
const inStore: Truth = { name: (e) => `7/${e.item}` };

describe('the column of sales', () => {
  const names = [
    'Units Sold',
    'QTY',
    'Qty.',
    'sales_qty',
    'Sold Qty',
    'Net quantity',
    'Net items sold',
    'Verkaufte Menge',
    'Absatzmenge',
    'Stückzahl',
    'Verkäufe',
    'Menge (Stk.)',
    'demand',
    'Unit Sales',
    'num_sold',
    'Quantity Sold (kilo)',
    'Verkaufte Einheiten',
    'Sales (units)',
    'Sales Volume',
  ];
  check(
    names.map((name) => [
      `date,item,price,${name},revenue`,
      (e) => `${e.date},${e.item},2.5,${e.sold},${2.5 * e.sold}`,
    ]),
  );
  check([
    ['Date,Product,Sales,Quantity,Profit', (e) => `${e.date},${e.item},${e.sold * 3},${e.sold},1`],
    ['Date,Product,Total Sales,Units', (e) => `${e.date},${e.item},${e.sold * 3},${e.sold}`],
    ['Datum;Artikel;Umsatz;Absatz', (e) => `${e.date};${e.item};${e.sold},50;${e.sold}`],
    ['Datum;Artikel;Anzahl Kunden;Verkauf', (e) => `${e.date};${e.item};${e.row};${e.sold}`],
    ['date,item,sales,units ordered', (e) => `${e.date},${e.item},${e.sold},${e.row % 9}`],
    ['date,item,sales,units in pack', (e) => `${e.date},${e.item},${e.sold},6`],
    ['date,item,sales,qty wasted', (e) => `${e.date},${e.item},${e.sold},${e.row % 2}`],
    [
      'date,item,sales,order qty,stock',
      (e) => `${e.date},${e.item},${e.sold},${e.row % 9},${e.stock}`,
      out,
    ],
    ['date,item,sales,demand', (e) => `${e.date},${e.item},${e.sold},${e.sold + 1}`],
    ['timestamp,item_id,target', (e) => `${e.date} 00:00:00,${e.code},${e.sold}`, coded],
    ['Date,variable,value', (e) => `${e.date},${e.item},${e.sold}`],
    ['päivä,tuote,myynti', (e) => `${e.date},${e.item},${e.sold}`],
    ['Date,Item,Total', (e) => `${e.date},${e.item},${e.sold}`],
    ['Date,Item,Sold,Returned', (e) => `${e.date},${e.item},${e.sold + 1},1`],
    ['Date,Item,Net quantity,Returned quantity', (e) => `${e.date},${e.item},${e.sold},-1`],
    ['Date,Item,Amount', (e) => `${e.date},${e.item},${e.sold} kg`],
    ['Date,Item,sale_amount', (e) => `${e.date},${e.item},${e.sold} cups`],
    ['date,item,sales', (e) => `${e.date},${e.item},${e.sold || '-'}`],
  ]);
});

it('asks which of two columns of sales is meant', async () => {
  const text = table('date,item,Retail Sales,Warehouse Sales', (e) => `${e.date},${e.item},0.82,2`);
  expect(await messageOf(read(text))).toMatch(/line 1: both .*--sales-column/);
});

describe('key columns', () => {
  check([
    [',date,item,sales', (e) => `${e.row},${e.date},${e.item},${e.sold}`],
    [
      'id,date,store_nbr,family,sales,onpromotion',
      (e) => `${e.row},${e.date},7,${e.item},${e.sold},${e.row % 2}`,
      inStore,
    ],
    [
      'date,store,item,sales',
      (e) => `${e.date},7,${e.rank + 1},${e.sold}`,
      { name: (e) => `7/${e.rank + 1}` },
    ],
    [
      'Store,Dept,Date,Weekly_Sales,IsHoliday',
      (e) => `7,${e.rank + 1},${e.date},${e.sold},FALSE`,
      { entries: weekly, name: (e) => `7/${e.rank + 1}` },
    ],
    [
      'Store,DayOfWeek,Date,Sales,Customers,Open,Promo',
      (e) => `${e.rank},${e.period % 7},${e.date},${e.sold},${e.row},1,0`,
      { name: (e) => `${e.rank}` },
    ],
    ['date,sku,name,category,sales', (e) => `${e.date},${e.code},${e.item},Food,${e.sold}`, coded],
    ['Datum;Art.-Nr.;Bezeichnung;Menge', (e) => `${e.date};${e.code};${e.item};${e.sold}`, coded],
    ['Item No,Date,Product,Qty', (e) => `${e.row + 1},${e.date},${e.item},${e.sold}`],
    ['id,date,sales', (e) => `${e.code},${e.date},${e.sold}`, coded],
    ['date,code,sales', (e) => `${e.date},="${e.code}",${e.sold}`, coded],
    ['date,line,sales', (e) => `${e.date},${e.item},${e.sold}`],
    ['date,type,sales', (e) => `${e.date},${e.item},${e.sold}`],
    [
      'date,blood type,units',
      (e) => `${e.date},${['A+', 'O-', 'AB+'][e.rank]},${e.sold}`,
      { name: (e) => ['A+', 'O-', 'AB+'][e.rank] },
    ],
    ['date,model,sales', (e) => `${e.date},${e.code},${e.sold}`, coded],
    [
      'date,item,sales,weather,staff',
      (e) => `${e.date},${e.item},${e.sold},${e.period % 3 ? 'sun' : 'rain'},Early`,
    ],
    [
      'date,item,qty',
      (e) => `${e.date},${['NA', 'None', 'Total'][e.rank]},${e.sold}`,
      { name: (e) => ['NA', 'None', 'Total'][e.rank] },
    ],
    [
      'date,item,units',
      (e) => `${e.date},${['1.10', '1.1', '1E5'][e.rank]},${e.sold}`,
      { name: (e) => ['1.10', '1.1', '1E5'][e.rank] },
    ],
    [
      'date,product,sold',
      (e) => `${e.date},${['12" pizza', '"Tea, green"', '__proto__'][e.rank]},${e.sold}`,
      { name: (e) => ['12" pizza', 'Tea, green', '__proto__'][e.rank] },
    ],
    [
      'Date,Store ID,Product ID,Category,Region,Inventory Level,Units Sold,Units Ordered,Demand Forecast,Price',
      (e) =>
        `${e.date},7,${e.item},C${e.row % 5},R${e.row % 4},${e.stock},${e.sold},${e.row % 11},3.5,2.1`,
      { ...inStore, ...out },
    ],
    [
      'city_id,store_id,first_category_id,product_id,dt,sale_amount,hours_sale,stockout_hours,discount,holiday_flag',
      (e) => `0,7,5,${e.item},${e.date},${e.sold},"[0. ${e.row}.]",${e.out ? 3 : 0},0.9,0`,
      { ...inStore, ...out },
    ],
  ]);

  it.each(['store', 'channel', 'region', 'size', 'Automat'])(
    'joins a second key called %s',
    async (name) => {
      const line: Line = (e) => ['A', 'B'].map((key) => `${e.date},${key},${e.item},${e.sold}`);
      const both = ['A', 'B'].flatMap((key) => expected({ name: (e) => `${key}/${e.item}` }));
      expect(await itemsIn(table(`date,${name},item,sales`, line))).toEqual(both);
    },
  );

  it('reads one series without a key, with or without stock', async () => {
    const entries = daily.filter(({ rank }) => rank === 0);
    const text = table('date,sales,stock', (e) => `${e.date},${e.sold},${e.stock}`, entries);
    expect(await itemsIn(text)).toEqual(expected({ entries, name: () => 'sales', ...out }));
  });

  it('reads a table without a header', async () => {
    expect(await itemsIn(table('', (e) => `${e.date},${e.item},${e.sold}`))).toEqual(expected());
  });
});
