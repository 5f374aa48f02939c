import { isoDate } from '../../files/days.js';
import { listed, plural, quoted } from '../../files/messages.js';
import { sum } from '../../model/arithmetic.js';
import { openUnits, type OrderLine } from '../../model/purchasing.js';
import type { Reader } from '../reading/reader.js';
import type { Reading } from '../reading/reading.js';
import { used } from '../table/names.js';
import { warn } from '../table/remarks.js';
import { cell, isNumeric, isRowNumber, label, rowFault, type Table } from '../table/table.js';
import { wordsOf } from '../words/vocabulary.js';
import { hasOneKey, itemRows, type KnownItems } from './item-rows.js';
import { daysBy, factorsBy, keyedReader, numbersBy } from './keyed-table.js';
import { FIELDS, FREE, stockGuess } from './stock-columns.js';

export interface ItemStock {
  readonly item: string;
  /** With what is reserved or has expired. */
  readonly onHand: number;
  readonly reserved?: number;
  readonly batches?: readonly { readonly units: number; readonly expires: string }[];
  /** What is on order without a date, soonest first, and what has one. */
  readonly onOrder: number[];
  readonly lines?: readonly OrderLine[];
  readonly countedOn?: string;
}

/** Reads each item's stock and open orders. Items that the file lacks are not in the map. */
export function stockReader(known: KnownItems): Reader<Map<string, ItemStock>> {
  return keyedReader({
    what: 'stock file',
    fields: FIELDS,
    fits: ({ columns }) => columns.some(({ role }) => ['stock', 'closing'].includes(role)),
    guess: stockGuess(known),
    read: (table, reading) => stockIn(table, reading, known),
    totals(stock) {
      const [onHand, onOrder] = [
        [...stock.values()].map((own) => own.onHand),
        [...stock.values()].flatMap(({ onOrder, lines = [] }) => [
          ...onOrder,
          ...lines.map(openUnits),
        ]),
      ].map(sum);
      return `${plural(onHand, 'unit')} on hand and ${plural(onOrder, 'unit')} on order, of ${plural(stock.size, 'item')}`;
    },
  });
}

function stockIn(table: Table, reading: Reading, known: KnownItems): Map<string, ItemStock> {
  table.quantities = used(table, reading, 'onHand');
  const [held] = table.quantities;
  const mayBeNew = (row: number): boolean => hasOneKey(known) && /[1-9]/.test(cell(held, row));
  const rows = itemRows(table, reading, { ...known, mayBeNew, fallback: 'taken to have no stock' });
  const [[onHand], [reserved], [received], ordered] = [
    'onHand',
    'reserved',
    'received',
    'onOrder',
  ].map((use) => numbersBy(table, reading, use));
  const [expiry, due, counts] = ['expiry', 'due', 'date'].map((use) => daysBy(table, reading, use));
  const factors = factorsBy(table, reading);
  const stock = new Map<string, ItemStock>();
  const [blank, negative]: string[][] = [[], []];
  for (const [item, own] of countedRows(table, reading, rows)) {
    const at = (numbers: Float64Array | undefined, row: number): number =>
      (numbers?.[row] || 0) * (factors?.[row] ?? 1);
    const total = (numbers: Float64Array, some = own): number =>
      sum(some.map((row) => at(numbers, row)));
    const withDate = (days?: Float64Array): number[] => own.filter((row) => days?.[row]);
    const lines = withDate(ordered[0] && due).map((row) => ({
      item,
      quantity: sum(ordered.map((numbers) => at(numbers, row))),
      received: at(received, row),
      due: isoDate(due![row]),
    }));
    const undated = own.filter((row) => !due?.[row]);
    const onOrder = ordered.map((numbers) => total(numbers, undated));
    if (own.every((row) => Number.isNaN(onHand[row]))) blank.push(item);
    if ([total(onHand), ...onOrder].some((units) => units < 0)) negative.push(item);
    // Beside several columns on order, it cannot be told what has been received of which.
    if (received && onOrder.length === 1) onOrder[0] -= total(received, undated);
    stock.set(item, {
      item,
      onHand: Math.max(0, total(onHand)),
      onOrder: onOrder.map((units) => Math.max(0, units)),
      ...(reserved && !FREE.test(wordsOf(held.name)) && { reserved: Math.abs(total(reserved)) }),
      ...(expiry && {
        batches: withDate(expiry).map((row) => ({
          units: Math.max(0, at(onHand, row)),
          expires: isoDate(expiry[row]),
        })),
      }),
      ...(lines.length > 0 && { lines }),
      ...(counts?.[own[0]] && { countedOn: isoDate(counts[own[0]]) }),
    });
  }
  if (blank.length > 0) warn(table, `an empty stock counts as 0: ${listed(blank)}.`);
  if (negative.length > 0) warn(table, `a negative amount counts as 0: ${listed(negative)}.`);
  return stock;
}

/** Of an item's several rows, the latest count holds, and those of its bins or batches add up. */
function countedRows(
  table: Table,
  reading: Reading,
  rows: ReadonlyMap<string, number[]>,
): ReadonlyMap<string, number[]> {
  if ([...rows.values()].every((own) => own.length === 1)) return rows;
  const [dates] = used(table, reading, 'date');
  const days = daysBy(table, reading, 'date');
  const dayOfRow = (row: number): number => days?.[row] || -Infinity;
  const amounts = ['onHand', 'onOrder', 'due'].flatMap((use) => used(table, reading, use));
  const labels = table.columns.filter(
    (column) =>
      !amounts.includes(column) &&
      !isRowNumber(column) &&
      (!isNumeric(column) ||
        column.role === 'place' ||
        /batch|lot|charge|bin/i.test(column.name) ||
        used(table, reading, 'expiry').includes(column)),
  );
  let summed = 0;
  const counted = [...rows].map(([item, all]) => {
    const latest = all.reduce((most, row) => Math.max(most, dayOfRow(row)), -Infinity);
    const own = all.filter((row) => dayOfRow(row) === latest);
    const seen = new Map<string, number>();
    for (const row of own) {
      const place = labels.map((column) => cell(column, row)).join('\n');
      if (seen.has(place)) {
        throw rowFault(
          table,
          row,
          `${quoted(item)} is on line ${table.lines[seen.get(place)!]} too. Remove one row, or add them up.`,
        );
      }
      seen.set(place, row);
    }
    if (own.length > 1) summed++;
    return [item, own] as const;
  });
  if (dates) warn(table, `each item's latest row by ${label(dates)} is used.`);
  if (summed > 0)
    warn(table, `the rows of ${plural(summed, 'item')} in several places or batches are added up.`);
  return new Map(counted);
}
