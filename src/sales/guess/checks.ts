// What the file's own arithmetic shows about its columns, whatever their headers say.
import { isNumeric, isPrice, shareOf, type Column } from '../table/table.js';
import { hasCents, isOftenOne, sampleOf } from './values.js';

const MOST_COLUMNS = 40;

const isNear = (one: number, other: number): boolean =>
  Math.abs(Math.abs(one) - Math.abs(other)) <= 0.011 + 0.002 * Math.abs(other);
const isCounted = ({ role }: Column): boolean => /units|quantity|outflow/.test(role);

/** Finds the columns for which units × price = total, and marks each of the three as that. */
export function checkProducts(columns: readonly Column[]): void {
  const numeric = columns.length > 5 * MOST_COLUMNS ? [] : columns.filter(isNumeric);
  const samples = new Map(
    numeric.slice(0, MOST_COLUMNS).map((column) => [column, sampleOf(column)]),
  );
  const having = (roles: RegExp): Column[] =>
    [...samples.keys()].filter(({ role }) => roles.test(role));
  const named = having(/money|unknown/).filter(isPrice);
  for (const price of named.length > 0 ? named : having(/money|unknown/)) {
    for (const units of having(/units|quantity|sales|amount|demand|outflow|unknown|other/)) {
      // Of two factors without telling headers, the price is the one with cents or that is larger.
      if (units === price || (!isPrice(price) && !looksDearer(price, units))) continue;
      const total = having(/money|total|sales|amount|unknown/).find(
        (other) =>
          other !== price &&
          other !== units &&
          isProduct(samples.get(units)!, samples.get(price)!, samples.get(other)!),
      );
      if (!total) continue;
      [units.proven, price.proven, total.role] = ['units', 'price', 'money'];
    }
  }
}

function looksDearer(price: Column, units: Column): boolean {
  const least = (column: Column): number =>
    Math.min(...sampleOf(column).filter((value) => value > 0));
  if (shareOf(units, hasCents) > 0 && !isCounted(units)) return false;
  return shareOf(price, hasCents) > 0.3 || (least(units) === 1 && least(price) >= 20);
}

/** Discounts spoil some rows. Rows with a factor of 0 or 1 prove nothing. */
function isProduct(units: Float64Array, prices: Float64Array, totals: Float64Array): boolean {
  let [fitting, telling] = [0, 0];
  for (let row = 0; row < units.length && telling < 20 + 2 * fitting; row++) {
    if (!(units[row] > 0 && prices[row] > 0) || units[row] === 1 || prices[row] === 1) continue;
    telling++;
    fitting += Number(isNear(units[row] * prices[row], totals[row]));
  }
  return fitting >= 4 && fitting >= 0.6 * telling;
}

/** Where no column counts units, but each total is a whole multiple of its price: those two. */
export function moneyAndPrice(
  columns: readonly Column[],
): [money: Column, price: Column] | undefined {
  const price = columns.find((column) => isPrice(column) && isNumeric(column));
  if (!price || columns.some((column) => isCounted(column) || column.proven)) return undefined;
  const total = columns.find(
    (column) =>
      column !== price && /money|total|sales|amount/.test(column.role) && isMultiple(column, price),
  );
  return total && (total.overflow ?? price.overflow) === undefined ? [total, price] : undefined;
}

function isMultiple(total: Column, price: Column): boolean {
  const [totals, prices] = [sampleOf(total), sampleOf(price)];
  const rows = [...prices.keys()].filter((row) => prices[row] > 1 && totals[row] > 0);
  const times = (row: number): number => Math.round(totals[row] / prices[row]);
  const fitting = rows.filter((row) => Math.abs(times(row) * prices[row] - totals[row]) < 0.006);
  // Units that come in tens are multiples of a price of 2.50 by chance.
  const unlikely = shareOf(total, hasCents) > 0 || new Set(rows.map((row) => prices[row])).size > 3;
  return (
    unlikely &&
    fitting.length >= Math.max(8, 0.95 * rows.length) &&
    fitting.some((row) => times(row) > 1)
  );
}

/** By row, the price of a unit: from its own column, or else a total divided by a quantity. */
export function unitPrices(columns: readonly Column[]): Float64Array | undefined {
  const numeric = columns.slice(0, MOST_COLUMNS).filter(isNumeric);
  const price = numeric.find((column) => isPrice(column) && column.values.length > 1);
  if (price) return sampleOf(price);
  const units = numeric.find(isCounted) ?? numeric.find(isOftenOne);
  const total = numeric.findLast(
    (column) => column !== units && /money|total|sales|amount|unknown/.test(column.role),
  );
  if (!units || !total || total.values.length < 2) return undefined;
  const counts = sampleOf(units);
  return sampleOf(total).map((amount, row) => amount / counts[row]);
}

/** The share of rows that have the same price as the last row with their value in this column. */
export function shareOfSamePrice(column: Column, prices: Float64Array): number {
  const lastPrice = new Map<number, number>();
  let [same, repeats] = [0, 0];
  prices.forEach((price, row) => {
    const code = column.codes[row];
    if (column.values[code] === '' || !(price > 0)) return;
    if (lastPrice.has(code)) repeats++;
    if (isNear(lastPrice.get(code) ?? NaN, price)) same++;
    lastPrice.set(code, price);
  });
  return repeats < 5 ? 0 : same / repeats;
}

/** Whether each of a column's numbers is another column's times one price. */
export function isRevenueOf(column: Column, units: Column): boolean {
  const [totals, counts] = [sampleOf(column), sampleOf(units)];
  const largest = counts.indexOf(Math.max(...counts.filter((count) => count > 0)));
  const price = totals[largest] / counts[largest];
  const prices = counts.map(() => price);
  return price > 1 && new Set(counts).size > 4 && isProduct(counts, prices, totals);
}

/**
 * A price that the column's numbers are multiples of, if most items have their own. That shows
 * money, where the file has no column of prices.
 */
export function impliedPrice(column: Column, items: Int32Array): number | undefined {
  const divisor = (one: number, other: number): number =>
    other === 0 ? one : divisor(other, one % other);
  const cents = new Map<number, Set<number>>();
  sampleOf(column).forEach((amount, row) => {
    if (amount > 0)
      cents.set(items[row], (cents.get(items[row]) ?? new Set()).add(Math.round(100 * amount)));
  });
  const divisors = [...cents.values()]
    .filter(({ size }) => size > 3)
    .map((amounts) => [...amounts].reduce(divisor) / 100);
  const prices = divisors.filter((price) => price > 1);
  const telling = prices.length > 0.7 * divisors.length && new Set(prices).size > 1;
  return telling ? (prices.find((price) => price % 1) ?? prices[0]) : undefined;
}

/** Whether a balance mostly changes by this column's value, from each row to its group's next. */
export function followsMovements(balance: Column, movement: Column, groups?: Int32Array): boolean {
  const [levels, steps] = [sampleOf(balance), sampleOf(movement)];
  const lastRow = new Map<number, number>();
  let [fitting, pairs] = [0, 0];
  levels.forEach((level, row) => {
    const before = lastRow.get(groups?.[row] ?? 0);
    lastRow.set(groups?.[row] ?? 0, row);
    if (before === undefined || !steps[row]) return;
    pairs++;
    // Some reports list the newest line first.
    const change = level - levels[before];
    fitting += Number(isNear(change, steps[row]) || isNear(change, steps[before]));
  });
  return fitting >= Math.max(2, 0.5 * pairs);
}
