import { listed, plural } from '../../files/messages.js';
import { isBlank } from '../../files/number-text.js';
import { itemIndices, looseName, matchItems } from '../apply/match-items.js';
import { dropTotalRows, dropUnnamed } from '../apply/tidy.js';
import { assign, givenColumns } from '../guess/draft.js';
import type { Reading } from '../reading/reading.js';
import { warn } from '../table/remarks.js';
import { findColumn, nameOf, used } from '../table/names.js';
import { cell, headerFault, isEmpty, type Column, type Table } from '../table/table.js';
import { compact } from '../words/vocabulary.js';

/** What a shop's other files need to know of the sales file that they go with. */
export interface KnownItems {
  readonly items: readonly string[];
  /** The headers of the sales file's key columns. */
  readonly keyColumns?: readonly string[];
}

/** With several keys, a row that the sales lack may be about another store, and not about a new item. */
export function hasOneKey({ keyColumns = [] }: KnownItems): boolean {
  return keyColumns.length <= 1;
}

/** For each of the keys that the items' names are joined from, its value for each item. */
function keyValuesOf(items: readonly string[], most = Infinity): string[][] {
  const parts = items.map((item) => item.split('/'));
  const count = parts.reduce((least, { length }) => Math.min(least, length), most);
  return Array.from({ length: count }, (_, key) =>
    parts.map((pieces) => (key < count - 1 ? pieces[key] : pieces.slice(key).join('/'))),
  );
}

/** For each key column, the value that it would have for each item: its whole name, or a part. */
function valuesFor(
  keys: readonly Column[],
  { items, keyColumns = [] }: KnownItems,
): (readonly string[])[] {
  const parts = keyValuesOf(
    items,
    keys.length === keyColumns.length && keys.length > 1 ? keys.length : Infinity,
  );
  if (keys.length === parts.length) return parts;
  return keys.map((key) => {
    const same =
      parts.length === keyColumns.length &&
      parts[keyColumns.findIndex((name) => compact(name) === compact(key.name))];
    const options = [items, ...(same ? [same] : parts.toReversed())];
    const counts = options.map((names) => valuesAmong(key, new Set(names.map(looseName))).length);
    return options[counts.indexOf(Math.max(...counts))];
  });
}

function valuesAmong({ values }: Column, wanted: ReadonlySet<string>): string[] {
  return values.filter((value) => wanted.has(looseName(value)));
}

function rowNames(table: Table, keys: readonly Column[]): string[] {
  return Array.from(table.lines, (_, row) => keys.map((key) => cell(key, row)).join('/'));
}

/** By item, the name that its row would have. */
function namesFor(keys: readonly Column[], known: KnownItems): string[] {
  const values = valuesFor(keys, known);
  return known.items.map((_, item) => values.map((own) => own[item]).join('/'));
}

interface KeyGuess extends KnownItems {
  /** Whether a product's row may serve that product in every store. */
  readonly shared: boolean;
  /** Whether the table may be about no item, or only about new ones. */
  readonly lenient?: boolean;
}

/** Records the columns that name the items. Values, not headers, show which they are. */
export function guessItemKeys(
  table: Table,
  reading: Reading,
  rest: readonly Column[],
  request: KeyGuess,
): Column[] {
  const keys =
    givenColumns(table, reading, 'item') ??
    likeliestKeys(
      table,
      rest.filter((column) => !isEmpty(column)),
      request,
    );
  assign(table, reading, 'item', ...keys);
  return keys;
}

function likeliestKeys(table: Table, candidates: readonly Column[], request: KeyGuess): Column[] {
  const { items, keyColumns = [], shared, lenient } = request;
  const sameHeaders = keyColumns.flatMap(
    (name) => findColumn({ columns: [...candidates] }, name) ?? [],
  );
  const allThere = sameHeaders.length > 0 && sameHeaders.length === keyColumns.length;
  if (allThere && itemIndices(rowNames(table, sameHeaders), items).some((index) => index >= 0))
    return sameHeaders;
  const whole = columnHolding(items, candidates);
  if (whole) return [whole];
  const parts = keyValuesOf(items);
  const keys: Column[] = [];
  // From the last key, which is usually the product and has the most telling values.
  for (let part = parts.length - 1; part >= 0; part--) {
    const free = candidates.filter((column) => !keys.includes(column));
    const same = findColumn({ columns: free }, keyColumns[part] ?? '\n');
    const column = same && lenient ? same : columnHolding(parts[part], same ? [same] : free);
    if (column) keys.unshift(column);
  }
  // Rows about another store's products are not about these.
  const foreign =
    keys.length < parts.length &&
    candidates.some((column) => column.role === 'place' && !keys.includes(column));
  if (
    keys.length > 0 &&
    (lenient || !foreign) &&
    (shared || new Set(namesFor(keys, request)).size === items.length)
  )
    return keys;
  const named = candidates.find(({ role }) => role.startsWith('item'));
  if (lenient || (!named && items.length === 1 && table.lines.length === 1))
    return named ? [named] : [];
  const found = named ? `it has ${listed(named.values, 3)}, and ` : '';
  const columns = keyColumns.length > 0 ? listed(keyColumns) : '"item"';
  const problem = `no column names the items of the sales file: ${found}the sales have ${listed(items, 3)}.`;
  throw headerFault(table, `${problem} Name them the same way, under ${columns}.`);
}

