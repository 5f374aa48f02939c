import { LIMITS } from '../../model/limits.js';
import { cleanCell } from '../cells.js';
import { delimitedRows } from '../delimited.js';
import { FILE_LIMITS } from '../limits.js';
import { fault, pastLimit, quoted } from '../messages.js';
import { isNumber, parseNumber } from '../number-text.js';
import { readText } from '../text.js';

const DEMAND = /^(demand|sales|sold|quantity|qty|units|values?)$/i;
const TOTAL = /^(grand )?(total|sum)\b/i;

/** Demand is whole, so "1,206" is in the thousands. NaN for "1.000", which could be either. */
function wholeNumber(text: string): number {
  const marks = /\de/i.test(text)
    ? ([text.includes(',') ? ',' : '.'] as const)
    : (['.', ','] as const);
  const numbers = marks.map((mark) => parseNumber(text, mark)).filter(Number.isInteger);
  return new Set(numbers).size === 1 && numbers[0] >= 0 ? numbers[0] : NaN;
}

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** The column with the header "demand", or else the only one with numbers that do not count the rows. */
function demandColumn(
  rows: readonly Row[],
  path: string,
): { column: number; body: readonly Row[] } {
  const hasNumber = ({ cells }: Row): boolean => cells.some(isNumber);
  const first = rows.findIndex(hasNumber);
  if (first < 0) throw fault(path, undefined, 'it has no numbers. Give one demand on each line.');
  for (let at = first - 1; at >= 0; at--) {
    const named = [...rows[at].cells.keys()].filter((column) =>
      DEMAND.test(rows[at].cells[column]),
    );
    const column = named.find((own) => /^demand$/i.test(rows[at].cells[own])) ?? named[0];
    if (column !== undefined) return { column, body: rows.slice(at + 1) };
  }
  const body = rows.slice(first);
  const numeric = [...body[0].cells.keys()].filter(
    (column) => wholeNumber(body[0].cells[column]) >= 0,
  );
  const countsRows = (column: number): boolean =>
    body.every(({ cells }, at) => Number(cells[column]) === Number(body[0].cells[column]) + at);
  const candidates = numeric.length > 1 ? numeric.filter((own) => !countsRows(own)) : numeric;
  if (candidates.length === 1 || body[0].cells.length === 1)
    return { column: candidates[0] ?? 0, body };
  const fix = 'Give one period on each line, and head its column "demand".';
  throw fault(path, body[0].line, `it is not clear which column holds the demand. ${fix}`);
}

/** The demand of each period, from a CSV file with one period on each line. */
export function readTrace(path: string): number[] {
  const text = readText(path, { maxBytes: FILE_LIMITS.matrixBytes, what: 'trace of demand' });
  const rows: Row[] = [];
  delimitedRows(text, path).forEach((raw, line) => {
    if (rows.length > LIMITS.horizon + 20)
      throw pastLimit(path, LIMITS.horizon, 'period', 'Cut it.');
    const cells = raw.map(cleanCell);
    if (cells.some(Boolean)) rows.push({ line, cells });
  });
  const { column, body } = demandColumn(rows, path);
  const isTotal = (row?: Row): boolean => row?.cells.some((own) => TOTAL.test(own)) ?? false;
  // A line of units may stand under the header, and a sum under the last period.
  const isDated = (row?: Row): boolean =>
    row?.cells.some((own, at) => at !== column && /\d/.test(own)) ?? false;
  const start = Number(
    !isDated(body[0]) && isDated(body[1]) && !isNumber(body[0].cells[column] ?? ''),
  );
  return body.slice(start, isTotal(body.at(-1)) ? -1 : undefined).map(({ cells, line }) => {
    const cell = cells[column] ?? '';
    if (isTotal({ cells, line }))
      throw fault(path, line, 'this is a total, and no period. Remove the line.');
    const demand = wholeNumber(cell);
    if (demand >= 0) return demand;
    const found = cell === '' ? 'the demand is missing' : `${quoted(cell)} is not a demand`;
    throw fault(path, line, `${found}. Write a whole number from 0, with no mark for thousands.`);
  });
}
