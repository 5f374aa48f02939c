import type { UnzipFileInfo } from 'fflate';
import type { Sheet } from './cells.js';
import { FILE_LIMITS } from './limits.js';
import { unreadable } from './text.js';
import { worksheetRows, type NumberStyle } from './worksheet.js';
import { attribute, elements, textOf } from './xml.js';

// The libraries for .xlsx build every cell as an object, which took 40 s and 1.3 GB for a million
// rows. Only values are needed here, and those can be read as the XML goes by.

export function isZip(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 4) === 'PK\x03\x04';
}

/** The visible sheets of an .xlsx file, each cell as the text that a CSV file would hold. */
export async function readWorkbook(bytes: Buffer, path: string, what: string): Promise<Sheet[]> {
  const parts = await unpack(bytes, path, what);
  const xml = (name: string): string => parts.get(name)?.toString() ?? '';
  const book = xml('workbook.xml');
  if (!book) {
    throw unreadable(path, what, 'it is an archive, but not .xlsx. Save it as .xlsx or CSV.');
  }
  const targets = new Map(
    elements(xml('workbook.xml.rels'), 'Relationship').map(({ attributes }) => [
      attribute(attributes, 'Id'),
      fileName(attribute(attributes, 'Target') ?? ''),
    ]),
  );
  const shared = {
    strings: elements(xml('sharedstrings.xml'), 'si').map(({ content }) => textOf(content)),
    styles: numberStyles(xml('styles.xml')),
    // Spreadsheets count days from 1899-12-30, or on old Macs from 1904-01-01.
    epoch: /date1904=["'](1|true)/.test(book) ? -24_107 : -25_569,
  };
  return elements(book, 'sheet').flatMap(({ attributes }) => {
    const part = parts.get(targets.get(attribute(attributes, 'id')) ?? '');
    const hidden = /hidden/i.test(attribute(attributes, 'state') ?? '');
    return part && !hidden
      ? [{ name: attribute(attributes, 'name'), ...worksheetRows(part, shared) }]
      : [];
  });
}

function fileName(path: string): string {
  return path.replace(/.*[\\/]/, '').toLowerCase();
}

/** The parts that hold cells, by file name. Their sizes are checked before they are unpacked. */
async function unpack(bytes: Buffer, path: string, what: string): Promise<Map<string, Buffer>> {
  const { unzipSync } = await import('fflate');
  const wanted = (name: string): boolean =>
    /^xl[\\/](worksheets[\\/]|_rels[\\/])?[^\\/]+\.(xml|rels)$/i.test(name) &&
    !/calcChain/.test(name);
  let size = 0;
  const measure = ({ name, originalSize }: UnzipFileInfo): boolean => {
    if (wanted(name)) size += originalSize;
    return false;
  };
  try {
    unzipSync(bytes, { filter: measure });
    if (size <= FILE_LIMITS.unpackedBytes) {
      const parts = Object.entries(unzipSync(bytes, { filter: ({ name }) => wanted(name) }));
      return new Map(
        parts.map(([name, part]) => [
          fileName(name),
          Buffer.from(part.buffer, part.byteOffset, part.length),
        ]),
      );
    }
  } catch {
    throw unreadable(path, what, 'it is damaged. Save it again as .xlsx or CSV.');
  }
  const limit = `${FILE_LIMITS.unpackedBytes / 1e6} MB`;
  throw unreadable(
    path,
    what,
    `unpacked, it is larger than the limit of ${limit}. Save it as CSV.`,
  );
}

/** By style, what its format says that a number is. */
function numberStyles(styles: string): NumberStyle[] {
  const formats = new Map(
    elements(styles, 'numFmt').map(({ attributes }) => [
      attribute(attributes, 'numFmtId'),
      attribute(attributes, 'formatCode'),
    ]),
  );
  return elements(elements(styles, 'cellXfs')[0]?.content ?? '', 'xf').map(({ attributes }) => {
    const id = attribute(attributes, 'numFmtId');
    const format = formats.get(id)?.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
    // The formats that are built in go by number alone.
    const date =
      format === undefined
        ? /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/.test(id ?? '')
        : /[dmyh]/i.test(format) && !/general|standard/i.test(format);
    return { date, digits: /^0+$/.test(format ?? '') ? format!.length : 0 };
  });
}
