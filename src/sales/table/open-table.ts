import { cleanCell, type Sheet } from '../../files/cells.js';
import { suggest } from '../../model/errors.js';
import { encoder } from './encoder.js';
import { findHeader, type Header } from './header.js';
import { checkTableSize } from '../../files/limits.js';
import { fault, listed, plural, quoted } from '../../files/messages.js';
import { columnCalled, findColumn, isEmpty, warn, type Column, type Table } from './table.js';
import { readSheets, sourceName, type SheetOptions, type TableSource } from '../../files/sheets.js';
import { unreadable } from '../../files/text.js';
import { meaningsOf } from '../words/vocabulary.js';

export interface TableRequest extends SheetOptions {
  readonly sheet?: string;
  /** Keeps every value of all columns, even of those that look like prices or receipt numbers. */
  readonly keepAll?: boolean;
  /** Does so for the columns that the user has named. */
  readonly keep?: readonly string[];
  /** Whether a sheet holds the kind of table that is wanted. */
  fits(table: Table): boolean;
}

/** A file, a workbook's sheet or rows in memory as columns, without title and empty rows. */
export async function openTable(source: TableSource, request: TableRequest): Promise<Table> {
  const [table, ...others] = await openTables(source, request);
  if (others.length > 0) warnOfSheets(table, others, 'Put the right one first.');
  return table;
}

export function warnOfSheets(table: Table, others: readonly Table[], fix: string): void {
  const rest = listed(others.map(({ sheet }) => sheet!));
  warn(table, `only the sheet ${quoted(table.sheet!)} is read, not ${rest}. ${fix}`);
}

/** The sheet that was asked for, or else all that fit the request. There is at least one. */
export async function openTables(source: TableSource, request: TableRequest): Promise<Table[]> {
  const sheets = await readSheets(source, request);
  const path = sourceName(source, request.what);
  const names = sheets.map(({ name }) => name ?? '');
  const wanted = names[0] === '' ? undefined : request.sheet?.toLowerCase();
  if (wanted && !names.some((name) => name.toLowerCase() === wanted)) {
    throw fault(path, undefined, `there is no sheet ${quoted(wanted)}. ${suggest(wanted, names)}`);
  }
  const tables = sheets
    .flatMap((sheet) => {
      const header = wanted && sheet.name?.toLowerCase() !== wanted ? undefined : findHeader(sheet);
      return header ? buildTable(sheet, header, path, request) : [];
    })
    .filter(({ lines }) => lines.length > 0);
  if (tables.length === 0) {
    throw unreadable(path, request.what, 'it has no rows under a header. Check the export.');
  }
  if (tables.length === 1) return tables;
  for (const { notes, sheet } of tables) notes.push(`Read the sheet ${quoted(sheet!)}.`);
  const fitting = tables.filter((table) => request.fits(table));
  return fitting.length > 0 ? fitting : tables;
}

function buildTable(
  source: Sheet,
  header: Header,
  path: string,
  { keepAll, keep = [] }: TableRequest,
): Table {
  const { names, width } = header;
  checkTableSize(path, source.most, names.length);
  const { meanings, known } = meaningsOf(names);
  const columns = names.map((name, index): Column => {
    const codes = new Int32Array(source.most);
    return {
      name,
      position: index + 1,
      ...meanings[index],
      values: [],
      codes,
      numberCells: new Set(),
    };
  });
  const kept = new Set(keepAll ? columns : keep.map((name) => columnCalled({ columns }, name)));
  const encoders = columns.map((column) => encoder(column, kept.has(column)));
  const lines = new Int32Array(source.most);
  const named = names.findIndex(Boolean);
  let rows = 0;
  source.forEach((cells, line) => {
    if (line <= header.line || !cells.some((cell) => typeof cell === 'number' || /\S/.test(cell)))
      return;
    // Files joined end to end repeat their header.
    const isHeader = (name: string, index: number): boolean =>
      cleanCell(cells[index] ?? '') === name;
    if (`${cells[named]}`.includes(names[named]) && names.every(isHeader)) return;
    if (cells.length !== width && `${cells[0]}`.startsWith('# ')) return;
    // Beside a worksheet's table, people leave notes.
    if (source.separator && cells.length > width && cells.slice(width).some(cleanCell)) {
      const found = `this row has ${plural(cells.length, 'cell')}, but the table has ${plural(width, 'column')}.`;
      throw fault(
        path,
        line,
        `${found} Put quotes around a cell that holds ${quoted(source.separator)}.`,
      );
    }
    for (let index = 0; index < columns.length; index++) {
      columns[index].codes[rows] = encoders[index](cells[index] ?? '');
    }
    lines[rows++] = line;
  });
  for (const column of columns) column.codes = column.codes.subarray(0, rows);
  const table = {
    path,
    sheet: source.name,
    separator: source.separator,
    headerLine: header.line,
    columns: columns.filter((column) => column.name !== '' || !isEmpty(column)),
    lines: lines.subarray(0, rows),
    warnings: source.warning ? [`${path}: ${source.warning}`] : [],
    notes: header.present ? [] : ['The file has no header.'],
  };
  if (known) table.notes.push(`The headers are those of ${known.name}.`);
  for (const [name, words] of Object.entries(known?.values ?? {})) {
    const column = findColumn(table, name);
    if (column)
      column.values = column.values.map((text) =>
        Object.hasOwn(words, text) ? words[text] : text,
      );
  }
  return table;
}
