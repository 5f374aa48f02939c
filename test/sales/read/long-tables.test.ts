import { describe, expect, it } from 'vitest';
import {
  daily,
  expected,
  itemsIn,
  monthly,
  MONTH_NAMES,
  table,
  weekly,
  type Line,
  type Truth,
} from './shop.js';

type Case = [header: string, line: Line, truth?: Truth];

const coded: Truth = { name: (e) => e.code };
const out: Truth = { sellOuts: true };
const inStore: Truth = { name: (e) => `7/${e.item}` };

function check(cases: Case[]) {
  it.each(cases)('%s', async (header, line, truth) => {
    expect(await itemsIn(table(header, line, truth?.entries))).toEqual(expected(truth));
  });
}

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

describe('signs of sell-outs', () => {
  const stock = [
    'On Hand',
    'Stock level',
    'Lagerbestand',
    'Anfangsbestand',
    'Opening Stock',
    'available',
    'Baked',
    'Qty in stock',
    'Start of day stock',
    'Verfügbar',
    'Units Stocked',
    'inventory_on_hand_units',
  ];
  const closing = [
    'Closing Stock',
    'Endbestand',
    'stock_end',
    'Left over',
    'Ending inventory units',
    'Restbestand',
    'Bestand Tagesende',
    'Stock (end of day)',
    'Stock after sales',
    'Bestand (abends)',
  ];
  const flags = [
    ['sold_out', 'TRUE', 'FALSE'],
    ['Sold out?', 'yes', 'no'],
    ['Ausverkauft', 'ja', 'nein'],
    ['ausverkauft', 'x', ''],
    ['stockout', '1', '0'],
    ['in_stock', '0', '1'],
    ['In Stock', 'False', 'True'],
    ['Status', 'sold out', 'ok'],
    ['OOS hours', '2.5', '0'],
    ['Sold out at', '14:30', ''],
    ['out_of_stock_minutes', '45', ''],
    ['Stunden ohne Bestand', '3', '0'],
    ['Notes', 'Sold out', ''],
    ['Hours unavailable', '3', '0'],
    ['ran out', 'y', 'n'],
    ['Fehltage', '1', '0'],
  ];
  const lead = 'date,item,sales';
  check([
    ...stock.map((name): Case => [
      `${lead},${name}`,
      (e) => `${e.date},${e.item},${e.sold},${e.stock}`,
      out,
    ]),
    ...closing.map((name): Case => [
      `${lead},${name}`,
      (e) => `${e.date},${e.item},${e.sold},${e.stock - e.sold}`,
      out,
    ]),
    ...flags.map(([name, yes, no]): Case => [
      `${lead},${name}`,
      (e) => `${e.date},${e.item},${e.sold},${e.out ? yes : no}`,
      out,
    ]),
    ...[
      'safety stock',
      'Mindestbestand',
      'Min stock',
      'Stock value',
      'Meldebestand',
      'Target stock',
    ].map((name): Case => [`${lead},${name}`, (e) => `${e.date},${e.item},${e.sold},7`]),
  ]);
});

describe('ledgers', () => {
  const ledger: Truth = { entries: monthly, sellOuts: true };
  check([
    [
      'year,month,region,district,site_code,product_code,stock_initial,stock_received,stock_distributed,stock_adjustment,stock_end,average_monthly_consumption,stock_stockout_days,stock_ordered',
      (e) =>
        `${e.year},${+e.month},R,D,C1,${e.code},1,${e.stock},${e.sold},-1,${e.stock - e.sold},4,0,9`,
      { ...ledger, name: (e) => `C1/${e.code}` },
    ],
    [
      'Jahr;Monat;Artikel;Anfangsbestand;Zugang;Abgang;Endbestand',
      (e) =>
        `${e.year};${MONTH_NAMES[+e.month - 1]};${e.item};${e.stock + 2};-2;${e.sold};${e.stock - e.sold}`,
      ledger,
    ],
    [
      'Month,Item,Opening,Receipts,Issues',
      (e) => `${e.year}-${e.month},${e.item},${e.stock + 2},-2,${e.sold}`,
      ledger,
    ],
    [
      'Period,Item,Opening Balance,In,Out,Closing Balance',
      (e) => `${e.year}${e.month},${e.item},0,${e.stock},${e.sold},${e.stock - e.sold}`,
      ledger,
    ],
    [
      'Period,Item,Opening,Qty In,Qty Out',
      (e) => `${e.month}/${e.year},${e.item},0,${e.stock},${e.sold}`,
      ledger,
    ],
    [
      'Monat;Artikel;Anfangsbestand;Eingang;Ausgang',
      (e) => `${e.month}.${e.year};${e.item};0;${e.stock};${e.sold}`,
      ledger,
    ],
    [
      'date,item,opening,delivered,sold,waste,closing',
      (e) => `${e.date},${e.item},0,${e.stock},${e.sold},${e.stock - e.sold},0`,
      out,
    ],
    [
      'Datum;Artikel;Geliefert;Retoure;Verkauft',
      (e) => `${e.date};${e.item};${e.stock};${e.stock - e.sold};${e.sold}`,
      out,
    ],
    [
      'Date,Item,Stock In,Stock Out,Balance',
      (e) => `${e.date},${e.item},${e.stock},${e.sold},${e.stock - e.sold}`,
      out,
    ],
    [
      'date,item,delivered,sold,unsold',
      (e) => `${e.date},${e.item},${e.stock},${e.sold},${e.stock - e.sold}`,
      out,
    ],
    [
      'date,item,opening,received,sold,closing',
      (e) => `${e.date},${e.item},0,${e.stock},${-e.sold},${e.stock - e.sold}`,
      out,
    ],
  ]);

  it('follows a running balance over lines of movements', async () => {
    const balances = [0, 0, 0];
    const line: Line = (e) => {
      const received = e.stock - balances[e.rank];
      balances[e.rank] = e.stock - e.sold;
      return [
        `${e.date},${e.item},Receipt,${received},${e.stock}`,
        `${e.date},${e.item},Sale,${-e.sold},${e.stock - e.sold}`,
      ];
    };
    expect(await itemsIn(table('Date,Item,Type,Quantity,Balance', line))).toEqual(expected(out));
  });
});
