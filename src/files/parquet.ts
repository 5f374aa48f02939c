import type { ColumnData } from 'hyparquet';
import { InputError, messageOf } from '../model/errors.js';
import { latin1 } from './bytes.js';
import { cellOf, headedSheet, timeCell, withoutNoise, type Cell, type Sheet } from './cells.js';
import { checkTableSize } from './limits.js';
import { unreadable } from './text.js';

const HOUR = 3_600_000;

export function isParquet(bytes: Uint8Array): boolean {
  return latin1(bytes, 4) === 'PAR1';
}

/** A Parquet file's table. The first row counts as line 1. */
export async function readParquet(bytes: Uint8Array, path: string, what: string): Promise<Sheet> {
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
      const cells = Array<Cell>(rows);
      const cellFor = cellReader(element.type === 'FLOAT' ? 7 : 15, zones.get(element.name));
      const onChunk = ({ rowStart, columnData }: ColumnData): void => {
        for (let at = 0; at < columnData.length; at++)
          cells[rowStart + at] = cellFor(columnData[at]);
      };
      await parquetRead({ file, metadata, compressors, columns: [element.name], onChunk });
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

/** Reads the values of one column, whose numbers hold so many digits. */
function cellReader(digits: number, zone?: string): (value: unknown) => Cell {
  const offsets = new Map<number, number>();
  const hours = new Map<number, string>();
  const timeAt = (time: number): string => {
    const utcHour = Math.floor(time / HOUR);
    if (zone && !offsets.has(utcHour)) offsets.set(utcHour, offsetOf(zone, time));
    const local = time + (offsets.get(utcHour) ?? 0);
    // Only the date counts, and whether there is a time. So the times of an hour share one text.
    const hour = (Math.floor(local / HOUR) + Math.ceil(local / HOUR)) / 2;
    if (!hours.has(hour)) hours.set(hour, timeCell(local));
    return hours.get(hour)!;
  };
  return (value) => {
    if (value instanceof Date && !Number.isNaN(value.getTime())) return timeAt(value.getTime());
    if (typeof value === 'bigint' && Number.isSafeInteger(Number(value))) return Number(value);
    return cellOf(typeof value === 'number' ? withoutNoise(value, digits) : value);
  };
}
