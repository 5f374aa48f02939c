import { fault, plural } from '../../files/messages.js';
import type { Reading, Remark } from '../reading/reading.js';
import { roughNumber, rowFault, rowsWhere, setRows, type Table } from './table.js';

/** A change to the reading, or the name of a part to change where no value can be offered. */
export type Remedy = Reading | string;

/** Where remarks go, once the table itself is no longer needed. */
export type Log = Pick<Table, 'path' | 'remarks'>;

export function remarkOf(
  level: Remark['level'],
  text: string,
  remedies: readonly Remedy[] = [],
): Remark {
  const answers = remedies.flatMap((change) => (typeof change === 'string' ? [] : { change }));
  return { level, text, answers, parts: remedies.filter((part) => typeof part === 'string') };
}

export function note(table: Log, text: string, ...remedies: Remedy[]): void {
  table.remarks.push(remarkOf('note', text[0].toUpperCase() + text.slice(1), remedies));
}

export function warn({ path, remarks }: Log, problem: string, ...remedies: Remedy[]): void {
  remarks.push(remarkOf('warning', fault(path, undefined, problem).message, remedies));
}

export function warnAt(table: Table, row: number, problem: string, ...remedies: Remedy[]): void {
  table.remarks.push(remarkOf('warning', rowFault(table, row, problem).message, remedies));
}

/** The guess is likely right. The remedies are what else it could be. */
export function doubt(table: Table, problem: string, ...remedies: Remedy[]): void {
  doubtAt(table, undefined, problem, ...remedies);
}

export function doubtAt(
  table: Table,
  row: number | undefined,
  problem: string,
  ...remedies: Remedy[]
): void {
  table.doubts.push(remarkOf('warning', rowFault(table, row, problem).message, remedies));
}

/** The file leaves this open. The remedies are all that it could be. */
export function ask(
  table: Table,
  row: number | undefined,
  problem: string,
  remedies: readonly Remedy[],
): void {
  table.doubts.push(remarkOf('question', rowFault(table, row, problem).message, remedies));
}

/** "3 lines with 12 units, the first on line 7". */
export function linesAndUnits(table: Table, rows: Int32Array): string {
  let units = table.quantities?.length === 0 ? rows.length : 0;
  for (const { values, codes } of table.quantities ?? []) {
    const numbers: number[] = [];
    for (const row of rows)
      units += numbers[codes[row]] ??= Math.abs(roughNumber(values[codes[row]])) || 0;
  }
  const amount = table.quantities ? ` with ${plural(units, 'unit')}` : '';
  const place = `${rows.length > 1 ? 'the first ' : ''}on line ${table.lines[rows[0]]}`;
  return `${plural(rows.length, 'line')}${amount}, ${place}`;
}

/** Removes the rows that pass the test, and says so. `back` is the change that keeps them. */
export function leaveOut(
  table: Table,
  test: (row: number) => boolean,
  { what, tell = note, back }: { what: string; tell?: typeof warn; back?: Reading },
): void {
  const rows = rowsWhere(table, test);
  if (rows.length === 0) return;
  tell(table, `left out ${what}: ${linesAndUnits(table, rows)}.`, ...(back ? [back] : []));
  const unwanted = new Uint8Array(table.lines.length);
  for (const row of rows) unwanted[row] = 1;
  setRows(
    table,
    rowsWhere(table, (row) => !unwanted[row]),
  );
}
