import { isBlank } from '../../files/number-text.js';
import type { TableSource } from '../../files/sheets.js';
import { itemRows, type KnownItems } from './item-rows.js';
import { openTable } from '../table/open-table.js';
import { cell } from '../table/table.js';
import {
  termColumns,
  termOf,
  termsByName,
  warnOfUnused,
  type RowTerms,
  type Term,
  type TermOptions,
} from './term-columns.js';

const ITEM_TERMS: readonly Term[] = [
  ...(['orderCost', 'holding', 'shortage', 'fixedCost', 'serviceLevel', 'fillRate'] as const),
  ...(['leadTime', 'shelfLife', 'packSize', 'minimumOrder', 'supplier'] as const),
  ...(['orderDays', 'deliveryDays', 'orderEvery', 'expectedDemand'] as const),
];

/**
 * Reads costs and other terms by item. An empty cell, or an item without a row, sets nothing. A row
 * with an expected demand may name an item that the sales lack.
 */
export async function readItemTerms(
  source: TableSource,
  options: KnownItems & TermOptions,
): Promise<{ terms: Map<string, RowTerms>; warnings: string[] }> {
  const table = await openTable(source, {
    what: 'items file',
    encoding: options.encoding,
    keepAll: true,
    fits: ({ columns }) => columns.some((column) => termOf(column, ITEM_TERMS)),
  });
  const columns = termColumns(table, ITEM_TERMS);
  const used = [...columns.values()];
  const expected = columns.get('expectedDemand');
  const { keys, rows } = itemRows(table, {
    ...options,
    candidates: table.columns.filter((column) => !used.includes(column)),
    shared: true,
    fallback: 'for which the flags apply',
    mayBeNew: expected && ((row) => !isBlank(cell(expected, row))),
  });
  warnOfUnused(table, [...keys, ...used], ITEM_TERMS);
  return { terms: termsByName(table, columns, rows, options), warnings: table.warnings };
}
