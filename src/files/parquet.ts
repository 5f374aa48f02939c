import { InputError, messageOf } from '../model/errors.js';
import { cellOf, headedSheet, type Cell, type Sheet } from './cells.js';
import { checkTableSize } from './limits.js';
import { unreadable } from './text.js';

export function isParquet(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 4) === 'PAR1';
}

/** A Parquet file's table. The first row counts as line 1. */
export async function readParquet(bytes: Buffer, path: string, what: string): Promise<Sheet> {
  const { parquetMetadata, parquetRead, parquetSchema } = await import('hyparquet');
  const { compressors } = await import('hyparquet-compressors');
  const file = new Uint8Array(bytes).buffer;
  try {
    const metadata = parquetMetadata(file);
    const rows = Number(metadata.num_rows);
    // A list or a record in a cell is nothing that a table could use.
    const fields = parquetSchema(metadata).children.filter(({ children }) => children.length === 0);
    checkTableSize(path, rows, fields.length);
    const zones = timeZonesOf(
      metadata.key_value_metadata?.find(({ key }) => key === 'pandas')?.value,
    );
    const columns: Cell[][] = [];
    for (const { element } of fields) {
      const chunks: { rowStart: number; columnData: ArrayLike<unknown> }[] = [];
      const onChunk = (chunk: (typeof chunks)[number]): number => chunks.push(chunk);
      await parquetRead({ file, metadata, compressors, columns: [element.name], onChunk });
      const cellFor = cellReader(element.type === 'FLOAT' ? 7 : 15, zones.get(element.name));
      const cells = Array<Cell>(rows).fill('');
      for (const { rowStart, columnData } of chunks) {
        for (let at = 0; at < columnData.length; at++)
          cells[rowStart + at] = cellFor(columnData[at]);
      }
      columns.push(cells);
    }
    // This is what pandas calls an index without a name.
    const names = fields.map(({ element }) => element.name.replace(/^__index_level_\d+__$/, ''));
    return headedSheet(names, rows, (row) => columns.map((cells) => cells[row]));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = `it is damaged, or a kind of Parquet that is not supported (${messageOf(error)})`;
    throw unreadable(path, what, `${cause}. Save it again, or as CSV.`);
  }
}

/** Parquet stores times in UTC. pandas notes the zone of each column, in which its dates are meant. */
function timeZonesOf(notes = '{}'): Map<string, string | undefined> {
  const columns: { field_name: string; metadata?: { timezone?: string } }[] =
    JSON.parse(notes).columns ?? [];
  return new Map(columns.map((column) => [column.field_name, column.metadata?.timezone]));
}

/** How many milliseconds the zone's clocks are ahead of UTC. */
function offsetOf(timeZone: string, time: number): number {
  const name = /^[+-]/.test(timeZone)
    ? timeZone
    : new Date(time).toLocaleString('en', { timeZone, timeZoneName: 'longOffset' });
  const [, sign, hours, minutes] = /([+-])(\d\d):(\d\d)/.exec(name) ?? [];
  return sign ? Number(`${sign}60000`) * (60 * Number(hours) + Number(minutes)) : 0;
}

/** Keeps the digits that a float can hold, and writes a run of equal dates only once. */
function cellReader(digits: number, zone?: string): (value: unknown) => Cell {
  const offsets = new Map<number, number>();
  let last: { time: number; cell: Cell } | undefined;
  return (value) => {
    if (typeof value === 'bigint' && Number.isSafeInteger(Number(value))) return Number(value);
    if (typeof value === 'number' && value % 1) return Number(value.toPrecision(digits));
    if (!(value instanceof Date)) return cellOf(value);
    const time = value.getTime();
    if (time === last?.time) return last.cell;
    const hour = Math.floor(time / 3_600_000);
    if (zone && !offsets.has(hour)) offsets.set(hour, offsetOf(zone, time));
    last = { time, cell: cellOf(new Date(time + (offsets.get(hour) ?? 0))) };
    return last.cell;
  };
}
