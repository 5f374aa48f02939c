import { listed } from '../files/messages.js';
import type { TableSource } from '../files/sheets.js';
import type { ShopHistory } from '../forecast/foreknowledge.js';
import { HOLIDAYS_CREDIT, loadHolidays } from '../forecast/holidays.js';
import { InputError } from '../model/errors.js';
import { DAYS_IN, type CalendarEntry, type SalesHistory } from '../model/history.js';
import type { OrderLine } from '../model/purchasing.js';
import { itemIndices, looseName } from '../sales/apply/match-items.js';
import { orderLinesReader } from '../sales/keyed/order-lines.js';
import { EmptyTable } from '../sales/table/open-table.js';
import { decisionsOf, type Decided } from './planning/decisions.js';
import {
  forSuccessors,
  successorsOf,
  withItems,
  withoutBookings,
  withSuccessors,
} from './planning/item-histories.js';
import { noteExports } from './planning/stale.js';
import { calendarReader } from '../sales/keyed/calendar-file.js';
import type { KnownItems } from '../sales/keyed/item-rows.js';
import { itemsReader } from '../sales/keyed/item-terms.js';
import { stockReader, type ItemStock } from '../sales/keyed/stock.js';
import { suppliersReader } from '../sales/keyed/suppliers.js';
import type { RowTerms } from '../sales/keyed/term-columns.js';
import type { Sales } from '../sales/read-sales.js';
import type { Reader } from '../sales/reading/reader.js';
import type { Observer, Warnings } from './observer.js';
import { saveShop, type OpenShop } from './open-shop.js';
import { flagOf } from './option-checks.js';
import type { FileName } from './reading/flags.js';
import { ShopFiles } from './reading/shop-files.js';
import { summaryOf } from './reading/wording.js';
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
  /** The lines of the shop's own export of purchase orders, if it has one. */
  readonly exported?: readonly OrderLine[];
  readonly bookings: readonly CalendarEntry[];
  /** By item that has been replaced, the one that is ordered in its place. */
  readonly successors: ReadonlyMap<string, string>;
  readonly decided: Decided;
  readonly sales: Sales;
  /** How each file was read. */
  readonly files: ShopFiles;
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

function checkDrivers(missing: readonly string[], places: string): void {
  if (missing.length === 0) return;
  const problem = `--drivers names ${listed(missing)}, and there is no such column in ${places}.`;
  throw new InputError(`${problem} Check the spelling against the header.`);
}

/** The buyer's decisions over the files' terms, by the names that the files use. */
function decidedTerms(
  terms: ReadonlyMap<string, RowTerms>,
  decided: ReadonlyMap<string, RowTerms>,
  items: readonly string[],
): Map<string, RowTerms> {
  const merged = new Map(terms);
  const found = itemIndices([...decided.keys()], items);
  [...decided].forEach(([name, own], at) => {
    const item = items[found[at]] ?? name;
    const { serviceLevel, fillRate, shortage, ...others } = merged.get(item) ?? {};
    const keepsAim = (own.serviceLevel ?? own.fillRate ?? own.shortage) === undefined;
    const aims = Object.entries({ serviceLevel, fillRate, shortage }).filter(
      ([, aim]) => keepsAim && aim !== undefined,
    );
    merged.set(item, { ...others, ...Object.fromEntries(aims), ...own });
  });
  return merged;
}

/**
 * Reads the sales and the shop's other tables. With `addsNewItems`, an item that has not sold
 * yet joins the history, and a replacement takes over that of the old item.
 */
