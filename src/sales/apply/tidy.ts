import { plural } from '../../files/messages.js';
import { isBlank } from '../../files/number-text.js';
import { determines } from '../guess/values.js';
import {
  cell,
  dropRows,
  isNumeric,
  label,
  setCodes,
  type Column,
  type Table,
} from '../table/table.js';
import { totalOf } from './totals.js';

function noteDropped(table: Table, lines: readonly number[], kind: string): void {
  if (lines.length === 0) return;
  const place = lines.length === 1 ? 'on' : 'the first on';
  table.notes.push(`Left out ${plural(lines.length, kind)}, ${place} line ${lines[0]}.`);
}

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
  noteDropped(table, dropRows(table, isSummary), 'total, heading or footer row');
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
  if (codeOf.size < 2) return undefined;
  const meaning = { role: 'unknown', exact: false, words: '' } as const;
  return {
    name: 'Heading',
    position: 0,
    ...meaning,
    values: [...codeOf.keys()],
    codes,
    numberCells: new Set(),
  };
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
  noteDropped(
    table,
    dropRows(table, (row) => tests.some((isTotal) => isTotal(row))),
    'total row',
  );
}

/** Pivot tables and merged cells write a label once, above the rows that share it. */
export function fillDown(table: Table, column: Column): void {
  const blank = column.values.indexOf('');
  if (blank <= 0) return;
  const codes = column.codes.slice();
  const labels = codes.filter((code) => code !== blank);
  const repeats = labels.some((code, index) => code === labels[index - 1]);
  if (repeats || labels.length > 0.7 * codes.length || labels.length > 1.5 * column.values.length)
    return;
  for (let row = 1; row < codes.length; row++)
    if (codes[row] === blank) codes[row] = codes[row - 1];
  setCodes(column, codes);
  table.notes.push(`Empty cells in ${label(column)} take the value above them.`);
}
