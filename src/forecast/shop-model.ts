import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import type { Frequency } from '../model/history.js';
import { dateOf } from './calendar.js';
import type { ForecasterClass, Prediction } from './forecasters/contract.js';
import type { ShopRecord } from './records.js';

/** Quantiles are turned into so many equally likely demands. */
const SAMPLES = 400;

/** Columns with a row for each item and period. `item` and `period` are places in their lists. */
interface Rows {
  readonly item: number[];
  readonly period: number[];
  /** By the driver's name. Null where unknown. */
  readonly drivers: Record<string, (number | null)[]>;
}

/** What a model of the whole shop is told. It has no sales after the last period that is over. */
export interface ShopQuestion {
  readonly frequency: Frequency;
  readonly items: readonly string[];
  readonly categories: readonly (string | null)[];
  readonly dates: readonly string[];
  readonly history: Rows & { readonly sales: number[]; readonly soldOut: boolean[] };
  readonly future: Rows;
}

/** For each row of the future. The quantiles are by their levels, which rise. */
export type ShopAnswer = readonly (
  | { readonly levels: readonly number[]; readonly quantiles: readonly number[] }
  | { readonly samples: readonly number[] }
)[];

/** A user's forecaster that takes all items' history at once. */
export interface ShopModelClass extends ForecasterClass {
  forecastShop(question: ShopQuestion): ShopAnswer;
}

export function isShopModel(code: ForecasterClass | undefined): code is ShopModelClass {
  return code !== undefined && 'forecastShop' in code;
}

/** The periods from `known` to before `end` are asked for, for the items that have a record. */
function questionOf(record: ShopRecord, known: number, end: number): ShopQuestion {
  const { series, foreknowledge, frequency } = record;
  const names = foreknowledge.driverNames;
  const rows = (): Rows => ({
    item: [],
    period: [],
    drivers: Object.fromEntries(names.map((name) => [name, []])),
  });
  const [history, future] = [
    { ...rows(), sales: [] as number[], soldOut: [] as boolean[] },
    rows(),
  ];
  series.forEach(({ sales, soldOut, ignored }, item) => {
    const values = names.map((_, driver) => foreknowledge.driverValues(item, driver, end));
    const add = (to: Rows, period: number): void => {
      to.item.push(item);
      to.period.push(period);
      names.forEach((name, at) =>
        to.drivers[name].push(Number.isNaN(values[at][period]) ? null : values[at][period]),
      );
    };
    for (let period = 0; period < known; period++) {
      if (!(sales[period] >= 0) || ignored[period]) continue;
      add(history, period);
      history.sales.push(sales[period]);
      history.soldOut.push(soldOut[period] === 1);
    }
    if (history.item.at(-1) === item) for (let at = known; at < end; at++) add(future, at);
  });
  return {
    frequency,
    items: series.map(({ item }) => item),
    categories: series.map((_, item) => foreknowledge.category(item) ?? null),
    dates: Array.from({ length: end }, (_, period) => dateOf(record, period)),
    history,
    future,
  };
}

/** Between its quantiles and beyond them, a distribution is taken to be shaped like the normal. */
function samplesOf(levels: readonly number[], quantiles: readonly number[]): number[] {
  const scores = levels.map((level) => normalQuantile(level, 0, 1));
  const values = quantiles.toSorted((first, second) => first - second);
  let at = 0;
  return Array.from({ length: SAMPLES }, (_, sample) => {
    const score = normalQuantile((sample + 0.5) / SAMPLES, 0, 1);
    while (at < scores.length - 2 && score > scores[at + 1]) at++;
    const share = (score - scores[at]) / (scores[at + 1] - scores[at]);
    return Math.max(0, values[at] + share * (values[at + 1] - values[at]));
  });
}

/** By item and period, a model's forecasts from the first `known` periods of a record. */
export function askShopModel(
  model: ShopModelClass,
  record: ShopRecord,
  known: number,
  end: number,
): (item: number, period: number) => Prediction {
  const question = questionOf(record, known, end);
  const answer = question.future.item.length > 0 ? model.forecastShop(question) : [];
  const firstRows = new Map<number, number>();
  question.future.item.forEach((item, row) => firstRows.has(item) || firstRows.set(item, row));
  const cycle = Math.min(end - known, record.frequency === 'day' ? 7 : 1);
  return (item, period) => {
    if (!firstRows.has(item)) return { samples: [0] };
    // Only leftovers reach past what was asked. They meet the last week's demand again.
    const asked = period < end ? period : end - cycle + ((period - end) % cycle);
    const own = answer[firstRows.get(item)! + Math.max(0, asked - known)];
    return 'samples' in own ? own : { samples: samplesOf(own.levels, own.quantiles) };
  };
}
