import { sum } from '../../model/arithmetic.js';
import { InputError } from '../../model/errors.js';
import { openUnits, tidy, type OrderLine } from '../../model/purchasing.js';
import type { PurchaseOrder } from './purchase-orders.js';

// The saved shop's own list of orders. Every change makes a new list.

export type OrderChange =
  | { readonly receive: true; readonly date?: string }
  | { readonly cancel: true }
  | { readonly due: string };

/** Equal for the lines of one item in one order. An order without a number is known by its date. */
export function lineKey({ number, ordered, item }: OrderLine): string {
  return `${number ?? ordered ?? ''}\n${item}`;
}

/** Adds the orders' lines, unless the list has them already. */
export function recordOrders(
  recorded: readonly OrderLine[],
  orders: readonly PurchaseOrder[],
): OrderLine[] {
  const known = new Set(recorded.map(lineKey));
  const lines = orders.flatMap(({ number, supplier, date, lines }) =>
    lines.map(({ item, quantity, price, due }): OrderLine => ({
      ...{ number, item, quantity, due },
      ordered: date,
      ...(supplier !== null && { supplier }),
      ...(price !== null && { price }),
    })),
  );
  return [...recorded, ...lines.filter((line) => !known.has(lineKey(line)))];
}

function changedLine(line: OrderLine, change: OrderChange, units: number): OrderLine[] {
  const { quantity, received = 0, cancelled = 0 } = line;
  if ('cancel' in change) return [{ ...line, cancelled: tidy(cancelled + units) }];
  if ('receive' in change) {
    return [{ ...line, received: tidy(received + units), receivedOn: change.date }];
  }
  if (units === quantity) return [{ ...line, ...change }];
  const untouched = { received: undefined, cancelled: undefined, receivedOn: undefined };
  return [
    { ...line, quantity: tidy(quantity - units) },
    { ...line, ...untouched, ...change, quantity: units },
  ];
}

/** A line of a result, without what the run added to it. */
function bare(line: OrderLine): OrderLine {
  const { number, supplier, item, quantity, price, ordered, due } = line;
  const { received, receivedOn, cancelled } = line;
  return { number, supplier, item, quantity, price, ordered, due, received, receivedOn, cancelled };
}

/**
 * Receives, cancels or re-dates open lines: all that is open of them, or so many units. A line of the
 * shop's export is copied into the list, where the change overrules the export.
 */
export function changeOrders(
  recorded: readonly OrderLine[],
  lines: readonly OrderLine[],
  change: OrderChange,
  quantity?: number,
): OrderLine[] {
  const open = tidy(sum(lines.map(openUnits)));
  if (quantity !== undefined && !(quantity > 0 && quantity <= open)) {
    throw new InputError(`Give a quantity above 0 and at most ${open}, which is what is open.`);
  }
  let left = quantity ?? open;
  const list = [...recorded];
  for (const line of lines) {
    const units = Math.min(left, openUnits(line));
    if (units === 0) continue;
    left = tidy(left - units);
    const at = list.findIndex(
      (own) => lineKey(own) === lineKey(line) && own.due === line.due && openUnits(own) > 0,
    );
    const current = { ...list[at], ...bare(line), changed: true };
    list.splice(at < 0 ? list.length : at, Number(at >= 0), ...changedLine(current, change, units));
  }
  return list;
}
