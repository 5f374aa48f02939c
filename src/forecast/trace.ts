import { dateOf } from './calendar.js';
import { demandBehind } from './hidden-demand.js';
import type { ShopFit } from './shop-fit.js';

/** An item's last periods, to be drawn. NaN where there is no record. */
export interface Trace {
  readonly item: string;
  readonly sales: readonly number[];
  readonly soldOut: readonly boolean[];
  /** The sales, and in a sell-out the demand that the fit expects behind them. */
  readonly demand: readonly number[];
}

export interface Traces {
  readonly dates: readonly string[];
  readonly items: readonly Trace[];
}

/** Four months, two years or five: enough to show the season, and few enough to tell apart. */
const SHOWN = { day: 120, week: 104, month: 60 };

/** The last periods before `end`. */
export function tracesOf(fit: ShopFit, end: number): Traces {
  const length = Math.min(SHOWN[fit.record.frequency], end);
  const periods = Array.from({ length }, (_, at) => end - length + at);
  return {
    dates: periods.map((period) => dateOf(fit.record, period)),
    items: fit.record.series.map(({ item, sales, soldOut }, index) => ({
      item,
      sales: periods.map((period) => sales[period]),
      soldOut: periods.map((period) => soldOut[period] === 1 && !fit.record.closed[period]),
      demand: [...demandBehind(fit, index).subarray(end - length, end)],
    })),
  };
}
