import { isoDate } from '../../files/days.js';
import { listed, plural } from '../../files/messages.js';
import { isBlank } from '../../files/number-text.js';
import { sum } from '../../model/arithmetic.js';
import { openUnits, tidy, type OrderLine } from '../../model/purchasing.js';

import { doubtPacks } from '../doubts/units.js';
import { holdsDates } from '../guess/clues.js';
import { has } from '../guess/measures.js';
import type { Reader } from '../reading/reader.js';
import type { Reading } from '../reading/reading.js';
import { warn } from '../table/remarks.js';
import { used } from '../table/names.js';
import {
  cell,
  headerFault,
  isEmpty,
  isNumeric,
  shareOf,
  type Column,
  type Table,
} from '../table/table.js';
import { compact } from '../words/vocabulary.js';
import { guessItemKeys, itemRows, type KnownItems } from './item-rows.js';
import { daysBy, factorsBy, headed, keyedReader, numbersBy, type Field } from './keyed-table.js';

const ORDER = '(po|purchase(order)?|order|doc(ument)?|bestell(ung|ungs)?|beleg)';
const UNITS = '(qty|quantity|units|menge|anzahl)';

/** A spreadsheet's own numbers for the days from 2009 to 2036, as a column without its format has. */
const holdsSerials = (column: Column): boolean =>
  shareOf(column, (text) => /^4\d{4}(\.\d+)?$/.test(text)) === 1;

/** A header with the word for a quantity before it, after it, or not at all. */
export function counted(words: string, more?: Partial<Field>): Field {
  const { fits } = headed(`${UNITS}?(${words})${UNITS}?`);
  const isCount: Field['fits'] = (column) =>
    isEmpty(column) || (isNumeric(column) && !holdsDates(column));
  return { fits: (column) => fits(column) && isCount(column), ...more };
}

export function dated(words: string): Field {
  const { fits } = headed(`(date(of)?)?(${words})(date|on|at|by|datum|am|termin)?`);
  // An empty column is a date only if its header says so.
  const isDate: Field['fits'] = (column) =>
    holdsDates(column) ||
    holdsSerials(column) ||
    !isNumeric(column) ||
    /date|datum|termin/i.test(column.name);
  const isNamed = (name: string): boolean =>
    /(date|on|at|by|datum|am|termin|eta|mhd|expir\w+)$|^date/.test(compact(name));
  return {
    fits: (column) => fits(column) && (isEmpty(column) ? isNamed(column.name) : isDate(column)),
    dated: true,
  };
}

export const DUE = dated(
  '(expected|promised|planned|scheduled|requested|estimated|confirmed|due|required)(delivery|receipt|arrival)?|' +
    'delivery|deliver|arrival|eta|need|(po|order)due|next(delivery|receipt)|incoming|liefer|(geplante[rs]|erwartete?[rs]?)(liefer|wareneingang)?',
);
export const RECEIVED = counted(
  '(already|total)?(received|rcvd|recd|delivered)(todate)?|geliefert(e)?|erhalten(e)?|we|wareneingangs?',
);

const FIELDS: Record<string, Field> = {
  number: headed(
    `${ORDER}(no|nr|num(ber)?|nummer|id|ref(erence)?|name)|po|purchaseorder|reference`,
  ),
  supplier: headed('(supplier|vendor|lieferant(en)?)(name)?'),
  receivedOn: dated(
    '(last)?(received|delivered)|(goods)?receipt|actual(delivery|receipt|arrival)?|grn|wareneingangs?|eingangs?|geliefert',
  ),
  due: DUE,
  ordered: dated(`${ORDER}(placed|created)?|ordered|created|placed|issued?|transaction|bestellt|`),
  received: RECEIVED,
  cancelled: counted('cancell?ed|storniert(e)?'),
  open: counted(
    'open|outstanding|remaining|pending|balance|backorder(ed)?|toreceive|due|offen(e)?|rest',
  ),
  quantity: counted('order(ed)?|onorder|po|bestell(t|te)?|'),
  price: headed('(unit|net|purchase)?(price|cost)(perunit)?|rate|(einzel|ek|einkaufs)?preis'),
  status: headed('(po|order|line|receipt|bestell)?(status|state)'),
  unit: { fits: ({ role }) => role === 'unit' },
};

const DONE =
  /^(fully)?(received|closed|completed?|done|delivered|fulfilled|tobill|geliefert|erledigt|abgeschlossen)$/;
const VOID = /^(cancell?ed|void(ed)?|rejected|deleted|draft|rfq(sent)?|storniert|entwurf)$/;