/** The column with most of these names. Numbers agree by chance, unless the header is a key's. */
function columnHolding(
  names: readonly string[],
  candidates: readonly Column[],
): Column | undefined {
  const wanted = new Set(names.map(looseName));
  const scores = candidates.map((column) => {
    const { role, position } = column;
    const found = valuesAmong(column, wanted);
    if (/^(item|place|identifier|variant)/.test(role))
      return found.length > 0 ? found.length + 0.5 : 0;
    const telling =
      found.some((value) => /\D/.test(value)) || (position === 1 && role === 'unknown');
    return telling ? found.length : 0;
  });
  const best = Math.max(0, ...scores);
  return best > 0 ? candidates[scores.indexOf(best)] : undefined;
}

interface RowsRequest extends KnownItems {
  /** What an item without a row gets. Without it, such items are not listed. */
  readonly fallback?: string;
  /** Whether a row counts even if the sales lack its item. */
  readonly mayBeNew?: (row: number) => boolean;
}

/**
 * For each item that the table has, its rows. This drops totals and rows without an item, so call it
 * before anything is read by row.
 */
export function itemRows(
  table: Table,
  reading: Reading,
  request: RowsRequest,
): Map<string, number[]> {
  const { items, fallback, mayBeNew } = request;
  const keys = used(table, reading, 'item');
  if (keys.length === 0) return new Map([[items[0], [...table.lines.keys()]]]);
  const names = namesFor(keys, request);
  const known = new Set(names.flatMap((name) => [name, ...name.split('/')]));
  dropTotalRows(table, keys, (column, code) => known.has(column.values[code]));
  // The sales show whether a key may be empty.
  const optional = keys.filter(
    (_, at) => keys.length > 1 && names.some((name) => name.split('/')[at] === ''),
  );
  dropUnnamed(table, keys, {
    mayBeEmpty: [...(reading.mayBeEmpty ?? []), ...optional.map((key) => nameOf(table, key))],
  });
  const [spelled, old] = [rowNames(table, keys), [...new Set(names)]];
  // A second spelling of an item, beside the right one, is no new item.
  const exact = new Set(old);
  const others = spelled.map((name) => (exact.has(name) ? '' : name));
  const indices = itemIndices(others, old).map((index, row) => (others[row] ? index : 0));
  const written = spelled.map((name, row) => (others[row] && old[indices[row]]) || name);
  const added = [...new Set(written.filter((_, row) => indices[row] < 0 && mayBeNew?.(row)))];
  if (added.length > 0 && fallback) {
    warn(table, `it has ${plural(added.length, 'item')} with no sales yet: ${listed(added, 50)}.`);
  }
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
  return new Map(found);
}

/**
 * For a table whose rows may be about one item, a whole store, one product everywhere, or all: the
 * items that agree with every key that a row fills in. Undefined if it fills in none.
 */
export function itemSelector(
  table: Table,
  reading: Reading,
  known: KnownItems,
): (row: number) => readonly string[] | undefined {
  const keys = used(table, reading, 'item');
  const values = valuesFor(keys, known);
  const indexes = new Map<string, Map<string, string[]>>();
  const indexBy = (filled: readonly number[]): Map<string, string[]> => {
    const index = new Map<string, string[]>();
    known.items.forEach((item, at) => {
      const name = filled.map((key) => values[key][at]).join('/');
      // The name as written comes first, so that "Tea" and "tea" stay apart where both exist.
      for (const spelling of [`=${name}`, `~${looseName(name)}`])
        if (!index.get(spelling)?.push(item)) index.set(spelling, [item]);
    });
    return index;
  };
  return (row) => {
    const filled = [...keys.keys()].filter((key) => !isBlank(cell(keys[key], row)));
    if (filled.length === 0) return undefined;
    if (!indexes.has(`${filled}`)) indexes.set(`${filled}`, indexBy(filled));
    const index = indexes.get(`${filled}`)!;
    const name = filled.map((key) => cell(keys[key], row)).join('/');
    return index.get(`=${name}`) ?? index.get(`~${looseName(name)}`) ?? [];
  };
}
