import { suggest, type InputError } from '../../model/errors.js';
import { fault, quoted } from '../../files/messages.js';
import { isBlank, isNumber } from '../../files/number-text.js';
import { compact, splitPrefix, type Meaning, type Role } from '../words/vocabulary.js';

/** Each value is kept once and rows point to it, so a million rows need few strings and parses. */
export interface Column extends Meaning {
  /** Empty if the header has none. */
  readonly name: string;
  /** From 1. The column that is made from the headings of sections has 0. */
  readonly position: number;
  /** In order of first appearance. Past the limit on items a value may be listed again. */
  values: string[];
  /** By row, the index in `values`. */
  codes: Int32Array;
  /** The values with decimals that were stored as numbers, and so have a decimal point. */
  readonly numberCells: Set<string>;
  /** The code that stands for all further values, in a column with too many to be of use. */
  overflow?: number;
  /** Set where the file's arithmetic shows that this column is a factor of a total. */
  proven?: 'units' | 'price';
  role: Role;
}

export interface Table {
  readonly path: string;
  /** Only a workbook has one. */
  readonly sheet?: string;
  /** Only a text file has one. */
  readonly separator?: string;
  readonly headerLine: number;
  readonly columns: Column[];
  /** By row, its line in the file. */
  lines: Int32Array;
  /** What the user should check. */
  readonly warnings: string[];
  /** Routine steps that `inspect` lists. */
  readonly notes: string[];
}

export function cell(column: Column, row: number): string {
  return column.values[column.codes[row]];
}

export function label(column: Column): string {
  return column.name ? quoted(column.name) : `column ${column.position}`;
}

export function rowFault(table: Table, row: number, problem: string): InputError {
  return fault(table.path, table.lines[row], problem);
}

export function headerFault(table: Table, problem: string): InputError {
  return fault(table.path, Math.max(1, table.headerLine), problem);
}

export function warn(table: Table, problem: string): void {
  warnAt(table, undefined, problem);
}

export function warnAt(table: Table, row: number | undefined, problem: string): void {
  table.warnings.push(
    fault(table.path, row === undefined ? row : table.lines[row], problem).message,
  );
}

/** About a hundred of a column's values, without blanks. */
export function sampledValues({ values }: Column): string[] {
  const stride = Math.ceil(values.length / 100);
  const sample: string[] = [];
  for (let code = 0; code < values.length; code += stride) {
    if (!isBlank(values[code])) sample.push(values[code]);
  }
  return sample;
}

/** The share of a column's sampled values that pass the test. */
export function shareOf(column: Column, test: (value: string) => boolean): number {
  const sample = sampledValues(column);
  return sample.filter(test).length / Math.max(1, sample.length);
}

/** Sets aside what the header seemed to say, where the values show that it means something else. */
export function forgetRole(column: Column): Column {
  return Object.assign(column, { role: 'unknown', exact: false });
}

export function isNumeric(column: Column): boolean {
  return shareOf(column, isNumber) >= 0.5;
}

export function isEmpty(column: Column): boolean {
  return column.values.every(isBlank);
}

/** A row number: whole numbers, each once, that fill most of the range from 0 or 1. */
export function isRowNumber({ values, codes, overflow }: Column): boolean {
  const fits = (value: string): boolean =>
    /^(0|[1-9]\d*)$/.test(value) && Number(value) <= codes.length + 5;
  return (values.length === codes.length || overflow !== undefined) && values.every(fits);
}

export function findColumn(table: Pick<Table, 'columns'>, name: string): Column | undefined {
  const wanted = compact(name);
  return (
    table.columns.find((column) => column.name === name.trim()) ??
    table.columns.find((column) => wanted !== '' && compact(column.name) === wanted) ??
    table.columns.find(
      (column) => wanted !== '' && compact(splitPrefix(column.name)?.rest ?? '') === wanted,
    )
  );
}

export function columnCalled(table: Pick<Table, 'columns'>, name: string): Column | undefined {
  return findColumn(table, name) ?? table.columns.find(({ position }) => `${position}` === name);
}

/** The column that a flag names, by header or by position. */
export function namedColumn(table: Table, name: string, flag: string): Column {
  const found = columnCalled(table, name);
  if (found) return found;
  const names = table.columns.map((column) => column.name || `${column.position}`);
  throw headerFault(
    table,
    `there is no column ${quoted(name)} for ${flag}. ${suggest(name, names)}`,
  );
}

/** The columns that a flag names, with commas between them. A header may have a comma itself. */
export function namedColumns(table: Table, names: string, flag: string): Column[] {
  const whole = table.columns.some(({ name }) => name.toLowerCase() === names.trim().toLowerCase());
  return (whole ? [names] : names.split(',')).map((name) => namedColumn(table, name.trim(), flag));
}

/** What a flag must say to name these columns: their headers, or positions where those would not do. */
export function flagValue(table: Table, ...columns: Column[]): string {
  const byName = (column: Column): boolean =>
    findColumn(table, column.name) === column && /^(?!none$|-)[^,]+$/i.test(column.name);
  return columns.map((column) => (byName(column) ? column.name : column.position)).join(',');
}

/** A copy to read in one way. Reading replaces a column's arrays, and never writes into them. */
export function copyOf(table: Table): Table {
  const { columns, warnings, notes } = table;
  return {
    ...table,
    columns: columns.map((column) => ({ ...column })),
    warnings: [...warnings],
    notes: [...notes],
  };
}

/** Gives a column new rows, and forgets the values that none of them has. */
export function setCodes(column: Column, codes: Int32Array): void {
  const { values, overflow } = column;
  const renamed = new Int32Array(values.length).fill(-1);
  column.values = [];
  for (let row = 0; row < codes.length; row++) {
    if (renamed[codes[row]] < 0) renamed[codes[row]] = column.values.push(values[codes[row]]) - 1;
    codes[row] = renamed[codes[row]];
  }
  column.codes = codes;
  if (overflow !== undefined) column.overflow = renamed[overflow];
}

/** Removes the rows, and the values that only they had. Returns their lines. */
export function dropRows(table: Table, unwanted: (row: number) => boolean): number[] {
  const dropped = Uint8Array.from(table.lines, (_, row) => Number(unwanted(row)));
  if (!dropped.includes(1)) return [];
  const lines = [...table.lines.filter((_, row) => dropped[row] === 1)];
  const kept = (numbers: Int32Array): Int32Array => {
    const result = new Int32Array(numbers.length - lines.length);
    for (let row = 0, next = 0; row < numbers.length; row++)
      if (!dropped[row]) result[next++] = numbers[row];
    return result;
  };
  table.lines = kept(table.lines);
  for (const column of table.columns) setCodes(column, kept(column.codes));
  return lines;
}