export async function loadShop(
  source: TableSource,
  settings: ShopSettings & OpenShop,
  run: { warnings: Warnings; observer: Observer; addsNewItems: boolean },
): Promise<ShopInput> {
  const { warnings, observer } = run;
  checkTogether(settings);
  const decided = decisionsOf(settings);
  const files = new ShopFiles(settings, (text) => warnings.add(text));
  observer.onFiles?.(files);
  const sales = await files.readSales(source);
  observer.note?.(summaryOf(files.readings.sales!.name, sales));
  const { history, finer, keyColumns } = sales;
  const days = finer?.frequency === 'day' ? finer : undefined;
  const fitted = days ?? history;
  if (finer && !days && finer.items.some(({ soldOut }) => soldOut.includes(1))) {
    warnings.add(
      'a month counts as sold out if any of its weeks did. Where short sell-outs are frequent, that overstates demand: compare with "fractile fit" without --period.',
    );
  }

  const format = { frequency: history.frequency, summed: finer !== undefined };
  const sold = { items: fitted.items.map(({ item }) => item), keyColumns };
  const read = async <Result>(
    file: Exclude<FileName, 'sales'>,
    reader: Reader<Result>,
  ): Promise<Result | undefined> => {
    const own = settings[file];
    // A week may well have no open order, and no special date.
    const mayBeEmpty = file === 'calendar' || file === 'purchaseOrders';
    if (own === undefined || (mayBeEmpty && Array.isArray(own) && own.length === 0))
      return undefined;
    return files.read(file, own, reader).catch((error: unknown) => {
      if (mayBeEmpty && error instanceof EmptyTable) return undefined;
      throw error;
    });
  };
  const withNew = (before: KnownItems, more: ReadonlyMap<string, unknown>): KnownItems => ({
    ...before,
    items: [...new Set([...before.items, ...more.keys()])],
  });
  const filed = (await read('items', itemsReader({ ...format, ...sold }))) ?? new Map();
  const terms = decidedTerms(filed, decided.items, withNew(sold, filed).items);
  const named = [...new Set([...terms.values()].flatMap(({ supplier }) => supplier ?? []))];
  const hasOrders = settings.purchaseOrders !== undefined;
  const suppliers =
    (await read('suppliers', suppliersReader({ ...format, named, hasOrders }))) ?? new Map();
  for (const [supplier, own] of decided.suppliers) {
    suppliers.set(looseName(supplier), { supplier, ...suppliers.get(looseName(supplier)), ...own });
  }
  const stock = (await read('stock', stockReader(withNew(sold, terms)))) ?? new Map();
  const known = withNew(withNew(sold, terms), stock);
  const exported = hasOrders
    ? ((await read('purchaseOrders', orderLinesReader(known))) ?? [])
    : undefined;
  const calendar = await read(
    'calendar',
    calendarReader({ ...known, drivers: settings.drivers, knownDrivers: fitted.drivers }),
  );
  checkDrivers(
    sales.missingDrivers.filter((name) => !calendar?.drivers.includes(name)),
    calendar ? 'the sales or the calendar' : 'the sales',
  );
  const holidays =
    settings.holidays === undefined ? undefined : await loadHolidays(settings.holidays, fitted);
  if (holidays) observer.note?.(HOLIDAYS_CREDIT);

  if (settings.save !== undefined) {
    saveShop(settings.save, source, settings, files.readings, (shop) =>
      noteExports(shop, { history, days, stock }),
    );
    observer.note?.(`Wrote ${settings.save}.`);
  }
  const items = run.addsNewItems ? known.items : sold.items;
  const successors = run.addsNewItems
    ? successorsOf(terms, items, (text) => warnings.add(text))
    : new Map<string, string>();
  const entries = [...(calendar?.entries ?? []), ...decided.calendar];
  const strangers = decided.calendar.flatMap(
    (own) => own.items?.filter((item) => !known.items.includes(item)) ?? [],
  );
  if (strangers.length > 0) {
    warnings.add(
      `the decisions have dates for items that no file has: ${listed([...new Set(strangers)])}.`,
    );
  }
  const bookings = entries.filter(({ booked }) => booked);
  const completed = (own: SalesHistory): ShopHistory => {
    const scale = DAYS_IN[own.frequency] / DAYS_IN[history.frequency];
    const expected = [...terms].flatMap(([item, { expectedDemand }]) =>
      expectedDemand === undefined ? [] : [[item, scale * expectedDemand] as const],
    );
    const usual = withoutBookings(withItems(own, items, terms), bookings);
    return { ...withSuccessors(usual, successors), holidays, expectedDemand: new Map(expected) };
  };
  const series = [...new Set([...(fitted.drivers ?? []), ...(calendar?.series ?? [])])];
  const withCalendar = {
    ...completed(fitted),
    calendar:
      entries.length > 0 ? entries.map((entry) => forSuccessors(entry, successors)) : undefined,
    drivers: series.length > 0 ? series : undefined,
  };
  const histories = days
    ? { history: completed(history), days: withCalendar }
    : { history: withCalendar };
  return {
    ...histories,
    terms,
    suppliers,
    stock,
    exported,
    bookings,
    successors,
    decided,
    sales,
    files,
  };
}
