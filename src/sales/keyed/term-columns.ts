import { plural, quoted } from '../../files/messages.js';
import { isBlank } from '../../files/number-text.js';
import { DAYS_IN, type Frequency } from '../../model/history.js';
import type { PriceBreak } from '../../model/purchasing.js';
import { isoDate } from '../../files/days.js';
import { checkedDates } from '../apply/dated-rows.js';
import { truthOf } from '../table/truth.js';
import { DELAY_WANTED, parseDelay } from '../words/delays.js';
import { LIMITS } from '../../model/limits.js';
import type { Reading } from '../reading/reading.js';
import { numbersOf } from '../table/numbers.js';
import { warn } from '../table/remarks.js';
import { used } from '../table/names.js';
import {
  cell,
  headerFault,
  isNumeric,
  label,
  rowFault,
  type Column,
  type Table,
} from '../table/table.js';
import { compact, wordsOf } from '../words/vocabulary.js';
import { parseWeekdays, WEEKDAYS_WANTED } from '../words/weekdays.js';
import { GONE, HEADERS, LISTED, TIME, TIME_UNITS } from '../words/term-headers.js';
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
  description?: string;
  supplierCode?: string;
  sellingPrice?: number;
  status?: 'active' | 'discontinued';
  replaces?: readonly string[];
  /** The chances of a delay of 0, 1, 2… periods. */
  delay?: readonly number[];
  /** An ISO date. */
  lastOrder?: string;
  email?: string;
  address?: string;
  /** In the order of their quantities. */
  breaks?: readonly PriceBreak[];
}

export type Term = Exclude<keyof RowTerms, 'breaks'>;

export interface TermOptions {
  /** The length of a period, so that "Lead time (days)" can be counted in periods. */
  readonly frequency?: Frequency;
  /** The sales have shorter periods than `frequency`, so a time without a unit is in doubt. */
  readonly summed?: boolean;
}

/** A gram, where goods are counted in kilograms. */
export const SMALLEST_PACK = 0.001;

const SHARES: readonly Term[] = ['serviceLevel', 'fillRate'];
const TIMES: readonly Term[] = ['leadTime', 'shelfLife', 'orderEvery'];
const TEXTS: readonly Term[] = [
  'supplier',
  'category',
  'description',
  'supplierCode',
  'email',
  'address',
];
const WEEKDAYS: readonly Term[] = ['orderDays', 'deliveryDays'];

/** The fields of a file that may give these terms. */
export function termFields(terms: readonly Term[]): Record<string, Field> {
  const fieldOf = (term: Term): Field => {
    const { fits } = headed(`(${HEADERS[term]})((in)?(units|pcs|stk|kg))?`);
    // A number of "delivery days" may be a lead time or a weekday, so it is not used.
    return {
      fits: (column) => fits(column) && !(WEEKDAYS.includes(term) && isNumeric(column)),
      dated: term === 'lastOrder',
      several: term === 'description',
    };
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
    terms.flatMap((term) =>
      used(table, reading, term)
        .slice(-1)
        .map((column) => [term, column] as const),
    ),
  );
  if (columns.size > 0) return columns;
  throw headerFault(table, `no column is known as a term. Give any of ${useNames(terms)}.`);
}

/** Reads the terms of each item or supplier from its rows. An empty cell sets nothing. */
export function termsByName(
  table: Table,
  columns: ReadonlyMap<Term, Column>,
  rows: ReadonlyMap<string, readonly number[]>,
  options: TermOptions & Pick<Reading, 'decimal' | 'dateFormat'>,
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
        value === null
          ? term === 'delay'
            ? DELAY_WANTED
            : WEEKDAYS_WANTED
          : typeof value === 'number' && wantedFor(term, value);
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
  options: TermOptions & Pick<Reading, 'decimal' | 'dateFormat'>,
): (RowTerms[Term] | null)[] {
  const { values } = column;
  const each = (read: (text: string) => RowTerms[Term]): (RowTerms[Term] | null)[] =>
    values.map((text) => (isBlank(text) ? undefined : (read(text) ?? null)));
  if (TEXTS.includes(term)) return each((text) => text);
  if (WEEKDAYS.includes(term)) return each(parseWeekdays);
  if (term === 'replaces') return each((text) => text.split(/\s*[;|]\s*/).filter(Boolean));
  if (term === 'status') return each((text) => statusOf(table, column, text));
  if (term === 'lastOrder') {
    const { days } = checkedDates(table, [column], options.dateFormat);
    return Array.from(days, (day) => (Number.isNaN(day) ? undefined : isoDate(day)));
  }
  if (term === 'delay') {
    const { frequency = 'day' } = options;
    const inHeader = unitIn(column.name.replace(/late$/i, ''));
    return each((text) => {
      const scale = DAYS_IN[unitIn(text) ?? inHeader ?? frequency] / DAYS_IN[frequency];
      return parseDelay(text.replace(/(?<=\d) ?[a-z]+$/i, ''), scale);
    });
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
    if (!timed) return (value * DAYS_IN[frequency]) / DAYS_IN[unit];
    // To be safe, a delivery comes late and goods spoil early.
    const periods = (value * DAYS_IN[unit]) / DAYS_IN[frequency];
    if (term === 'leadTime') return Math.ceil(periods);
    return Math.max(1, term === 'shelfLife' ? Math.floor(periods) : Math.round(periods));
  });
}

/** A yes or a no answers the header, as under "Discontinued" or "Active". */
function statusOf(table: Table, column: Column, text: string): RowTerms['status'] {
  const [word, truth] = [compact(text), truthOf(text)];
  const asksIfGone = GONE.test(compact(column.name).replace(/^is/, ''));
  if (truth === undefined && !GONE.test(word) && !LISTED.test(word)) {
    warn(
      table,
      `items with ${quoted(text)} in ${label(column)} are taken to be active. Write "discontinued" to stop ordering one.`,
    );
  }
  return (truth === undefined ? GONE.test(word) : truth === asksIfGone) ? 'discontinued' : 'active';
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
    const [[key, own] = ['', {} as RowTerms]] = terms;
    const name = noun === 'supplier' ? (own.supplier ?? key) : key;
    const stated = Object.entries(own)
      .filter(
        ([term, value]) => typeof value !== 'object' && value !== name && term !== 'description',
      )
      .slice(0, 3)
      .map(([term, value]) => `${wordsOf(term)} ${value}`);
    return `terms for ${plural(terms.size, noun)}, such as ${quoted(name)} with ${stated.join(', ') || 'none'}`;
  };
}
