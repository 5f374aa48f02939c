import { fault, quoted } from '../../files/messages.js';
import { isBlank, isNumber, parseNumber } from '../../files/number-text.js';
import { UNCALCULATED } from '../../files/workbook-numbers.js';
import type { InputError } from '../../model/errors.js';
import type { Remark } from '../reading/reading.js';
import type { Role } from '../words/header-words.js';
import type { Meaning } from '../words/vocabulary.js';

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
  /** For the values that were written on several lines, their text with those lines kept apart. */
  readonly inLines: Map<string, string>;
  /** What a known export's codes stand for. */
  codeWords?: Readonly<Record<string, string>>;
  /** Of several files or sheets, the first that does not have it. */
  missingIn?: string;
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
  /** Only a code page that was guessed. */
  readonly encoding?: string;
  /** 0 if there is no header. */
  readonly headerLine: number;
  readonly columns: Column[];
  /** By row, its line in the file. */
  lines: Int32Array;
  /** Where several files or sheets are read as one, the one that each row is from. */
  origin?: Column;
  /** The columns in which the rows that are left out are counted. With none, a row is one unit. */
  quantities?: readonly Column[];
  /** What was done to the table. */
  readonly remarks: Remark[];
  /** What a guess is not sure of. */
  readonly doubts: Remark[];
}

export function cell(column: Column, row: number): string {
  return column.values[column.codes[row]];
}

export function label(column: Column): string {
  return column.name ? quoted(column.name) : `column ${column.position}`;
}

/** A column that the file does not have, made from those that it has. */
export function madeColumn(name: string, values: string[], codes: Int32Array): Column {
  return {
    name,
    position: 0,
    role: 'unknown',
    exact: false,
    words: '',
    values,
    codes,
    numberCells: new Set(),
    inLines: new Map(),
  };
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
  return shareOf(column, (text) => text === UNCALCULATED || isNumber(text)) >= 0.5;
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

/** A copy to read in one way. Reading replaces a column's arrays, and never writes into them. */
export function copyOf(table: Table): Table {
  const { columns, origin } = table;
  const copies = {
    columns: columns.map((column) => ({ ...column })),
    origin: origin && { ...origin },
  };
  return { ...table, ...copies, remarks: [], doubts: [] };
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

/** The number at each of the places. A typed array's own `map` takes several times as long. */
export function lookedUp(places: Int32Array, numbers: ArrayLike<number>): Int32Array {
  const result = new Int32Array(places.length);
  for (let at = 0; at < places.length; at++) result[at] = numbers[places[at]];
  return result;
}

/** Gives the table these of its rows, in this order. */
export function setRows(table: Table, rows: Int32Array): void {
  table.lines = lookedUp(rows, table.lines);
  for (const column of [...table.columns, table.origin])
    if (column) setCodes(column, lookedUp(rows, column.codes));
}

export function rowsWhere(table: Table, test: (row: number) => boolean): Int32Array {
  const rows = new Int32Array(table.lines.length);
  let count = 0;
  for (let row = 0; row < rows.length; row++) if (test(row)) rows[count++] = row;
  return rows.subarray(0, count);
}

/** A cell's number, where a rough reading will do. */
export function roughNumber(text: string): number {
  const value = parseNumber(text, '.');
  return Number.isNaN(value) ? parseNumber(text, ',') : value;
}

/** The row of the header, for a problem with a whole column. */
export const HEADER = -1;

export function rowFault(
  table: Table,
  row: number | undefined,
  problem: string,
  ...parts: string[]
): InputError {
  if (row === undefined) return fault(table.path, row, problem, ...parts);
  if (row === HEADER) return fault(table.path, Math.max(1, table.headerLine), problem, ...parts);
  return fault(
    table.origin ? cell(table.origin, row) : table.path,
    table.lines[row],
    problem,
    ...parts,
  );
}

export function headerFault(table: Table, problem: string, ...parts: string[]): InputError {
  return rowFault(table, HEADER, problem, ...parts);
}

export function isPrice({ words, proven }: Column): boolean {
  return proven === 'price' || (/price|preis|\brate\b/.test(words) && !/total|gesamt/.test(words));
}
