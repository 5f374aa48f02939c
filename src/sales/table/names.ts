// How a reading names a table's columns: by header, or by position.
import { fault, quoted } from '../../files/messages.js';
import { suggest } from '../../model/errors.js';
import type { Reading } from '../reading/reading.js';
import { compact, splitPrefix } from '../words/vocabulary.js';
import { headerFault, label, type Column, type Table } from './table.js';

export function findColumn(table: Pick<Table, 'columns'>, name: string): Column | undefined {
  const wanted = compact(name);
  return (
    table.columns.find((column) => column.name === name.trim()) ??
    table.columns.find((column) => wanted !== '' && compact(column.name) === wanted) ??
    table.columns.find(
      (column) => wanted !== '' && compact(splitPrefix(column.name)?.rest ?? '') === wanted,
    )
  );
}

export function columnCalled(table: Pick<Table, 'columns'>, name: string): Column | undefined {
  return findColumn(table, name) ?? table.columns.find(({ position }) => `${position}` === name);
}

/** The names with those joined again that were cut at a comma of their own, as in "Tea, green". */
export function rejoined(names: readonly string[], exists: (name: string) => boolean): string[] {
  const whole: string[] = [];
  for (let start = 0, end; start < names.length; start = end) {
    end = Math.min(names.length, start + 8);
    while (end > start + 1 && !exists(names.slice(start, end).join().trim())) end--;
    whole.push(names.slice(start, end).join().trim());
  }
  return whole;
}

/** The columns that a part of the reading names, by header or by position. */
export function namedColumns(table: Table, names: readonly string[] = [], part: string): Column[] {
  const headers = table.columns.map((column) => column.name || `${column.position}`);
  const known = new Set(names.length > 1 ? headers.map((header) => header.toLowerCase()) : []);
  return rejoined(names, (name) => known.has(name.toLowerCase())).map((name) => {
    const found = columnCalled(table, name);
    if (found?.missingIn && /^(date|item|sales|onHand|keep|drop|units)$/.test(part)) {
      throw fault(
        found.missingIn,
        undefined,
        `it has no column ${label(found)}, which the others have. Give them all the same headers.`,
      );
    }
    if (found) return found;
    throw headerFault(table, `there is no column ${quoted(name)}. ${suggest(name, headers)}`, part);
  });
}

/** The columns that have this use in the reading. */
export function used(table: Table, reading: Reading, use: string): Column[] {
  return namedColumns(table, reading.columns?.[use], use);
}

/** The entries of a part that goes by column. */
export function byColumn<Value>(
  table: Table,
  entries: Record<string, Value> = {},
  part: string,
): Map<Column, Value> {
  return new Map(
    Object.entries(entries).map(([name, value]) => [namedColumns(table, [name], part)[0], value]),
  );
}

/** What a reading calls a column: its header, or its position where that would not do. */
export function nameOf(table: Table, column: Column): string {
  const byName = findColumn(table, column.name) === column && /^(?!none$|-)./i.test(column.name);
  return byName ? column.name : `${column.position}`;
}
