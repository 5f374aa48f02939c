import { LIMITS } from '../model/limits.js';
import { cleanCell, type Cell } from './cells.js';
import { delimitedRows } from './delimited.js';
import { FILE_LIMITS } from './limits.js';
import { fault, pastLimit, plural, quoted } from './messages.js';
import { readText } from './text.js';

interface Row {
  readonly line: number;
  /** NaN for text, and undefined for an empty cell. */
  readonly cells: readonly (number | undefined)[];
  readonly texts: ReadonlyMap<number, string>;
}

const TOTAL = /^(row |grand )?(total|sum|summe|gesamt|check)\b/i;

/**
 * A square matrix of probabilities from a CSV file, with or without a header row and a label
 * column. Whether each row sums to 1 is for the scenario to check.
 */
export function readMatrix(path: string): number[][] {
  const text = readText(path, { maxBytes: FILE_LIMITS.matrixBytes, what: 'matrix file' });
  const rows: Row[] = [];
  delimitedRows(text, path).forEach((raw, line) => {
    if (Math.max(rows.length, raw.length) > LIMITS.states + 20) {
      throw pastLimit(path, LIMITS.states, 'state', 'Count demand in larger units.');
    }
    const row = parseRow(raw, line);
    if (row.cells.length > 0 && !TOTAL.test(row.texts.get(0) ?? '')) rows.push(row);
  });
  const hasNumbers = (row: Row): boolean => row.cells.some(Number.isFinite);
  const first = rows.findIndex(hasNumbers);
  if (first < 0) throw fault(path, undefined, 'it has no numbers. Give one row for each state.');
  const body = rows.slice(first, rows.findLastIndex(hasNumbers) + 1);
  const header = isHeader(body) ? body.shift() : rows[first - 1];
  const start = firstColumn(body);
  const total = [...(header?.texts ?? [])].find(([at, name]) => at > start && TOTAL.test(name));
  return body.map((row) => probabilities(row, start, total?.[0], body.length, path));
}

function parseRow(raw: readonly Cell[], line: number): Row {
  const texts = new Map<number, string>();
  const cells = raw.map(cleanCell).map((text, column) => {
    if (text === '') return undefined;
    const value = parseProbability(text);
    if (Number.isNaN(value)) texts.set(column, text);
    return value;
  });
  while (cells.length > 0 && cells.at(-1) === undefined) cells.pop();
  return { line, cells, texts };
}

/** No probability has thousands, so a comma is a decimal mark. */
function parseProbability(text: string): number {
  const parts = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?) ?(%|\/ ?\d+)?$/i.exec(text);
  if (!parts) return NaN;
  const value = Number(parts[1].replace(',', '.'));
  if (parts[2] === '%') return Number((value / 100).toPrecision(15));
  return parts[2] ? value / Number(parts[2].slice(1)) : value;
}

/** Whether the numbers count up by one from 0 or 1, as the names of states do. */
function countsUp(values: readonly (number | undefined)[]): boolean {
  const [first] = values;
  return (first === 0 || first === 1) && values.every((value, index) => value === first + index);
}

function isHeader([top, ...rest]: readonly Row[]): boolean {
  const numbers = top.cells.filter(Number.isFinite);
  // "0, 1" could be probabilities too; as a header it has a row for each state under it.
  return countsUp(numbers) && (numbers.includes(2) || (numbers.length === 2 && rest.length === 2));
}

/** The first column of probabilities: past empty columns and labels. */
function firstColumn(body: readonly Row[]): number {
  const width = Math.max(...body.map((row) => row.cells.length));
  for (let column = 0; column < width; column++) {
    const values = body.map((row) => row.cells[column]);
    const spare = width - column > body.length;
    const labels = values.every(Number.isNaN) || (spare && !values.some(Number.isFinite));
    if (!labels && !(spare && countsUp(values))) return column;
  }
  return 0;
}

function probabilities(
  { cells, texts, line }: Row,
  start: number,
  end: number | undefined,
  size: number,
  path: string,
): number[] {
  const values = cells.slice(start, end).map((value, index) => {
    const text = texts.get(start + index);
    if (text === undefined) return value ?? 0;
    throw fault(path, line, `${quoted(text)} is not a probability. Write it like 0.25 or 25%.`);
  });
  // A spreadsheet leaves zeros empty, at the end of a row too; then the rest sums to 1.
  const complete = Math.abs(values.reduce((sum, value) => sum + value, 0) - 1) < 1e-6;
  while (complete && values.length < size) values.push(0);
  if (values.length === size) return values;
  const found = `this row has ${plural(values.length, 'number')}`;
  const fix = 'Give one row and one column for each state.';
  throw fault(path, line, `${found}, but the matrix has ${plural(size, 'row')}. ${fix}`);
}
