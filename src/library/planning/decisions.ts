import { quoted } from '../../files/messages.js';
import { InputError, suggest, type FieldPath } from '../../model/errors.js';
import type { CalendarEntry } from '../../model/history.js';
import { LIMITS } from '../../model/limits.js';
import type { Contact } from '../../plan/results.js';
import { entriesOver, LONGEST_RANGE } from '../../sales/keyed/calendar-file.js';
import type { RowTerms } from '../../sales/keyed/term-columns.js';
import { daysBetween } from '../../files/days.js';
import type { OpenShop } from '../open-shop.js';
import * as is from '../option-checks.js';
import { TERM_CHECKS, type Decisions } from '../shop-options.js';

/** What the buyer has decided, checked. It overrules the files. */
export interface Decided {
  readonly items: ReadonlyMap<string, RowTerms>;
  readonly suppliers: ReadonlyMap<string, RowTerms>;
  readonly calendar: readonly CalendarEntry[];
  readonly draft?: { date: string; quantities: Record<string, number>; orderNow: string[] };
  readonly company: Contact;
}

const amount = is.number(0, LIMITS.units);
/** YAML reads a code such as 1042 as a number. */
const name: is.Check<string> = {
  wanted: 'text',
  read: (given) => (typeof given === 'number' ? `${given}` : is.text.read(given)),
};
const names: is.Check<string[]> = {
  wanted: is.names.wanted,
  read: (given) => is.names.read(typeof given === 'string' ? given : [given].flat().map(name.read)),
};

const { leadTime, orderDays, deliveryDays, orderEvery, delay } = TERM_CHECKS;
const SUPPLIER = {
  ...{ leadTime, orderDays, deliveryDays, orderEvery, delay },
  ...{ minimumValue: is.number(0), lastOrder: is.date, email: is.text, address: is.text },
};
const ITEM = {
  ...TERM_CHECKS,
  ...{ status: is.oneOf('active', 'discontinued'), replaces: names, expectedDemand: amount },
  ...{ supplier: name, supplierCode: name, description: name, category: name },
  sellingPrice: TERM_CHECKS.orderCost,
};
const DATE = {
  ...{ date: is.date, start: is.date, end: is.date, item: name },
  ...{ closed: is.truth, ignore: is.truth, event: name, demand: amount, booked: amount },
};
const COMPANY = { name, address: is.text, email: is.text, currency: is.text };

type Refuse = (path: FieldPath, problem: string) => InputError;

function entriesOf(given: unknown, path: FieldPath, refuse: Refuse): [string, unknown][] {
  if (given === undefined || given === null) return [];
  if (typeof given === 'object' && !Array.isArray(given)) return Object.entries(given);
  throw refuse(path, `${path.at(-1)} must hold names with their values.`);
}

function fieldsOf<Checks extends Record<string, is.Check<unknown>>>(
  given: unknown,
  checks: Checks,
  path: FieldPath,
  refuse: Refuse,
): is.Checked<Checks> {
  const fields = entriesOf(given, path, refuse).flatMap(([field, value]) => {
    const place = [...path, field];
    if (!Object.hasOwn(checks, field)) {
      throw refuse(
        place,
        `there is no ${quoted(field)} here. ${suggest(field, Object.keys(checks))}`,
      );
    }
    if (value === undefined || value === null || value === '') return [];
    const read = checks[field].read(value);
    if (read !== undefined) return [[field, read]];
    throw refuse(place, `${field} is ${JSON.stringify(value)}. Give ${checks[field].wanted}.`);
  });
  return Object.fromEntries(fields);
}

function calendarOf(given: unknown, refuse: Refuse): CalendarEntry[] {
  const path = ['decisions', 'calendar'];
  if (given && !Array.isArray(given)) throw refuse(path, 'calendar must be a list of rows.');
  return ((given ?? []) as unknown[]).flatMap((row, at) => {
    const place = [...path, at];
    const { date, start = date, end = start, item, ...said } = fieldsOf(row, DATE, place, refuse);
    if (!start || !end)
      throw refuse(place, 'this row has no date. Give a date, or a start and an end.');
    if (end < start || daysBetween(start, end) > LONGEST_RANGE) {
      throw refuse(place, `it ends on ${end}. Give an end within two years after ${start}.`);
    }
    if (said.booked && !item) throw refuse(place, 'this booking has no item. Add one.');
    return entriesOver({ date: start, ...(item && { items: [item] }), ...said }, end);
  });
}

/** From the options, or else from the saved shop. */
export function decisionsOf(
  settings: OpenShop & { decisions?: Decisions; company?: Contact },
): Decided {
  const { savedShop } = settings;
  const refuse: Refuse = (path, problem) =>
    savedShop && !(path[0] in settings)
      ? savedShop.fault(path, problem)
      : new InputError(`The option ${path.join('.')}: ${problem}`);
  const any: is.Check<unknown> = { wanted: '', read: (given) => given };
  const parts = { items: any, suppliers: any, calendar: any, draft: any };
  const given = fieldsOf(
    settings.decisions ?? savedShop?.section('decisions'),
    parts,
    ['decisions'],
    refuse,
  );
  const byName = (
    part: 'items' | 'suppliers',
    checks: typeof ITEM | typeof SUPPLIER,
  ): Map<string, RowTerms> =>
    new Map(
      entriesOf(given[part], ['decisions', part], refuse).map(([key, terms]) => [
        key,
        fieldsOf(terms, checks, ['decisions', part, key], refuse),
      ]),
    );
  const place = ['decisions', 'draft'];
  const draft = fieldsOf(
    given.draft,
    { date: is.date, quantities: any, orderNow: names },
    place,
    refuse,
  );
  const changed = entriesOf(draft.quantities, [...place, 'quantities'], refuse);
  const checks = Object.fromEntries(changed.map(([item]) => [item, amount]));
  const quantities = fieldsOf(draft.quantities, checks, [...place, 'quantities'], refuse) as Record<
    string,
    number
  >;
  return {
    items: byName('items', ITEM),
    suppliers: byName('suppliers', SUPPLIER),
    calendar: calendarOf(given.calendar, refuse),
    draft: draft.date
      ? { date: draft.date, quantities, orderNow: draft.orderNow ?? [] }
      : undefined,
    company: fieldsOf(
      settings.company ?? savedShop?.section('company'),
      COMPANY,
      ['company'],
      refuse,
    ),
  };
}