/** Reads a row for each line of a purchase order, open or received. */
export function orderLinesReader(known: KnownItems): Reader<OrderLine[]> {
  return keyedReader({
    what: 'purchase orders file',
    fields: FIELDS,
    fits: ({ columns }) =>
      ['quantity', 'open'].some((use) => columns.some(FIELDS[use].fits)) &&
      ['due', 'receivedOn', 'received'].some((use) => columns.some(FIELDS[use].fits)),
    guess(table, reading, rest) {
      if (!has(reading, 'quantity') && !has(reading, 'open')) {
        throw headerFault(table, 'no column is known as the quantity ordered.', 'quantity');
      }
      const keys = guessItemKeys(table, reading, rest, { ...known, shared: false, lenient: true });
      if (keys.length === 0 && known.items.length > 1) {
        throw headerFault(table, 'no column names the items. Add one called "item".', 'item');
      }
      doubtPacks(table, reading);
    },
    read: (table, reading) => linesIn(table, reading, known),
    totals: (lines) =>
      `${plural(lines.length, 'line')}, with ${plural(sum(lines.map(openUnits)), 'unit')} still to come`,
  });
}

/** By row. An order of several lines may fill in its number, supplier and dates only on the first. */
function headingsIn(table: Table, reading: Reading): Omit<OrderLine, 'item' | 'quantity'>[] {
  const [ordered, due, receivedOn] = ['ordered', 'due', 'receivedOn'].map((use) => {
    const days = daysBy(table, reading, use);
    return (row: number): string | undefined =>
      days && days[row] >= 0 ? isoDate(days[row]) : undefined;
  });
  const [number, supplier] = ['number', 'supplier'].map((use) => textBy(table, reading, use));
  let above: Partial<OrderLine> = {};
  return Array.from(table.lines, (_, row) => {
    const own = { number: number(row), supplier: supplier(row), ordered: ordered(row) };
    const continues = above.number && !own.number && !own.supplier && !own.ordered;
    above = continues ? { ...above, due: due(row) ?? above.due } : { ...own, due: due(row) };
    return { ...above, receivedOn: receivedOn(row) };
  });
}

function textBy(table: Table, reading: Reading, use: string): (row: number) => string | undefined {
  const [column] = used(table, reading, use);
  return (row) => (column && !isBlank(cell(column, row)) ? cell(column, row) : undefined);
}

function linesIn(table: Table, reading: Reading, known: KnownItems): OrderLine[] {
  table.quantities = used(table, reading, 'quantity');
  const rows = itemRows(table, reading, { ...known, mayBeNew: () => true });
  const headings = headingsIn(table, reading);
  const status = textBy(table, reading, 'status');
  const factors = factorsBy(table, reading);
  const numbers = ['quantity', 'open', 'received', 'cancelled', 'price'].map(
    (use) => numbersBy(table, reading, use)[0],
  );
  const lineAt = (item: string, row: number): OrderLine[] => {
    const factor = factors?.[row] ?? 1;
    const [ordered, open, come, dropped, price] = numbers.map((own) => own?.[row] ?? NaN);
    const state = compact(status(row) ?? '');
    const quantity = Number.isNaN(ordered) ? open + (come || 0) : ordered;
    const isDone =
      DONE.test(state) || (!!headings[row].receivedOn && Number.isNaN(open) && Number.isNaN(come));
    const stated = Number.isNaN(come)
      ? isDone
        ? quantity
        : quantity - open - (dropped || 0)
      : come;
    const received = Math.max(0, stated || 0);
    const left =
      isDone || VOID.test(state)
        ? 0
        : Number.isNaN(open)
          ? quantity - received - (dropped || 0)
          : open;
    // A negative quantity is a return to the supplier.
    if (!(quantity > 0)) return [];
    const units = {
      quantity,
      received,
      cancelled: Math.max(0, quantity - received - Math.max(0, left)),
    };
    for (const name of Object.keys(units) as (keyof typeof units)[])
      units[name] = tidy(units[name] * factor);
    return [{ ...headings[row], item, ...units, ...(price > 0 && { price: price / factor }) }];
  };
  const lines = [...rows].flatMap(([item, own]) => own.flatMap((row) => lineAt(item, row)));
  const items = new Set(known.items);
  const strangers = lines.filter((line) => !items.has(line.item) && openUnits(line) > 0);
  if (strangers.length > 0) {
    const names = listed([...new Set(strangers.map(({ item }) => item))]);
    warn(
      table,
      `ignored ${plural(strangers.length, 'open line')} for items that no other file has: ${names}.`,
    );
  }
  return lines.map((line) => (items.has(line.item) ? line : { ...line, cancelled: line.quantity }));
}
