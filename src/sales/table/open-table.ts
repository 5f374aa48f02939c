import { InputError } from '../../model/errors.js';
import { cleanCell, type Cell, type Sheet } from '../../files/cells.js';
import { checkFreeMemory, checkTableSize } from '../../files/limits.js';
import { fault, plural, quoted } from '../../files/messages.js';
import { readSheets, sourceName, type SheetOptions, type TableSource } from '../../files/sheets.js';
import { unreadable } from '../../files/text.js';
import { meaningsOf } from '../words/vocabulary.js';
import { encoder } from './encoder.js';
import { findHeader, type Header } from './header.js';
import { note, warn } from './remarks.js';
import { columnCalled, findColumn } from './names.js';
import { isEmpty, madeColumn, type Column, type Table } from './table.js';

export interface TableRequest extends SheetOptions {
  readonly header?: number;
  /** The columns that keep every value even if they look like prices or receipt numbers, or all. */
  readonly whole: readonly string[] | 'all';
  /** Whether a sheet is worth opening. */
  wanted(sheet: string, all: readonly string[]): boolean;
}

/** Some exports, such as the open orders, may rightly have no rows. */
export class EmptyTable extends InputError {}

/** A file, each of a workbook's sheets, or rows in memory as columns, without title and empty rows. */
export async function openTables(source: TableSource, request: TableRequest): Promise<Table[]> {
  const sheets = await readSheets(source, request);
  const path = sourceName(source, request.what);
  const names = sheets.flatMap(({ name }) => name ?? []);
  const tables = sheets
    .filter(({ name }) => name === undefined || request.wanted(name, names))
    .flatMap((sheet) => {
      const header = findHeader(sheet, request.header);
      return header ? buildTable(sheet, header, path, request) : [];
    })
    .filter(({ lines }) => lines.length > 0);
  if (tables.length > 0) return tables;
  const problem = 'it has no rows under a header. Check the export.';
  throw new EmptyTable(unreadable(path, request.what, problem).message);
}

function buildTable(source: Sheet, header: Header, path: string, { whole }: TableRequest): Table {
  const { names, width } = header;
  checkTableSize(path, source.most, names.length);
  const { meanings, known } = meaningsOf(names);
  const columns = names.map((name, index): Column => {
    const column = madeColumn(name, [], new Int32Array(source.most));
    return { ...column, position: index + 1, ...meanings[index] };
  });
  const kept = new Set(
    whole === 'all' ? columns : whole.map((name) => columnCalled({ columns }, name)),
  );
  const encoders = columns.map((column) => encoder(column, kept.has(column)));
  const lines = new Int32Array(source.most);
  const named = names.findIndex(Boolean);
  let rows = 0;
  const isFilled = (cell: Cell): boolean =>
    typeof cell === 'number' ||
    (cell.charCodeAt(0) > 32 && cell.charCodeAt(0) < 127) ||
    /\S/.test(cell);
  // Files joined end to end repeat their header.
  const repeatsHeader = (cells: readonly Cell[]): boolean =>
    `${cells[named]}`.includes(names[named]) &&
    names.every((name, index) => cleanCell(cells[index] ?? '') === name);
  source.forEach((cells, line) => {
    if (line <= header.line || !cells.some(isFilled) || repeatsHeader(cells)) return;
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
    if (rows % 16_384 === 0) checkFreeMemory(path);
    lines[rows++] = line;
  });
  for (const column of columns) column.codes = column.codes.subarray(0, rows);
  const table: Table = {
    path,
    sheet: source.name,
    separator: source.separator,
    encoding: source.codePage?.name,
    headerLine: header.present ? header.line : 0,
    columns: columns.filter((column) => column.name !== '' || !isEmpty(column)),
    lines: lines.subarray(0, rows),
    remarks: [],
    doubts: [],
  };
  if (source.codePage) {
    const { name, example, other } = source.codePage;
    const problem = `the file does not say its code page, so it is read as ${name}, which gives ${quoted(example)}. If that is garbled, save it as UTF-8 or name the right one.`;
    warn(table, problem, { encoding: other });
  }
  if (source.warning) warn(table, source.warning);
  if (!header.present) note(table, 'The file has no header.');
  if (known) note(table, `The headers are those of ${known.name}.`);
  for (const [name, words] of Object.entries(known?.values ?? {})) {
    const column = findColumn(table, name);
    if (column) Object.assign(column, { codeWords: words, role: 'kind', exact: true });
  }
  return table;
}
