import type { Frequency } from './history.js';
import { itemRows, type KnownItems } from './item-rows.js';
import { listed, quoted } from '../files/messages.js';
import type { DecimalMark } from '../files/number-text.js';
import { numbersOf } from './numbers.js';
import { openTable } from './open-table.js';
import {
  cell,
  headerFault,
  isNumeric,
  isRowNumber,
  label,
  rowFault,
  warnAt,
  type Column,
  type Table,
} from './table.js';
import { compact } from './vocabulary.js';

export interface ItemTermsOptions extends KnownItems {
  readonly decimal?: DecimalMark;
  /** The length of a period, so that "Lead time (days)" can be counted in periods. */
  readonly frequency?: Frequency;
}

/** What an items file says of one item. Times are in periods. */
export type ItemTerms = { [term in Term]?: number };

type Term = keyof typeof HEADERS;

const COST = '(unit)?(costs?|kosten(satz)?|rate)?(per(unit|piece|period)|(pro|je)(stuck|periode))*';
const DAYS = { day: 1, week: 7, month: 365.25 / 12 };
const TIME_UNITS = {
  day: 'days?|tagen?|tage?|d',
  week: 'weeks?|wochen?|wks?',
  month: 'months?|monaten?|monat',
};
const TIME = `(in)?(${Object.values(TIME_UNITS).join('|')}|periods?|perioden)?`;

// Each pattern is for the whole header, in the form that `compact` gives.
const HEADERS = {
  orderCost: `(order|purchase|unit|item)?costs?(price|perunit)?|purchaseprice|ek(preis)?|(einkaufs|einstands)preis|(stuck)?kosten`,
  holding: `(holding|carrying|storage|overage)${COST}|lager(haltungs)?kosten${COST}`,
  shortage: `(shortage|lostsales?|underage|penalty)${COST}|stockoutcosts?|fehlmengenkosten${COST}`,
  fixedCost: `(fixed(order(ing)?)?|setup)(costs?)?(perorder)?|costperorder|(bestell)?fix(e|ebestell)?kosten|bestellkosten`,
  serviceLevel:
    '(target|ziel)?(service(level|grad|niveau)?|lieferbereitschaft(sgrad)?)(target|percent|pct)?',
  leadTime: `(lead(time)?|deliverytime|(plan)?lieferzeit|lieferfrist|vorlauf(zeit)?|wiederbeschaffungszeit|wbz)${TIME}`,
  shelfLife: `(shelflife|(mindest)?haltbarkeit(sdauer)?)${TIME}`,
  packSize:
    '(case)?pack(size|qty|quantity)?|(case|lot|batch|carton)(size|qty|quantity)|(order)?multiple|unitsper(pack|case)|' +
    'vpe|ve|verpackungseinheit|(gebinde|packungs)(grosse|menge)?|losgrosse',
  minimumOrder:
    'moq|min(imum)?(order(quantity|qty|size)?|quantity|qty)|mindest(bestell|abnahme)?menge|mindest(bestellung|abnahme)',
};
const TERMS = Object.keys(HEADERS) as Term[];
const LEAST_WHOLE: ItemTerms = { leadTime: 0, shelfLife: 1, packSize: 1, minimumOrder: 0 };
const KNOWN =
  'order cost, holding, shortage, fixed cost, service level, lead time, shelf life, pack size and minimum order';

function termOf({ name }: Column): Term | undefined {
  const header = compact(name).replace(/(in)?(eur|usd|gbp|chf|units|pcs|stk)$/, '');
  return TERMS.find((term) => RegExp(`^(${HEADERS[term]})$`).test(header));
}

