// hyparquet trusts the counts in a page, so one wrong byte can make it loop for ever or fill the
// memory. This walks a column's pages first, and throws if a count cannot be true.
import { gunzipSync } from 'fflate';
import type { ColumnMetaData, Compressors } from 'hyparquet';
import { compressors as usual } from 'hyparquet-compressors';
import { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { readVarInt } from 'hyparquet/src/thrift.js';

/** fflate's gzip notices damage, and the LZ4 decoder fails on the empty page of a column of nulls. */
export const compressors: Compressors = {
  ...usual,
  GZIP: (input, size) => gunzipSync(input, { out: new Uint8Array(size) }),
  LZ4_RAW: (input, size) => (size > 0 ? usual.LZ4_RAW!(input, size) : new Uint8Array()),
};

interface Cursor {
  readonly view: DataView;
  offset: number;
}

const cursorAt = ({ buffer, byteOffset, byteLength }: Uint8Array): Cursor => ({
  view: new DataView(buffer, byteOffset, byteLength),
  offset: 0,
});

function checkCount(count: number, most: number): void {
  if (!(count >= 0 && count <= most)) throw new Error('a page has an impossible count');
}

/** Passes over so many values in runs, each repeated or packed. Returns how many bits are set. */
function checkRuns(cursor: Cursor, width: number, values: number): number {
  let ones = 0;
  for (let left = values; left > 0;) {
    const header = readVarInt(cursor);
    const [packed, size] = [header & 1, header >> 1];
    // A packed run is in groups of eight, and some writers pad it to a whole block.
    checkCount(packed ? 8 * size : size, left + (packed ? 8192 : 0));
    const count = Math.min(left, packed ? 8 * size : size);
    if (width === 1 && !packed) ones += count * cursor.view.getUint8(cursor.offset);
    for (let at = 0; width === 1 && packed && at < count; at++)
      ones += (cursor.view.getUint8(cursor.offset + (at >> 3)) >> (at & 7)) & 1;
    cursor.offset += packed ? size * width : Math.ceil(width / 8);
    left -= count;
  }
  return ones;
}

/** Passes over so many differences, which are packed in blocks of several parts. */
function checkDeltas(cursor: Cursor, values: number): void {
  const [block, parts] = Array.from({ length: 4 }, () => readVarInt(cursor));
  checkCount(parts - 1, block - 1);
  for (let left = values - 1; left > 0;) {
    readVarInt(cursor);
    const widths = cursor.offset;
    cursor.offset += parts;
    for (let part = 0; part < parts && left > 0; part++, left -= block / parts)
      cursor.offset += (cursor.view.getUint8(widths + part) * block) / parts / 8;
  }
}

function checkValues(cursor: Cursor, encoding: string, values: number): void {
  if (values === 0) return;
  if (encoding === 'RLE') checkRuns({ ...cursor, offset: cursor.offset + 4 }, 1, values);
  else if (encoding.endsWith('DICTIONARY')) {
    const width = cursor.view.getUint8(cursor.offset++);
    checkCount(width, 32);
    if (cursor.offset < cursor.view.byteLength) checkRuns(cursor, width, values);
  } else if (encoding.startsWith('DELTA')) {
    checkDeltas(cursor, values);
    // Its texts have two lists of lengths.
    if (encoding === 'DELTA_BYTE_ARRAY') checkDeltas(cursor, values);
  }
}

/** For one column of plain values in one group of rows. `optional` is whether it may have nulls. */
export function checkPages(
  file: ArrayBuffer,
  chunk: ColumnMetaData,
  { rows, optional }: { rows: number; optional: boolean },
): void {
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const bytes = new Uint8Array(file).subarray(start, start + Number(chunk.total_compressed_size));
  const pages = cursorAt(bytes);
  for (let left = rows; left > 0;) {
    const header = parquetHeader(pages);
    const { data_page_header: first, data_page_header_v2: second } = header;
    const size = header.uncompressed_page_size;
    checkCount(header.compressed_page_size, bytes.length - pages.offset);
    checkCount(size, 1e9);
    const page = bytes.subarray(pages.offset, (pages.offset += header.compressed_page_size));
    if (header.type === 'DICTIONARY_PAGE') {
      checkCount(header.dictionary_page_header!.num_values, 8 * size);
      continue;
    }
    const { num_values: values, encoding } = (header.type === 'DATA_PAGE' ? first : second)!;
    checkCount(values, left);
    left -= values;
    if (header.type === 'DATA_PAGE') {
      const cursor = cursorAt(decompressPage(page, size, chunk.codec, compressors));
      const present = optional ? checkRuns({ ...cursor, offset: 4 }, 1, values) : values;
      if (optional) cursor.offset = 4 + cursor.view.getUint32(0, true);
      checkValues(cursor, encoding, present);
    } else {
      const levels = second!.definition_levels_byte_length;
      checkCount(second!.repetition_levels_byte_length, 0);
      checkCount(second!.num_nulls, values);
      if (optional) checkRuns(cursorAt(page), 1, values);
      const codec = second!.is_compressed && size > levels ? chunk.codec : 'UNCOMPRESSED';
      const rest = decompressPage(
        page.subarray(levels, levels + (size > levels ? Infinity : 0)),
        size - levels,
        codec,
        compressors,
      );
      checkValues(cursorAt(rest), encoding, values - second!.num_nulls);
    }
  }
}
