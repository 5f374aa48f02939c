import { InputError } from '../model/errors.js';
import type { Sheet } from './cells.js';
import { delimitedRows } from './delimited.js';
import { guessCodePage } from './encodings.js';
import { FILE_LIMITS } from './limits.js';
import { isParquet, readParquet } from './parquet.js';
import { sheetOfRows } from './row-objects.js';
import { decodeText, readBytes, unreadable } from './text.js';
import { isMarkupWorkbook, isWorkbook, readWorkbook } from './workbook.js';

/** The path of a file, or rows in memory with a property for each column. */
export type TableSource = string | readonly object[];

export interface SheetOptions {
  /** What the file is to the user, such as "sales file". */
  readonly what: string;
  /** The code page of a text file, such as `windows-1250`. */
  readonly encoding?: string;
}

/** What messages call a source: its path, or "the sales rows" for a sales file in memory. */
export function sourceName(source: TableSource, what: string): string {
  return typeof source === 'string' ? source : `the ${what.replace(/ (file|table)$/, '')} rows`;
}

/** The visible sheets of a workbook, or the one table of any other source. */
export async function readSheets(
  source: TableSource,
  { what, encoding }: SheetOptions,
): Promise<Sheet[]> {
  if (Array.isArray(source)) return [sheetOfRows(source, sourceName(source, what))];
  if (typeof source !== 'string') {
    throw new InputError(`Give the ${what} as a path or as an array of row objects.`);
  }
  const bytes = readBytes(source, { maxBytes: FILE_LIMITS.textBytes, what });
  if (isWorkbook(bytes)) return readWorkbook(bytes, source, what);
  if (isParquet(bytes)) return [await readParquet(bytes, source, what)];
  const guess = encoding === undefined ? await guessCodePage(bytes) : undefined;
  const text = decodeText(bytes, source, what, encoding ?? guess?.name);
  if (isMarkupWorkbook(text)) {
    const sheets = await readWorkbook(text, source, what);
    return sheets.map((sheet) => ({ ...sheet, warning: guess?.warning }));
  }
  if (/^\s*(<[?!a-z][^>]*>\s*<|\[\s*[[{]|\{\s*")/i.test(text.slice(0, 1000))) {
    throw unreadable(
      source,
      what,
      'it is HTML, XML or JSON, not a table. Save it as CSV or .xlsx.',
    );
  }
  return [{ ...delimitedRows(text, source), warning: guess?.warning }];
}
