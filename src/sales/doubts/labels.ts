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
  grouped, holdsCurrencies, priceRatios,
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
  if (/place|date/.test(role) || (SUPPLIER.test(words) && !BUYER.test(words)) || /location|warehouse/.test(words)) return !names.includes('');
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
  if (repeats.length > 0) return { suspects: repeats, why: 'repeat other lines', isSure: true };
  const prices = mixed ? priceRatios(look, labels, usual) : [];
  const cheap = others.filter(({ code }) => prices[code] < 0.8);
  if (cheap.length > 0) return { suspects: cheap, why: 'have lower prices', isSure: true };
  const named = others.filter(({ name }) => saysNoSale(name));
  return named.length > 0 ? { suspects: named, why: 'may be no sales', isSure: false } : undefined;
}

/** Labels that differ between the lines of one item may be kinds of movement, states, units or sizes. */
export function doubtLabels(look: Look, inquiry: Inquiry, labels: Labels): void {
  const { table } = look;
  const { column } = labels;
  if (column.proven || holdsCurrencies(column) || isAmount(look, labels)) return;
  const [kind, harmless] = [isKind(column), isCircumstance(labels)];
  const tallies = talliesOf(look, labels);
  const names = tallies.map(({ name }) => name);
  const move = kind && !harmless && movementAmong(names);
  if (move) {
    const why = `${label(column)} has lines such as ${quoted(move)}`;
    return askWhichAreSales(table, column, names, why);
  }
  const [usual] = tallies;
  const unknown = tallies
    .slice(1)
    .filter(({ name }) => !STILL_A_SALE.test(name) && !SALE.test(name));
  const division = tallies.map(({ rows, units }) => [rows, units]).join();
  if (unknown.length === 0 || isFixedWithin(labels, look.items) || inquiry.told.has(division))
    return;
  const found = suspectsAmong(look, inquiry, labels, [usual, ...unknown]);
  const isOwn = column.role === 'unknown' && labels.names === column.values && !harmless;
  // Where the price falls as the quantity grows, it is more likely the quantity that is odd.
  const prices = isOwn && !found ? priceRatios(look, labels, usual) : [];
  const isPack = prices.some((ratio) => ratio >= FAR || ratio <= 1 / FAR);
  if (isPack && doubtUnits(look, labels)) return;
  const isAbout = harmless || (usual.name === '*' && !names.includes(''));
  if (!found && (isAbout || (!kind && isFixedWithin(labels, look.periods)))) return;
  inquiry.told.add(division);
  const odd = (found?.suspects ?? unknown.slice(-1)).map(({ name }) => name);
  const name = nameOf(table, column);
  const isRare = 4 * tallies.at(-1)!.rows < usual.rows && !found?.why.includes('larger');
  const isNamed = !odd.includes('*');
  const kinds = byColumn(table, inquiry.reading.kinds, 'kinds').get(column) ?? { '*': 'sale' };
  const dropped = byColumn(table, inquiry.reading.drop, 'drop').get(column) ?? [];
  const sizes = Object.fromEntries(names.map((own) => [own, Number(own)]));
  const multiplies = names.includes('1') && Object.values(sizes).every((size) => size === 1 || size >= FAR);
  const returns = Object.fromEntries(odd.map((own) => [own, 'return' as const]));
  const remedies = [
 multiplies && { units: { [name]: sizes } },
    isNamed && { drop: { [name]: [...dropped, ...odd] } },
    (tallies.length > odd.length + 1 || !isNamed) &&
      usual.name !== '*' &&
      !harmless && { keep: { [name]: [usual.name] } },
    isRare && isNamed && { kinds: { [name]: returns } },
    isOwn &&
      !(isRare && tallies.length < 3 && !names.includes('')) &&
      using(table, 'item', ...look.keys, column),
    { keep: { [name]: Object.keys(kinds).filter((text) => /sale|return/.test(kinds[text])) } },
  ].filter((remedy) => remedy !== false);
  const problem = `${label(column)} may tell sales from other lines: ${describeTallies(tallies)}.`;
  const suspicion = found ? `${problem} Those that are ${odd.join() ? listed(odd) : 'empty'} ${found.why}.` : problem;
  if (found?.isSure) ask(table, HEADER, suspicion, remedies);
  else doubt(table, `${suspicion} All of these count as sales.`, ...remedies);
}

/** Where nothing tells its suppliers from its customers, a column of both is still worth a word. */
export function doubtBothSides({ table }: Look, column: Column): void {
  if (!namesBothSides(column) || table.doubts.some(({ text }) => text.includes(label(column))))
    return;
  doubt(table, `every line counts as a sale, even if ${label(column)} names a supplier.`, 'drop');
}
