import { describe, expect, it } from 'vitest';
import cases from '../fixtures/exports/expected.json' with { type: 'json' };
import { optionsOf } from './flags.js';
import {
  readSales,
  daily,
  expected,
  grouped,
  itemsIn,
  messageOf,
  monthly,
  MONTH_NAMES,
  perOrder,
  perUnit,
  read,
  sumOf,
  table,
  type Entry,
  type Line,
  type Truth,
} from './shop.js';

const fixture = (name: keyof typeof cases) =>
  readSales(`test/fixtures/exports/${name}`, optionsOf(cases[name].flags));
const coded: Truth = { name: (e) => e.code };
const price = (e: Entry) => [4.25, 0.85, 2.35][e.rank];
const total = (e: Entry, quantity = e.sold) => (quantity * price(e)).toFixed(2);
const customer = (order: number) =>
  ['Oak Deli', 'Pier Market', 'Elm Grocer', 'Ash Inn'][(order * order + (order >> 3)) % 4];
const person = (order: number) => ['Ann Lee', 'John Park', 'Zoe Quinn'][(order >> 3 || order) % 3];

describe('the made-up exports', () => {
  it.each(Object.keys(cases) as (keyof typeof cases)[])('%s', async (name) => {
    const { history, ...reading } = await fixture(name);
    const totals = reading.items.map(({ item, totalSales }) => [
      item.replace('/Main Depot', ''),
      totalSales,
    ]);
    expect(Object.fromEntries(totals)).toEqual(cases[name].totals);
    expect(history.frequency).toBe(cases[name].frequency);
  });

  it('have the right dates, sell-outs and warnings', async () => {
    expect((await fixture('conditional-format-1904.xlsx')).history.dates[0]).toBe('2024-03-04');
    expect((await fixture('numbered-days.csv')).history.dates[0]).toBe('2025-03-10');
    expect((await fixture('quickbooks-balance-as-stock.csv')).history.showsSellOuts).toBe(false);
    expect((await fixture('stockout-hours-unnameable.csv')).items).toMatchObject([
      { soldOut: 3 },
      { soldOut: 3 },
    ]);
    expect((await fixture('cp1251-names-garbled.csv')).warnings[0]).toMatch(
      /windows-1251.*--encoding/,
    );
  });
});

