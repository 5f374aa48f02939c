// How well each column fits each use. A score starts from what the header says, and each clue that
// holds adds its points. Scores are compared only within one use.

import { areDates } from '../../files/date-text.js';
import { isNumeric, sampledValues, shareOf, type Column } from '../table.js';
import {
  areUnrelated,
  determines,
  hasCents,
  shareOfSamePrice,
  showsCurrency,
  unitPrices,
} from './checks.js';
import { ESTIMATE, NO_COUNT, PARTY, type Role } from './header-words.js';

/** `others` are all of the table's columns that have no use yet. */
type Clue = readonly [
  points: number,
  holds: (column: Column, others: readonly Column[]) => boolean,
];

interface Scoring {
  /** The points for a header that is wholly known, and for one of which only a word is. */
  readonly headers: Partial<Record<Role, readonly [exact: number, loose: number]>>;
  /** The points for any other header. Without them, such a column does not fit. */
  readonly otherwise?: number;
  readonly clues: readonly Clue[];
}

const NEVER = -Infinity;

const says =
  (pattern: RegExp) =>
  (column: Column): boolean =>
    pattern.test(column.words);
const hasBlanks = ({ values }: Column): boolean => values.includes('');
const isName = ({ role }: Column): boolean => role === 'item' || role === 'itemName';
const isMemo = says(/\bmemo\b/);
const isCode = says(/(id|code|no|nr|nbr|num|number|nummer|key)$/);

export const holdsStock = ({ role, exact }: Column): boolean =>
  exact && ['stock', 'opening', 'closing', 'supply'].includes(role);

