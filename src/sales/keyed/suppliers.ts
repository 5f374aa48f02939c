import { listed, plural } from '../../files/messages.js';
import { looseName } from '../apply/match-items.js';
import { assign } from '../guess/draft.js';
import { has } from '../guess/measures.js';
import type { Reader } from '../reading/reader.js';
import type { Reading } from '../reading/reading.js';
import { warn } from '../table/remarks.js';
import { cell, headerFault, isNumeric, rowFault, type Table } from '../table/table.js';
import { keyedReader } from './keyed-table.js';
import {
  describeTerms,
  termColumns,
  termFields,
  termsByName,
  type RowTerms,
  type Term,
  type TermOptions,
} from './term-columns.js';

interface Options extends TermOptions {
  /** The suppliers that the items have. */
  readonly named: readonly string[];
  /** Purchase orders may name them instead. */
  readonly hasOrders?: boolean;
}

const SUPPLIER_TERMS: readonly Term[] = [
  'supplier',
  'leadTime',
  'orderDays',
  'deliveryDays',
  'orderEvery',
  'minimumValue',
  'delay',
  'lastOrder',
  'email',
  'address',
];

/**
 * Reads each supplier's terms. The map's keys are loose names, and its values have the name as
 * written.
 */
export function suppliersReader(options: Options): Reader<Map<string, RowTerms>> {
  const fields = termFields(SUPPLIER_TERMS);
  return keyedReader({
    what: 'suppliers file',
    fields,
    fits: ({ columns }) =>
      Object.values(fields).filter(({ fits }) => columns.some(fits)).length > 1,
    guess(table, reading, [first]) {
      termColumns(table, reading, SUPPLIER_TERMS);
      if (has(reading, 'supplier')) return;
      if (first !== table.columns[0] || isNumeric(first))
        throw headerFault(table, 'no column names the suppliers. Add one called "supplier".');
      assign(table, reading, 'supplier', first);
    },
    read: (table, reading) => suppliersIn(table, reading, options),
    totals: describeTerms('supplier'),
  });
}

function suppliersIn(table: Table, reading: Reading, options: Options): Map<string, RowTerms> {
  const columns = termColumns(table, reading, SUPPLIER_TERMS);
  const names = columns.get('supplier')!;
  columns.delete('supplier');
  const rows = new Map<string, number[]>();
  const spellings = new Map<string, string>();
  table.lines.forEach((_, row) => {
    const written = cell(names, row);
    if (written === '') throw rowFault(table, row, 'this row names no supplier. Add its name.');
    const name = spellings.get(looseName(written)) ?? written;
    spellings.set(looseName(written), name);
    rows.set(name, [...(rows.get(name) ?? []), row]);
  });
  const read = termsByName(table, columns, rows, { ...options, ...reading });
  const suppliers = new Map(
    [...read].map(([supplier, terms]) => [looseName(supplier), { ...terms, supplier }]),
  );

  if (options.named.length === 0 && !options.hasOrders && suppliers.size > 1) {
    const fix = 'Add a column "supplier" to the items file.';
    throw headerFault(table, `no item says which of these suppliers it comes from. ${fix}`);
  }
  const missing = options.named.filter((name) => !suppliers.has(looseName(name)));
  if (missing.length > 0) {
    const lacking = `it lacks ${plural(missing.length, 'supplier')} of the items file`;
    warn(table, `${lacking}, for which the general terms apply: ${listed(missing)}.`);
  }
  return suppliers;
}
