import { plural, quoted } from '../../files/messages.js';
import { isBlank } from '../../files/number-text.js';
import type { Frequency } from '../../model/history.js';
import { LIMITS } from '../../model/limits.js';
import type { Reading } from '../reading/reading.js';
import { numbersOf } from '../table/numbers.js';
import { warn } from '../table/remarks.js';
import {
  cell,
  headerFault,
  isNumeric,
  label,
  rowFault,
  used,
  type Column,
  type Table,
} from '../table/table.js';
import { compact, wordsOf } from '../words/vocabulary.js';
import { parseWeekdays, WEEKDAYS_WANTED } from '../words/weekdays.js';
import { headed, useNames, type Field } from './keyed-table.js';

/** What a row of an items file or a suppliers file may say. Times are in periods. */
export interface RowTerms {
  orderCost?: number;
  holding?: number;
  shortage?: number;
  fixedCost?: number;
  serviceLevel?: number;
  fillRate?: number;
  leadTime?: number;
  shelfLife?: number;
  packSize?: number;
  minimumOrder?: number;
  /** Monday is 0. */
  orderDays?: readonly number[];
  deliveryDays?: readonly number[];
  orderEvery?: number;
  expectedDemand?: number;
  supplier?: string;
  minimumValue?: number;
  category?: string;
}

export type Term = keyof RowTerms;

export interface TermOptions {
  /** The length of a period, so that "Lead time (days)" can be counted in periods. */
  readonly frequency?: Frequency;
  /** The sales have shorter periods than `frequency`, so a time without a unit is in doubt. */
  readonly summed?: boolean;
}

const COST = '(unit)?(costs?|kosten(satz)?|rate)?(per(unit|piece|period)|(pro|je)(stuck|periode))*';
const DAYS = { day: 1, week: 7, month: 365.25 / 12 };
const TIME_UNITS = {
  day: 'days?|tagen?|tage?|d',
  week: 'weeks?|wochen?|wks?',
  month: 'months?|monaten?|monat',
};
const TIME = `(in)?(${Object.values(TIME_UNITS).join('|')}|periods?|perioden)?`;

// Each pattern is for the whole header, in the form that `compact` gives.
const HEADERS: Record<Term, string> = {
  orderCost: `(order|purchase|unit|item)?costs?(price|perunit)?|purchaseprice|ek(preis)?|(einkaufs|einstands)preis|(stuck)?kosten`,
  holding: `(holding|carrying|storage|overage)${COST}|lager(haltungs)?kosten${COST}`,
  shortage: `(shortage|lostsales?|underage|penalty)${COST}|stockoutcosts?|fehlmengenkosten${COST}`,
  fixedCost: `(fixed(order(ing)?)?|setup)(costs?)?(perorder)?|costperorder|(bestell)?fix(e|ebestell)?kosten|bestellkosten`,
  serviceLevel:
    '(target|ziel)?(service(level|grad|niveau)?|lieferbereitschaft(sgrad)?)(target|percent|pct)?',
  fillRate: '(target|ziel)?(fillrate|lieferquote|lieferfahigkeit)(target|percent|pct)?',
  leadTime: `(lead(time)?|deliverytime|(plan)?lieferzeit|lieferfrist|vorlauf(zeit)?|wiederbeschaffungszeit|wbz)${TIME}`,
  shelfLife: `(shelflife|(mindest)?haltbarkeit(sdauer)?)${TIME}`,
  packSize:
    '(case)?pack(size|qty|quantity)?|(case|lot|batch|carton)(size|qty|quantity)|(order)?multiple|unitsper(pack|case)|' +
    'vpe|ve|verpackungseinheit|(gebinde|packungs)(grosse|menge)?|losgrosse',
  minimumOrder:
    'moq|min(imum)?(order(quantity|qty|size)?|quantity|qty)|mindest(bestell|abnahme)?menge|mindest(bestellung|abnahme)',
  orderDays: 'order(ing)?(week)?days?|bestelltage?',
  deliveryDays: 'delivery(week)?days?|(an)?liefertage?',
  orderEvery: `(order(every|interval|cycle)|review(period|interval)|bestell(intervall|rhythmus|zyklus))${TIME}`,
  expectedDemand: `(expected(demand|sales)|erwarte(te|ter)(nachfrage|absatz|bedarf))((per|pro|je|a)${TIME})?`,
  supplier: '(supplier|vendor|lieferant(en)?)(name)?',
  category: '(item|product|waren|produkt|artikel)?(category|group|family|kategorie|gruppe)',
  minimumValue: 'mov|min(imum)?(order)?(value|amount|spend)|mindest(bestell|auftrags)?wert',
};

/** A gram, where goods are counted in kilograms. */
export const SMALLEST_PACK = 0.001;

const SHARES: readonly Term[] = ['serviceLevel', 'fillRate'];
const TIMES: readonly Term[] = ['leadTime', 'shelfLife', 'orderEvery'];
const WEEKDAYS: readonly Term[] = ['orderDays', 'deliveryDays'];

/** The fields of a file that may give these terms. */
export function termFields(terms: readonly Term[]): Record<string, Field> {
  const fieldOf = (term: Term): Field => {
    const { fits } = headed(`(${HEADERS[term]})((in)?(units|pcs|stk|kg))?`);
    // A number of "delivery days" may be a lead time or a weekday, so it is not used.
    return { fits: (column) => fits(column) && !(WEEKDAYS.includes(term) && isNumeric(column)) };
  };
  return Object.fromEntries(terms.map((term) => [term, fieldOf(term)]));
}

