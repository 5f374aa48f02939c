import { daysBetween } from '../../files/days.js';
import { groupBy, sum } from '../../model/arithmetic.js';
import { openUnits, tidy, type OrderLine } from '../../model/purchasing.js';
import { lineKey } from './order-list.js';

/** The lines of one item in one order. */
type Order = readonly OrderLine[];

/** The days that a shop may take to enter an order into its own system. */
const ENTERED_WITHIN = 7;
/** An order that was entered sooner than this is known even if its quantity was changed. */
const SOON = 3;

function plain(text = ''): string {
  return text.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}

function total(order: Order, units: (line: OrderLine) => number): number {
  return tidy(sum(order.map(units)));
}

/** How unlike a recorded order and an exported one are. Infinity if they cannot be one order. */
function distance(own: Order, theirs: Order, today: string): number {
  const [[mine], [other]] = [own, theirs];
  if (mine.number && plain(mine.number) === plain(other.number)) return -1;
  const [ordered, entered] = [own, theirs].map((order) => total(order, (line) => line.quantity));
  const same = ordered === entered;
  if (!same && (entered > 2 * ordered || ordered > 2 * entered)) return Infinity;
  if (mine.ordered && other.ordered) {
    const wait = daysBetween(mine.ordered, other.ordered);
    return wait >= 0 && wait <= (same ? ENTERED_WITHIN : SOON) ? wait + Number(!same) : Infinity;
  }
  const apart = mine.due && other.due ? Math.abs(daysBetween(mine.due, other.due)) : undefined;
  if (apart !== undefined && apart <= (same ? SOON : 0)) return apart + Number(!same);
  // With no dates to go by, an export that was made before the order must not be taken to hold it.
  const isOlder = !mine.ordered || mine.ordered < today;
  return same && isOlder && (apart === undefined || mine.changed) ? ENTERED_WITHIN : Infinity;
}

/** Pairs each recorded order with at most one exported order, the likeliest pairs first. */
function pairs(
  own: readonly Order[],
  exported: readonly Order[],
  today: string,
): Map<Order, Order> {
  const byItem = groupBy(exported, ([{ item }]) => item);
  const candidates = own.flatMap((mine) =>
    (byItem.get(mine[0].item) ?? []).flatMap((theirs) => {
      const apart = distance(mine, theirs, today);
      return apart < Infinity ? { mine, theirs, apart } : [];
    }),
  );
  const [paired, taken] = [new Map<Order, Order>(), new Set<Order>()];
  for (const { mine, theirs } of candidates.sort((first, second) => first.apart - second.apart)) {
    if (paired.has(mine) || taken.has(theirs)) continue;
    paired.set(mine, theirs);
    taken.add(theirs);
  }
  return paired;
}

/** The buyer's own dates and cancellations hold, as far as the export leaves anything open. */
function reconciled(own: Order, theirs: Order): OrderLine[] {
  const stillOpen = total(theirs, openUnits);
  if (stillOpen === 0 || !own.some(({ changed }) => changed)) return [...theirs];
  // The buyer may have changed only one of the export's several deliveries.
  const missing = total(theirs, (line) => line.quantity) - total(own, (line) => line.quantity);
  const other = theirs.length > 1 && theirs.filter(({ quantity }) => quantity <= missing);
  const rest = (other || []).filter(({ due }) => !own.some((line) => line.due === due));
  const kept = rest.length < theirs.length ? rest : rest.slice(1);
  let come = total([...own, ...kept], openUnits) - stillOpen;
  return [...own, ...kept].map((line) => {
    const units = Math.max(0, Math.min(come, openUnits(line)));
    come -= units;
    return units > 0 ? { ...line, received: tidy((line.received ?? 0) + units) } : line;
  });
}

/**
 * All of a shop's order lines, each once. `seen` has the keys of the recorded orders that the export
 * shows for the first time. Such an order is done when it leaves the export again.
 */
export function mergeOrders(
  exported: readonly OrderLine[] | undefined,
  recorded: readonly OrderLine[],
  today: string,
): { lines: OrderLine[]; seen: Set<string> } {
  const own = [...groupBy(recorded, lineKey).values()];
  const apart = (line: OrderLine): string => lineKey(line) + (line.number ? '' : line.due);
  const theirs = [...groupBy(exported ?? [], apart).values()];
  const paired = pairs(own, theirs, today);
  const taken = new Set(paired.values());
  const seen = new Set<string>();
  const lines = own.flatMap((order) => {
    const twin = paired.get(order);
    const since = order.find(({ exportedOn }) => exportedOn)?.exportedOn;
    if (twin && !since) seen.add(lineKey(order[0]));
    if (twin) return reconciled(order, twin);
    const isDone = exported && since && since < today;
    return order.map((line) => (isDone ? { ...line, received: line.quantity } : line));
  });
  return { lines: [...theirs.filter((order) => !taken.has(order)).flat(), ...lines], seen };
}
