import { checkTableSize } from '../../files/limits.js';
import { quoted } from '../../files/messages.js';
import { isBlank } from '../../files/number-text.js';
import { sum } from '../../model/arithmetic.js';
import type { Reading } from '../reading/reading.js';
import { encoder } from '../table/encoder.js';
import { determines } from '../table/pair-codes.js';
import { leaveOut, note, warn } from '../table/remarks.js';
import {
  byColumn,
  cell,
  headerFault,
  isNumeric,
  label,
  madeColumn,
  namedColumns,
  nameOf,
  roughNumber,
  setCodes,
  setRows,
  type Column,
  type Table,
} from '../table/table.js';
import { totalOf } from '../words/totals.js';

/** Drops totals and footers among the rows that have no date. */
export function dropUndatedSummaries(
  table: Table,
  dateColumns: readonly Column[],
  isDated: (row: number) => boolean,
): void {
  const rows = table.lines.length;
  let lastDated = rows - 1;
  while (lastDated >= 0 && !isDated(lastDated)) lastDated--;
  let onDatedRows: Map<Column, Set<number>> | undefined;
  // "Total care" is a product if it also stands on a row with a date.
  const isLabel = (column: Column, row: number): boolean => {
    const of = totalOf(cell(column, row));
    if (!of) return of === '';
    onDatedRows ??= new Map();
    if (!onDatedRows.has(column))
      onDatedRows.set(column, new Set(column.codes.filter((_, at) => isDated(at))));
    return !onDatedRows.get(column)!.has(column.codes[row]);
  };
  const columns = [...table.columns];
  const texts = columns.filter((column) => !isNumeric(column));
  const isSummary = (row: number): boolean => {
    if (isDated(row)) return false;
    if (columns.some((column) => isLabel(column, row))) return true;
    const filled = columns.filter((column) => !isBlank(cell(column, row)));
    const [first] = filled;
    if (!first || (filled.length === 1 && !/^[\d\s./-]+$/.test(cell(first, row)))) return true;
    const hasDigits = (column: Column): boolean => /\d/.test(cell(column, row));
    // Straight under the header: a second line of it, such as the units.
    if (row === 0 && !filled.some(hasDigits)) return true;
    if (row < lastDated) return false;
    // Under the data: sums under any label or none, or a line such as "Printed:, 8 April".
    const isData = (column: Column): boolean =>
      dateColumns.includes(column) ? hasDigits(column) : texts.includes(column);
    return (
      !filled.some(isData) || 4 * filled.length < columns.length || cell(first, row).endsWith(':')
    );
  };
  const headings = headingsOf(table, isDated);
  if (headings) table.columns.push(headings);
  leaveOut(table, isSummary, { what: 'totals, headings and footers' });
  const repeats = (column: Column): boolean =>
    determines(column, headings!) && determines(headings!, column);
  if (
    headings &&
    columns.some((column) => (!isNumeric(column) || /^item/.test(column.role)) && repeats(column))
  )
    table.columns.pop();
}

/** A report in sections names each section on a row of its own. This gives every row that name. */
function headingsOf(table: Table, isDated: (row: number) => boolean): Column | undefined {
  const codeOf = new Map<string, number>();
  const codes = new Int32Array(table.lines.length);
  for (let row = 0, current = -1; row < codes.length; row++) {
    if (isDated(row) && current < 0) return undefined;
    if (!isDated(row) && row + 1 < codes.length && isDated(row + 1)) {
      const texts = table.columns.flatMap((column) => cell(column, row) || []);
      if (texts.length !== 1 || totalOf(texts[0]) !== undefined) return undefined;
      if (!codeOf.has(texts[0])) codeOf.set(texts[0], codeOf.size);
      current = codeOf.get(texts[0])!;
    }
    codes[row] = Math.max(0, current);
  }
  return codeOf.size < 2 ? undefined : madeColumn('Heading', [...codeOf.keys()], codes);
}

/**
 * Drops the rows whose key is a total: "Total", or "North total" where "North" is a key or the
 * row's other keys are empty. `isItem` can vouch for a label.
 */
