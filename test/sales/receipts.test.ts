import { describe, expect, it } from 'vitest';
import {
  daily,
  expected,
  itemsIn,
  messageOf,
  perOrder,
  perUnit,
  read,
  table,
  type Entry,
  type Line,
  type Truth,
} from './shop.js';

const time = (number: number) => `${8 + (number % 9)}:${10 + (number % 47)}`.padStart(5, '0');
const us = (e: Entry) => `${+e.month}/${+e.day}/${e.year}`;
const german = (e: Entry) => `${e.day}.${e.month}.${e.year}`;
const coded: Truth = { name: (e) => e.code };

describe('till receipts and order lines', () => {
  const cases: [header: string, line: Line, truth?: Truth][] = [
    ['date,item', perUnit((e) => `${e.date},${e.item}`)],
    [
      'TransactionNo,Items,DateTime,Daypart,DayType',
      perUnit((e, n) => `${n},${e.item},${e.date} ${time(n)}:00,Morning,Weekday`),
    ],
    [
      'Transaction,Item,date_time,period_day,weekday_weekend',
      perUnit(
        (e, n) =>
          `${n},${e.item},${e.day}-${e.month}-${e.year} ${time(n)},${n % 2 ? 'morning' : 'evening'},weekday`,
      ),
    ],
    [
      'date,datetime,cash_type,card,money,coffee_name',
      perUnit(
        (e, n) =>
          `${e.date},${e.date} ${time(n)}:50.520,${n % 5 ? 'card' : 'cash'},ANON-${n % 40},38.7,${e.item}`,
      ),
    ],
    [
      'Member_number,Date,itemDescription',
      perUnit((e, n) => `${1000 + ((n * 7) % 31)},${e.date},${e.item}`),
    ],
    [
      'Datum;Uhrzeit;Bon-Nr.;Artikel;Preis',
      perUnit((e, n) => `${german(e)};${time(n)};${n};${e.item};1,20 €`),
    ],
    ['Datum;Bon;Kasse;Artikel', perUnit((e, n) => `${german(e)};${n % 12};${n % 2};${e.item}`)],
    ['Date,Time,Ref,Item', perUnit((e, n) => `${e.date},${time(n)},${n},${e.item}`)],
    ['Date,Time,Docket,Item', perUnit((e, n) => `${e.date},${time(n)},${n},${e.item}`)],
    ['Date,Docket,Item', perUnit((e, n) => `${e.date},${(n * 37) % 1009},${e.item}`)],
    ['Date,Time,Table,Item', perUnit((e, n) => `${e.date},${time(n)},${1 + (n % 12)},${e.item}`)],
    ['Date,Time,Item,Amount', perUnit((e, n) => `${e.date},${time(n)},${e.item},£2.50`)],
    ['Date,Time,Item,Total', perUnit((e, n) => `${e.date},${time(n)},${e.item},${2 + e.rank}.50`)],
    [
      ',date,time,ticket_number,article,Quantity,unit_price',
      perOrder((e, q, n) => `${n},${e.date},${time(n)},${n}.0,${e.item},${q}.0,"0,90 €"`),
    ],
    [
      'InvoiceNo,StockCode,Description,Quantity,InvoiceDate,UnitPrice,CustomerID,Country',
      perOrder(
        (e, q, n) =>
          `${n},${e.code},${n % 9 ? e.item : ''},${q},${us(e)} ${time(n)},2.55,${17850 + (n % 7)},${n % 4 ? 'UK' : 'France'}`,
      ),
      coded,
    ],
    [
      'Row ID,Order ID,Order Date,Ship Date,Ship Mode,Segment,City,Postal Code,Product ID,Product Name,Sales,Quantity,Discount',
      perOrder(
        (e, q, n) =>
          `${n},CA-${n},${us(e)},4/${10 + (n % 9)}/2024,First,S${n % 3},C${n % 5},${42420 + (n % 5)},${e.code},${e.item},${q * 1.37},${q},0`,
      ),
      coded,
    ],
    [
      'Ship Date,Order Date,Product,Qty',
      perOrder((e, q, n) => `2024-04-${10 + (n % 9)},${e.date},${e.item},${q}`),
    ],
    [
      'Name,Email,Financial Status,Paid at,Total,Created at,Lineitem quantity,Lineitem name,Lineitem price,Lineitem sku',
      perOrder(
        (e, q, n) =>
          `#${n},c${n % 9}@example.com,paid,,9.5,${e.date} 23:30:00 -0500,${q},${e.item},2.5,${e.code}`,
      ),
      coded,
    ],
    [
      'Date,Time,Time Zone,Category,Item,Qty,Price Point Name,SKU,Gross Sales,Net Sales,Transaction ID,Event Type,Count',
      perOrder(
        (e, q, n) =>
          `${e.date},${time(n)},Berlin,Food,${e.item},${q}.0,Regular,,$${q * 2}.00,$${q * 2}.00,x${n},Payment,${q}`,
      ),
    ],
    [
      'transaction_id,transaction_date,transaction_time,transaction_qty,store_id,store_location,product_id,unit_price,product_type,product_detail',
      perOrder((e, q, n) => `${n},${us(e)},${time(n)},${q},5,Harbour,${e.code},3,Food,${e.item}`),
      { name: (e) => `5/${e.code}` },
    ],
    [
      'order_details_id,order_id,pizza_name,quantity,order_date,order_time,total_price',
      perOrder((e, q, n) => `${n},${n >> 1},${e.item},${q},${e.date},${time(n)},12`),
    ],
    [
      'amazon-order-id,purchase-date,order-status,sku,asin,quantity-purchased,item-price',
      perOrder(
        (e, q, n) => `1-${n},${e.date}T23:59:00+00:00,Shipped,${e.code},B0${e.rank},${q},9.9`,
      ),
      coded,
    ],
    [
      'Belegnummer;Belegdatum;Kundennummer;Artikelnummer;Menge;ME;Einzelpreis',
      perOrder((e, q, n) => `RE${n};${german(e)};K${n % 2};${e.code};${q},000;Stk;1,20`),
      coded,
    ],
    [
      'Auftrag;Pos;Lieferdatum;Material;Liefermenge',
      perOrder((e, q, n) => `${n};${10 + 10 * (n % 2)};${german(e)};${e.code};${q}`),
      coded,
    ],
    ['id,date,product,quantity', perOrder((e, q, n) => `${n},${e.date},${e.item},${q}`)],
    ['Store,date,product,quantity', perOrder((e, q, n) => `${n},${e.date},${e.item},${q}`)],
    ['Slip,date,what,quantity', perOrder((e, q, n) => `S-${n},${e.date},${e.item},${q}`)],
    [
      'Date,Customer,Product,Qty',
      perOrder((e, q, n) => `${e.date},Customer ${n % 2},${e.item},${q}`),
    ],
    ['Date,Seller,Product,Qty', perOrder((e, q, n) => `${e.date},Seller ${n % 2},${e.item},${q}`)],
    [
      'Date,Order,Channel,Product,Qty',
      perOrder((e, q, n) => `${e.date},${n},${n % 2 ? 'web' : 'phone'},${e.item},${q}`),
    ],
    ['date,product,qty', (e) => (e.sold ? `${e.date},${e.item},${e.sold}` : [])],
  ];
  it.each(cases)('%s', async (header, line, truth) => {
    expect(await itemsIn(table(header, line))).toEqual(expected(truth));
  });

  it('refuses a column that could be money', async () => {
    const text = table(
      'Date,Time,Item,Amount',
      perUnit((e, n) => `${e.date},${time(n)},${e.item},2.50`),
    );
    expect(await messageOf(read(text))).toMatch(/line 2: .*money or units.*--sales-column/);
    expect(await itemsIn(text, { salesColumn: 'none' })).toEqual(expected());
  });

  it('has zero sales on a day without a line, unless the whole shop has none', async () => {
    const open = daily.filter(({ period }) => period !== 6);
    const { history } = await read(
      table(
        'date,item',
        perUnit((e) => `${e.date},${e.item}`),
        open,
      ),
    );
    const tea = history.items.find(({ item }) => item === 'Tea')!;
    expect([tea.sales[2], tea.sales[6]]).toEqual([0, NaN]);
    expect(history.closed.flatMap((closed, period) => (closed ? [period] : []))).toEqual([6]);
  });
});

