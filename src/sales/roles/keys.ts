import { parseDate } from '../../files/date-text.js';
import { FILE_LIMITS } from '../../files/limits.js';
import { tellsKindOfLine } from './line-kinds.js';
import { listed, pastLimit, quoted } from '../../files/messages.js';
import { isNumber } from '../../files/number-text.js';
import { pairCodes } from '../pair-codes.js';
import {
  cell,
  findColumn,
  isEmpty,
  isNumeric,
  isRowNumber,
  label,
  namedColumns,
  rowFault,
  shareOf,
  warnAt,
  type Column,
  type Table,
} from '../table.js';
import { holdsTruths } from '../truth.js';
import type { Role } from '../vocabulary.js';

export interface KeyRequest {
  /** The columns that have no other use. */
  readonly candidates: readonly Column[];
  /** By row. Undefined where a row holds all of an item's dates. */
  readonly periods?: Int32Array;
  /** Each row is one sale, so a known item needs nothing more to tell its rows apart. */
  readonly perSale?: boolean;
  readonly itemColumn?: string;
  /** The key columns of the sales file, for a table that goes with it. */
  readonly preferred?: readonly string[];
}

export interface Items {
  readonly names: readonly string[];
  /** By row, the index in `names`. */
  readonly codes: Int32Array;
}

/** The columns that name an item, in the file's order: its place, its code and what else divides it. */
export function chooseKeys(table: Table, request: KeyRequest): Column[] {
  const { itemColumn, preferred, periods } = request;
  if (itemColumn !== undefined) return namedColumns(table, itemColumn, '--item-column');
  const shared = preferred?.map((name) => findColumn(table, name)) ?? [];
  if (shared.length > 0 && shared.every((column) => column !== undefined)) return shared;

  const usable = request.candidates.filter(
    (column) => canBeKey(column, periods) && !tellsKindOfLine(column),
  );
  const having = (...roles: Role[]): Column[] => usable.filter(({ role }) => roles.includes(role));
  const item = itemKey(having, periods !== undefined);
  const place = finest([...having('place'), ...having('stock')]);
  const keys = [place, item].filter((column) => column !== undefined);
  for (const variant of having('variant')) {
    if (groupsOf(table, [...keys, variant]).count > groupsOf(table, keys).count) keys.push(variant);
  }
  const rest = having(
    'item',
    'itemCode',
    'itemName',
    'identifier',
    'place',
    'group',
    'unknown',
    'kind',
  )
    .filter((column) => !keys.includes(column) && (!periods || recurrence(column, periods) >= 0.5))
    .sort(
      (a, b) => Number(isNumeric(a)) - Number(isNumeric(b)) || b.values.length - a.values.length,
    );
  const texts = rest.filter((column) => !isNumeric(column) && column.role !== 'kind');
  let chosen = item && request.perSale ? keys : completed(table, keys, rest, periods);
  if (!item && chosen.length === keys.length) {
    // No header is known: the text column with the most values, if it tells rows apart.
    const guess = periods
      ? texts.find((column) => divides(table, keys, column, periods))
      : (texts[0] ?? rest[0]);
    if (guess && periods && texts.length > 1) {
      warnAt(
        table,
        undefined,
        `${label(guess)} is taken for the item. --item-column names another.`,
      );
    }
    if (guess && (periods || keys.length === 0))
      chosen = completed(table, [...keys, guess], rest, periods);
    else if (keys.length === 0 && texts[0]?.values.length === 1 && texts[0].role === 'unknown')
      chosen = [texts[0]];
  }
  return chosen.sort((a, b) => a.position - b.position);
}

function canBeKey(column: Column, periods: Int32Array | undefined): boolean {
  const { role, exact, values } = column;
  if (isEmpty(column)) return false;
  const named = ['item', 'itemCode', 'itemName', 'place', 'variant', 'identifier'].includes(role);
  // "Lager" is a warehouse if it holds names, and stock if it holds numbers.
  if (role === 'stock') return /^lager$/i.test(column.name) && !isNumeric(column);
  if (!named && !['group', 'unknown', 'kind'].includes(role)) return false;
  if (!(named && exact)) {
    if (holdsTruths(column) && values.some((value) => value.length > 1)) return false;
    if (shareOf(column, (value) => isNumber(value) && /[.,-]/.test(value)) > 0.2) return false;
    if (shareOf(column, (value) => /^\d\d?:\d\d/.test(value) || !!parseDate(value, false)) > 0.8)
      return false;
  }
  if (!periods) return true;
  // An order, receipt or row number does not recur across dates, whatever its header says.
  const tooFewToTell =
    periods.every((period) => period === periods[0]) ||
    (periods.length < 10 && role !== 'identifier' && !isNumeric(column));
  return (named && tooFewToTell) || recurrence(column, periods) >= 0.1;
}