describe('the item and the units sold', () => {
  const lines: [header: string, line: Line, truth?: Truth][] = [
    [
      'Date,Name,Book,Copies,Price',
      perOrder((e, q, n) => `${e.date},${customer(n)},${e.item},${q},${price(e)}`),
    ],
    [
      'Datum,Ostja,Kaup,Kogus,Kokku',
      perOrder((e, q, n) => `${e.date},${customer(n)},${e.item},${q},${total(e, q)} €`),
    ],
    ['Date,Name,Pizza,Qty', perOrder((e, q, n) => `${e.date},${person(n)},${e.item},${q}`)],
    ['Date,Name,Product,Qty', perOrder((e, q, n) => `${e.date},${person(n % 2)},${e.item},${q}`)],
    [
      'Date,Receipt Number,Line Type,Quantity,Details',
      perOrder((e, q, n) =>
        [`Sale,${q},${q} X ${e.item}`, `Sale Line,${q},${e.item}`, 'Payment,,Cash']
          .map((line) => `${e.date},${n},${line}`)
          .join('\n'),
      ),
    ],
    [
      'Posting Date,Document No.,Item,Quantity,Remaining Quantity',
      perOrder((e, q, n) => `${e.date},S-${n},${e.item},${q},0`),
    ],
    [
      'Date,Order,Item,Qty,Location',
      perOrder((e, q, n) => `${e.date},${n},${e.item},${q},${n % 50 ? 'Main' : ''}`),
    ],
    [
      'Date,Product/Service full name,Memo/Description,Quantity',
      perOrder((e, q, n) => `${e.date},${e.item},${n % 3 ? e.code : ''},${q}`),
    ],
    ['Date,Product,Price,Sales', (e) => `${e.date},${e.item},${price(e)},${total(e)}`],
    ['date,item,estimated_units_sold,sales', (e) => `${e.date},${e.item},9,${e.sold}`],
    ['Date,Item,Units Sold (YTD),Sales', (e) => `${e.date},${e.item},${e.row},${e.sold}`],
    ['Date,Stock Item,Quantity,Value', (e) => `${e.date},${e.item},${e.sold} Nos,${total(e)}`],
    [
      't_dat,article_id,sales_channel_id',
      perUnit((e, n) => `${e.date},${e.code},${1 + (n % 2)}`),
      coded,
    ],
    [
      'Day,Product title,Quantity ordered,Returns',
      (e) => `${e.date},${e.item},${e.sold},-${total(e, 1 + (e.period % 3))}`,
    ],
    [
      'Calendar[Date],Product[Name],Customer[Name],[Total Quantity]',
      perOrder((e, q, n) => `${e.date},${e.item},${customer(n)},${q}`),
    ],
    [
      'orders.created_date,products.name,users.name,orders.qty',
      perOrder((e, q, n) => `${e.date},${e.item},${customer(n)},${q}`),
    ],
    [
      'Fecha;Nº Factura;Cliente;Código Artículo;Cantidad;Importe',
      perOrder((e, q, n) => `${e.date};${n};${customer(n)};${e.code};${q};${n % 90}`),
      coded,
    ],
    [
      'Data;Produto;Qtd. Vendida;Vlr. Total;Estoque',
      (e) => `${e.date};${e.item};${e.sold};${e.row};${e.stock}`,
      { sellOuts: true },
    ],
    [
      'Jour;Désignation;Qté;Montant HT;Stock fin de journée',
      (e) => `${e.date};${e.item};${e.sold};${e.row};${e.stock - e.sold}`,
      { sellOuts: true },
    ],
    [
      'Data;Punto vendita;Prodotto;Q.tà;Sconto',
      (e) => `${e.date};Roma;${e.item};${e.sold};0`,
      { name: (e) => `Roma/${e.item}` },
    ],
    [
      'Datum;Artikelomschrijving;Aantal verkocht;Omzet;Eindvoorraad',
      (e) => `${e.date};${e.item};${e.sold};${e.row};${e.stock - e.sold}`,
      { sellOuts: true },
    ],
    [
      'Date,Order,SKU,Item,Qty',
      perOrder((e, q, n) => `${e.date},${n},${e.code},${e.item}${n === 5002 ? '.' : ''},${q}`),
      coded,
    ],
    [
      'Date,Item,Type,Qty',
      (e) => [`${e.date},${e.item},Bill,9`, `${e.date},${e.item},Invoice,${e.sold}`],
    ],
    [
      'Fecha,Artículo,Operación,Cantidad',
      (e) => [`${e.date},${e.item},Entrada,9`, `${e.date},${e.item},Salida,${e.sold}`],
    ],
    ['Date,Item,Total Sold,Qty', (e) => `${e.date},${e.item},${total(e)},${e.sold}`],
    [
      'order_id,date,tart_id,name,qty',
      perOrder((e, q, n) => `${n},${e.date},${e.code},Tart ${e.rank % 2},${q}`),
      coded,
    ],
    ['date,sku,Sell-in,Sell-out', (e) => `${e.date},${e.code},9,${e.sold}`, coded],
    [
      'Date,SKU,Scenario,Units',
      (e) => [`${e.date},${e.code},Actual,${e.sold}`, `${e.date},${e.code},Forecast,9`],
      coded,
    ],
    [
      'Date,Product,Type,Quantity',
      perOrder((e, q, n) => `${e.date},${e.item},${n % 2 ? 'Cash' : 'Credit'},${q}`),
    ],
    [
      'Date,Product,Type,Quantity',
      perOrder((e, q, n) => `${e.date},${e.item},${n % 2 ? 'Draft' : 'Bottle'},${q}`),
    ],
    [
      'event_time,event_type,product_id',
      perUnit((e) =>
        ['view', 'cart', 'purchase'].map((kind) => `${e.date},${kind},${e.code}`).join('\n'),
      ),
      { name: (e) => e.code },
    ],
    [
      'Date,Order,Product,Qty,unitsInStock',
      perOrder((e, q, n) => `${e.date},${n},${e.item},${q},${e.rank}`),
    ],
  ];
  it.each(lines)('%s', async (header, line, truth) => {
    expect(await itemsIn(table(header, line))).toEqual(expected(truth));
  });

  it('takes the heading of a section where each has its own price and memos are missing', async () => {
    const sections = grouped('rank').flatMap((own) => [
      `${own[0].item},,,,,`,
      ...own.flatMap(
        perOrder((e, q, n) => `,${e.date},${n},${n % 5 ? `Fresh ${e.code}` : ''},${q},${price(e)}`),
      ),
      `Total for ${own[0].item},,,,${sumOf(own)},`,
    ]);
    expect(
      await itemsIn([',Date,Num,Memo/Description,Qty,Sales Price', ...sections].join('\n')),
    ).toEqual(expected());
  });

  it('warns where a name that may be the customer divides the items', async () => {
    const line = perOrder((e, q, n) => `${e.date},${['Oak', 'Elm'][n % 2]},${e.item},${q}`);
    const reading = await read(table('Date,Name,Product,Qty', line));
    expect(reading.warnings[0]).toMatch(/kept apart by "Name".*--item-column Product/);
  });

  it('warns of a product that is passed over as a word for stock', async () => {
    const rows = grouped('period').map((row) => `${row[0].date},${row.map((e) => e.sold)}`);
    const reading = await read(['Date,Stout,Lager,Cider', ...rows].join('\n'));
    expect(reading.warnings[0]).toMatch(/not read as items: "Lager"/);
  });

  it('warns of whole numbers that are multiples of a price', async () => {
    const text = table(
      'Date,Product,Sales',
      (e) => `${e.date},${e.item},${e.sold * (150 + 25 * e.rank)}`,
    );
    expect((await read(text)).warnings[0]).toMatch(/money or units.*such as 150/);
  });
});

