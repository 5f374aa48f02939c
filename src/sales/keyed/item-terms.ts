import { isBlank } from '../../files/number-text.js';
import { guessFillDown } from '../guess/draft.js';
import type { Reader } from '../reading/reader.js';
import type { Reading } from '../reading/reading.js';
import { used } from '../table/names.js';
import { cell, type Table } from '../table/table.js';
import { guessItemKeys, hasOneKey, itemRows, type KnownItems } from './item-rows.js';
import { BREAK_FIELDS, breaksByItem } from './price-breaks.js';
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
  ...(['description', 'supplierCode', 'sellingPrice', 'status', 'replaces', 'delay'] as const),
];

/**
 * Reads costs and other terms by item. An empty cell, or an item without a row, sets nothing. A row
 * may name an item that has not sold yet.
 */
export function itemsReader(options: KnownItems & TermOptions): Reader<Map<string, RowTerms>> {
  const saysNew = (table: Table, reading: Reading): ((row: number) => boolean) => {
    const signs = ['expectedDemand', 'replaces'].flatMap((use) => used(table, reading, use));
    return (row) => signs.some((column) => !isBlank(cell(column, row)));
  };
  return keyedReader({
    what: 'items file',
    fields: { ...termFields(ITEM_TERMS), ...BREAK_FIELDS },
    guess(table, reading, rest) {
      termColumns(table, reading, ITEM_TERMS);
      const isNew = saysNew(table, reading);
      const lenient = table.lines.every((_, row) => isNew(row));
      // These may also be what the sales name their items by.
      const names = ['category', 'description', 'supplierCode'];
      const candidates = [...rest, ...names.flatMap((use) => used(table, reading, use))];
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
        mayBeNew: hasOneKey(options) ? () => true : saysNew(table, reading),
      });
      const columns = termColumns(table, reading, ITEM_TERMS);
      const terms = termsByName(table, columns, rows, { ...options, ...reading });
      for (const [item, breaks] of breaksByItem(table, reading, rows))
        terms.get(item)!.breaks = breaks;
      return terms;
    },
    totals: describeTerms('item'),
  });
}
