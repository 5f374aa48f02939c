import { isoDate } from './days.js';

/**
 * What a file holds in one place. A number is one that its format stores as a number, so no decimal
 * mark has to be guessed. Dates and booleans are written as text that has one reading only.
 */
export type Cell = string | number;

/** The rows of a file or of one of its sheets, before anything is known of their meaning. */
export interface Sheet {
  /** Only the sheets of a workbook have names. */
  readonly name?: string;
  /** Only a text file has a separator. */
  readonly separator?: string;
  /** The format says that the first row is the header, so that none has to be searched for. */
  readonly headed?: boolean;
  /** What else the user should check. */
  readonly warning?: string;
  /** The code page, if that was a guess. */
  readonly codePage?: { readonly name: string; readonly example: string; readonly other: string };
  /** There are at most this many rows. */
  readonly most: number;
  /** Visits the first `count` rows, or all. Text is as it was written: see `cleanCell`. */
  forEach(visit: (cells: Cell[], line: number) => void, count?: number): void;
}

const INVISIBLE = /[\u00ad\u200b\ufeff\ufffe\uffff\p{Bidi_Control}\p{Cs}]/gu;

/** A cell's text without stray spaces or a spreadsheet's guards. Control characters are spelled out. */
export function cleanCell(cell: Cell): string {
  if (typeof cell === 'number') return String(cell);
  if (!/[^ -~]|^[ ='"]| $| {2}/.test(cell)) return cell;
  const bare = cell.replace(INVISIBLE, '').replace(/\s+/g, ' ');
  return bare
    .trim()
    .replace(/\p{Cc}/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .replace(/^="(.*)"$/, '$1')
    .replace(/^'(?=[=+\-@]|\d+$)/, '')
    .normalize();
}

/** The cell for a value of a program or a typed file. Dates are read in UTC. */
export function cellOf(value: unknown): Cell {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return Number.isNaN(value) ? '' : value;
  if (value === null || value === undefined) return '';
  if (!(value instanceof Date)) return String(value);
  return Number.isNaN(value.getTime()) ? 'an invalid date' : timeCell(value.getTime());
}

const TWO_DIGITS = Array.from({ length: 60 }, (_, number) => String(number).padStart(2, '0'));
let lastDate = { day: NaN, text: '' };

/** A time in milliseconds from 1970, in UTC. Writing a date is slow, so the last one is kept. */
export function timeCell(time: number): string {
  const day = Math.floor(time / 86_400_000);
  if (day !== lastDate.day) lastDate = { day, text: isoDate(day) };
  const seconds = Math.floor(time / 1000) - 86_400 * day;
  if (seconds === 0) return lastDate.text;
  const [hour, minute] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  return `${lastDate.text} ${TWO_DIGITS[hour]}:${TWO_DIGITS[minute]}:${TWO_DIGITS[seconds % 60]}`;
}

/** Drops the noise that formulas and floats leave past so many digits. */
export function withoutNoise(value: number, digits = 15): number {
  const isShort = Math.round(100 * value) / 100 === value && Math.abs(value) < 1e5;
  return isShort || Number.isInteger(value) ? value : Number(value.toPrecision(digits));
}

/** A sheet whose format gives the names of its columns. Its first row counts as line 1. */
export function headedSheet(names: string[], rows: number, rowAt: (row: number) => Cell[]): Sheet {
  return {
    headed: true,
    most: rows + 1,
    forEach(visit, count = Infinity): void {
      visit(names, 0);
      for (let row = 0; row < Math.min(rows, count - 1); row++) visit(rowAt(row), row + 1);
    },
  };
}

/** Cells of one column that are merged, from one line to another. */
export interface Merge {
  readonly column: number;
  readonly first: number;
  readonly last: number;
}

/** The sheet with each merged cell's value on all of its rows. */
export function withMerges(sheet: Sheet, all: readonly Merge[]): Sheet {
  const merges = all.filter(({ first, last }) => last > first).sort((a, b) => a.first - b.first);
  if (merges.length === 0) return sheet;
  const isAmount = (cell: Cell): boolean => typeof cell === 'number' || /^-?[\d.,]+$/.test(cell);
  const forEach: Sheet['forEach'] = (visit, count) => {
    let open: (Merge & { value: Cell })[] = [];
    let next = 0;
    sheet.forEach((cells, line) => {
      open = open.filter(({ last }) => last >= line);
      // A row without a number of its own only goes on with the one above, and is no second sale.
      const goesOn = open.some(({ value }) => isAmount(value)) && !cells.some(isAmount);
      for (const { column, value } of goesOn ? [] : open) {
        while (cells.length < column) cells.push('');
        cells[column] = value;
      }
      for (; merges[next]?.first <= line; next++) {
        const value = merges[next].first === line ? cells[merges[next].column] : undefined;
        if (value !== undefined) open.push({ ...merges[next], value });
      }
      visit(cells, line);
    }, count);
  };
  return { ...sheet, forEach };
}