export function dropTotalRows(
  table: Table,
  keys: readonly Column[],
  isItem?: (column: Column, code: number) => boolean,
): void {
  const tests = keys.flatMap((column) => {
    const totals = column.values.map((value, code) => {
      const of = totalOf(value);
      return of === undefined || (of === '' && isItem?.(column, code)) ? undefined : of;
    });
    if (totals.every((of) => of === undefined)) return [];
    const known = new Set(
      table.columns.flatMap((other) =>
        isNumeric(other) && !keys.includes(other) ? [] : other.values,
      ),
    );
    const isTotal = (row: number): boolean => {
      const of = totals[column.codes[row]];
      if (of === undefined) return false;
      return of === '' || known.has(of) || keys.some((key) => cell(key, row) === '');
    };
    return [isTotal];
  });
  if (tests.length === 0) return;
  const isTotal = (row: number): boolean => tests.some((test) => test(row));
  leaveOut(table, isTotal, { what: 'totals', back: { totals: [] } });
}

/** A product may be called "Total". A true total is about as large as all other rows together. */
export function sellsLikeAnItem({ quantities }: Table, column: Column, code: number): boolean {
  if (quantities?.length !== 1) return false;
  const [sales] = quantities;
  const numbers = sales.values.map((text) => roughNumber(text) || 0);
  const sums = [0, 0];
  column.codes.forEach((other, row) => (sums[Number(other === code)] += numbers[sales.codes[row]]));
  return sums[1] < 0.9 * sums[0] && (column.values.length < 3 || sums[1] < 0.45 * sums[0]);
}

/** Gives each empty cell the value above it. */
export function fillDown(table: Table, column: Column): void {
  const blank = column.values.indexOf('');
  if (blank < 0) return;
  const codes = column.codes.slice();
  for (let row = 1; row < codes.length; row++)
    if (codes[row] === blank) codes[row] = codes[row - 1];
  setCodes(column, codes);
  note(table, `Empty cells in ${label(column)} take the value above them.`);
}

/** Drops the rows that name no item. That is routine if it is only a last row of sums. */
export function dropUnnamed(
  table: Table,
  keys: readonly Column[],
  { mayBeEmpty = [] }: Reading,
): void {
  const optional = namedColumns(table, mayBeEmpty, 'mayBeEmpty');
  const item =
    keys.findLast((key) => !['place', 'group'].includes(key.role) && !optional.includes(key)) ??
    keys.at(-1);
  const blank = item && !optional.includes(item) ? item.values.indexOf('') : -1;
  if (!item || blank < 0) return;
  if (item.values.length === 1) throw headerFault(table, 'no row names an item.', 'item');
  leaveOut(table, (row) => item.codes[row] === blank, {
    what: 'for lack of an item',
    tell: item.codes.indexOf(blank) === item.codes.length - 1 ? note : warn,
    back: { mayBeEmpty: [...mayBeEmpty, nameOf(table, item)] },
  });
}

/** An entry of a list, and its quantity: "2 x Tea", "Tea × 2" or "Tea (2)". */
export function listEntries(text: string, separator: string): [item: string, quantity: string][] {
  return text.split(separator).flatMap((piece): [string, string][] => {
    const entry = piece.trim();
    const before = /^(\d+) ?(?:×|[x*] ) ?(.+)$/i.exec(entry);
    const after = /^(.+?)(?: ?× ?| [x*] ?| \((?:qty:? ?|x)?(?=\d+\)$))(\d+)\)?$/i.exec(entry);
    if (before) return [[before[2], before[1]]];
    return entry === '' ? [] : [after ? [after[1], after[2]] : [entry, '1']];
  });
}

/** Gives each entry of a cell's list a row of its own, and a column for its quantity. */
export function splitLists(table: Table, reading: Reading): void {
  for (const [column, separator] of byColumn(table, reading.lists, 'lists')) {
    if (separator === '') continue;
    const lists = column.values.map((text) => (text ? listEntries(text, separator) : [['', '']]));
    const entries = Array.from(column.codes, (code) => lists[code]);
    checkTableSize(table.path, sum(entries.map(({ length }) => length)), table.columns.length);
    setRows(table, Int32Array.from(entries.flatMap((list, row) => list.map(() => row))));
    const [items, quantities] = [0, 1].map((part) => {
      const made = madeColumn('Quantity in the list', [], new Int32Array());
      const encode = encoder(made, true);
      return Object.assign(made, {
        codes: Int32Array.from(entries.flat(), (entry) => encode(entry[part])),
      });
    });
    Object.assign(column, { values: items.values, codes: items.codes });
    table.columns.push({ ...quantities, role: 'quantity', exact: true });
    warn(
      table,
      `each cell of ${label(column)} is read as a list of items, with ${quoted(separator)} between them.`,
      { lists: { [nameOf(table, column)]: '' } },
    );
  }
}
