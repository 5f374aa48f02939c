import type { Rows } from './delimited.js';
import { FILE_LIMITS } from './limits.js';
import { unreadable } from './text.js';

export interface Sheet extends Rows {
  readonly name?: string;
}

export function isZip(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 4) === 'PK\x03\x04';
}

/** The sheets of an .xlsx file, each cell as the text that a CSV file would hold. */
export async function readWorkbook(bytes: Buffer, path: string, what: string): Promise<Sheet[]> {
  const { workbookBytes, unpackedBytes } = FILE_LIMITS;
  if (bytes.length > workbookBytes || unpackedSize(bytes) > unpackedBytes) {
    const limit = `${workbookBytes / 1e6} MB, or ${unpackedBytes / 1e6} MB unpacked`;
    throw unreadable(path, what, `it is past the limit for a workbook, ${limit}. Save it as CSV.`);
  }
  const { default: readExcelFile } = await import('read-excel-file/node');
  const sheets = await readExcelFile(bytes).catch(() => {
    const cause = 'it is damaged, or an archive that is not .xlsx. Save it again as .xlsx or CSV.';
    throw unreadable(path, what, cause);
  });
  return sheets.map(({ sheet, data }) => ({
    name: sheet,
    most: data.length,
    forEach(visit, count = Infinity): void {
      data.slice(0, count).forEach((row, index) => visit(row.map(cellText), index + 1));
    },
  }));
}

function cellText(cell: unknown): string {
  // Formulas leave noise in the last digits, which a spreadsheet does not show.
  if (typeof cell === 'number') return String(Number(cell.toPrecision(15)));
  if (!(cell instanceof Date)) return String(cell ?? '');
  if (Number.isNaN(cell.getTime())) return '#VALUE!';
  // The library gives the written date and time as UTC. A time alone falls in 1899.
  const [date, time] = new Date(Math.round(cell.getTime() / 1000) * 1000).toISOString().split('T');
  if (date < '1900') return time.slice(0, 8);
  return time.startsWith('00:00:00') ? date : `${date} ${time.slice(0, 8)}`;
}

/** The sum of the sizes in the archive's directory, known before anything is unpacked. */
function unpackedSize(bytes: Buffer): number {
  const end = bytes.lastIndexOf('PK\x05\x06', undefined, 'latin1');
  if (end < 0 || end + 22 > bytes.length) return 0;
  let size = 0;
  let at = bytes.readUInt32LE(end + 16);
  while (at + 46 <= end && bytes.toString('latin1', at, at + 4) === 'PK\x01\x02') {
    // Writers that stream put this placeholder in, whatever the size.
    if (bytes.readUInt32LE(at + 24) !== 0xffffffff) size += bytes.readUInt32LE(at + 24);
    at += [28, 30, 32].reduce((length, field) => length + bytes.readUInt16LE(at + field), 46);
  }
  return size;
}
