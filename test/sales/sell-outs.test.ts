import { describe, expect, it } from 'vitest';
import { check, type Case } from './cases.js';
import { expected, itemsIn, monthly, MONTH_NAMES, table, type Line, type Truth } from './shop.js';

const out: Truth = { sellOuts: true };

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
