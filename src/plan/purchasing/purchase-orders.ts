import { groupBy, sum } from '../../model/arithmetic.js';
import { openUnits, tidy, type OrderLine } from '../../model/purchasing.js';
import type { Contact, ItemOrder, Recommendation } from '../results.js';

export interface PurchaseLine {
  readonly item: string;
  readonly supplierCode: string | null;
  readonly description: string | null;
  readonly quantity: number;
  readonly packSize: number;
  readonly cases: number;
  /** Null where the item has no order cost. */
  readonly price: number | null;
  readonly value: number | null;
  readonly due: string;
}

/** What a supplier is sent. It holds nothing of the forecast or the stock. */
export interface PurchaseOrder {
  readonly number: string;
  readonly date: string;
  /** Null for the items that have no supplier. */
  readonly supplier: string | null;
  readonly to: Contact;
  readonly from: Contact;
  readonly lines: readonly PurchaseLine[];
  /** Of the lines that have a price. */
  readonly total: number;
}

type Ordered = Pick<OrderLine, 'item' | 'quantity' | 'price'> & { readonly due: string };

/** A number takes as many whole words of the name as fit. */
const LONGEST_NAME = 16;

/** It follows from the date and the supplier, so that two runs give one order the same number. */
function numberFor(date: string, supplier: string | null, taken: ReadonlySet<unknown>): string {
  const words = (supplier ?? '')
    .normalize('NFKD')
    .replace(/[^a-z\d ]/gi, '')
    .split(' ');
  const name = words.reduce((start, _, at) => {
    const longer = words.slice(0, at + 1).join('');
    return longer.length <= LONGEST_NAME || start === '' ? longer : start;
  });
  const parts = ['PO', date.replaceAll('-', ''), name.slice(0, LONGEST_NAME).toUpperCase()];
  const first = parts.filter(Boolean).join('-');
  let number = first;
  for (let count = 2; taken.has(number); count++) number = `${first}-${count}`;
  return number;
}

function lineOf({ item, quantity, price, due }: Ordered, listed?: ItemOrder): PurchaseLine {
  const { supplierCode = null, description = null, packSize = 1 } = listed ?? {};
  return {
    ...{ item, supplierCode, description, quantity, packSize },
    cases: tidy(quantity / packSize),
    price: price || null,
    // Each line is rounded to the cent, so that the printed lines add up to the printed total.
    value: price ? Math.round(tidy(100 * price * quantity)) / 100 : null,
    due,
  };
}

function composer(
  result: Recommendation,
): (number: string, supplier: string | null, ordered: readonly Ordered[]) => PurchaseOrder {
  const items = new Map(result.items.map((own) => [own.item, own]));
  const suppliers = new Map(result.suppliers.map((own) => [own.supplier, own]));
  return (number, supplier, ordered) => {
    const lines = ordered.map((line) => lineOf(line, items.get(line.item)));
    const { email, address } = suppliers.get(supplier) ?? {};
    return {
      number,
      date: result.orderDate,
      supplier,
      to: { name: supplier ?? undefined, email: email ?? undefined, address: address ?? undefined },
      from: result.company,
      lines,
      total: tidy(sum(lines.map(({ value }) => value ?? 0))),
    };
  };
}

/** One for each supplier with anything to order. No number in `recorded` is used again. */
export function purchaseOrdersOf(
  result: Recommendation,
  recorded: readonly OrderLine[] = [],
): PurchaseOrder[] {
  const compose = composer(result);
  const taken = new Set([...recorded, ...result.openOrders].map(({ number }) => number));
  const ordered = result.items.filter(({ order }) => order > 0);
  return [...groupBy(ordered, ({ supplier }) => supplier)].map(([supplier, items]) => {
    const number = numberFor(result.orderDate, supplier, taken);
    taken.add(number);
    const lines = items.map(({ item, order, price, arrival }) => ({
      ...{ item, price },
      quantity: order,
      due: arrival,
    }));
    return compose(number, supplier, lines);
  });
}

/** The orders in the list that were placed on a date, less what has been cancelled since. */
export function recordedOrdersOf(
  result: Recommendation,
  recorded: readonly OrderLine[],
  date = result.orderDate,
): PurchaseOrder[] {
  const compose = composer(result);
  const placed = recorded
    .map((line) => ({ ...line, quantity: openUnits({ ...line, received: 0 }) }))
    .filter(({ ordered, number, quantity }) => ordered === date && number && quantity > 0)
    .map((line) => ({ ...line, due: line.due ?? date }));
  return [...groupBy(placed, ({ number }) => number!)].map(([number, lines]) => ({
    ...compose(number, lines[0].supplier ?? null, lines),
    date,
  }));
}
