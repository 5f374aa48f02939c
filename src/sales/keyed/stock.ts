import { listed, plural, quoted } from '../../files/messages.js';
import { sum } from '../../model/arithmetic.js';
import { itemsOf } from '../apply/items.js';
import { unitFactors } from '../apply/rows.js';
import { holdsDates } from '../guess/clues.js';
import { assign, givenColumns, guessFillDown, using } from '../guess/draft.js';
import { isoDate } from '../../files/days.js';
import { openUnits, type OrderLine } from '../../model/purchasing.js';
import { has } from '../guess/measures.js';
import type { Reader } from '../reading/reader.js';
import type { Reading } from '../reading/reading.js';
import { ask, doubt, warn } from '../table/remarks.js';
import {
  cell,
  HEADER,
  headerFault,
  isEmpty,
  isNumeric,
  isRowNumber,
  label,
  rowFault,
  used,
  type Column,
  type Table,
} from '../table/table.js';
import type { Role } from '../words/header-words.js';
import { counted, dated, DUE, RECEIVED } from './order-lines.js';
import { guessPacks } from './packs.js';
import { wordsOf } from '../words/vocabulary.js';
import { guessItemKeys, hasOneKey, itemRows, type KnownItems } from './item-rows.js';
import { daysBy, keyedReader, numbersBy, type Field } from './keyed-table.js';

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

/** Headers that can mean stock on hand, the surest first. */
const ON_HAND_ROLES: readonly Role[] = [
  'closing',
  'stock',
  'inStock',
  'quantity',
  'opening',
  'amount',
];
const ON_ORDER =
  /\b(on ?order|in ?transit|ordered|incoming|inbound|arriv\w+|open (orders?|po)|pipeline|bestellt\w*|unterwegs|\w*zulauf|offene? bestell\w*|bestellbestand)\b/;

/** What is reserved has been taken off such a column already. */
const FREE = /\b(avail\w*|free|atp|sellable|unreserved|verfugbar\w*|frei\w*)\b/;

const FIELDS: Record<string, Field> = {
  reserved: counted(
    '(stock)?(reserved|committed|allocated|promised)(stock)?|onsalesorders?|reserviert(e)?',
  ),
  expiry: dated(
    'expir(y|es|ation|ing)|exp|bestbefore|use|sell|bbd|mhd|mindesthaltbarkeits?|verfalls?|haltbarbis',
  ),
  due: DUE,
  received: RECEIVED,
  onOrder: {
    fits: (column) =>
      !['date', 'money'].includes(column.role) &&
      ON_ORDER.test(wordsOf(column.name)) &&
      isNumeric(column),
    several: true,
  },
  // The guess ranks the columns that could be it.
  onHand: { fits: () => false },
  unit: { fits: ({ role }) => role === 'unit' },
  date: { fits: () => false, dated: true },
};

/** Reads each item's stock and open orders. Items that the file lacks are not in the map. */
export function stockReader(known: KnownItems): Reader<Map<string, ItemStock>> {
  return keyedReader({
    what: 'stock file',
    fields: FIELDS,
    fits: ({ columns }) => columns.some(({ role }) => ['stock', 'closing'].includes(role)),
    guess(table, reading, all, given) {
      if (!given.columns?.onOrder) sortOnOrder(table, reading);
      const named = givenColumns(table, reading, 'onHand')?.[0] ?? knownOnHandColumn(table, all);
      const keys = guessItemKeys(
        table,
        reading,
        all.filter((column) => column !== named),
        { ...known, shared: false },
      );
      guessFillDown(table, reading, keys.slice(0, -1));
      const rest = all.filter((column) => column !== named && !keys.includes(column));
      assign(table, reading, 'onHand', named ?? soleNumberColumn(table, rest));
      guessPacks(table, reading);
      const dates = rest.find(
        (column) => column.role === 'date' && column.exact && holdsDates(column),
      );
      if (dates && !reading.columns?.date) assign(table, reading, 'date', dates);
    },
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
  const factors = unitFactors(
    table,
    reading,
    itemsOf({ ...table, remarks: [] }, used(table, reading, 'item'), ''),
  );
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

/** Puts the columns on order soonest first, by the numbers in their headers. */
function sortOnOrder(table: Table, reading: Reading): void {
  const week = ({ name }: Column): number => Number(/\d+/.exec(name)?.[0]);
  const found = used(table, reading, 'onOrder').sort((a, b) => week(a) - week(b));
  if (found.length === 0) return;
  const names = listed(found.map(({ name }) => name));
  assign(table, reading, 'onOrder', ...found);
  if (found.length > 1 && found.some((column) => Number.isNaN(week(column)))) {
    const choices = [...found.map((column) => [column]), found, []];
    return ask(
      table,
      HEADER,
      `${names} could each be on order.`,
      choices.map((own) => using(table, 'onOrder', ...own)),
    );
  }
  if (has(reading, 'due')) return;
  const when = found.length > 1 ? 'one a period from the next' : 'in the next period';
  doubt(table, `taken to be on order, arriving ${when}: ${names}.`, 'onOrder');
}

function knownOnHandColumn(table: Table, columns: readonly Column[]): Column | undefined {
  const rank = ({ role, exact }: Column): number => ON_HAND_ROLES.indexOf(role) + (exact ? 0 : 10);
  const [best, second] = columns
    .filter(
      (column) => ON_HAND_ROLES.includes(column.role) && (isNumeric(column) || isEmpty(column)),
    )
    .sort((a, b) => rank(a) - rank(b));
  if (second && rank(second) === rank(best)) {
    const free = [best, second].filter(({ name }) => FREE.test(wordsOf(name)));
    // With a column of reserved units beside them, both come to the same.
    if (free.length === 1 && table.columns.some(FIELDS.reserved.fits)) return free[0];
    const problem = `both ${label(best)} and ${label(second)} could be the stock on hand.`;
    ask(
      table,
      HEADER,
      problem,
      [best, second].map((column) => using(table, 'onHand', column)),
    );
  } else if (best && !best.exact)
    doubt(table, `${label(best)} is taken for the stock on hand.`, 'onHand');
  return best;
}

function soleNumberColumn(table: Table, columns: readonly Column[]): Column {
  const numeric = columns.filter(
    (column) =>
      column.role === 'unknown' &&
      isNumeric(column) &&
      !(column.position === 1 && isRowNumber(column)),
  );
  if (numeric.length !== 1) {
    const names = listed(table.columns.map(({ name, position }) => name || `${position}`));
    throw headerFault(table, `no column is known as the stock on hand among ${names}.`, 'onHand');
  }
  doubt(table, `${label(numeric[0])} is taken for the stock on hand.`, 'onHand');
  return numeric[0];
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