describe("an order's first line", () => {
  const header = 'Order,Date,Store,Status,Product,Qty';
  const orders = (repeats: boolean, paid = 'Paid') =>
    grouped('period').flatMap((own, period) => {
      const linesOf = (order: number, status: string) =>
        own.flatMap((e) => {
          const number = e.rank === 0 || repeats ? `${order},${e.date}` : ',';
          return e.sold
            ? `${number},${e.rank === 0 ? `Pier,${status}` : ','},${e.item},${e.sold}`
            : [];
        });
      return [
        ...linesOf(2 * period, paid),
        ...(period % 9 ? [] : linesOf(2 * period + 1, 'Cancelled')),
      ];
    });
  const item = (line: string) => line.split(',')[4];

  it.each([
    ['that repeat its number', orders(true)],
    ['under a row of units', [',,,,,pieces', ...orders(true)]],
    ['that have no number', orders(false)],
    ['where only cancelled orders have a status', orders(true, '')],
    ['after sorting', orders(true).toSorted((a, b) => item(a).localeCompare(item(b)))],
  ])('holds for other lines %s', async (_, lines) => {
    expect(await itemsIn([header, ...lines].join('\n'))).toEqual(
      expected({ name: (e) => `Pier/${e.item}` }),
    );
  });
});

describe('wide exports', () => {
  const byItem = (header: string, cells: (e: Entry) => string) =>
    [
      `Item,${grouped('period', monthly).map(([e]) => header.replaceAll('#', `${MONTH_NAMES[+e.month - 1]} ${e.year}`))}`,
      ...grouped('rank', monthly).map((own) => `${own[0].item},${own.map(cells)}`),
    ].join('\n');
  const byDate = (header: string, cells: (own: Entry[]) => unknown[]) =>
    [header, ...grouped('period').map((own) => `${own[0].date},${cells(own)}`)].join('\n');
  const sold = (own: Entry[]) => own.map((e) => e.sold);

  it('reads the units where each date has several columns', async () => {
    const text = byItem('# Amount,# Qty', (e) => `${total(e)},${e.sold}`);
    expect(await itemsIn(text)).toEqual(expected({ entries: monthly }));
  });

  it('refuses cells of money', async () => {
    expect(await messageOf(read(byItem('#', (e) => `$${total(e)}`)))).toMatch(
      /money, and not units/,
    );
  });

  it('leaves out columns of revenue, and keeps a fish that is a code in Italian', async () => {
    const text = byDate('Date,Cod,Eel,Ray,A,B,C', (own) => [
      ...sold(own),
      ...own.map((e) => (e.sold * 4.25).toFixed(2)),
    ]);
    expect(await itemsIn(text)).toEqual(expected({ name: (e) => ['Cod', 'Eel', 'Ray'][e.rank] }));
  });

  it("leaves out a pivot table's subtotals", async () => {
    const text = byDate('Date,Bread,Rye loaf,Brötchen,Drinks,Tea', (own) => [
      sumOf(own.slice(0, 2)),
      own[0].sold,
      own[1].sold,
      own[2].sold,
      own[2].sold,
    ]);
    expect(await itemsIn(text)).toEqual(expected());
  });
});

describe('lines that are not goods', () => {
  const charges = ['Tip', 'NONE', 'Shipping - Standard', 'Gift Card $25', 'Service charge (10%)'];
  const goods = ['Shipping box', 'Tea tips'];
  const text = table('Date,Order,Item,Qty', (e) =>
    [...charges, ...goods].map((name) => `${e.date},${e.row},${name},1`),
  );

  it('are left out and listed, unless all items are asked for', async () => {
    const { items, warnings } = await read(text);
    expect(items.map(({ item }) => item)).toEqual(goods);
    for (const name of charges) expect(warnings[0]).toContain(name);
    expect(await itemsIn(text, { allItems: true })).toHaveLength(7);
  });
});

it('warns of an unfinished last period, and of no other', async () => {
  const warnings = async (share: number) => {
    const text = table(
      'date,item,sales',
      (e) => `${e.date},${e.item},${(100 + e.sold) * (e.period === 34 ? share : 1)}`,
    );
    return (await read(text)).warnings.filter((warning) => warning.includes('unfinished'));
  };
  expect(await warnings(0.25)).toEqual([
    expect.stringContaining(`every item collapsed in the last day, ${daily.at(-1)!.date}`),
  ]);
  expect(await warnings(1)).toEqual([]);
});

it('keeps control characters out of names', async () => {
  const rows = daily.map(({ date, sold }) => ({ date, item: '\u202eRye\n\x1b[2Jloaf\x9b', sold }));
  expect((await readSales(rows)).history.items[0].item).toBe('Rye \\u001b[2Jloaf\\u009b');
});
