import { addDays, daysBetween } from '../../files/days.js';
import { disk } from '../../files/disk.js';
import { plural } from '../../files/messages.js';
import { partsOfSource, sourceName, type TableSource } from '../../files/sheets.js';
import { dateOf } from '../../forecast/calendar.js';
import { DAYS_IN, type SalesHistory } from '../../model/history.js';
import { seededRandom } from '../../model/random.js';
import type { ItemStock } from '../../sales/keyed/stock.js';
import type { OpenShop } from '../open-shop.js';
import type { SavedShop } from '../reading/saved-shop.js';
import type { ShopSettings } from '../shop-options.js';

/** Exports that are so many days apart are not of one week's work. */
const DAYS_APART = 4;
const DAY = 86_400_000;

interface Exports {
  readonly history: SalesHistory;
  readonly days?: SalesHistory;
  readonly stock: ReadonlyMap<string, ItemStock>;
}

/** The first day that the sales do not cover. */
export function dayAfterSales({ history, days = history }: Exports): string {
  return dateOf(days, days.dates.length);
}

/** The day to hold the sales against. A sales file on its own may well be an old one. */
export function todayOf({
  today,
  date,
  savedShop,
}: OpenShop & { today?: string; date?: string }): string | undefined {
  return today ?? date ?? (savedShop && new Date().toISOString().slice(0, 10));
}

function checksumOf({ stock }: Exports): string {
  const figures = JSON.stringify([...stock.values()].map(({ onHand }) => onHand));
  return seededRandom(figures)().toString(36).slice(2, 10);
}

/** Notes in the shop which stock went with which sales, so that a later run can tell if it is left over. */
export function noteExports(shop: SavedShop, input: Exports): void {
  const stock = checksumOf(input);
  if (input.stock.size === 0 || shop.section('lastExports').stock === stock) return;
  shop.setSection('lastExports', { date: dayAfterSales(input), stock });
}

function changedAt(source: TableSource | undefined): number {
  const paths = source ? partsOfSource(source).filter((part) => typeof part === 'string') : [];
  return paths.length > 0 ? Math.max(...paths.map((path) => disk().changedAt(path) ?? NaN)) : NaN;
}

/** Of exports that are older than the day, or than each other. Without a day, sales are never old. */
export function staleWarnings(
  sales: TableSource,
  input: Exports,
  settings: ShopSettings & OpenShop,
  today: string | undefined,
): string[] {
  const next = dayAfterSales(input);
  const end = addDays(next, -1);
  const stale = (file: TableSource | undefined, what: string, sign: string): string =>
    `${sourceName(file!, `${what} file`)} looks stale: ${sign}. Export the ${what} again.`;
  const warnings: string[] = [];
  const allowed = Math.max(7, DAYS_IN[(input.days ?? input.history).frequency]);
  if (today && daysBetween(next, today) >= allowed) {
    const age = plural(daysBetween(end, today), 'day');
    warnings.push(stale(sales, 'sales', `its sales end on ${end}, ${age} before ${today}`));
  }
  const older = (file: TableSource | undefined): string | false => {
    const days = Math.floor((changedAt(sales) - changedAt(file)) / DAY);
    return (
      !!settings.savedShop &&
      days >= DAYS_APART &&
      `it was saved ${plural(days, 'day')} before the sales`
    );
  };
  const counted = [...input.stock.values()]
    .flatMap(({ countedOn }) => countedOn ?? [])
    .sort()
    .at(-1);
  const last = settings.savedShop?.section('lastExports') ?? {};
  const isSame =
    last.stock === checksumOf(input) && daysBetween(`${last.date}`, next) >= DAYS_APART;
  const ofStock =
    (counted &&
      daysBetween(counted, end) >= DAYS_APART &&
      `it is of ${counted}, and the sales end on ${end}`) ||
    (isSame && `its stock is just as on ${last.date}, although the sales have gone on`) ||
    older(settings.stock);
  if (ofStock) warnings.push(stale(settings.stock, 'stock', ofStock));
  const ofOrders = older(settings.purchaseOrders);
  if (ofOrders) warnings.push(stale(settings.purchaseOrders, 'purchase orders', ofOrders));
  return warnings;
}
