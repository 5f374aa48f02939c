import { InputError } from '../model/errors.js';
import type { Sheet } from './cells.js';
import { delimitedRows } from './delimited.js';
import { decoderFor, guessCodePage } from './encodings.js';
import { checkFreeMemory, FILE_LIMITS, hasFreeMemory } from './limits.js';
import { isParquet, readParquet } from './parquet.js';
import { sheetOfRows } from './row-objects.js';
import { decodeText, readBytes, unreadable, type NamedBytes } from './text.js';
import { isMarkupWorkbook, isWorkbook, readWorkbook } from './workbook.js';

/**
 * The path of a file, its bytes with or without a name, or rows with a property for each column.
 * A list of paths or of bytes is several files that are read as one.
 */
export type TableSource =
  string | NamedBytes | Uint8Array | ArrayBuffer | readonly (string | object)[];

/** The files of a source that lists several, or else the source itself. */
export function partsOfSource(source: TableSource): readonly TableSource[] {
  const isFile = (part: unknown): boolean => isTableSource(part) && !Array.isArray(part);
  return Array.isArray(source) && source.length > 0 && source.every(isFile) ? source : [source];
}

export function isTableSource(value: unknown): value is TableSource {
  if (typeof value === 'string') return value !== '';
  const isBytes = value instanceof Uint8Array || value instanceof ArrayBuffer;
  const { name, bytes } = Object(value) as Partial<NamedBytes>;
  return (
    isBytes || Array.isArray(value) || (typeof name === 'string' && bytes instanceof Uint8Array)
  );
}

export interface SheetOptions {
  /** What the file is to the user, such as "sales file". */
  readonly what: string;
  /** The code page of a text file, such as `windows-1250`. */
  readonly encoding?: string;
}

/** What messages call a source: its path, or "the sales rows" for a sales file in memory. */
export function sourceName(source: TableSource, what: string): string {
  if (typeof source === 'string') return source;
  const parts = partsOfSource(source);
  if (parts[0] !== source) return parts.map((part) => sourceName(part, what)).join(' + ');
  if ('bytes' in source) return source.name;
  return `the ${what.replace(/ (file|table)$/, '')} ${Array.isArray(source) ? 'rows' : 'data'}`;
}

/** The visible sheets of a workbook, or the one table of any other source. */
export async function readSheets(
  source: TableSource,
  { what, encoding }: SheetOptions,
): Promise<Sheet[]> {
  if (!isTableSource(source)) {
    throw new InputError(`Give the ${what} as a path, as bytes or as an array of row objects.`);
  }
  const name = sourceName(source, what);
  if (Array.isArray(source)) return [sheetOfRows(source, name)];
  const held = source instanceof ArrayBuffer ? new Uint8Array(source) : source;
  const file = held instanceof Uint8Array ? { name, bytes: held } : (held as string | NamedBytes);
  const bytes = readBytes(file, { maxBytes: FILE_LIMITS.textBytes, what });
  if (isWorkbook(bytes)) return readWorkbook(bytes, name, what);
  if (isParquet(bytes)) return [await readParquet(bytes, name, what)];
  // One character past Latin-1 makes a text take two bytes for each.
  if (!hasFreeMemory(2 * bytes.length))
    checkFreeMemory(name, bytes.length * (bytes.some((byte) => byte > 0xc3) ? 2 : 1));
  const guess = encoding === undefined ? await guessCodePage(bytes) : undefined;
  const text = decodeText(
    bytes,
    name,
    what,
    encoding === undefined ? guess?.name : await decoderFor(encoding),
  );
  if (isMarkupWorkbook(text)) {
    const sheets = await readWorkbook(text, name, what);
    return sheets.map((sheet) => ({ ...sheet, codePage: guess }));
  }
  if (/^\s*(<[?!a-z][^>]*>\s*<|\[\s*[[{]|\{\s*")/i.test(text.slice(0, 1000))) {
    throw unreadable(name, what, 'it is HTML, XML or JSON, not a table. Save it as CSV or .xlsx.');
  }
  return [{ ...delimitedRows(text, name), codePage: guess }];
}