/** The columns that give any of these terms. There has to be one. */
export function termColumns(
  table: Table,
  reading: Reading,
  terms: readonly Term[],
): Map<Term, Column> {
  const columns = new Map(
    terms.flatMap((term) => used(table, reading, term).map((column) => [term, column] as const)),
  );
  if (columns.size > 0) return columns;
  throw headerFault(table, `no column is known as a term. Give any of ${useNames(terms)}.`);
}

/** Reads the terms of each item or supplier from its rows. An empty cell sets nothing. */
export function termsByName(
  table: Table,
  columns: ReadonlyMap<Term, Column>,
  rows: ReadonlyMap<string, readonly number[]>,
  options: TermOptions & Pick<Reading, 'decimal'>,
): Map<string, RowTerms> {
  const terms = new Map<string, RowTerms>([...rows.keys()].map((name) => [name, {}]));
  for (const [term, column] of columns) {
    const values = valuesOf(table, term, column, options);
    for (const [name, [row, ...others]] of rows) {
      const value = values[column.codes[row]];
      const twin = others.find((other) => `${values[column.codes[other]]}` !== `${value}`);
      if (twin !== undefined) {
        const problem = `${quoted(name)} is on line ${table.lines[row]} too, with another ${label(column)}.`;
        throw rowFault(table, twin, `${problem} Remove one row.`);
      }
      if (value === undefined) continue;
      const wanted =
        value === null ? WEEKDAYS_WANTED : typeof value === 'number' && wantedFor(term, value);
      if (wanted) {
        const problem = `${label(column)} is ${quoted(cell(column, row))}.`;
        throw rowFault(table, row, `${problem} Give ${wanted}, or leave the cell empty.`);
      }
      Object.assign(terms.get(name)!, { [term]: value });
    }
  }
  return terms;
}

/** What a number should have been, if it is out of range. */
function wantedFor(term: Term, value: number): string | false {
  if (SHARES.includes(term))
    return !(value > 0 && value < 1) && 'a share below 1, such as 0.95 or 95%';
  if (term === 'packSize') return value < SMALLEST_PACK && `a number of at least ${SMALLEST_PACK}`;
  if (term === 'orderEvery' && value > LIMITS.leadTime) return `at most ${LIMITS.leadTime} periods`;
  if (TIMES.includes(term)) {
    const least = term === 'leadTime' ? 0 : 1;
    return !(Number.isInteger(value) && value >= least) && `a whole number of at least ${least}`;
  }
  const isCost = /cost|holding|shortage/i.test(term);
  return value < 0 && `a ${isCost ? 'cost' : 'number'} of at least 0`;
}

/** For each of the column's values, the term's: undefined if empty, and null if unreadable. */
function valuesOf(
  table: Table,
  term: Term,
  column: Column,
  options: TermOptions & Pick<Reading, 'decimal'>,
): (RowTerms[Term] | null)[] {
  const { values } = column;
  if (term === 'supplier' || term === 'category')
    return values.map((text) => (isBlank(text) ? undefined : text));
  if (WEEKDAYS.includes(term)) {
    return values.map((text) => (isBlank(text) ? undefined : (parseWeekdays(text) ?? null)));
  }
  const timed = TIMES.includes(term);
  const endless = term === 'shelfLife' ? '|^(unlimited|unbegrenzt|inf|∞)$' : '';
  const suffix = timed ? RegExp(`(?<=\\d) ?${TIME}$${endless}`, 'i') : / ?%$/;
  const bare =
    timed || SHARES.includes(term) ? values.map((text) => text.replace(suffix, '')) : values;
  const [numbers] = numbersOf(table, [{ ...column, values: bare }], options.decimal);
  const { frequency, summed } = options;
  const unitOf = (text: string): Frequency | undefined => unitIn(text) ?? unitIn(column.name);
  if (timed && summed && values.some((text, code) => numbers[code] > 0 && !unitOf(text))) {
    const fix = `If they are days, call the column ${quoted(`${column.name} (days)`)}.`;
    warn(
      table,
      `the times in ${label(column)} are read as ${frequency}s, which the sales are summed to. ${fix}`,
    );
  }
  return Array.from(numbers, (value, code) => {
    const text = values[code];
    if (Number.isNaN(value)) return undefined;
    if (SHARES.includes(term) && (value > 1 || text.endsWith('%'))) {
      return Number((value / 100).toPrecision(12));
    }
    const unit = timed || term === 'expectedDemand' ? unitOf(text) : undefined;
    if (!unit || !frequency || unit === frequency || value <= 0) return value;
    if (!timed) return (value * DAYS[frequency]) / DAYS[unit];
    // To be safe, a delivery comes late and goods spoil early.
    const periods = (value * DAYS[unit]) / DAYS[frequency];
    if (term === 'leadTime') return Math.ceil(periods);
    return Math.max(1, term === 'shelfLife' ? Math.floor(periods) : Math.round(periods));
  });
}

function unitIn(text: string): Frequency | undefined {
  const units = Object.keys(TIME_UNITS) as Frequency[];
  const unitAtEnd = (unit: Frequency): RegExp =>
    RegExp(`(?<!lea|perio|deman)(${TIME_UNITS[unit]})$`);
  return units.find((unit) => unitAtEnd(unit).test(compact(text)));
}

/** How many rows have terms, and the first one's. */
export function describeTerms(noun: string): (terms: Map<string, RowTerms>) => string {
  return (terms) => {
    const [[name, own] = ['', {}]] = terms;
    const stated = Object.entries(own).map(([term, value]) => `${wordsOf(term)} ${value}`);
    return `terms for ${plural(terms.size, noun)}, such as ${quoted(name)} with ${stated.join(', ') || 'none'}`;
  };
}
