// How well each column fits each use. A score starts from what the header says, and each clue that
// holds adds its points. Scores are compared only within one use.
import { isFixedWithin } from '../table/pair-codes.js';
import { isNumeric, isRowNumber, shareOf, type Column } from '../table/table.js';
import { ESTIMATE, NO_COUNT, PARTY, type Role } from '../words/header-words.js';
import { holdsStock, isMemo, says, type Facts } from './clues.js';
import * as clue from './clues.js';
import {
  hasCents,
  holdsPeople,
  isMostlyFalls,
  isMostlyZero,
  isOftenOne,
  isSerial,
  showsCurrency,
} from './values.js';

type Test = (column: Column, facts: Facts) => boolean;

interface Scoring {
  /** The points for a header that is wholly known, and then for one of which only a word is. */
  readonly headers: Partial<Record<Role, readonly [exact: number, loose?: number]>>;
  /** The points for any other header. Without them, such a column does not fit. */
  readonly otherwise?: number;
  /** A clue holds if all of its tests do. */
  readonly clues: readonly (readonly [points: number, ...tests: Test[]])[];
}

const NEVER = -Infinity;

const is =
  (...roles: Role[]): Test =>
  ({ role }) =>
    roles.includes(role);
const not =
  (test: Test): Test =>
  (column, facts) =>
    !test(column, facts);
const beside =
  (test: Test): Test =>
  (_, facts) =>
    facts.columns.some((other) => test(other, facts));
const isExact: Test = ({ exact }) => exact;
const onSalesLines: Test = (_, { repeated }) => repeated === true;

const fixedWithin =
  (groups: 'periods' | 'items'): Test =>
  (column, facts) =>
    column.values.length > 1 && isFixedWithin(column, facts[groups]!);

