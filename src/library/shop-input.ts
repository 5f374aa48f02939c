import { listed } from '../files/messages.js';
import type { TableSource } from '../files/sheets.js';
import type { ShopHistory } from '../forecast/foreknowledge.js';
import { HOLIDAYS_CREDIT, loadHolidays } from '../forecast/holidays.js';
import { InputError } from '../model/errors.js';
import type { ItemHistory, SalesHistory } from '../model/history.js';
import { calendarReader } from '../sales/keyed/calendar-file.js';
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
  readonly sales: Sales;
  /** How each file was read. */
  readonly files: ShopFiles;
}

const DAYS_IN = { day: 1, week: 7, month: 365.25 / 12 };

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

/** The history with these items, in this order. One that it lacks has no periods on record. */
function withItems(
  history: SalesHistory,
  names: readonly string[],
  terms: ReadonlyMap<string, RowTerms>,
): SalesHistory {
  const known = new Map(history.items.map((own) => [own.item, own]));
  const unsold = (item: string): ItemHistory => ({
    item,
    start: history.dates.length,
    sales: new Float64Array(0),
    soldOut: new Uint8Array(0),
  });
  const items = names.map((item) => {
    const [own, category] = [known.get(item) ?? unsold(item), terms.get(item)?.category];
    return category ? { ...own, category } : own;
  });
  return { ...history, items };
}

/**
 * Reads the sales and the shop's other tables. With `addsNewItems`, an item that is only in the
 * items file joins the history.
 */
export async function loadShop(
  source: TableSource,
  settings: ShopSettings & OpenShop,
  run: { warnings: Warnings; observer: Observer; addsNewItems: boolean },
): Promise<ShopInput> {
  const { warnings, observer } = run;
  checkTogether(settings);
  const files = new ShopFiles(settings, (text) => warnings.add(text));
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
    const isEmpty =
      own === undefined || (file === 'calendar' && Array.isArray(own) && own.length === 0);
    return isEmpty ? undefined : files.read(file, own, reader);
  };
  const terms =
    (await read('items', itemsReader({ ...format, ...sold }))) ?? new Map<string, RowTerms>();
  const known = { ...sold, items: [...new Set([...sold.items, ...terms.keys()])] };
  const named = [...new Set([...terms.values()].flatMap(({ supplier }) => supplier ?? []))];
  const suppliers = (await read('suppliers', suppliersReader({ ...format, named }))) ?? new Map();
  const stock = (await read('stock', stockReader(known))) ?? new Map();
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
    saveShop(settings.save, source, settings, files.readings);
    observer.note?.(`Wrote ${settings.save}.`);
  }
  const items = run.addsNewItems ? known.items : sold.items;
  const completed = (own: SalesHistory): ShopHistory => {
    const scale = DAYS_IN[own.frequency] / DAYS_IN[history.frequency];
    const expected = [...terms].flatMap(([item, { expectedDemand }]) =>
      expectedDemand === undefined ? [] : [[item, scale * expectedDemand] as const],
    );
    return { ...withItems(own, items, terms), holidays, expectedDemand: new Map(expected) };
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
  return { ...histories, terms, suppliers, stock, sales, files };
}