/** The share of rows whose value also stands on another date. */
export function recurrence({ values, codes, overflow }: Column, periods: Int32Array): number {
  const seenIn = new Int32Array(values.length).fill(-1);
  const recurs = new Uint8Array(values.length);
  for (let row = 0; row < codes.length; row++) {
    if (seenIn[codes[row]] >= 0 && seenIn[codes[row]] !== periods[row]) recurs[codes[row]] = 1;
    seenIn[codes[row]] = periods[row];
  }
  let [recurring, rows] = [0, 0];
  for (const code of codes) {
    if (code === overflow) continue;
    recurring += recurs[code];
    rows++;
  }
  return recurring / rows;
}

function finest(columns: readonly Column[]): Column | undefined {
  const exact = columns.filter((column) => column.exact);
  return (exact.length > 0 ? exact : columns).toSorted(
    (a, b) => b.values.length - a.values.length,
  )[0];
}

/** A code comes before a name, since names get edited. */
function itemKey(having: (...roles: Role[]) => Column[], dated: boolean): Column | undefined {
  const complete = (columns: Column[]): Column[] =>
    columns.filter(({ values }) => !values.includes(''));
  const item = finest(having('item'));
  const name = finest(having('itemName'));
  const named = item?.exact ? item : (name ?? item);
  const code =
    finest(complete(having('itemCode'))) ??
    (named && complete([named]).length > 0 ? undefined : finest(having('itemCode')));
  if (code || item?.exact) return code ?? item;
  const bare = finest(having('identifier').filter((column) => dated || !isRowNumber(column)));
  const standsForName =
    bare && named && pairCodes(bare.codes, named.codes).count === bare.values.length;
  return !named || standsForName ? bare : named;
}

function groupsOf(table: Table, keys: readonly Column[]): { codes: Int32Array; count: number } {
  const all = { codes: new Int32Array(table.lines.length) as Int32Array, count: 1 };
  return keys.reduce((groups, key) => pairCodes(groups.codes, key.codes), all);
}

function divides(
  table: Table,
  keys: readonly Column[],
  column: Column,
  periods: Int32Array,
): boolean {
  const cells = pairCodes(groupsOf(table, keys).codes, periods);
  return pairCodes(cells.codes, column.codes).count > cells.count;
}

/** Adds the columns that give each item one row a date, if there are such. Receipts have none. */
function completed(
  table: Table,
  keys: Column[],
  rest: readonly Column[],
  periods?: Int32Array,
): Column[] {
  if (rest.length === 0) return keys;
  const rows = table.lines.length;
  const dates = periods ?? new Int32Array(rows);
  const dateCount = new Set(dates).size;
  const chosen = [...keys];
  let groups = groupsOf(table, keys);
  let cells = pairCodes(groups.codes, dates).count;
  for (const column of rest) {
    if (cells === rows) break;
    if (!periods && isRowNumber(column) && rest.length + keys.length > 1) continue;
    const finer = pairCodes(groups.codes, column.codes);
    const filled = pairCodes(finer.codes, dates).count;
    // Keys come back on most dates; a customer or a discount does not.
    if (filled === cells || filled < 0.6 * finer.count * dateCount) continue;
    chosen.push(column);
    [groups, cells] = [finer, filled];
  }
  return cells === rows ? chosen : keys;
}

/** The items that these key columns name. Without keys there is one, called `soleName`. */
export function itemsOf(table: Table, keys: readonly Column[], soleName: string): Items {
  const { codes, count } = groupsOf(table, keys);
  if (count > FILE_LIMITS.items) {
    const fix = `Split it, or check that ${keys.map(label).join(' and ')} names the items (--item-column).`;
    throw pastLimit(table.path, FILE_LIMITS.items, 'item', fix);
  }
  const names = new Set<string>();
  codes.forEach((code, row) => {
    if (code < names.size) return;
    const name = keys.length > 0 ? keys.map((key) => cell(key, row)).join('/') : soleName;
    if (names.has(name)) {
      throw rowFault(table, row, `two items have keys that join to ${quoted(name)}. Rename one.`);
    }
    names.add(name);
  });
  const spellings = new Map([...names].map((name) => [name.toLowerCase(), name]));
  const twin = [...names].find((name) => spellings.get(name.toLowerCase()) !== name);
  if (twin !== undefined) {
    const both = listed([twin, spellings.get(twin.toLowerCase())!]);
    warnAt(table, undefined, `${both} differ only in letter case, and are read as two items.`);
  }
  return { names: [...names], codes };
}
