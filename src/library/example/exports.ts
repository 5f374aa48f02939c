import { addDays } from '../../files/days.js';
import { sum } from '../../model/arithmetic.js';
import { toCsv, type Cell } from '../../report/csv.js';
import type { MadeUpShop } from './made-up-shop.js';

const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
/** The days of purchase orders that the shop's system exports. */
const ORDERS_KEPT = 548;

/** What every shop has a little of: an item that has stopped selling, and one that has not begun to. */
const DEAD = {
  item: 'CAN-900',
  description: 'Advent calendar, last season',
  cost: 6.5,
  stock: 140,
};
const NEW = { item: 'POT-901', description: 'Butter dish, white', cost: 5.2 };

/** What the shop's own system exports each week. */
export function weeklyExports(shop: MadeUpShop, start: string): Record<string, string> {
  const { tracks, today } = shop;
  const dates = Array.from({ length: today + 60 }, (_, day) => shop.dateOf(day));
  const sales = dates
    .slice(0, today)
    .flatMap((date, day) =>
      tracks.map((own) => [date, own.item, own.sales[day], own.closing[day]]),
    );
  const stock = tracks.map(({ item, closing }, at) => [
    item,
    closing.at(-1),
    at === 4 && dates[today] === start ? Math.min(6, closing.at(-1)!) : 0,
  ]);
  const orders = tracks.flatMap(({ item, supplier, cost, orders }) =>
    orders
      .filter(({ ordered }) => ordered >= today - ORDERS_KEPT)
      .map(({ number, quantity, ordered, arrives }): Cell[] => [
        ...[number, supplier.name, item, dates[ordered], dates[ordered + supplier.leadTime]],
        ...[
          quantity,
          cost,
          arrives < today ? quantity : 0,
          arrives < today ? dates[arrives] : null,
        ],
      ]),
  );
  const { item, supplier, cost } = tracks[1];
  const forgotten = [
    'P0999',
    supplier.name,
    item,
    addDays(start, -26),
    addDays(start, -23),
    30,
    cost,
    18,
    addDays(start, -23),
  ];
  const columns =
    'PO Number,Supplier,SKU,Order Date,Expected Date,Qty Ordered,Unit Cost,Qty Received,Received Date';
  return {
    'sales.csv': toCsv(['Date', 'SKU', 'Units Sold', 'Closing Stock'], sales),
    'stock.csv': toCsv(
      ['SKU', 'On Hand', 'Reserved'],
      [...stock, [DEAD.item, DEAD.stock, 0], [NEW.item, 0, 0]],
    ),
    'purchase-orders.csv': toCsv(columns.split(','), [
      forgotten,
      ...orders.sort((first, second) => `${first[0]}`.localeCompare(`${second[0]}`)),
    ]),
  };
}

function savedShop(budget: number): string {
  return `# A made-up shop for home and garden, written by "fractile example".
version: 1
company:
  name: The Example Shop
  address: |
    1 Example Street
    Sampletown
  email: buying@example.com
files:
  sales: sales.csv
  items: items.csv
  suppliers: suppliers.csv
  stock: stock.csv
  purchaseOrders: purchase-orders.csv
  calendar: calendar.csv
options:
  serviceLevel: 0.95
  budget: ${budget} # for each run
`;
}

/** What the buyer keeps, and changes now and then. */
export function buyersFiles(shop: MadeUpShop, start: string): Record<string, string> {
  const { tracks } = shop;
  const items = tracks.map((own, at): Cell[] => [
    ...[own.item, own.description, own.category, own.supplier.name, own.supplierCode],
    ...[own.cost, own.price, own.packSize, 'Active'],
    ...(at % 8 === 0 ? [12 * Math.ceil(own.mean), Math.round(90 * own.cost) / 100] : [null, null]),
  ]);
  const extra = (own: typeof NEW, like: number, status: string): Cell[] => [
    ...[own.item, own.description, tracks[like].category, tracks[like].supplier.name, null],
    ...[own.cost, 2 * own.cost, 1, status, null, null],
  ];
  const suppliers = [...new Set(tracks.map(({ supplier }) => supplier))].map((own, at) => [
    ...[
      own.name,
      own.leadTime,
      WEEKDAYS[own.weekday],
      own.weeks > 1 ? own.weeks : null,
      own.minimumValue || null,
    ],
    ...[
      `orders@${own.name.toLowerCase().replaceAll(' ', '-')}.example`,
      `${10 + at} Sample Road, Sampletown`,
    ],
  ]);
  const usual = sum(tracks.map((own) => own.cost * shop.byRuleOfThumb(own)));
  const header = (text: string): string[] => text.split(',');
  return {
    'items.csv': toCsv(
      header(
        'SKU,Description,Category,Supplier,Supplier Code,Unit Cost,Selling Price,Pack Size,Status,Break Quantity,Break Cost',
      ),
      [...items, extra(DEAD, 2, 'Discontinued'), extra(NEW, 0, 'Active')],
    ),
    'suppliers.csv': toCsv(
      header(
        'Supplier,Lead Time (days),Order Days,Order Every (weeks),Minimum Value,Email,Address',
      ),
      suppliers,
    ),
    'calendar.csv': toCsv(header('Date,SKU,Booked'), [[addDays(start, 5), tracks[5].item, 40]]),
    'shop.yaml': savedShop(500 * Math.ceil((1.15 * usual) / 500)),
  };
}
