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
  /** What the user should check, such as a code page that was guessed. */
  readonly warning?: string;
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
  if (Number.isNaN(value.getTime())) return 'an invalid date';
  return value.toISOString().slice(0, 19).replace('T00:00:00', '').replace('T', ' ');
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
