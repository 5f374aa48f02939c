// What the lines under a label are like counts under any header. A header that names a circumstance
// of the sale only spares the warning for a label that shows nothing odd.
import { listed, quoted } from '../../files/messages.js';
import { sum } from '../../model/arithmetic.js';
import { using } from '../guess/draft.js';
import { askWhichAreSales } from '../guess/movements.js';
import { hasCents, holdsPeople } from '../guess/values.js';
import type { Reading } from '../reading/reading.js';
import { byColumn, nameOf } from '../table/names.js';
import { isFixedWithin } from '../table/pair-codes.js';
import { ask, doubt } from '../table/remarks.js';
import { HEADER, isNumeric, label, shareOf, type Column } from '../table/table.js';
import { BUYER, CIRCUMSTANCE, DRIVER, PARTY, STATUS, SUPPLIER } from '../words/header-words.js';
import {
  CANCELLED,
  NO_SALE,
  RETURN,
  SALE,
  STILL_A_SALE,
  UNDONE,
  UNSOLD,
} from '../words/value-words.js';
import { echoes, type Twins } from './repeats.js';
import {
  describeTallies,
  FAR,
  grouped,
  holdsCurrencies,
  priceRatios,
  ratiosOf,
  talliesOf,
  type Labels,
  type Look,
  type Tally,
} from './tallies.js';
import { doubtUnits } from './units.js';

/** What the checks of one table share. */
export interface Inquiry {
  readonly reading: Reading;
  readonly twins: Twins;
  /** The ways to divide the lines that were doubted already. Several columns may show the same. */
  readonly told: Set<string>;
}

const isKind = ({ role, words }: Column): boolean =>
  role === 'kind' || STATUS.test(words) || (role === 'group' && /\btype\b/.test(words));

const namesBothSides = ({ words }: Column): boolean => SUPPLIER.test(words) && BUYER.test(words);

export const saysNoSale = (text: string): boolean =>
  !STILL_A_SALE.test(text) &&
  [CANCELLED, RETURN, UNDONE, NO_SALE].some((words) => words.test(text));

/** Whether the header says how, where or to whom the goods were sold. */
function isCircumstance({ column, names }: Labels): boolean {
  const { role, words } = column;
  if (STATUS.test(words)) return false;
  // A second place, a date or a supplier that only some lines have may mark other movements.
  if (
    /place|date/.test(role) ||
    (SUPPLIER.test(words) && !BUYER.test(words)) ||
    /location|warehouse/.test(words)
  )
    return !names.includes('');
  if ([CIRCUMSTANCE, PARTY, DRIVER].some((pattern) => pattern.test(words))) return true;
  if (isKind(column)) return false;
  return role === 'unknown' ? holdsPeople(column) : !/receipt|identifier/.test(role);
}

/** Numbers are labels only if they are whole, on a list of sales. */
function isAmount({ perSale, repeated, items }: Look, { column, names, codes }: Labels): boolean {
  if (isKind(column) || names !== column.values || !isNumeric(column)) return false;
  const isPrice = items.some(Boolean) && isFixedWithin({ codes: items }, codes);
  const whole = shareOf(column, hasCents) === 0;
  return column.role !== 'unknown' || !whole || !(perSale || repeated) || isPrice;
}

/** A label that names a movement other than a sale, such as "Transfer". */
function movementAmong(names: readonly string[]): string | undefined {
  if (names.some((text) => /^(cash|card|debit|credit)/i.test(text) || UNSOLD.test(text)))
    return undefined;
  // An order and its invoice are one sale.
  const billed = names.some((name) => /^(sales )?invoice$/i.test(name));
  return names.find(
    (name) => NO_SALE.test(name) || (billed && /^(sales order|delivery note)$/i.test(name)),
  );
}

/** Of a column's many values, such as the shop's partners, those whose lines stand out. */
export function oddOnesOf(look: Look, column: Column): Labels | undefined {
  const { values, codes, overflow } = column;
  if (overflow !== undefined || values.length > codes.length / 2 || isNumeric(column))
    return undefined;
  const each = { column, names: values, codes };
  const sizes = ratiosOf(look, each, look.quantity);
  const prices = namesBothSides(column) ? priceRatios(look, each) : [];
  const isOdd = (text: string, code: number): boolean =>
    sizes[code] >= FAR || prices[code] < 0.8 || (text.length < 25 && saysNoSale(text));
  return grouped(column, (text, code) => (isOdd(text, code) ? text : '*'), 30);
}

/** The labels whose lines are not like sales, and why. */
function suspectsAmong(
  look: Look,
  { twins }: Inquiry,
  labels: Labels,
  [usual, ...others]: readonly Tally[],
): { suspects: Tally[]; why: string; isSure: boolean } | undefined {
  const { column } = labels;
  const sizes = ratiosOf(look, labels, look.quantity, usual);
  // Numbers may simply grow with the quantity.
  const grows = labels.names.length > 3 && isNumeric(column) && column.role === 'unknown';
  const large = others.filter(({ rows, code }) => !grows && rows > 1 && sizes[code] >= FAR);
  const rare = large.every(({ rows }) => 3 * rows < usual.rows);
  // What a shop buys is about as much as it sells. A customer who buys much is no cause for doubt.
  const weighty = rare && sum(large.map(({ units }) => units)) > usual.units / 3;
  const isBuyers = BUYER.test(column.words) && large.every(({ name }) => name !== '');
  const mixed = namesBothSides(column);
  const isPlain = !isCircumstance(labels) && labels.names.length <= 15 && usual.name !== '*';
  if (large.length > 0 && (mixed || isPlain || (weighty && !isBuyers))) {
    const isSure =
      mixed || (isPlain && (rare || column.role !== 'unknown' || labels.names !== column.values));
    return { suspects: large, why: 'are far larger than the others', isSure };
  }
  const repeats = others.filter((own) => echoes(look, twins, labels, own));
  // The free one of two for one repeats a line too.
  if (repeats.length > 0)
    return { suspects: repeats, why: 'repeat other lines', isSure: isPlain || twins.telling };
  const prices = mixed ? priceRatios(look, labels, usual) : [];
  const cheap = others.filter(({ code }) => prices[code] < 0.8);
  if (cheap.length > 0) return { suspects: cheap, why: 'have lower prices', isSure: true };
  const named = others.filter(({ name }) => saysNoSale(name));
  return named.length > 0 ? { suspects: named, why: 'may be no sales', isSure: false } : undefined;
}

