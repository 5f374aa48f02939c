import type { CellObject } from '@e965/xlsx';
import { plainText } from './text.js';

/** What Excel allows in a sheet's name. */
const LONGEST_NAME = 31;
/** Spreadsheets count days from 1899-12-30. */
const EPOCH = 25_569;

export type SheetCell = string | number | null | CellObject;

export interface Sheet {
  readonly name: string;
  readonly rows: readonly (readonly SheetCell[])[];
  /** In characters. */
  readonly widths: readonly number[];
}

export function dateCell(date: string): CellObject {
  return { t: 'n', v: Date.parse(date) / 86_400_000 + EPOCH, z: 'yyyy-mm-dd' };
}

export function moneyCell(value: number): CellObject {
  return { t: 'n', v: value, z: '#,##0.00###' };
}

/** Names that Excel accepts. No two are alike, even where letter case does not count. */
function sheetNames(wanted: readonly string[]): string[] {
  const taken = new Set(['history']);
  return wanted.map((text) => {
    const cleaned = text.replace(/[\s\\/?*[\]:\p{Cc}]+/gu, ' ');
    for (let count = 1; ; count++) {
      const suffix = count > 1 ? ` (${count})` : '';
      const cut = cleaned.slice(0, LONGEST_NAME - suffix.length).replace(/\p{Cs}$/u, '');
      const name = (cut.replace(/^[\s']+|[\s']+$/g, '') || 'Supplier') + suffix;
      if (taken.has(name.toLowerCase())) continue;
      taken.add(name.toLowerCase());
      return name;
    }
  });
}

/** In a workbook, _x0041_ stands for "A" unless its first underscore is written that way too. */
function escaped(text: string): string {
  return text.replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
}

/** Text is stored as text, and never run. */
export async function workbookOf(sheets: readonly Sheet[]): Promise<Uint8Array> {
  const { utils, write } = await import('@e965/xlsx');
  const names = sheetNames(sheets.map(({ name }) => name));
  const book = utils.book_new();
  sheets.forEach(({ rows, widths }, at) => {
    const cells = rows.map((row) =>
      row.map((own) => (typeof own === 'string' ? escaped(plainText(own)) : own)),
    );
    const sheet = utils.aoa_to_sheet(cells, { dense: true });
    sheet['!cols'] = widths.map((wch) => ({ wch }));
    utils.book_append_sheet(book, sheet, names[at]);
  });
  return new Uint8Array(
    write(book, { type: 'array', bookType: 'xlsx', compression: true, bookSST: true }),
  );
}
