import { isBlank } from '../../files/number-text.js';
import { guessFillDown } from '../guess/draft.js';
import type { Reader } from '../reading/reader.js';
import type { Reading } from '../reading/reading.js';
import { cell, used, type Table } from '../table/table.js';
import { guessItemKeys, itemRows, type KnownItems } from './item-rows.js';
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

const ITEM_TERMS: readonly Term[] = [
  ...(['orderCost', 'holding', 'shortage', 'fixedCost', 'serviceLevel', 'fillRate'] as const),
  ...(['leadTime', 'shelfLife', 'packSize', 'minimumOrder', 'supplier'] as const),
  ...(['orderDays', 'deliveryDays', 'orderEvery', 'expectedDemand', 'category'] as const),
];

/**
 * Reads costs and other terms by item. An empty cell, or an item without a row, sets nothing. A row
 * with an expected demand may name an item that the sales lack.
 */
export function itemsReader(options: KnownItems & TermOptions): Reader<Map<string, RowTerms>> {
  const mayBeNew = (table: Table, reading: Reading): ((row: number) => boolean) => {
    const [expected] = used(table, reading, 'expectedDemand');
    return (row) => expected !== undefined && !isBlank(cell(expected, row));
  };
  return keyedReader({
    what: 'items file',
    fields: termFields(ITEM_TERMS),
    guess(table, reading, rest) {
      termColumns(table, reading, ITEM_TERMS);
      const isNew = mayBeNew(table, reading);
      const lenient = table.lines.every((_, row) => isNew(row));
      // A category may also be one of the sales' keys.
      const candidates = [...rest, ...used(table, reading, 'category')];
      guessFillDown(
        table,
        reading,
        guessItemKeys(table, reading, candidates, { ...options, shared: true, lenient }).slice(
          0,
          -1,
        ),
      );
    },
    read(table, reading) {
      const rows = itemRows(table, reading, {
        ...options,
        fallback: 'for which the general terms apply',
        mayBeNew: mayBeNew(table, reading),
      });
      return termsByName(table, termColumns(table, reading, ITEM_TERMS), rows, {
        ...options,
        ...reading,
      });
    },
    totals: describeTerms('item'),
  });
}
