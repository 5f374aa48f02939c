import { parseDate } from '../../files/date-text.js';
import { listed, plural } from '../../files/messages.js';
import { isBlank, signOf } from '../../files/number-text.js';
import { cell, dropRows, label, shareOf, warn, type Column, type Table } from '../table/table.js';
import { holdsTruths, truthOf } from '../table/truth.js';
import { meaningOf, type Meaning } from '../words/vocabulary.js';
import { ESTIMATE, SALES_ROLES } from '../words/header-words.js';

const SALE =
  /^(sales?|sold|sell|issued?|out|outbound|verkauf|abgang|(waren)?ausgang|venta|venda|vente|vendita|verkoop|продажа)$/i;
const RETURN =
  /^((customer |sales )?(returns?|credit( note| memo)?)|refund( receipt)?|retoure?|rückgabe|gutschrift|devolu(ción|ção)|avoir|reso|возврат)$/i;
const UNDONE =
  /^((wc-|order.|fully.)?refunded|(shipped - )?returned( to seller)?|retourniert|erstattet|reembolsad[oa]|remboursée?|rimborsat[oa]|terugbetaald)$/i;
const CANCELLED =
  /^((wc-|order.)?cancel(l?ed( by .*)?)?|void(ed)?|storniert|storno|(anul|cancel)ad[oa]( p.*)?|annulée?|annullat[oa]|geannuleerd)$/i;
/** These never became sales, which comes to the same. Only a header such as "Status" shows that. */
const UNSOLD =
  /^((wc-)?failed|deleted|draft|quotation( sent)?|estimate|view|(add.?to.?|remove.from.)?cart)$/i;
/** A "Type" may also be a way to pay, or to serve beer. */
const HOMONYMS = new Map([
  ['credit', /^(cash|card|debit)$/i],
  ['draft', /^(bottled?|can)$/i],
]);

/** Where a column has a word for goods coming in, the words beside it here mean a sale too. */
const OPPOSITES: readonly (readonly [inward: RegExp, outward: RegExp])[] = [
  [
    /^(purchase( order| invoice)?|bill|compra|achat|acquisto|einkauf|inkoop)$/i,
    /^(invoice|sales (order|receipt|invoice))$/i,
  ],
  [
    /^(in|(goods )?receipt|restock|entrada|entrée|entrata|поступление)$/i,
    /^(shipment|salida|saída|sortie|uscita)$/i,
  ],
];

/** Beside its sales, a till lists these, whose text names no item. */
const BOOKKEEPING = /^(payment|tender|(sales )?tax|whole receipt)$/i;

export function dropBookkeepingLines(table: Table): void {
  for (const column of table.columns.filter(({ role }) => role === 'kind')) {
    const kinds = column.values.filter((text) => BOOKKEEPING.test(text));
    if (kinds.length === 0 || !column.values.some((text) => SALE.test(text))) continue;
    dropRows(table, (row) => kinds.includes(cell(column, row)));
    table.notes.push(`Left out the lines whose ${label(column)} is ${listed(kinds)}.`);
  }
}

/** Whether the label is a sale's, in a column that also marks what comes in. */
function isOutward(text: string, labels: readonly string[]): boolean {
  return OPPOSITES.some(
    ([inward, outward]) =>
      (SALE.test(text) || outward.test(text)) && labels.some((other) => inward.test(other)),
  );
}

type Adjust = (quantity: number, row: number) => number;
type Effect = (quantity: number) => number;

const counts: Effect = (quantity) => quantity;
const takesBack: Effect = (quantity) => -Math.abs(quantity);
// A negative cancellation undoes an earlier line; a positive one is that line, marked.
const cancels: Effect = (quantity) => Math.min(quantity, 0);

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

/** What a column of yes and no, such as "Is return", does to the lines that say yes. */
function flagEffect(column: Column): Effect | undefined {
  if (column.role !== 'returned' && column.role !== 'kind') return undefined;
  const header = column.words;
  if (marksCancellation(column)) return cancels;
  const word = header.replace(/^is | flag$/, '');
  const bits = column.values.every((text) => /^[01]?$/.test(text));
  // "Returned" with 0 and 1 is a count of units.
  if (!holdsTruths(column) && !(bits && (word !== header || column.role === 'kind')))
    return undefined;
  if (RETURN.test(word)) return takesBack;
  return UNDONE.test(word) || CANCELLED.test(word) ? cancels : undefined;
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
  if (values.length >= 30) return marksCancellation(column);
  const some = (...kinds: RegExp[]): boolean =>
    values.some((text) => kinds.some((kind) => kind.test(text)));
  if (role === 'kind' && some(SALE, RETURN, UNDONE, CANCELLED, UNSOLD)) return true;
  if (/^(group|unknown)$/.test(role) && values.length < 10 && some(CANCELLED)) return true;
  const paired =
    (some(SALE) && some(RETURN, UNDONE)) || values.some((text) => isOutward(text, values));
  if (paired && !role.startsWith('item')) return true;
  return (soldLabelOf(column) ?? flagEffect(column)) !== undefined;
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

/** For each value of the column. Undefined for a movement of stock that is not a sale. */
function effectsOf(column: Column): (Effect | undefined)[] {
  const flagged = flagEffect(column);
  if (flagged)
    return column.values.map((text) => ((truthOf(text) ?? !isBlank(text)) ? flagged : counts));
  const sale = soldLabelOf(column);
  const isSale = (text: string): boolean =>
    sale ? text === sale : SALE.test(text) || isOutward(text, column.values);
  const movements = column.values.some(isSale);
  return column.values.map((text) => {
    if (column.values.some((other) => HOMONYMS.get(text.toLowerCase())?.test(other))) return counts;
    if (RETURN.test(text)) return takesBack;
    // Beside "Sold", "Returned" is a line of its own. As a status, it marks the line of the sale.
    if (UNDONE.test(text)) return movements ? takesBack : cancels;
    if (CANCELLED.test(text) || UNSOLD.test(text)) return cancels;
    return movements && text !== '' && !isSale(text) ? undefined : counts;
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
      warn(table, `lines whose ${label(column)} is ${listed(others)} do not count as sales.`);
    }
    for (const [effect, kind] of [
      [cancels, 'cancelled or refunded'],
      [takesBack, 'returns'],
    ] as const) {
      const count = column.codes.filter((code) => effects[code] === effect).length;
      if (count > 0)
        table.notes.push(`${label(column)} marks ${plural(count, 'line')} as ${kind}.`);
    }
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