/** Whether the labels could as well be sizes or units: they are values under an unknown header. */
const mayBeSizes = (labels: Labels): boolean =>
  labels.column.role === 'unknown' &&
  labels.names === labels.column.values &&
  !isCircumstance(labels);

/** What the odd labels could mean instead, and last the change that confirms them as sales. */
function remediesFor(
  { table, keys }: Look,
  reading: Reading,
  labels: Labels,
  [usual, ...others]: readonly Tally[],
  odd: readonly Tally[],
): Reading[] {
  const { column } = labels;
  const name = nameOf(table, column);
  const [all, names] = [[usual, ...others], odd].map((own) => own.map((tally) => tally.name));
  const each = <Value>(
    texts: string[],
    valueOf: (text: string) => Value,
  ): Record<string, Record<string, Value>> => ({
    [name]: Object.fromEntries(texts.map((text) => [text, valueOf(text)])),
  });
  const areFactors = all.includes('1') && all.every((text) => text === '1' || Number(text) >= FAR);
  const areNamed = !names.includes('*');
  const areFew = odd.every(({ rows, units }) => 4 * rows < usual.rows && 2 * units < usual.units);
  const isOnlyMark = areFew && others.length === 1 && !all.includes('');
  const mayKeep = (others.length > odd.length || !areNamed) && usual.name !== '*';
  const kinds = byColumn(table, reading.kinds, 'kinds').get(column) ?? { '*': 'sale' };
  const dropped = byColumn(table, reading.drop, 'drop').get(column) ?? [];
  return [
    areFactors && { units: each(all, Number) },
    areNamed && { drop: { [name]: [...dropped, ...names] } },
    mayKeep && !isCircumstance(labels) && { keep: { [name]: [usual.name] } },
    areFew && areNamed && { kinds: each(names, () => 'return' as const) },
    mayBeSizes(labels) && !isOnlyMark && using(table, 'item', ...keys, column),
    { keep: { [name]: Object.keys(kinds).filter((text) => /sale|return/.test(kinds[text])) } },
  ].filter((remedy) => remedy !== false);
}

/** Labels that differ between the lines of one item may be kinds of movement, states, units or sizes. */
export function doubtLabels(look: Look, inquiry: Inquiry, labels: Labels): void {
  const { table } = look;
  const { column } = labels;
  if (column.proven || holdsCurrencies(column) || isAmount(look, labels)) return;
  const kind = isKind(column) && !isCircumstance(labels);
  const tallies = talliesOf(look, labels);
  const names = tallies.map(({ name }) => name);
  const move = kind && movementAmong(names);
  if (move) {
    const why = `${label(column)} has lines such as ${quoted(move)}`;
    return askWhichAreSales(table, column, names, why);
  }
  const isSale = ({ name }: Tally): boolean => STILL_A_SALE.test(name) || SALE.test(name);
  const usual = (kind && tallies.find(isSale)) || tallies[0];
  const others = tallies.filter((own) => own !== usual);
  const unknown = others.filter((own) => !isSale(own));
  const division = tallies.map(({ rows, units }) => [rows, units]).join();
  if (unknown.length === 0 || isFixedWithin(labels, look.items) || inquiry.told.has(division))
    return;
  const found = suspectsAmong(look, inquiry, labels, [usual, ...unknown]);
  if (!found) {
    const prices = mayBeSizes(labels) ? priceRatios(look, labels, usual) : [];
    if (prices.some((ratio) => ratio >= FAR || ratio <= 1 / FAR) && doubtUnits(look, labels))
      return;
    const isRest = usual.name === '*' && !names.includes('');
    if (isCircumstance(labels) || isRest || (!kind && isFixedWithin(labels, look.periods))) return;
  }
  inquiry.told.add(division);
  const odd = found?.suspects ?? unknown.slice(-1);
  const remedies = remediesFor(look, inquiry.reading, labels, [usual, ...others], odd);
  const which = odd.some(({ name }) => name) ? listed(odd.map(({ name }) => name)) : 'empty';
  const problem = `${label(column)} may tell sales from other lines: ${describeTallies(tallies)}.${found ? ` Those that are ${which} ${found.why}.` : ''}`;
  if (found?.isSure) ask(table, HEADER, problem, remedies);
  else doubt(table, `${problem} All of these count as sales.`, ...remedies);
}

/** Where nothing tells its suppliers from its customers, a column of both is still worth a word. */
export function doubtBothSides({ table }: Look, column: Column): void {
  if (!namesBothSides(column) || table.doubts.some(({ text }) => text.includes(label(column))))
    return;
  doubt(table, `every line counts as a sale, even if ${label(column)} names a supplier.`, 'drop');
}
