import type * as SheetJs from '@e965/xlsx';
import { InputError } from '../model/errors.js';
import { latin1 } from './bytes.js';
import { cellOf, withMerges, type Cell, type Sheet } from './cells.js';
import { scanWorksheet, type SharedParts } from './large-worksheet.js';
import { checkFreeMemory, FILE_LIMITS } from './limits.js';
import { unreadable } from './text.js';
import { numberReader, UNCALCULATED } from './workbook-numbers.js';
import { PARSING, repack } from './workbook-archive.js';

/** What SheetJS also returns, though its types leave it out. */
interface Book extends SheetJs.WorkBook {
  readonly Strings?: readonly { t?: string }[];
  readonly Styles?: { CellXf?: readonly { numFmtId?: number }[] };
  readonly SSF?: Readonly<Record<number, string>>;
}

/** By the codes that SheetJS gives them. */
const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};

const READING: SheetJs.ParsingOptions = {
  dense: true,
  cellNF: true,
  cellText: false,
  cellHTML: false,
  sheetStubs: true,
  // The text in a web page's table stays as it is, and is not guessed to be a date or a number.
  raw: true,
};

function isZip(content: Uint8Array | string): boolean {
  return typeof content !== 'string' && latin1(content, 4) === 'PK\x03\x04';
}

/** Whether the bytes start as a zip archive (.xlsx, .ods) or a compound file (.xls) does. */
export function isWorkbook(bytes: Uint8Array): boolean {
  return isZip(bytes) || latin1(bytes, 4) === '\xd0\xcf\x11\xe0';
}

/** Some programs export a web page's table or Excel's XML of 2003, and call the file .xls. */
export function isMarkupWorkbook(text: string): boolean {
  return /^\s*</.test(text) && /<table[\s>]/i.test(text.slice(0, 1e6));
}

/** The visible sheets of a workbook. */
export async function readWorkbook(
  content: Uint8Array | string,
  path: string,
  what: string,
): Promise<Sheet[]> {
  const { read } = await import('@e965/xlsx');
  if (content.length > FILE_LIMITS.parsedBytes && !isZip(content)) {
    const limit = `${FILE_LIMITS.parsedBytes / 1e6} MB`;
    throw unreadable(path, what, `it is larger than the limit of ${limit}. Save it as CSV.`);
  }
  if (!isZip(content)) checkFreeMemory(path, PARSING * content.length);
  try {
    const { archive, large, hidden } = isZip(content)
      ? await repack(content as Uint8Array, path, what)
      : { archive: content };
    const type = typeof archive === 'string' ? 'string' : 'array';
    const book: Book = read(archive, { ...READING, type });
    const shared = sharedPartsOf(book);
    return book.SheetNames.flatMap((name, index) => {
      if (book.Workbook?.Sheets?.[index]?.Hidden || hidden?.includes(name)) return [];
      // SheetJS leaves out a sheet that it cannot parse, and another must not be read in its place.
      if (!book.Sheets[name]) throw new Error('A sheet is missing.');
      const rows: (SheetJs.CellObject[] | undefined)[] = book.Sheets[name]['!data'] ?? [];
      const xml = large?.get(String(rows[0]?.[0]?.v));
      const merges = (book.Sheets[name]['!merges'] ?? []).map(({ s: start, e: end }) => ({
        column: start.c,
        first: start.r + 1,
        last: end.r + 1,
      }));
      return {
        name,
        ...(xml ? scanWorksheet(xml, shared) : withMerges(parsedSheet(rows, shared), merges)),
      };
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = /password|encrypt/i.test(String(error))
      ? 'it is protected by a password. Save it without one.'
      : 'it is damaged. Save it again as .xlsx or CSV.';
    throw unreadable(path, what, cause);
  }
}

function sharedPartsOf({ Strings, Styles, SSF, Workbook }: Book): SharedParts {
  return {
    text: (index) => Strings?.[index]?.t ?? '',
    format: (style) => SSF?.[Styles?.CellXf?.[style]?.numFmtId ?? 0] ?? '',
    number: numberReader(Boolean(Workbook?.WBProps?.date1904)),
    recomputes: /^(1|true)$/.test(
      `${(Workbook as { CalcPr?: { fullCalcOnLoad?: unknown } } | undefined)?.CalcPr?.fullCalcOnLoad}`,
    ),
  };
}

function parsedSheet(
  rows: readonly (SheetJs.CellObject[] | undefined)[],
  shared: SharedParts,
): Sheet {
  // A program that cannot compute formulas stores 0 for them all.
  const pending = shared.recomputes && rows.every((row) => !row?.some((cell) => cell?.f && cell.v));
  const cellFor = (cell: SheetJs.CellObject | undefined): Cell => {
    if (cell?.t === 'e') return ERRORS[cell.v as number] ?? '#ERROR';
    if (pending && cell?.f && cell.v === 0) return UNCALCULATED;
    if (cell?.t === 'z' || cell?.v === undefined) return cell?.f ? UNCALCULATED : '';
    return typeof cell.v === 'number' ? shared.number(cell.v, `${cell.z ?? ''}`) : cellOf(cell.v);
  };
  return {
    most: rows.filter(Boolean).length,
    forEach(visit, count = Infinity): void {
      for (let index = 0, visited = 0; index < rows.length && visited < count; index++) {
        const cells = Array.from(rows[index] ?? [], cellFor);
        if (cells.every((cell) => cell === '')) continue;
        visit(cells, index + 1);
        visited++;
      }
    },
  };
}
