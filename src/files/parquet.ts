import type { ColumnData } from 'hyparquet';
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
    const columns: ((row: number) => Cell)[] = [];
    for (const { element } of fields) {
      const values = Array<unknown>(rows);
      let dated = false;
      // A million dates take far less room as numbers than as objects or as text.
      const onChunk = ({ rowStart, columnData }: ColumnData): void => {
        for (let at = 0; at < columnData.length; at++) {
          const value = columnData[at];
          dated ||= value instanceof Date;
          values[rowStart + at] = value instanceof Date ? value.getTime() : plain(value);
        }
      };
      await parquetRead({ file, metadata, compressors, columns: [element.name], onChunk });
      const numberCell = dated
        ? timeReader(zones.get(element.name))
        : rounder(element.type === 'FLOAT' ? 7 : 15);
      columns.push((row) =>
        Number.isFinite(values[row]) ? numberCell(values[row] as number) : cellOf(values[row]),
      );
    }
    // This is what pandas calls an index without a name.
    const names = fields.map(({ element }) => element.name.replace(/^__index_level_\d+__$/, ''));
    return headedSheet(names, rows, (row) => columns.map((cellAt) => cellAt(row)));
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

function plain(value: unknown): unknown {
  return typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** Keeps only the digits that a float can hold. */
function rounder(digits: number): (value: number) => Cell {
  return (value) => (value % 1 ? Number(value.toPrecision(digits)) : value);
}

/** Writes a time to the minute, and a run of equal ones only once. */
function timeReader(zone?: string): (time: number) => Cell {
  const offsets = new Map<number, number>();
  let last: { minute: number; cell: Cell } | undefined;
  return (time) => {
    const [minute, hour] = [Math.floor(time / 60_000), Math.floor(time / 3_600_000)];
    if (minute === last?.minute) return last.cell;
    if (zone && !offsets.has(hour)) offsets.set(hour, offsetOf(zone, time));
    last = { minute, cell: cellOf(new Date(60_000 * minute + (offsets.get(hour) ?? 0))) };
    return last.cell;
  };
}
