import { machine } from '../model/machine.js';
import { fault, pastLimit } from './messages.js';

/** What a planner's file may hold. docs/sales-files.md lists these for users. */
export const FILE_LIMITS = {
  textBytes: 250e6,
  /** The XML of an .xlsx file, once unpacked. */
  unpackedBytes: 400e6,
  /** Any other workbook, once unpacked. All of its cells are in memory at once. */
  parsedBytes: 100e6,
  matrixBytes: 100e6,
  lineLength: 2e6,
  rows: 5e6,
  columns: 25_000,
  /** Rows times columns of a file, and items times periods of a history. */
  cells: 60e6,
  items: 100_000,
  periods: 20_000,
  /** The sales or stock in one cell. */
  quantity: 1e12,
} as const;

export function checkTableSize(path: string, rows: number, columns: number): void {
  const fix = 'Split it, or leave out what is not needed.';
  if (columns > FILE_LIMITS.columns) throw pastLimit(path, FILE_LIMITS.columns, 'column', fix);
  // Titles and headers do not count.
  if (rows > FILE_LIMITS.rows + 100) throw pastLimit(path, FILE_LIMITS.rows, 'row', fix);
  if (rows * columns > FILE_LIMITS.cells) throw pastLimit(path, FILE_LIMITS.cells, 'cell', fix);
}

/** The share of the heap that is left to the garbage collector, which aborts without it. */
const RESERVE = 0.12;

export function hasFreeMemory(needed: number): boolean {
  const { used, free } = machine().memory?.() ?? { used: 0, free: Infinity };
  return free - needed >= RESERVE * (used + free);
}

/** Stops reading with a message while there is still memory for one. `needed` is in bytes. */
export function checkFreeMemory(path: string, needed = 0): void {
  if (hasFreeMemory(needed)) return;
  const { used, free } = machine().memory!();
  const wanted = Math.ceil((3 * (used + Math.max(free, needed))) / 1e6);
  const fix = `Split it, leave out columns that are not needed, or allow more with NODE_OPTIONS=--max-old-space-size=${wanted}.`;
  throw fault(path, undefined, `there is not enough memory to read it. ${fix}`);
}
