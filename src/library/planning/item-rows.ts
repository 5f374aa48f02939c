import { groupBy } from '../../model/arithmetic.js';
import { DAYS_IN } from '../../model/history.js';
import type { OrderLine } from '../../model/purchasing.js';
import { promisedDays } from '../../plan/purchasing/delays.js';
import { looseName } from '../../sales/apply/match-items.js';
import type { RowTerms } from '../../sales/keyed/term-columns.js';
import type { ShopInput } from '../shop-input.js';

/** What the files and the decisions say of one item. */
export interface ItemRow {
  readonly item: string;
  /** Its own terms, with its supplier's filling the gaps. */
  readonly terms: RowTerms;
  readonly own: RowTerms;
  readonly ofSupplier: RowTerms;
  /** The supplier's loose name. Items without a supplier share the empty one. */
  readonly key: string;
}

/** A replacement is bought and kept like the item that it replaces, unless its own row says otherwise. */
const INHERITED = [
  'supplier',
  'leadTime',
  'orderDays',
  'deliveryDays',
  'orderEvery',
  'shelfLife',
] as const;
const AIMS = ['serviceLevel', 'fillRate', 'shortage'] as const;

function ownTerms({ terms, successors }: ShopInput): Map<string, RowTerms> {
  const own = new Map(terms);
  for (const [old, item] of successors) {
    const [before, now] = [terms.get(old) ?? {}, own.get(item) ?? {}];
    const names = [
      ...(now.supplier && now.supplier !== before.supplier ? (['shelfLife'] as const) : INHERITED),
      ...(AIMS.some((aim) => aim in now) ? [] : ([...AIMS, 'holding'] as const)),
    ];
    const kept = names.flatMap((name) => (name in before ? [[name, before[name]]] : []));
    own.set(item, { ...Object.fromEntries(kept), ...now });
  }
  return own;
}

/**
 * Joins the items, their suppliers and the order lines. Where no file names an item's supplier, or
 * states a lead time, its past orders do.
 */
export function itemRowsOf(
  input: ShopInput,
  lines: readonly OrderLine[],
  hasLeadTime: boolean,
): { rows: ItemRow[]; linesBySupplier: Map<string, OrderLine[]> } {
  const { history, suppliers } = input;
  const terms = ownTerms(input);
  // Where no item names a supplier, a file with one row is about the only supplier there is.
  const named = [...terms.values()].some(({ supplier }) => supplier !== undefined);
  const only = named || suppliers.size > 1 ? undefined : [...suppliers.values()][0]?.supplier;
  const byDate = lines.toSorted((a, b) => (a.ordered ?? '').localeCompare(b.ordered ?? ''));
  const lastFrom = new Map(
    byDate.flatMap(({ item, supplier }) => (supplier ? [[item, supplier]] : [])),
  );
  const supplierOf = (item: string): string | undefined =>
    terms.get(item)?.supplier ?? only ?? lastFrom.get(item);

  // An export may spell out a name that the items file cuts short.
  const linesBySupplier = groupBy(lines, ({ item, supplier = '' }) => {
    const [written, listed] = [looseName(supplier), looseName(supplierOf(item) ?? '')];
    return !suppliers.has(written) && (written.includes(listed) || listed.includes(written))
      ? listed
      : written;
  });
  const promised = new Map(
    [...(hasLeadTime ? [] : linesBySupplier)].flatMap(([key, own]) => {
      const days = promisedDays(own);
      return days === undefined
        ? []
        : [[key, { leadTime: Math.ceil(days / DAYS_IN[history.frequency]) }]];
    }),
  );
  const rows = history.items.map(({ item }): ItemRow => {
    const [own, name] = [terms.get(item) ?? {}, supplierOf(item)];
    const key = looseName(name ?? '');
    if (name === undefined && !promised.has(key))
      return { item, own, key, terms: own, ofSupplier: {} };
    const ofSupplier = { supplier: name, ...promised.get(key), ...suppliers.get(key) };
    return {
      item,
      own,
      key,
      ofSupplier,
      terms: { ...ofSupplier, ...own, supplier: ofSupplier.supplier },
    };
  });
  return { rows, linesBySupplier };
}
