import { listed } from '../files/messages.js';
import type { TableSource } from '../files/sheets.js';
import type { ShopHistory } from '../forecast/foreknowledge.js';
import { HOLIDAYS_CREDIT, loadHolidays } from '../forecast/holidays.js';
import { InputError } from '../model/errors.js';
import { readCalendar } from '../sales/keyed/calendar-file.js';
import type { ItemHistory, SalesHistory } from '../model/history.js';
import { readItemTerms } from '../sales/keyed/item-terms.js';
import { readSales, type Sales } from '../sales/read-sales.js';
import { readStock, type ItemStock } from '../sales/keyed/stock.js';
import { readSuppliers } from '../sales/keyed/suppliers.js';
import type { RowTerms } from '../sales/keyed/term-columns.js';
import type { Observer, Warnings } from './observer.js';
import { flagOf, table } from './option-checks.js';
import type { ShopSettings } from './shop-options.js';

/** All the tables of a shop, as read. */
export interface ShopInput {
  readonly history: ShopHistory;
  /** The daily sales, where `period` has summed them. */
  readonly days?: ShopHistory;
  readonly terms: ReadonlyMap<string, RowTerms>;
  /** By loose name. */
  readonly suppliers: ReadonlyMap<string, RowTerms>;
  readonly stock: ReadonlyMap<string, ItemStock>;
}

const DAYS_IN = { day: 1, week: 7, month: 365.25 / 12 };

/** The files that a run reads, which no output may replace. */
export function inputsOf(sales: TableSource, settings: ShopSettings): string[] {
  const { inStock, items, suppliers, calendar, stock } = settings;
  return [sales, inStock, items, suppliers, calendar, stock].filter(
    (source) => typeof source === 'string',
  );
}

function checkTogether(settings: ShopSettings): void {
  const given = (...names: (keyof ShopSettings)[]): string[] =>
    names.filter((name) => settings[name] !== undefined).map(flagOf);
  const [ofStock] = given('onHandColumn', 'onOrderColumns');
  if (ofStock && settings.stock === undefined) {
    throw new InputError(`${ofStock} is about a stock file, and there is none. Add --stock FILE.`);
  }
  const [target, other] = given('serviceLevel', 'fillRate', 'shortage');
  if (other) throw new InputError(`${target} stands in place of ${other}. Give one of the two.`);
}

export async function loadSales(sales: TableSource, settings: ShopSettings): Promise<Sales> {
  if (table.read(sales) === undefined) throw new InputError(`For the sales, give ${table.wanted}.`);
  return readSales(sales, settings);
}

export function checkDrivers(missing: readonly string[], places: string): void {
  if (missing.length === 0) return;
  const problem = `--drivers names ${listed(missing)}, and there is no such column in ${places}.`;
  throw new InputError(`${problem} Check the spelling against the header.`);
}

/** The history with these items, in this order. One that it lacks has no periods on record. */
function withItems(history: SalesHistory, names: readonly string[]): SalesHistory {
  const known = new Map(history.items.map((own) => [own.item, own]));
  const unsold = (item: string): ItemHistory => ({
    item,
    start: history.dates.length,
    sales: new Float64Array(0),
    soldOut: new Uint8Array(0),
  });
  return { ...history, items: names.map((item) => known.get(item) ?? unsold(item)) };
}

/**
 * Reads the sales and the shop's other tables. With `addsNewItems`, an item that is only in the
 * items file joins the history.
 */
export async function loadShop(
  sales: TableSource,
  settings: ShopSettings,
  run: { warnings: Warnings; observer: Observer; addsNewItems: boolean },
): Promise<ShopInput> {
  const { warnings, observer } = run;
  checkTogether(settings);
  const { history, finer, reading } = await loadSales(sales, settings);
  observer.note?.(reading.summary);
  warnings.add(...reading.warnings);
  const days = finer?.frequency === 'day' ? finer : undefined;
  const fitted = days ?? history;
  if (finer && !days && finer.items.some(({ soldOut }) => soldOut.includes(1))) {
    warnings.add(
      'a month counts as sold out if any of its weeks did. Where short sell-outs are frequent, that overstates demand: compare with "fractile fit" without --period.',
    );
  }

  const told = <Read extends { warnings: string[] }>(read: Read): Read => {
    warnings.add(...read.warnings);
    return read;
  };
  const { decimal, encoding, dateFormat, onHandColumn, onOrderColumns, drivers } = settings;
  const format = { decimal, encoding, frequency: history.frequency, summed: finer !== undefined };
  const sold = { items: fitted.items.map(({ item }) => item), keyColumns: reading.keyColumns };
  const terms = settings.items
    ? told(await readItemTerms(settings.items, { ...format, ...sold })).terms
    : new Map<string, RowTerms>();
  const known = { ...format, ...sold, items: [...new Set([...sold.items, ...terms.keys()])] };
  const named = [...new Set([...terms.values()].flatMap(({ supplier }) => supplier ?? []))];
  const suppliers = settings.suppliers
    ? told(await readSuppliers(settings.suppliers, { ...format, named })).suppliers
    : new Map<string, RowTerms>();
  const stock = settings.stock
    ? told(await readStock(settings.stock, { ...known, onHandColumn, onOrderColumns })).stock
    : new Map<string, ItemStock>();
  const ofDates = { ...known, dateFormat, drivers, knownDrivers: fitted.drivers };
  const calendar =
    settings.calendar && (settings.calendar as readonly object[]).length !== 0
      ? told(await readCalendar(settings.calendar, ofDates))
      : undefined;
  checkDrivers(
    reading.missingDrivers.filter((name) => !calendar?.drivers.includes(name)),
    calendar ? 'the sales or the calendar' : 'the sales',
  );
  const holidays =
    settings.holidays === undefined ? undefined : await loadHolidays(settings.holidays, fitted);
  if (holidays) observer.note?.(HOLIDAYS_CREDIT);

  const items = run.addsNewItems ? known.items : sold.items;
  const completed = (own: SalesHistory): ShopHistory => {
    const scale = DAYS_IN[own.frequency] / DAYS_IN[history.frequency];
    const expected = [...terms].flatMap(([item, { expectedDemand }]) =>
      expectedDemand === undefined ? [] : [[item, scale * expectedDemand] as const],
    );
    return { ...withItems(own, items), holidays, expectedDemand: new Map(expected) };
  };
  const series = [...new Set([...(fitted.drivers ?? []), ...(calendar?.series ?? [])])];
  const withCalendar = {
    ...completed(fitted),
    calendar: calendar?.entries,
    drivers: series.length > 0 ? series : undefined,
  };
  const histories = days
    ? { history: completed(history), days: withCalendar }
    : { history: withCalendar };
  return { ...histories, terms, suppliers, stock };
}
