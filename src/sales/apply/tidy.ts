import { isBlank } from '../../files/number-text.js';
import type { Reading } from '../reading/reading.js';
import { determines } from '../table/pair-codes.js';
import { leaveOut, note, warn } from '../table/remarks.js';
import { namedColumns, nameOf } from '../table/names.js';
import {
  cell,
  headerFault,
  isNumeric,
  label,
  madeColumn,
  roughNumber,
  setCodes,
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
    // A second table may follow one that has no heading.
    if (isDated(row) && current < 0) current = codeOf.set('', 0).size - 1;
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
