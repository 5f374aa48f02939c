import { parseDate } from '../../files/date-text.js';
import { listed } from '../../files/messages.js';
import { isBlank, signOf } from '../../files/number-text.js';
import { label, shareOf, warnAt, type Column, type Table } from '../table.js';
import { holdsTruths, truthOf } from '../truth.js';

const SALE =
  /^(sales?|sold|sell|issued?|out|outbound|verkauf|abgang|(waren)?ausgang|venta|venda|vente|vendita|verkoop|продажа)$/i;
const RETURN =
  /^((customer |sales )?(returns?|credit( note| memo)?)|refund( receipt)?|retoure?|rückgabe|gutschrift|devolu(ción|ção)|avoir|reso|возврат)$/i;
const UNDONE =
  /^((wc-)?refunded|returned( to seller)?|retourniert|erstattet|reembolsad[oa]|remboursée?|rimborsat[oa]|terugbetaald)$/i;
// Quotations and drafts never became sales, which comes to the same.
const CANCELLED =
  /^((wc-)?(cancell?ed|failed)|void(ed)?|deleted|draft|quotation( sent)?|estimate|storniert|storno|(anul|cancel)ad[oa]|annulée?|annullat[oa]|geannuleerd)$/i;

type Adjust = (quantity: number, row: number) => number;
type Effect = (quantity: number) => number;

const counts: Effect = (quantity) => quantity;
const takesBack: Effect = (quantity) => -Math.abs(quantity);
// A negative cancellation undoes an earlier line; a positive one is that line, marked.
const cancels: Effect = (quantity) => Math.min(quantity, 0);

/** "Cancelled at" has a date on the lines that were cancelled, and is empty on the others. */
function datesCancellation(column: Column): boolean {
  const isDate = (text: string): boolean => parseDate(text, false) !== undefined;
  const named = column.role === 'kind' && /cancel|void|storn/.test(column.words);
  return named && column.values.some(isBlank) && shareOf(column, isDate) > 0.5;
}

/** What a column of yes and no, such as "Is return", does to the lines that say yes. */
function flagEffect(column: Column): Effect | undefined {
  if (column.role !== 'returned' && column.role !== 'kind') return undefined;
  const header = column.words;
  if (datesCancellation(column)) return cancels;
  const word = header.replace(/^is | flag$/, '');
  const bits = column.values.every((text) => /^[01]?$/.test(text));
  // "Returned" with 0 and 1 is a count of units.
  if (!holdsTruths(column) && !(bits && (word !== header || column.role === 'kind')))
    return undefined;
  if (RETURN.test(word)) return takesBack;
  return UNDONE.test(word) || CANCELLED.test(word) ? cancels : undefined;
}

/** Whether a column says which lines are sales, returns or cancelled. */
export function tellsKindOfLine(column: Column): boolean {
  const { role, values } = column;
  if (values.length >= 30) return datesCancellation(column);
  const some = (...kinds: RegExp[]): boolean =>
    values.some((text) => kinds.some((kind) => kind.test(text)));
  if (role === 'kind' && some(SALE, RETURN, UNDONE, CANCELLED)) return true;
  const namesItems = role.startsWith('item');
  return (!namesItems && some(SALE) && some(RETURN, UNDONE)) || flagEffect(column) !== undefined;
}

/** For each value of the column. Undefined for a movement of stock that is not a sale. */
function effectsOf(column: Column): (Effect | undefined)[] {
  const flagged = flagEffect(column);
  if (flagged)
    return column.values.map((text) => ((truthOf(text) ?? /\d/.test(text)) ? flagged : counts));
  const movements = column.values.some((text) => SALE.test(text));
  return column.values.map((text) => {
    if (RETURN.test(text)) return takesBack;
    // Beside "Sold", "Returned" is a line of its own. As a status, it marks the line of the sale.
    if (UNDONE.test(text)) return movements ? takesBack : cancels;
    if (CANCELLED.test(text)) return cancels;
    return movements && text !== '' && !SALE.test(text) ? undefined : counts;
  });
}

/**
 * Where columns say what kind each line is: how to turn a line's quantity into units sold.
 * Returns count against sales, and in a list of stock movements only sales count.
 */
export function byKindOfLine(table: Table, columns: readonly Column[]): Adjust | undefined {
  if (columns.length === 0) return undefined;
  const steps = columns.map((column): Adjust => {
    const effects = effectsOf(column);
    const others = column.values.filter((_, code) => !effects[code]);
    if (others.length > 0) {
      warnAt(
        table,
        undefined,
        `lines whose ${label(column)} is ${listed(others)} do not count as sales.`,
      );
    }
    table.notes.push(`${label(column)} tells sales from returns, cancellations and other lines.`);
    return (quantity, row) => effects[column.codes[row]]?.(quantity) ?? 0;
  });
  return steps.reduce((first, then) => (quantity, row) => then(first(quantity, row), row));
}

/** On a till's lines of one unit each, a negative price is a return. */
export function bySignOfPrice(table: Table, columns: readonly Column[]): Adjust | undefined {
  const price = columns.find(
    ({ words }) =>
      /price|preis|amount|betrag|money|total/.test(words) && !/discount|rabatt/.test(words),
  );
  const negative = price?.values.map((text) => signOf(text) < 0);
  if (!price || !negative?.includes(true)) return undefined;
  table.notes.push(`A line with a negative ${label(price)} is a return.`);
  return (quantity, row) => (negative[price.codes[row]] ? -quantity : quantity);
}
