import { InputError } from '../model/errors.js';
import { cellOf, type Cell, type Sheet } from './cells.js';

/** A row of a table in memory, with a property for each column. */
export type RowObject = Readonly<Record<string, unknown>>;

/** Rows in memory as a sheet. The first row counts as line 1. */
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
  return {
    headed: true,
    most: rows.length + 1,
    forEach(visit, count = Infinity): void {
      visit(names, 0);
      for (let index = 0; index < Math.min(rows.length, count - 1); index++) {
        const row = rows[index] as RowObject;
        visit(
          names.map((header) => cellOfProperty(row[header])),
          index + 1,
        );
      }
    },
  };
}

/** `new Date(2025, 2, 10)` means 10 March in every time zone, although in UTC it may be the 9th. */
function cellOfProperty(value: unknown): Cell {
  if (!(value instanceof Date) || new Date(value).setHours(0, 0, 0, 0) !== value.getTime()) {
    return cellOf(value);
  }
  return cellOf(new Date(Date.UTC(value.getFullYear(), value.getMonth(), value.getDate())));
}
