import * as Plot from '@observablehq/plot';
import type { Trace } from '../../forecast/trace.js';
import { DAYS_IN } from '../../model/history.js';
import type { ItemOrder, Recommendation } from '../../plan/results.js';
import { leftAxis } from '../html/axes.js';
import { figure } from '../html/figure.js';
import { tick } from '../html/numbers.js';
import type { Markup } from '../html/page.js';
import { MISSING } from '../text.js';
import { DATE_AXIS, LOST, SOLD, SOLD_OUT } from './history-figure.js';
import { units } from './numbers.js';

const FORECAST = '#17599c';
/** The periods of forecast that are drawn, unless the order has to last longer. */
const AHEAD = { day: 42, week: 26, month: 6 };
const A_DAY = 86_400_000;

interface ItemHistory {
  readonly dates: readonly string[];
  readonly trace?: Trace;
  readonly item: Pick<ItemOrder, 'forecast' | 'lastsUntil'>;
  readonly week: Pick<Recommendation, 'orderDate' | 'frequency'>;
}

/** One item's sales and sell-outs, and then its forecast. */
export function itemFigure({ dates, trace, item, week }: ItemHistory): Markup {
  const { orderDate, frequency } = week;
  const step = DAYS_IN[frequency] * A_DAY;
  const bar = (start: Date): Record<'start' | 'middle' | 'end', Date> => ({
    start,
    middle: new Date(+start + 0.4 * step),
    end: new Date(+start + 0.8 * step),
  });
  const past = (trace ? dates : []).map((date, at) => ({
    ...bar(new Date(date)),
    sales: trace!.sales[at],
    demand: trace!.demand[at],
    soldOut: trace!.soldOut[at],
  }));
  const covered = (Date.parse(item.lastsUntil) - Date.parse(orderDate)) / step + 1;
  const ahead = item.forecast?.slice(0, Math.max(covered, AHEAD[frequency])) ?? [];
  const coming = ahead.map((mean, at) => {
    const date = new Date(orderDate);
    if (frequency === 'month') date.setUTCMonth(date.getUTCMonth() + at);
    return { ...bar(frequency === 'month' ? date : new Date(+date + at * step)), mean };
  });
  const soldOut = past.filter((row) => row.soldOut);
  const span = { x1: 'start', x2: 'end' };
  const text = (value: number): string => (Number.isFinite(value) ? units(value) : MISSING);
  const iso = (date: Date): string => date.toISOString().slice(0, 10);
  return figure({
    title: 'Sales, sell-outs and the forecast',
    caption: 'Missed sales are an estimate of what an empty shelf hid.',
    legend: [
      { label: 'Sold', colour: SOLD },
      { label: 'Sold out', colour: SOLD_OUT, symbol: 'circle' },
      { label: 'Missed', colour: LOST },
      { label: 'Forecast', colour: FORECAST },
    ],
    plot: () => ({
      height: 230,
      x: DATE_AXIS,
      y: { ...leftAxis(`Units a ${frequency}`, tick), nice: true, zero: true },
      marks: [
        Plot.rect(past, { ...span, y1: 0, y2: 'sales', fill: SOLD }),
        Plot.rect(soldOut, { ...span, y1: 'sales', y2: 'demand', fill: LOST }),
        Plot.rect(coming, { ...span, y1: 0, y2: 'mean', fill: FORECAST }),
        Plot.dot(soldOut, { x: 'middle', y: 0, r: 2.2, fill: SOLD_OUT }),
      ],
    }),
    table: {
      header: ['Date', 'Sold', 'Sold out', 'Demand, as estimated'],
      rows: [
        ...past.map((row) => [
          iso(row.start),
          text(row.sales),
          row.soldOut ? 'Yes' : '',
          text(row.demand),
        ]),
        ...coming.map(({ start, mean }) => [iso(start), '', '', text(mean)]),
      ].reverse(),
    },
  });
}
