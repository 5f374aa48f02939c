import { quoted } from '../../files/messages.js';
import { sum } from '../../model/arithmetic.js';
import type { SalesHistory } from '../../model/history.js';
import { isFixedWithin } from '../table/pair-codes.js';
import { isNumeric, isPrice, type Column } from '../table/table.js';
import { DRIVER } from '../words/header-words.js';
import { meaningOf } from '../words/vocabulary.js';
import type { Layout } from './grid.js';

const KNOWN_AFTERWARDS =
  /revenue|umsatz|erlos|turnover|takings|money|profit|^(no of |number of )?(customers|transactions|footfall|visitors|orders|receipts)( count)?$/;

/** Those of the unused columns whose headers say that they may move demand, and whose values vary. */
export function possibleDrivers({ shape, tracks }: Layout, unused: readonly Column[]): string[] {
  if (shape === 'dates as columns') return [];
  const sales = tracks.find(({ measure }) => measure === 'sales')!;
  const varies = (column: Column): boolean =>
    !isFixedWithin(
      column,
      column.codes.map((_, row) => sales.item(row)),
    );
  const telling = (column: Column): boolean =>
    isPrice(column)
      ? isNumeric(column)
      : DRIVER.test(column.words) && !/amount|total|code|\bid\b|type/.test(column.words);
  return unused.filter((column) => telling(column) && varies(column)).map(({ name }) => name);
}

/** Warnings of the drivers that are known only once the sales are, and so would flatter a backtest. */
export function giveawayWarnings(history: SalesHistory): string[] {
  return (history.drivers ?? []).flatMap((name, index) => {
    const { role, words } = meaningOf(name);
    const byName =
      KNOWN_AFTERWARDS.test(words) || /^(units|quantity|sales|total|closing)$/.test(role);
    if (
      !followsSales(history, index) &&
      !(byName && !DRIVER.test(words) && !/lag|last|prev/.test(words))
    )
      return [];
    return `the driver ${quoted(name)} seems to give the sales away. A driver must be known before the order is placed, or the backtest will look better than the orders can be. If it is not, leave it out of the drivers.`;
  });
}

/** Whether, item by item, the driver explains nearly all of the variation in sales. */
function followsSales({ items }: SalesHistory, driver: number): boolean {
  let [weighted, weights] = [0, 0];
  for (const { sales, drivers } of items) {
    const values = drivers![driver];
    const periods = [...sales.keys()].filter(
      (period) => sales[period] + values[period] > -Infinity,
    );
    // A strong promotion explains much too, but has few values.
    if (periods.length < 10 || new Set(periods.map((period) => values[period])).size < 5) continue;
    const fit = correlation(
      periods.map((period) => values[period]),
      periods.map((period) => sales[period]),
    );
    weighted += periods.length * (fit || 0);
    weights += periods.length;
  }
  return weighted > 0.95 * weights;
}

function correlation(xs: readonly number[], ys: readonly number[]): number {
  const centred = (values: readonly number[]): number[] => {
    const mean = sum(values) / values.length;
    return values.map((value) => value - mean);
  };
  const dot = (one: number[], other: number[]): number =>
    sum(one.map((value, at) => value * other[at]));
  const [x, y] = [centred(xs), centred(ys)];
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}
