// Which columns of a stock file hold what is on hand and on order.
import { listed } from '../../files/messages.js';
import { doubtPacks } from '../doubts/units.js';
import { holdsDates } from '../guess/clues.js';
import { assign, givenColumns, guessFillDown, using } from '../guess/draft.js';
import { has } from '../guess/measures.js';
import type { Reading } from '../reading/reading.js';
import { used } from '../table/names.js';
import { ask, doubt } from '../table/remarks.js';
import {
  HEADER,
  headerFault,
  isEmpty,
  isNumeric,
  isRowNumber,
  label,
  type Column,
  type Table,
} from '../table/table.js';
import type { Role } from '../words/header-words.js';
import { wordsOf } from '../words/vocabulary.js';
import { guessItemKeys, type KnownItems } from './item-rows.js';
import type { Field, KeyedFile } from './keyed-table.js';
import { counted, dated, DUE, RECEIVED } from './order-lines.js';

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
export const FREE = /\b(avail\w*|free|atp|sellable|unreserved|verfugbar\w*|frei\w*)\b/;

export const FIELDS: Record<string, Field> = {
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

export function stockGuess(known: KnownItems): KeyedFile<unknown>['guess'] {
  return (table, reading, all, given) => {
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
    doubtPacks(table, reading);
    const dates = rest.find(
      (column) => column.role === 'date' && column.exact && holdsDates(column),
    );
    if (dates && !reading.columns?.date) assign(table, reading, 'date', dates);
  };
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
