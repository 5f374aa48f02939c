import { parseDate } from '../../files/date-text.js';
import { listed } from '../../files/messages.js';
import { isBlank } from '../../files/number-text.js';
import { entriesFor, matcher, valuesNamed } from '../apply/rows.js';
import type { Kind, Reading } from '../reading/reading.js';
import { ask } from '../table/remarks.js';
import { byColumn, columnCalled, nameOf } from '../table/names.js';
import { label, shareOf, type Column, type Table } from '../table/table.js';
import { holdsTruths, truthOf } from '../table/truth.js';
import { ESTIMATE, SALES_ROLES } from '../words/header-words.js';
import {
  BOOKKEEPING,
  CANCELLED,
  HOMONYMS,
  isOutward,
  RETURN,
  SALE,
  STILL_A_SALE,
  UNDONE,
  UNSOLD,
} from '../words/value-words.js';
import { meaningOf, type Meaning } from '../words/vocabulary.js';
import { ruled } from './draft.js';

/** Drops a till's lines for payments and tax, whose text names no item. */
export function guessBookkeeping(table: Table, reading: Reading): void {
  const settled = ruled(table, reading, 'keep');
  for (const column of table.columns.filter(
    (own) => own.role === 'kind' && !settled.includes(own),
  )) {
    const words = wordsIn(column);
    const found = column.values.filter((_, code) => BOOKKEEPING.test(words[code]));
    if (found.length === 0 || !words.some((text) => SALE.test(text))) continue;
    const name = nameOf(table, column);
    reading.drop = {
      ...reading.drop,
      [name]: [...new Set([...(reading.drop?.[name] ?? []), ...found])],
    };
  }
}

function wordsIn({ values, codeWords }: Column): readonly string[] {
  return codeWords
    ? values.map((text) => (Object.hasOwn(codeWords, text) ? codeWords[text] : text))
    : values;
}

/** "Cancelled at" or "Cancel reason" is filled on the lines that were cancelled, and only there. */
function marksCancellation(column: Column): boolean {
  const isDate = (text: string): boolean => parseDate(text, false) !== undefined;
  const named = column.role === 'kind' && /cancel|void|storn/.test(column.words);
  return (
    named &&
    column.values.some(isBlank) &&
    (column.words.endsWith('reason') || shareOf(column, isDate) > 0.5)
  );
}

/** What a column of yes and no, such as "Is return", makes of the lines that say yes. */
function flaggedKind(column: Column): Kind | undefined {
  if (column.role !== 'returned' && column.role !== 'kind') return undefined;
  const header = column.words;
  if (marksCancellation(column)) return 'cancelled';
  const word = header.replace(/^is | flag$/, '');
  const bits = column.values.every((text) => /^[01]?$/.test(text));
  // "Returned" with 0 and 1 is a count of units.
  if (!holdsTruths(column) && !(bits && (word !== header || column.role === 'kind')))
    return undefined;
  if (RETURN.test(word)) return 'return';
  return UNDONE.test(word) || CANCELLED.test(word) ? 'cancelled' : undefined;
}

/**
 * Where a column's labels name measures, as "Quantity" and "Profit" or "Actual" and "Forecast" do:
 * the one that most surely means the units sold. `loosely` admits labels such as "Sales North".
 */
export function salesLabelOf({ values }: Column, loosely = false): string | undefined {
  const known = values
    .map((text) => ({ text, ...meaningOf(text) }))
    .filter(({ role, words }) => role !== 'unknown' || ESTIMATE.test(words));
  const rank = ({ role, exact }: Meaning): number => SALES_ROLES.indexOf(role) + (exact ? 0 : 1.5);
  const [best, second] = known
    .filter(
      ({ role, exact }) => SALES_ROLES.includes(role) && role !== 'amount' && (exact || loosely),
    )
    .filter(({ words }) => !ESTIMATE.test(words))
    .sort((a, b) => rank(a) - rank(b));
  const labelled = known.length > (loosely ? 1 : Math.max(1, values.length / 2));
  return labelled && best && (!second || rank(second) > rank(best)) ? best.text : undefined;
}

/** Whether a column says which lines are sales, returns or cancelled. */
export function tellsKindOfLine(column: Column): boolean {
  const { role, values } = column;
  if (column.codeWords) return true;
  if (values.length >= 30) return marksCancellation(column);
  const some = (...kinds: RegExp[]): boolean =>
    values.some((text) => kinds.some((kind) => kind.test(text)));
  if (role === 'kind' && some(SALE, RETURN, UNDONE, CANCELLED, UNSOLD)) return true;
  if (/^(group|unknown)$/.test(role) && values.length < 10 && some(CANCELLED)) return true;
  const paired =
    (some(SALE) && some(RETURN, UNDONE)) || values.some((text) => isOutward(text, values));
  if (paired && !role.startsWith('item')) return true;
  return (soldLabelOf(column) ?? flaggedKind(column)) !== undefined;
}

