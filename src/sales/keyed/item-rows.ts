import { itemIndices, looseName, matchItems } from './match-items.js';
import { listed } from '../../files/messages.js';
import { cell, findColumn, headerFault, isEmpty, type Column, type Table } from '../table/table.js';
import { dropUnnamed } from '../guess/keyed-rows.js';
import { dropTotalRows, fillDown } from '../apply/tidy.js';

/** What a stock file or an items file needs to know of the sales file that it goes with. */
export interface KnownItems {
  readonly items: readonly string[];
  /** The headers of the sales file's key columns. */
  readonly keyColumns?: readonly string[];
}

export interface ItemRows {
  readonly keys: readonly Column[];
  /** For each item of the sales file that the table has, and for each new one, its rows. */
  readonly rows: ReadonlyMap<string, number[]>;
}

/** One way to name the sales file's items by columns of the table. */
interface Naming {
  readonly keys: readonly Column[];
  /** By item, the name that its row would have. */
  readonly names: readonly string[];
}

interface Request extends KnownItems {
  /** The columns that have no other use. */
  readonly candidates: readonly Column[];
  /** Whether a product's row may serve that product in every store. */
  readonly shared: boolean;
  /** What an item without a row gets. */
  readonly fallback: string;
  /** Whether a row counts even if the sales lack its item. */
  readonly mayBeNew?: (row: number) => boolean;
}

/** Finds each item's rows. Values, not headers, show which columns name the items. */
export function itemRows(table: Table, request: Request): ItemRows {
  const { items, fallback, mayBeNew } = request;
  const { keys, names } = bestNaming(table, request);
  if (keys.length === 0) return { keys, rows: new Map([[items[0], [...table.lines.keys()]]]) };
  for (const key of keys.slice(0, -1)) fillDown(table, key);
  const known = new Set(names.flatMap((name) => [name, ...name.split('/')]));
  dropTotalRows(table, keys, (column, code) => known.has(column.values[code]));
  dropUnnamed(table, keys);
  const written = rowNames(table, keys);
  const indices = itemIndices(written, [...new Set(names)]);
  const added = [...new Set(written.filter((_, row) => indices[row] < 0 && mayBeNew?.(row)))];
  const distinct = [...new Set(names), ...added];
  const rowsOf = new Map<string, number[]>();
  matchItems(table, written, distinct, fallback).forEach((index, row) => {
    if (index < 0) return;
    if (!rowsOf.has(distinct[index])) rowsOf.set(distinct[index], []);
    rowsOf.get(distinct[index])!.push(row);
  });
  const found = [...items, ...added].flatMap((item, index) => {
    const rows = rowsOf.get(names[index] ?? item);
    return rows ? [[item, rows] as const] : [];
  });
  return { keys, rows: new Map(found) };
}

function rowNames(table: Table, keys: readonly Column[]): string[] {
  return Array.from(table.lines, (_, row) => keys.map((key) => cell(key, row)).join('/'));
}

function bestNaming(table: Table, request: Request): Naming {
  const { items, keyColumns = [], shared } = request;
  const candidates = request.candidates.filter((column) => !isEmpty(column));
  const sameHeaders = keyColumns.flatMap((name) => findColumn(table, name) ?? []);
  if (sameHeaders.length > 0 && sameHeaders.length === keyColumns.length) {
    const naming = { keys: sameHeaders, names: items };
    if (matches(table, naming) > 0) return naming;
  }
  const whole = columnHolding(items, candidates);
  if (whole) return { keys: [whole], names: items };
  const naming = namingByParts(table, candidates, request);
  if (naming.keys.length > 0 && (shared || new Set(naming.names).size === items.length)) {
    return naming;
  }
  const named = candidates.find(({ role }) => role.startsWith('item'));
  if (!named && items.length === 1 && table.lines.length === 1) return { keys: [], names: items };
  if (named && table.lines.every((_, row) => request.mayBeNew?.(row))) {
    return { keys: sameHeaders.includes(named) ? sameHeaders : [named], names: items };
  }
  const found = named ? `it has ${listed(named.values, 3)}, and ` : '';
  const columns = keyColumns.length > 0 ? listed(keyColumns) : '"item"';
  throw headerFault(
    table,
    `no column names the items of the sales file: ${found}the sales have ${listed(items, 3)}. ` +
      `Name them the same way, under ${columns}.`,
  );
}

function matches(table: Table, { keys, names }: Naming): number {
  return itemIndices(rowNames(table, keys), names).filter((index) => index >= 0).length;
}

/** For each of the keys that the items' names are joined from, its value for each item. */
export function keyValuesOf(items: readonly string[]): string[][] {
  const parts = items.map((item) => item.split('/'));
  const count = parts.reduce((least, { length }) => Math.min(least, length), Infinity);
  return Array.from({ length: count }, (_, key) =>
    parts.map((pieces) => (key < count - 1 ? pieces[key] : pieces.slice(key).join('/'))),
  );
}

/** Finds a column for each of those keys. */
function namingByParts(table: Table, candidates: readonly Column[], known: KnownItems): Naming {
  const { items, keyColumns = [] } = known;
  const parts = keyValuesOf(items);
  const count = parts.length;
  const byPart: (Column | undefined)[] = [];
  // From the last key, which is usually the product and has the most telling values.
  for (let part = count - 1; part >= 0; part--) {
    const free = candidates.filter((column) => !byPart.includes(column));
    const same = findColumn(table, keyColumns[part] ?? '\n');
    byPart[part] = columnHolding(parts[part], same && free.includes(same) ? [same] : free);
  }
  const keys = byPart.filter((column) => column !== undefined);
  // Rows about another store's products are not about these.
  const foreign =
    keys.length < count &&
    candidates.some((column) => column.role === 'place' && !keys.includes(column));
  const found = parts.filter((_, part) => byPart[part]);
  const names = items.map((_, item) => found.map((values) => values[item]).join('/'));
  return { keys: foreign ? [] : keys, names };
}

/** The column with most of these names. Numbers agree by chance, unless the header is a key's. */
export function columnHolding(
  names: readonly string[],
  candidates: readonly Column[],
): Column | undefined {
  const wanted = new Set(names.map(looseName));
  const scores = candidates.map(({ values, role, position }) => {
    const found = values.filter((value) => wanted.has(looseName(value)));
    if (/^(item|place|identifier|variant)/.test(role))
      return found.length > 0 ? found.length + 0.5 : 0;
    const telling =
      found.some((value) => /\D/.test(value)) || (position === 1 && role === 'unknown');
    return telling ? found.length : 0;
  });
  const best = Math.max(0, ...scores);
  return best > 0 ? candidates[scores.indexOf(best)] : undefined;
}