/** Reads costs and other terms by item. An empty cell, or an item without a row, sets nothing. */
export async function readItemTerms(
  path: string,
  options: ItemTermsOptions,
): Promise<{ terms: Map<string, ItemTerms>; warnings: string[] }> {
  const table = await openTable(path, {
    what: 'items file',
    keepAll: true,
    fits: ({ columns }) => columns.some(termOf),
  });
  const columns = termColumns(table);
  const candidates = table.columns.filter((column) => !termOf(column));
  const fallback = 'for which the flags apply';
  const { keys, rows } = itemRows(table, { ...options, candidates, shared: true, fallback });
  const unused = candidates.filter(
    (column) =>
      !keys.includes(column) &&
      isNumeric(column) &&
      !isRowNumber(column) &&
      !/^(item|place|identifier)/.test(column.role),
  );
  if (unused.length > 0) {
    warnAt(
      table,
      undefined,
      `not used: ${listed(unused.map(({ name }) => name))}. The known columns are ${KNOWN}.`,
    );
  }
  const terms = new Map<string, ItemTerms>([...rows.keys()].map((item) => [item, {}]));
  for (const [term, column] of columns) {
    const values = valuesOf(table, term, column, options);
    for (const [item, [row, ...others]] of rows) {
      const value = values[column.codes[row]];
      const twin = others.find((other) => !Object.is(values[column.codes[other]], value));
      if (twin !== undefined) {
        const problem = `${quoted(item)} is on line ${table.lines[row]} too, with another ${label(column)}.`;
        throw rowFault(table, twin, `${problem} Remove one row.`);
      }
      if (Number.isNaN(value)) continue;
      const wanted = demandOf(term, value);
      if (wanted)
        throw rowFault(
          table,
          row,
          `${label(column)} is ${quoted(cell(column, row))}. Give ${wanted}, or leave the cell empty.`,
        );
      terms.get(item)![term] = value;
    }
  }
  return { terms, warnings: table.warnings };
}

function termColumns(table: Table): Map<Term, Column> {
  const columns = new Map<Term, Column>();
  for (const column of table.columns) {
    const term = termOf(column);
    if (!term) continue;
    const twin = columns.get(term);
    if (twin)
      throw headerFault(
        table,
        `${label(twin)} and ${label(column)} mean the same. Remove or rename one.`,
      );
    columns.set(term, column);
  }
  if (columns.size > 0) return columns;
  throw headerFault(table, `no column is known as an item's terms. Give any of ${KNOWN}.`);
}

/** What the value should have been, if it is out of range. */
function demandOf(term: Term, value: number): string | undefined {
  if (term === 'serviceLevel')
    return value > 0 && value < 1 ? undefined : 'a share below 1, such as 0.95 or 95%';
  const least = LEAST_WHOLE[term];
  if (least === undefined) return value >= 0 ? undefined : 'a cost of at least 0';
  return Number.isInteger(value) && value >= least
    ? undefined
    : `a whole number of at least ${least}`;
}

/** For each of the column's values, the term's. NaN for an empty cell. */
function valuesOf(
  table: Table,
  term: Term,
  column: Column,
  options: ItemTermsOptions,
): Float64Array {
  const timed = term === 'leadTime' || term === 'shelfLife';
  const suffix = timed ? RegExp(`(?<=\\d) ?${TIME}$|^(unlimited|unbegrenzt|inf|∞)$`, 'i') : / ?%$/;
  const bare =
    timed || term === 'serviceLevel'
      ? column.values.map((text) => text.replace(suffix, ''))
      : column.values;
  const [numbers] = numbersOf(table, [{ ...column, values: bare }], options.decimal);
  return numbers.map((value, code) => {
    const text = column.values[code];
    if (term === 'serviceLevel' && (value > 1 || text.endsWith('%')))
      return Number((value / 100).toPrecision(12));
    const unit = timed ? (unitIn(text) ?? unitIn(column.name)) : undefined;
    if (!unit || !options.frequency || unit === options.frequency || value <= 0) return value;
    // To be safe, a delivery comes late and goods spoil early.
    const periods = (value * DAYS[unit]) / DAYS[options.frequency];
    return term === 'leadTime' ? Math.ceil(periods) : Math.max(1, Math.floor(periods));
  });
}

function unitIn(text: string): Frequency | undefined {
  const units = Object.keys(TIME_UNITS) as Frequency[];
  return units.find((unit) => RegExp(`(?<!lea|perio)(${TIME_UNITS[unit]})$`).test(compact(text)));
}