const SCORING = {
  date: {
    headers: { date: [10, 4], day: [9, 3], time: [8, 3], week: [7, 3], month: [6, 3] },
    otherwise: 3,
    clues: [
      [NEVER, (column) => !holdsDates(column)],
      [-2, ({ role, exact }) => exact && !/date|day|time|week|month|rowNumber/.test(role)],
      [
        -4.5,
        (column, others) =>
          says(/period|zeitraum|week|month/)(column) &&
          others.some((other) => hasMoreDays(other, column)),
      ],
      [-0.5, says(/ship|deliver|due|paid|cancel|birth|expir|updated|modified|launch/)],
    ],
  },
  place: {
    // "Lager" is a warehouse if it holds names, and stock if it holds numbers.
    headers: { place: [3, 1], stock: [3, 1] },
    clues: [[-1, isEditedName]],
  },
  item: {
    headers: {
      itemCode: [10, 10],
      item: [9, 5.5],
      itemName: [8, 6],
      identifier: [4.5, 4.5],
      unknown: [2, 2],
      group: [2, 2],
    },
    clues: [
      // A code comes before a name, since names get edited, but only if every row has one.
      [
        -5,
        (column, others) =>
          column.role === 'itemCode' &&
          hasBlanks(column) &&
          others.some((other) => isName(other) && !hasBlanks(other)),
      ],
      [
        4,
        (column, others) =>
          column.role === 'identifier' &&
          others.some((other) => isName(other) && determines(column, other)),
      ],
      [6.5, isCodeOfNamedThing],
      [4, (column) => column.role === 'unknown' && isMemo(column) && !hasBlanks(column)],
      // A memo is free text, so the heading above it names the item better.
      [5.5, (column, others) => column.position === 0 && others.some(isMemo)],
      [
        -1.5,
        (column, others) =>
          column.words === 'name' &&
          others.some((other) => (isName(other) || isMemo(other)) && areUnrelated(column, other)),
      ],
      [-5, (column) => column.role === 'itemName' && says(PARTY)(column)],
      [-1, (column) => column.role === 'unknown' && says(PARTY)(column)],
      [4, hasItsOwnPrice],
      [
        -3,
        (column, others) =>
          /^(name|id)$/.test(column.words) &&
          !hasItsOwnPrice(column, others) &&
          others.some(
            (other) =>
              !isNumeric(other) && areUnrelated(column, other) && hasItsOwnPrice(other, others),
          ),
      ],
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
      // A "Quantity" of "3 crates" is refused by its line, and not passed over for another column.
      [
        NEVER,
        (column) =>
          !isNumeric(column) &&
          !(
            column.exact &&
            column.role === 'quantity' &&
            shareOf(column, (text) => /^\d/.test(text)) > 0.5
          ),
      ],
      [NEVER, (column) => showsCurrency(column) || (!column.exact && says(NO_COUNT)(column))],
      [2.25, ({ proven }) => proven === 'units'],
      [
        -2,
        (column, others) =>
          column.role === 'sales' &&
          shareOf(column, hasCents) > 0.3 &&
          others.some((other) => /units|quantity/.test(other.role) && isNumeric(other)),
      ],
      // Beside a stock, what is ordered comes from the supplier.
      [
        -8,
        (column, others) =>
          column.role === 'quantity' && says(/order|bestell/)(column) && others.some(holdsStock),
      ],
      [-2, says(/\b(lit(er|re)s?|gallons?)\b/)],
      [-18, says(ESTIMATE)],
    ],
  },
  stock: {
    headers: { stock: [2, 1], opening: [2, 1], closing: [2, 1] },
    clues: [
      // A long header that only mentions stock is too often about something else.
      [-1, ({ role, exact, words }) => role === 'stock' && !exact && words.split(' ').length > 2],
      [-2, says(ESTIMATE)],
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
  context = columns,
): Candidate[] {
  const { headers, otherwise = NEVER, clues }: Scoring = SCORING[use];
  const candidates = columns.map((column) => {
    let score = headers[column.role]?.[column.exact ? 0 : 1] ?? otherwise;
    for (const [points, holds] of clues) {
      if (score > NEVER && holds(column, context)) score += points;
    }
    return { column, score };
  });
  return candidates.filter(({ score }) => score > NEVER).sort((a, b) => b.score - a.score);
}

/** Digits alone could as well be codes, unless the header speaks of dates or they are 20240304. */
function holdsDates(column: Column): boolean {
  const { role, exact, position } = column;
  const dated = role === 'date' || (exact && /^(day|time|week|month)$/.test(role));
  // The corner of a pivot table names its header row, or says "Row Labels".
  if (exact && !dated && role !== 'rowNumber' && position > 1) return false;
  const digits = says(/week|month/)(column) ? /^(19|20)\d{4}(\d\d)?$/ : /^(19|20)\d{6}$/;
  const compact = !exact && shareOf(column, (text) => digits.test(text)) > 0.9;
  return areDates(sampledValues(column), dated || compact);
}

function hasMoreDays(column: Column, than: Column): boolean {
  const days = ({ values }: Column): number =>
    new Set(values.slice(0, 500).map((text) => text.slice(0, 10))).size;
  return column.exact && holdsDates(column) && days(column) > days(than);
}

/** A few more names than codes means that some shops were renamed. */
function isEditedName(column: Column, others: readonly Column[]): boolean {
  return others.some((other) => {
    const ratio = column.values.length / other.values.length;
    return other.role === 'place' && isCode(other) && !isCode(column) && ratio > 1 && ratio < 1.3;
  });
}

/** "pizza_id" beside "pizza_name". */
function isCodeOfNamedThing(column: Column, others: readonly Column[]): boolean {
  const stem = ({ words }: Column): string => words.replace(/ \S+$/, '');
  if (column.role !== 'unknown' || !isCode(column) || says(PARTY)(column)) return false;
  return others.some(
    (other) =>
      isName(other) &&
      stem(other) === stem(column) &&
      determines(column, other) &&
      other.values.length < column.values.length,
  );
}

/** Each item has its price, and a customer or a category does not. */
function hasItsOwnPrice(column: Column, others: readonly Column[]): boolean {
  const prices = unitPrices(others);
  if (!prices || new Set(prices).size < 2) return false;
  const own = shareOfSamePrice(column, prices);
  if (own >= 0.9) return true;
  const named = others.filter(
    (other) => /^item/.test(other.role) || (other.role === 'unknown' && !isNumeric(other)),
  );
  // Prices change, so what counts is that no other column does much better.
  return own >= 0.6 && named.every((other) => shareOfSamePrice(other, prices) < own + 0.25);
}
