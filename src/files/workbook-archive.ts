import type { UnzipFileInfo } from 'fflate';
import { checkFreeMemory, FILE_LIMITS } from './limits.js';
import { unescaped } from './large-worksheet.js';
import { unreadable } from './text.js';

/** Past this size SheetJS needs too much time and memory: see `npm run bench -- reading`. */
const LARGE_SHEET_BYTES = 10e6;

/** The bytes of memory that SheetJS takes for each that it parses. */
export const PARSING = 12;

const CELL_PARTS = /^xl\/((work|chart)sheets\/|_rels\/)?(?!calcChain)[^/]+\.(xml|rels)$/i;
const OTHER_WORKBOOKS = /^(content\.xml|xl\/workbook\.bin)$/;

export interface Repacked {
  /** For SheetJS to read. */
  readonly archive: Uint8Array;
  /** The XML of each large worksheet. In the archive, its only cell holds its key in this map. */
  readonly large?: ReadonlyMap<string, Uint8Array>;
  /** The hidden sheets of an OpenDocument file, which SheetJS does not mark. */
  readonly hidden?: readonly string[];
}

/** Checks the unpacked size of a zipped workbook, and cuts an .xlsx file down to its cells. */
export async function repack(bytes: Uint8Array, path: string, what: string): Promise<Repacked> {
  const { unzipSync, zipSync } = await import('fflate');
  const plain = (name: string): string => name.replaceAll('\\', '/');
  const entries: UnzipFileInfo[] = [];
  unzipSync(bytes, { filter: (entry) => entries.push(entry) < 0 });
  const isXlsx = entries.some(({ name }) => /^xl\/workbook\.xml$/i.test(plain(name)));
  if (!isXlsx && !entries.some(({ name }) => OTHER_WORKBOOKS.test(name))) {
    throw unreadable(path, what, 'it is an archive, but not a workbook. Unpack it first.');
  }
  const wanted = ({ name }: UnzipFileInfo): boolean => !isXlsx || CELL_PARTS.test(plain(name));
  const size = entries.filter(wanted).reduce((sum, { originalSize }) => sum + originalSize, 0);
  const limit = isXlsx ? FILE_LIMITS.unpackedBytes : FILE_LIMITS.parsedBytes;
  if (size > limit) {
    const cause = `unpacked, it is larger than the limit of ${limit / 1e6} MB. Save it as CSV.`;
    throw unreadable(path, what, cause);
  }
  if (!isXlsx) {
    checkFreeMemory(path, PARSING * size);
    const { 'content.xml': content } = unzipSync(bytes, {
      filter: ({ name }) => name === 'content.xml',
    });
    return { archive: bytes, hidden: content && hiddenTables(new TextDecoder().decode(content)) };
  }

  const parts: Record<string, Uint8Array> = {};
  const large = new Map<string, Uint8Array>();
  let parsedBytes = 0;
  for (const [name, part] of Object.entries(unzipSync(bytes, { filter: wanted }))) {
    const isSheet = /worksheets/i.test(name);
    if (isSheet && parsedBytes + part.length > LARGE_SHEET_BYTES) {
      large.set(name, part);
    } else if (isSheet) parsedBytes += part.length;
    parts[plain(name)] = large.has(name)
      ? sheetHolding(name)
      : /styles/i.test(name)
        ? withKnownDates(part)
        : part;
  }
  checkFreeMemory(
    path,
    PARSING * Object.values(parts).reduce((sum, { length }) => sum + length, 0),
  );
  parts['[Content_Types].xml'] = contentTypes(Object.keys(parts));
  return { archive: zipSync(parts, { level: 0 }), large };
}

function hiddenTables(xml: string): string[] {
  const attribute = (tag: string, name: string): string =>
    RegExp(`:${name}="([^"]*)`).exec(tag)?.[1] ?? '';
  const styles = [
    ...xml.matchAll(/(<style:style [^<>]*>)\s*<style:table-properties [^<>]*display="false"/g),
  ];
  const hidden = new Set(styles.map(([, tag]) => attribute(tag, 'name')));
  const tables = xml.match(/<table:table [^<>]*>/g) ?? [];
  return tables.flatMap((tag) =>
    hidden.has(attribute(tag, 'style-name')) ? unescaped(attribute(tag, 'name')) : [],
  );
}

/** East Asian and Thai versions of Excel have built-in date formats that the file does not spell out. */
function withKnownDates(styles: Uint8Array): Uint8Array {
  const xml = new TextDecoder().decode(styles);
  const spelled = new Set(
    Array.from(xml.matchAll(/numFmt [^<>]*numFmtId="(\d+)"/g), ([, id]) => id),
  );
  const known = xml.replace(/numFmtId="(2[7-9]|3[0-6]|5[0-8]|7[1-9]|8[01])"/g, (whole, id) =>
    spelled.has(id) ? whole : 'numFmtId="14"',
  );
  return new TextEncoder().encode(known);
}

function sheetHolding(text: string): Uint8Array {
  const row = `<row r="1"><c r="A1" t="str"><v>${text}</v></c></row>`;
  return new TextEncoder().encode(`<worksheet><sheetData>${row}</sheetData></worksheet>`);
}

/** The archive's index of its parts, which SheetJS needs and some programs leave out. */
function contentTypes(names: readonly string[]): Uint8Array {
  const entries = ['styles', 'sharedStrings'].map((kind) => {
    const name = names.find((other) => other.toLowerCase() === `xl/${kind.toLowerCase()}.xml`);
    const type = `application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml`;
    return name ? `<Override PartName="/${name}" ContentType="${type}"/>` : '';
  });
  const namespace = 'http://schemas.openxmlformats.org/package/2006/content-types';
  return new TextEncoder().encode(`<Types xmlns="${namespace}">${entries.join('')}</Types>`);
}
