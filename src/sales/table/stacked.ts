import { checkFreeMemory, checkTableSize } from '../../files/limits.js';
import { quoted } from '../../files/messages.js';
import { sum } from '../../model/arithmetic.js';
import { lookedUp, madeColumn, type Column, type Table } from './table.js';

/** Several tables as one. A column that one of them lacks is empty there. */
export function stacked(tables: readonly Table[]): Table {
  if (tables.length === 1) return tables[0];
  const path = [...new Set(tables.map((table) => table.path))].join(' + ');
  const rows = sum(tables.map(({ lines }) => lines.length));
  const keyOf = ({ columns }: Table, { name, position }: Column): string =>
    name && columns.find((other) => other.name === name)!.position === position
      ? name.toLowerCase()
      : `${name}\n${position}`;
  const parts = tables.map(
    (table) => new Map(table.columns.map((column) => [keyOf(table, column), column])),
  );
  const keys = [...new Set(parts.flatMap((part) => [...part.keys()]))];
  checkTableSize(path, rows, keys.length);
  checkFreeMemory(
    path,
    80 * sum(tables.flatMap(({ columns }) => columns.map(({ values }) => values.length))),
  );
  const joined = (
    pieces: readonly (Column | string)[],
  ): Pick<Column, 'values' | 'codes' | 'overflow'> => {
    const known = new Map<string, number>();
    const codeOf = (text: string): number =>
      known.get(text) ?? known.set(text, known.size).size - 1;
    const codes = new Int32Array(rows);
    let [start, overflow] = [0, undefined as number | undefined];
    pieces.forEach((piece, part) => {
      const end = start + tables[part].lines.length;
      if (typeof piece === 'string') codes.fill(codeOf(piece), start, end);
      else {
        const renamed = piece.values.map(codeOf);
        codes.set(lookedUp(piece.codes, renamed), start);
        overflow ??= renamed[piece.overflow ?? -1];
      }
      start = end;
    });
    return { values: [...known.keys()], codes, overflow };
  };
  const places = tables.map(({ path, sheet }) =>
    sheet ? `${path}, sheet ${quoted(sheet)}` : path,
  );
  const names = places.map((place, at) =>
    places.indexOf(place) < at ? `${place} (${at + 1})` : place,
  );
  const columns = keys.map((key, index): Column => {
    const own = parts.flatMap((part) => part.get(key) ?? []);
    const position =
      tables[0].columns[index]?.position ??
      tables[0].columns.at(-1)!.position + 1 + index - parts[0].size;
    const numberCells = new Set(own.flatMap((column) => [...column.numberCells]));
    const inLines = new Map(own.flatMap((column) => [...column.inLines]));
    const missingIn = names[parts.findIndex((part) => !part.has(key))];
    return {
      ...own[0],
      position,
      numberCells,
      inLines,
      missingIn,
      ...joined(parts.map((part) => part.get(key) ?? '')),
    };
  });
  const { values, codes } = joined(names);
  const lines = new Int32Array(rows);
  tables.reduce((start, table) => (lines.set(table.lines, start), start + table.lines.length), 0);
  const remarks = tables.flatMap((table) => table.remarks);
  return { ...tables[0], path, columns, lines, origin: madeColumn('File', values, codes), remarks };
}
