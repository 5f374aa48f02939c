import * as Plot from '@observablehq/plot';
import type { Trace, Traces } from '../../forecast/trace.js';
import { leftAxis } from '../html/axes.js';
import { GREYS } from '../html/colours.js';
import { figure } from '../html/figure.js';
import { tick } from '../html/numbers.js';
import { html, type Markup } from '../html/page.js';
import { MISSING } from '../text.js';
import { units } from './numbers.js';

export const SOLD = GREYS[1];
export const SOLD_OUT = '#bd1f01';
export const LOST = '#ffa90e';
const SKETCH_HEIGHT = 30;

/** A time axis on UTC dates, so that the machine's time zone cannot move a period. */
export const DATE_AXIS: Plot.ScaleOptions = { type: 'utc', label: null, tickSpacing: 90 };

/** All items' sales, and on top the demand that sell-outs are estimated to have hidden. */
export function shopFigure({ dates, items }: Traces): Markup {
  const total = (part: (trace: Trace) => number): number =>
    items.reduce((sum, trace) => sum + (part(trace) || 0), 0);
  const times = dates.map((date) => Date.parse(date));
  const step = times.length > 1 ? (times.at(-1)! - times[0]) / (times.length - 1) : 86_400_000;
  const rows = dates.map((date, at) => ({
    date,
    start: new Date(times[at]),
    end: new Date(times[at] + 0.85 * step),
    sales: total(({ sales }) => sales[at]),
    demand: total(({ demand }) => demand[at]),
    soldOut: total(({ soldOut }) => Number(soldOut[at])),
  }));
  const bar = { x1: 'start', x2: 'end' };
  return figure({
    title: 'Sales and estimated demand of all items',
    caption: 'Lost demand is an estimate: what the fit expects behind each sell-out.',
    legend: [
      { label: 'Sales', colour: SOLD },
      { label: 'Demand lost to sell-outs', colour: LOST },
    ],
    plot: () => ({
      height: 260,
      marginLeft: 60,
      x: DATE_AXIS,
      y: { ...leftAxis('Units', tick), nice: true },
      marks: [
        Plot.rect(rows, { ...bar, y1: 0, y2: 'sales', fill: SOLD }),
        Plot.rect(rows, { ...bar, y1: 'sales', y2: 'demand', fill: LOST }),
      ],
    }),
    table: {
      header: ['Date', 'Sales', 'Estimated demand', 'Items sold out'],
      rows: rows.map((row) => [row.date, units(row.sales), units(row.demand), units(row.soldOut)]),
    },
  });
}

export function sketchKey({ dates }: Traces): Markup {
  const key = (colour: string, label: string): Markup =>
    html`<i class="swatch" style="background:${colour}"></i>${label}`;
  return html`<p class="note">
    Under each item, from ${dates[0]} to ${dates.at(-1)} and on its own scale:
    ${key(SOLD, 'sales')}, ${key(SOLD_OUT, 'a sell-out')} and
    ${key(LOST, 'the estimated demand that it hid')}.
  </p>`;
}

/**
 * An item's name over its history in three paths. A full chart for each of thousands of items
 * would make the page too heavy to open.
 */
export function itemSketch({ sales, soldOut, demand }: Trace, name: string): Markup {
  const top = Math.max(0, ...demand.filter(Number.isFinite));
  const height = (value: number): number =>
    value > 0 ? Math.max(1, Math.round((SKETCH_HEIGHT * value) / top)) : 0;
  const bars = (from: number, length: (at: number) => number): string =>
    sales.map((_, at) => (length(at) === 0 ? '' : `M${at} ${from}v${-length(at)}`)).join('');
  const paths = [
    [LOST, bars(SKETCH_HEIGHT, (at) => (soldOut[at] ? height(demand[at]) : 0))],
    [SOLD, bars(SKETCH_HEIGHT, (at) => height(sales[at]))],
    [SOLD_OUT, bars(SKETCH_HEIGHT + 5, (at) => (soldOut[at] ? 4 : 0))],
  ];
  const sum = (values: readonly number[]): string =>
    units(Math.round(values.reduce((total, value) => total + (value || 0), 0)));
  const label = `Sold ${sum(sales)} of an estimated ${sum(demand)}, with ${sum(soldOut.map(Number))} sell-outs`;
  // prettier-ignore
  return html`<span class="item"><b>${name || MISSING}</b><small>peak ${units(Math.ceil(top))}</small></span><svg class="sketch" role="img" viewBox="-0.5 0 ${sales.length} ${SKETCH_HEIGHT + 5}" preserveAspectRatio="none"><title>${label}</title>${paths.map(([colour, path]) => path && html`<path stroke="${colour}" d="${path}"/>`)}</svg>`;
}