/** "Shipped" names the units sold beside "Revenue" or "Forecast", but not beside "Pending". */
function soldLabelOf(column: Column): string | undefined {
  const isOtherMeasure = ({ role, words }: Meaning): boolean =>
    /money|stock|closing/.test(role) || ESTIMATE.test(words);
  const labels =
    column.values.length < 30 &&
    !/item|place|group/.test(column.role) &&
    column.values.map(meaningOf).some(isOtherMeasure);
  return labels ? salesLabelOf(column) : undefined;
}

/** By value, the kind that its word shows. Beside a word for a sale, any other is another movement. */
function kindsByWords(column: Column): (Kind | undefined)[] {
  const words = wordsIn(column);
  const flagged = flaggedKind(column);
  if (flagged) return words.map((text) => ((truthOf(text) ?? !isBlank(text)) ? flagged : 'sale'));
  const sale = soldLabelOf(column);
  const isSale = (text: string): boolean =>
    sale ? text === sale : SALE.test(text) || isOutward(text, words);
  const movements = column.codeWords !== undefined || words.some(isSale);
  return words.map((text) => {
    if (words.some((other) => HOMONYMS.get(text.toLowerCase())?.test(other))) return 'sale';
    if (RETURN.test(text)) return 'return';
    // Beside "Sold", "Returned" is a line of its own. As a status, it marks the line of the sale.
    if (UNDONE.test(text)) return movements ? 'return' : 'cancelled';
    if (CANCELLED.test(text) || UNSOLD.test(text)) return 'cancelled';
    if (movements) return text === '' || isSale(text) ? 'sale' : 'other';
    return text === '' || STILL_A_SALE.test(text) ? 'sale' : undefined;
  });
}

/** Records what a column's values make of their lines. What is given holds, and a kept line counts. */
export function setKinds(
  table: Table,
  reading: Reading,
  column: Column,
  guessed: Record<string, Kind>,
): void {
  const given = byColumn(table, reading.kinds, 'kinds').get(column) ?? {};
  const kept = valuesNamed(column, byColumn(table, reading.keep, 'keep').get(column) ?? []).map(
    matcher,
  );
  const values = Object.keys(guessed);
  const stated = entriesFor(given, values);
  const entries = [
    ...Object.entries(guessed).filter((_, at) => !stated[at]),
    ...Object.entries(given),
  ];
  const kinds = entries.map(([text, kind]) => [
    text,
    kind !== 'return' && kept.some((test) => test(text)) ? 'sale' : kind,
  ]);
  const others = Object.entries(reading.kinds ?? {}).filter(
    ([name]) => columnCalled(table, name) !== column,
  );
  reading.kinds = {
    ...Object.fromEntries(others),
    [nameOf(table, column)]: Object.fromEntries(kinds),
  };
}

/**
 * Records the kinds of line that words show. A column with a rule has all of its values recorded
 * too, so that a new one is noticed next week, and asked about if its word is not known.
 */
export function guessKinds(table: Table, reading: Reading, columns: readonly Column[]): void {
  const [filtered, kept] = [ruled(table, reading, 'keep', 'drop'), ruled(table, reading, 'keep')];
  for (const column of columns) {
    const given = byColumn(table, reading.kinds, 'kinds').get(column);
    const few = column.values.length < 30;
    if (!tellsKindOfLine(column) && !(few && (given || filtered.includes(column)))) continue;
    if (marksCancellation(column)) {
      const blanks = column.values.filter(isBlank).map((text) => [text, 'sale']);
      setKinds(table, reading, column, { ...Object.fromEntries(blanks), '*': 'cancelled' });
      continue;
    }
    const kinds = kindsByWords(column);
    const stated = entriesFor(given ?? {}, column.values);
    const unknown = column.values.filter((_, code) => !kinds[code] && !stated[code]);
    const name = nameOf(table, column);
    if (reading.unused && given && unknown.length > 0 && !kept.includes(column)) {
      const dropped = { drop: { [name]: [...(reading.drop?.[name] ?? []), ...unknown] } };
      const problem = `${label(column)} has values that the reading does not know: ${listed(unknown)}.`;
      const all = {
        keep: {
          [name]: column.values.filter(
            (_, code) => !stated[code] || /sale|return/.test(stated[code]),
          ),
        },
      };
      ask(table, column.codes.indexOf(column.values.indexOf(unknown[0])), problem, [all, dropped]);
    }
    setKinds(
      table,
      reading,
      column,
      Object.fromEntries(column.values.map((text, code) => [text, kinds[code] ?? 'sale'])),
    );
  }
}
