import { using } from '../guess/draft.js';
import { stepsOf } from '../guess/movements.js';
import { isOftenOne, sampleOf } from '../guess/values.js';
import { ask, doubt } from '../table/remarks.js';
import { HEADER, isNumeric, label, type Column } from '../table/table.js';
import { SUPPLIER } from '../words/header-words.js';
import { SALE } from '../words/value-words.js';
import { COMPARED, type Look } from './tallies.js';

const SELLING =
  /\b(cust|customers?|client|kunden?|buyer|sold|sales?|revenue|retail|(ship|bill) to|shipped)\b|verkauf|umsatz|absatz/;
/** In the header of the dates or the quantities, these say what the lines are. */
const OTHER_EVENTS = /\b(receiv(ed|ing)|grn|returns?|refund|snapshot|stocktake)\b|wareneingang/;
const ORDERING = /^po\b|\b(purchase order|grn|goods receipts?|receipt date)\b|wareneingang/;

/**
 * A list of purchases, returns or counts has no sale in it. One sign of that is a warning, and two
 * are a question. A weak sign alone is nothing, as many lists of sales name a supplier or a cost.
 */
export function doubtPurchases(look: Look, dates: readonly Column[], confirmed: boolean): void {
  const { table, sales } = look;
  const some = (pattern: RegExp): boolean => table.columns.some(({ words }) => pattern.test(words));
  if (!sales || (some(SELLING) && /units|sales/.test(sales.role))) return;
  const quantities = sampleOf(sales).filter((units) => units > 0);
  const inPacks = (size: number): boolean =>
    quantities.filter((units) => units % size === 0).length > 0.8 * Math.max(8, quantities.length);
  const rising = look.columns.slice(0, 40).find((column) => {
    const steps =
      column.role !== 'money' &&
      new Set(quantities).size > 2 &&
      isNumeric(column) &&
      stepsOf(column, sales, look, COMPARED);
    return steps && !steps.includes(-1) && !/cumulat|ytd|to date|total/.test(column.words);
  });
  const oneMovement = table.columns.some(
    ({ words, values }) =>
      /movement|bewegung/.test(words) && values.length === 1 && !SALE.test(values[0]),
  );
  const event = [...dates, sales].find(
    ({ words, name }) => OTHER_EVENTS.test(words) && !/\bnet\b/.test(words) && !name.includes('- '),
  );
  const money = table.columns.filter(({ role }) => /money|amount|total|sales/.test(role));
  const [strong, weak] = [
    [
      event && `it has ${label(event)}`,
      oneMovement && 'all lines are one kind of movement',
      [5, 6].some(inPacks) && 'the quantities come in whole packs',
      rising && `${label(rising)} only ever rises by the quantity`,
    ],
    [
      some(ORDERING) && 'it speaks of purchase orders or receipts',
      some(SUPPLIER) && 'it names suppliers',
      money.length > 0 &&
        money.every(({ words }) => /cost|kosten|^ek|einkauf/.test(words)) &&
        'its only money is a cost',
    ],
  ].map((signs) => signs.filter((sign) => typeof sign === 'string'));
  const signs = [...strong, ...weak];
  if ((strong.length === 0 && weak.length < 2) || (some(SELLING) && !rising && !event)) return;
  const problem = `${label(sales)} may hold no sales, as ${new Intl.ListFormat('en').format(signs)}.`;
  // Few shops buy one at a time.
  if (signs.length > 1 && !confirmed && !some(SELLING) && (strong.length > 0 || !isOftenOne(sales)))
    ask(table, HEADER, `${problem} Export the sales.`, [using(table, 'sales', sales)]);
  else doubt(table, `${problem} It is read as the units sold.`, 'sales');
}
