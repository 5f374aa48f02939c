import { InputError } from '../model/errors.js';
import { cellOf, headedSheet, type Cell, type Sheet } from './cells.js';

/** A row of a table in memory, with a property for each column. */
type RowObject = Readonly<Record<string, unknown>>;

/** Rows in memory as a sheet. */
export function sheetOfRows(rows: readonly object[], name: string): Sheet {
  const headers = new Set<string>();
  for (const [index, row] of rows.entries()) {
    if (typeof row !== 'object' || row === null || Array.isArray(row)) {
      const example = '{ date: "2025-03-10", item: "Rye", sales: 4 }';
      throw new InputError(
        `${name}: row ${index + 1} is not an object. Give each row a property for each column, as in ${example}.`,
      );
    }
    for (const header of Object.keys(row)) headers.add(header);
  }
  const names = [...headers];
  return headedSheet(names, rows.length, (index) =>
    names.map((name) => cellOfProperty((rows[index] as RowObject)[name])),
  );
}

/** `new Date(2025, 2, 10)` means 10 March in every time zone, although in UTC it may be the 9th. */
function cellOfProperty(value: unknown): Cell {
  if (!(value instanceof Date) || new Date(value).setHours(0, 0, 0, 0) !== value.getTime()) {
    return cellOf(value);
  }
  return cellOf(new Date(Date.UTC(value.getFullYear(), value.getMonth(), value.getDate())));
}
