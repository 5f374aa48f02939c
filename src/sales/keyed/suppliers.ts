import { listed, plural } from '../../files/messages.js';
import type { TableSource } from '../../files/sheets.js';
import { looseName } from './match-items.js';
import { openTable } from '../table/open-table.js';
import {
  cell,
  headerFault,
  isNumeric,
  rowFault,
  warnAt,
  type Column,
  type Table,
} from '../table/table.js';
import {
  termColumns,
  termOf,
  termsByName,
  warnOfUnused,
  type RowTerms,
  type Term,
  type TermOptions,
} from './term-columns.js';

const SUPPLIER_TERMS: readonly Term[] = [
  'supplier',
  'leadTime',
  'orderDays',
  'deliveryDays',
  'orderEvery',
  'minimumValue',
];

function nameColumn(table: Table, columns: ReadonlyMap<Term, Column>): Column {
  const [first] = table.columns;
  const unnamed = ![...columns.values()].includes(first) && !isNumeric(first) ? first : undefined;
  const column = columns.get('supplier') ?? unnamed;
  if (column) return column;
  throw headerFault(table, 'no column names the suppliers. Add one called "supplier".');
}

/**
 * Reads each supplier's terms. The map's keys are loose names, and its values have the name as
 * written. `named` lists the suppliers that the items have.
 */
export async function readSuppliers(
  source: TableSource,
  options: TermOptions & { readonly named: readonly string[] },
): Promise<{ suppliers: Map<string, RowTerms>; warnings: string[] }> {
  const table = await openTable(source, {
    what: 'suppliers file',
    encoding: options.encoding,
    keepAll: true,
    fits: ({ columns }) => columns.filter((column) => termOf(column, SUPPLIER_TERMS)).length > 1,
  });
  const columns = termColumns(table, SUPPLIER_TERMS);
  const names = nameColumn(table, columns);
  columns.delete('supplier');
  warnOfUnused(table, [names, ...columns.values()], SUPPLIER_TERMS);

  const rows = new Map<string, number[]>();
  const spellings = new Map<string, string>();
  table.lines.forEach((_, row) => {
    const written = cell(names, row);
    if (written === '') throw rowFault(table, row, 'this row names no supplier. Add its name.');
    const name = spellings.get(looseName(written)) ?? written;
    spellings.set(looseName(written), name);
    rows.set(name, [...(rows.get(name) ?? []), row]);
  });
  const read = termsByName(table, columns, rows, options);
  const suppliers = new Map(
    [...read].map(([supplier, terms]) => [looseName(supplier), { ...terms, supplier }]),
  );

  if (options.named.length === 0 && suppliers.size > 1) {
    const fix = 'Add a column "supplier" to the --items file.';
    throw headerFault(table, `no item says which of these suppliers it comes from. ${fix}`);
  }
  const missing = options.named.filter((name) => !suppliers.has(looseName(name)));
  if (missing.length > 0) {
    const lacking = `it lacks ${plural(missing.length, 'supplier')} of the items file`;
    warnAt(table, undefined, `${lacking}, for which the flags apply: ${listed(missing)}.`);
  }
  return { suppliers, warnings: table.warnings };
}