describe('returns', () => {
  it.each([
    ['a minus', '', '', '-2'],
    ['brackets', '', '', '(2)'],
    ['a minus behind', '', '', '2-'],
    ['a kind of line', 'Sale', 'Return', '2'],
    ['a kind of line and a minus', 'Verkauf', 'Retoure', '-2'],
    ['a kind of line beside orders', 'Order', 'Refund', '2'],
  ])('nets those marked by %s', async (_, sale, back, quantity) => {
    const line: Line = (e) => [
      `${e.date},${e.item},${sale},${e.sold + 2}`,
      `${e.date},${e.item},${back},${quantity}`,
    ];
    expect(await itemsIn(table('Date,Product,Type,Quantity', line))).toEqual(expected());
  });

  it.each([
    ['Event Type', 'Payment', 'Refund'],
    ['Sale or Return', 'sale', 'return'],
    ['is_return', 'false', 'true'],
    ['Belegart', 'Rechnung', 'Gutschrift'],
  ])('nets those marked under %s', async (name, sale, back) => {
    const line: Line = (e) => [
      `${e.date},${e.item},${sale},${e.sold + 2}`,
      `${e.date},${e.item},${back},2`,
    ];
    expect(await itemsIn(table(`Date,Product,${name},Quantity`, line))).toEqual(expected());
  });

  it('takes a negative price on a line of one unit for a return', async () => {
    const line: Line = (e) =>
      Array.from(
        { length: e.sold + 2 },
        (_, unit) => `${e.date},${time(unit)},${e.item},${unit === 1 ? '-' : ''}2.50`,
      );
    expect(await itemsIn(table('Date,Time,Item,Price', line))).toEqual(expected());
  });

  it('nets within the period, down to 0 at most', async () => {
    const lines = ['04,5', '05,1', '05,-4', '06,2', '07,1', '08,1', '09,1', '10,1'];
    const text = ['date,qty', ...lines.map((line) => `2024-03-${line}`)].join('\n');
    expect([...(await read(text)).history.items[0].sales]).toEqual([5, 0, 2, 1, 1, 1, 1]);
    expect([...(await read(text, { period: 'week' })).history.items[0].sales]).toEqual([8]);
  });
});
