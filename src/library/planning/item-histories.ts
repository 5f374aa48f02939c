import { listed, quoted } from '../../files/messages.js';
import { periodOf } from '../../forecast/calendar.js';
import { groupBy } from '../../model/arithmetic.js';
import { InputError } from '../../model/errors.js';
import type { CalendarEntry, ItemHistory, SalesHistory } from '../../model/history.js';
import { itemIndices } from '../../sales/apply/match-items.js';
import type { RowTerms } from '../../sales/keyed/term-columns.js';

/** By item that has been replaced, the last item in its line of replacements. */
export function successorsOf(
  terms: ReadonlyMap<string, RowTerms>,
  items: readonly string[],
  warn: (text: string) => void,
): Map<string, string> {
  const stated = [...terms].flatMap(([item, { replaces = [] }]) =>
    replaces.map((old) => ({ item, old })),
  );
  const found = itemIndices(
    stated.map(({ old }) => old),
    items,
  );
  const next = new Map<string, string>();
  stated.forEach(({ item, old }, at) => {
    const known = items[found[at]];
    if (known === undefined)
      return warn(`${quoted(item)} replaces ${quoted(old)}, which no file has.`);
    if (next.has(known) && next.get(known) !== item) {
      const both = listed([next.get(known)!, item]);
      throw new InputError(
        `${both} both replace ${quoted(old)}. Let one replace it, and give the other an expected demand.`,
      );
    }
    next.set(known, item);
  });
  return new Map(
    [...next].map(([old, first]) => {
      let last = first;
      for (let steps = 0; next.has(last); last = next.get(last)!) {
        if (++steps <= next.size) continue;
        throw new InputError(
          `${quoted(last)} replaces itself, directly or through other items. Remove one "replaces".`,
        );
      }
      return [old, last];
    }),
  );
}

/** Their sales added up. A period is sold out if none of the items on record in it had stock left. */
function joined(own: ItemHistory, olds: readonly ItemHistory[]): ItemHistory {
  const all = [own, ...olds].filter(({ sales }) => sales.length > 0);
  if (all.length === 0) return own;
  const start = Math.min(...all.map((item) => item.start));
  const length = Math.max(...all.map((item) => item.start + item.sales.length)) - start;
  const [sales, soldOut] = [new Float64Array(length).fill(NaN), new Uint8Array(length)];
  const drivers = all[0].drivers?.map(() => new Float64Array(length).fill(NaN));
  // Before its first sale and after its last, an item's shelf says nothing of the others' demand.
  const spans = all.map(({ sales }) => [
    sales.findIndex((own) => own > 0),
    sales.findLastIndex((own) => own > 0),
  ]);
  for (let at = 0; at < length; at++) {
    const placeIn = (item: ItemHistory): number => at + start - item.start;
    const recorded = all.filter((item) => item.sales[placeIn(item)] >= 0);
    const live = recorded.filter((item) => {
      const [first, last] = spans[all.indexOf(item)];
      return placeIn(item) >= first && placeIn(item) <= last;
    });
    for (const item of recorded) sales[at] = (sales[at] || 0) + item.sales[placeIn(item)];
    const telling = live.length > 0 ? live : recorded;
    soldOut[at] = Number(
      telling.length > 0 && telling.every((item) => item.soldOut[placeIn(item)]),
    );
    drivers?.forEach((values, driver) => {
      values[at] = telling[0]?.drivers?.[driver][placeIn(telling[0])] ?? NaN;
    });
  }
  const category = own.category ?? olds[0].category;
  return { ...own, start, sales, soldOut, drivers, category, closingStock: undefined };
}

/** The days from the old item's last sale to the end are no days without demand: nothing was on sale. */
function withoutGap(item: ItemHistory, own: ItemHistory): ItemHistory {
  if (own.sales.some((units) => units > 0)) return item;
  const last = item.sales.findLastIndex((units) => units > 0);
  const sold = item.sales.subarray(0, last + 1).filter((units) => units > 0).length;
  const isChance = (1 - sold / (last + 1)) ** (item.sales.length - 1 - last) > 0.01;
  return isChance ? item : { ...item, soldOut: item.soldOut.fill(1, last + 1) };
}

/** Gives each replacement the history of the items that it replaces. */
export function withSuccessors(
  history: SalesHistory,
  successors: ReadonlyMap<string, string>,
): SalesHistory {
  if (successors.size === 0) return history;
  const olds = groupBy(history.items, ({ item }) => successors.get(item));
  const items = history.items.map((own) =>
    olds.has(own.item) ? withoutGap(joined(own, olds.get(own.item)!), own) : own,
  );
  return { ...history, items };
}

/** An old item's promotions and events explain the history that its replacement has taken over. */
export function forSuccessors(
  entry: CalendarEntry,
  successors: ReadonlyMap<string, string>,
): CalendarEntry {
  const heirs = entry.items?.flatMap((item) => successors.get(item) ?? []) ?? [];
  return heirs.length > 0 ? { ...entry, items: [...new Set([...entry.items!, ...heirs])] } : entry;
}

/** Takes past bookings out of the sales, since they say nothing of the usual demand. */
export function withoutBookings(
  history: SalesHistory,
  calendar: readonly CalendarEntry[],
): SalesHistory {
  const rows = calendar.flatMap(({ items = [], date, booked }) =>
    booked ? items.map((item) => ({ item, booked, period: periodOf(history, date) })) : [],
  );
  const byItem = groupBy(rows, ({ item }) => item);
  const items = history.items.map((own) => {
    if (!byItem.has(own.item)) return own;
    const sales = own.sales.slice();
    for (const { period, booked } of byItem.get(own.item)!) {
      if (sales[period - own.start] >= booked) sales[period - own.start] -= booked;
    }
    return { ...own, sales };
  });
  return { ...history, items };
}

/** The history with these items, in this order. One that it lacks has no periods on record. */
export function withItems(
  history: SalesHistory,
  names: readonly string[],
  terms: ReadonlyMap<string, RowTerms>,
): SalesHistory {
  const known = new Map(history.items.map((own) => [own.item, own]));
  const unsold = (item: string): ItemHistory => ({
    item,
    start: history.dates.length,
    sales: new Float64Array(0),
    soldOut: new Uint8Array(0),
  });
  const items = names.map((item) => {
    const [own, { category, description } = {}] = [
      known.get(item) ?? unsold(item),
      terms.get(item),
    ];
    if (!category && !description) return own;
    return {
      ...own,
      category: category ?? own.category,
      description: description ?? own.description,
    };
  });
  return { ...history, items };
}