const SCORING = {
  date: {
    headers: { date: [10, 4], day: [9, 3], time: [8, 3], week: [7, 3], month: [6, 3] },
    otherwise: 3,
    clues: [
      [NEVER, not(clue.holdsDates)],
      [-2, isExact, not(is('date', 'day', 'time', 'week', 'month', 'rowNumber'))],
      [-4.5, clue.isCoarserDate],
      [-0.5, says(/ship|deliver|due|paid|cancel|birth|expir|updated|modified|launch/)],
    ],
  },
  /** Any part of an item's name. Only these columns are scored as a place or an item. */
  key: {
    headers: {},
    otherwise: 1,
    clues: [
      [
        NEVER,
        ({ role }) => !/^(item|place|variant|identifier|group|unknown|kind|stock)/.test(role),
      ],
      [NEVER, clue.holdsNoLabels],
      [NEVER, clue.neverRecurs],
      [NEVER, says(/^(full )?name$/), holdsPeople, beside(clue.namesItems)],
    ],
  },
  place: { headers: { place: [3, 1], stock: [3, 1] }, clues: [[-1, clue.isEditedName]] },
  item: {
    headers: {
      itemCode: [10, 8.5],
      item: [9, 5.5],
      itemName: [8, 6],
      identifier: [4.5],
      unknown: [2],
      group: [2],
    },
    clues: [
      [NEVER, is('unknown'), isNumeric, not(says(/\b(id|code|no)$/))],
      [NEVER, is('identifier'), (column, { periods }) => !periods && isRowNumber(column)],
      [-5, clue.isCodeWithGaps],
      [4, clue.isIdOfName],
      [4, is('unknown'), isMemo, ({ values }) => !values.includes('')],
      // A memo is free text, so the heading of its section names the item better.
      [5.5, ({ position }) => position === 0, beside(isMemo)],
      [-5, is('itemName'), says(PARTY)],
      [-1, is('unknown'), says(PARTY)],
      [-1, is('unknown'), holdsPeople],
      [-7, says(/^name$/), holdsPeople],
      [-1.5, clue.isOtherName],
      [4, clue.hasItsOwnPrice],
      [-3, clue.lacksThePrice],
    ],
  },
  sales: {
    // Beside a "Quantity", "Sales" is money.
    headers: {
      units: [20, 18.5],
      quantity: [19, 16.5],
      sales: [18, 15.5],
      demand: [17, 14.5],
      outflow: [16, 13.5],
      amount: [5, 2.5],
    },
    clues: [
      [NEVER, clue.holdsNoAmounts],
      [NEVER, showsCurrency],
      [NEVER, not(isExact), says(NO_COUNT)],
      [2.25, ({ proven }) => proven === 'units'],
      [-2, clue.hasCentsBesideUnits],
      // Beside a stock, what is ordered comes from the supplier.
      [-8, is('quantity'), says(/order|bestell/), beside(holdsStock)],
      [-2, says(/\b(lit(er|re)s?|gallons?)\b/)],
      [-18, says(ESTIMATE)],
    ],
  },
  /** The sales, where no header is known to mean them. */
  count: {
    headers: {
      unknown: [1],
      total: [1],
      identifier: [1],
      received: [1],
      other: [1],
      adjustment: [1],
    },
    clues: [
      [NEVER, (column) => column.proven === 'price' || showsCurrency(column)],
      [NEVER, says(NO_COUNT)],
      // In a list of movements, every change is called an adjustment, and most are falls.
      [NEVER, is('adjustment'), not(isMostlyFalls)],
      [NEVER, is('total'), (column) => shareOf(column, hasCents) > 0],
      [NEVER, is('total'), onSalesLines, not(isOftenOne)],
      [NEVER, is('identifier'), not(isOftenOne), (column) => shareOf(column, hasCents) === 0],
      // Without a stock, what a customer "purchased" or "ordered" is what the shop sold.
      [NEVER, is('received', 'other'), beside(holdsStock)],
      [NEVER, is('other'), not(says(/quantity|qty|units|menge/))],
      [NEVER, is('other'), says(ESTIMATE)],
      [NEVER, is('unknown'), onSalesLines, (column, { periods }) => isSerial(column, periods!)],
      // The same on all lines of a date is about the date, and on all of an item's about the item.
      [NEVER, is('unknown'), onSalesLines, fixedWithin('periods')],
      [NEVER, is('unknown'), onSalesLines, fixedWithin('items'), beside(isOftenOne)],
      // A sign tells in from out.
      [NEVER, ({ values }) => values.length === 2 && values.includes('-1') && values.includes('1')],
      [1, ({ proven }) => proven === 'units'],
      // Beside a column that is often 1, one that never is holds prices or the numbers of orders.
      [
        -0.5,
        onSalesLines,
        not(isOftenOne),
        beside(isOftenOne),
        ({ values }) => !values.includes('1'),
      ],
    ],
  },
  /** Stock, returns and other measures. One with a score of 0 is pointed out, and not used. */
  measure: {
    headers: {},
    otherwise: 2,
    clues: [
      [-1, not(isExact)],
      [NEVER, is('stock', 'opening', 'closing', 'received', 'returned', 'waste'), clue.isMoney],
      // Order lines that were joined to a list of products repeat today's stock.
      [NEVER, is('stock'), onSalesLines, (column, { items }) => isFixedWithin(column, items!)],
      // What remains of an order line, to ship or to pay, is mostly nothing.
      [NEVER, is('closing'), onSalesLines, isMostlyZero, not(clue.followsSales)],
      // A long header that only mentions stock is too often about something else.
      [-1, is('stock'), not(isExact), says(/ .+ /)],
      [-2, is('stock', 'opening', 'closing'), says(ESTIMATE)],
    ],
  },
} satisfies Record<string, Scoring>;

export interface Candidate {
  readonly column: Column;
  readonly score: number;
}

/** The columns that fit a use, the best first. Equal scores keep the order of the file. */
export function ranked(
  use: keyof typeof SCORING,
  columns: readonly Column[],
  known: Partial<Facts> = {},
): Candidate[] {
  const { headers, otherwise = NEVER, clues }: Scoring = SCORING[use];
  const facts = { columns, ...known };
  const candidates = columns.map((column) => {
    let score = headers[column.role]?.at(column.exact ? 0 : -1) ?? otherwise;
    for (const [points, ...tests] of clues) {
      if (score > NEVER && tests.every((test) => test(column, facts))) score += points;
    }
    return { column, score };
  });
  return candidates.filter(({ score }) => score > NEVER).sort((a, b) => b.score - a.score);
}
