import type { ColumnData } from 'hyparquet';
import { sum } from '../model/arithmetic.js';
import { InputError, messageOf } from '../model/errors.js';
import { latin1 } from './bytes.js';
import { cellOf, headedSheet, timeCell, withoutNoise, type Cell, type Sheet } from './cells.js';
import { checkFreeMemory, checkTableSize } from './limits.js';
import { quoted } from './messages.js';
import { columnNotes } from './parquet-notes.js';
import { unreadable } from './text.js';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
/** Of memory, while a file is read. */
const CELL_BYTES = 16;

export function isParquet(bytes: Uint8Array): boolean {
  return latin1(bytes, 4) === 'PAR1';
}

/** A Parquet file's table. The first row counts as line 1. */
export async function readParquet(bytes: Uint8Array, path: string, what: string): Promise<Sheet> {
  const { parquetMetadata, parquetRead, parquetSchema } = await import('hyparquet');

  const { checkPages, compressors } = await import('./parquet-pages.js');
  const file = new Uint8Array(bytes).buffer;
  try {
    const metadata = parquetMetadata(file, { geoparquet: false });
    const rows = Number(metadata.num_rows);
    // A list or a record in a cell is nothing that a table could use.
    const fields = parquetSchema(metadata).children.filter(
      ({ children, element }) => children.length === 0 && element.repetition_type !== 'REPEATED',
    );
    checkTableSize(path, rows, fields.length);
    if (sum(metadata.row_groups.map((group) => Math.abs(Number(group.num_rows)))) !== rows)
      throw new Error('its counts of rows disagree');
    checkFreeMemory(path, CELL_BYTES * rows * fields.length);
    const notes = columnNotes(metadata.key_value_metadata ?? []);
    const columns: Cell[][] = [];
    let warning: string | undefined;
    for (const { element } of fields) {
      const { zone, period } = notes.get(element.name) ?? {};
      const {
        type,
        logical_type: logical,
        converted_type: converted,
        scale = 0,
        precision = 0,
      } = element;
      let unpacked = 0;
      for (const group of metadata.row_groups) {
        const chunks = group.columns.flatMap((chunk) => chunk.meta_data ?? []);
        const own = chunks.find(({ path_in_schema: [name] }) => name === element.name)!;
        const optional = element.repetition_type !== 'REQUIRED';
        checkPages(file, own, { rows: Number(group.num_rows), optional });
        unpacked += Number(own.total_uncompressed_size);
      }
      checkFreeMemory(path, 3 * CELL_BYTES * rows + 2 * unpacked);
      // hyparquet would round a long decimal to a float, so it is asked for the bare integer.
      const isLong = converted === 'DECIMAL' && precision > 15;
      if (isLong) Object.assign(element, { converted_type: undefined, logical_type: undefined });
      const readAll = async (cellFor: (value: unknown) => Cell): Promise<Cell[]> => {
        // An error in hyparquet's callback would go unhandled, so that only collects.
        const chunks: ColumnData[] = [];
        const onChunk = (chunk: ColumnData): number => chunks.push(chunk);
        await parquetRead({
          file,
          metadata,
          compressors,
          utf8: !isLong,
          columns: [element.name],
          onChunk,
        });
        const cells = Array<Cell>(rows).fill('');
        for (const { rowStart, columnData } of chunks) {
          for (let at = 0; at < columnData.length; at++)
            cells[rowStart + at] = columnData[at] === null ? '' : cellFor(columnData[at]);
          checkFreeMemory(path);
        }
        return cells;
      };
      let cells = await readAll(
        isLong
          ? decimalReader(scale)
          : period
            ? periodReader(period)
            : cellReader(type === 'FLOAT' ? 7 : 15, zone),
      );
      if (
        !zone &&
        logical?.type === 'TIMESTAMP' &&
        logical.isAdjustedToUTC &&
        areEasternMidnights(cells)
      ) {
        cells = await readAll((value) => timeCell(DAY * Math.ceil(Number(value) / DAY)));
        warning = `the times in ${quoted(element.name)} are in UTC and name no zone. They look like midnights east of it, so each counts as the next day.`;
      }
      columns.push(cells);
    }
    // This is what pandas calls an index without a name.
    const names = fields.map(({ element }) => element.name.replace(/^__index_level_\d+__$/, ''));
    return { ...headedSheet(names, rows, (row) => columns.map((cells) => cells[row])), warning };
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = `it is damaged, or a kind of Parquet that is not supported (${messageOf(error)})`;
    throw unreadable(path, what, `${cause}. Save it again, or as CSV.`);
  }
}

/** All times are at one late hour, or at two because of summer time. */
function areEasternMidnights(cells: readonly Cell[]): boolean {
  const times = new Set<string>();
  for (const cell of cells)
    if (cell !== '' && times.add(`${cell}`.slice(11)).size > 2) return false;
  const hours = [...times].map((time) => (/^\d\d:[03]0:00$/.test(time) ? parseInt(time, 10) : 0));
  return (
    hours.length > 0 && Math.min(...hours) >= 13 && Math.max(...hours) - Math.min(...hours) <= 1
  );
}

/** A decimal with more digits than a number holds is a code, and stays text. */
function decimalReader(scale: number): (value: unknown) => Cell {
  return (value) => {
    const bytes = value instanceof Uint8Array ? value : undefined;
    const whole = bytes
      ? BigInt.asIntN(
          8 * bytes.length,
          bytes.reduce((sum, byte) => 256n * sum + BigInt(byte), 0n),
        )
      : BigInt(value as bigint);
    const unit = 10n ** BigInt(Math.min(scale, 99));
    const isCode = whole % unit === 0n && !Number.isSafeInteger(Number(whole / unit));
    return isCode ? `${whole / unit}` : withoutNoise(Number(`${whole}e-${scale}`));
  };
}

/** pandas stores a period as its number from 1970, and notes its length, such as `M` or `W-SUN`. */
function periodReader(period: string): (value: unknown) => Cell {
  const [unit, end = 'SUN'] = period.replace(/^\d+/, '').split('-');
  const months = ({ M: 1, Q: 3, Y: 12, A: 12 } as Record<string, number>)[unit];
  const length = (
    { D: DAY, h: HOUR, H: HOUR, min: 60_000, T: 60_000, s: 1000, S: 1000 } as Record<string, number>
  )[unit];
  const startOf = (count: number): number => {
    if (unit === 'W') return DAY * (7 * count - 10 + 'SUNMONTUEWEDTHUFRISAT'.indexOf(end) / 3);
    if (unit === 'B') return DAY * (count + 2 * Math.floor((count + 3) / 5));
    return months ? Date.UTC(1970, months * count) : length * count;
  };
  return (value) => {
    const start = new Date(startOf(Number(value)));
    return cellOf(Number.isNaN(start.getTime()) ? value : start);
  };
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
