import { decimal, MISSING } from '../text.js';
import { agentStyle } from './colours.js';
import { figure } from './figure.js';
import { lineChart, type Line } from './line-chart.js';
import { amount, extent, given, percentTick, share, tick } from './numbers.js';
import type { Markup } from './page.js';
import { gapOf } from './standing.js';
import { meanOf, outcomesBy, type Axis, type Outcome, type Series } from './sweep-series.js';

/** More values than this are thinned evenly: a plot has no more pixels for them. */
const MOST_VALUES = 400;

/** Something that is drawn for each agent over a sweep. */
export interface Measure {
  readonly label: string;
  readonly value: (outcome: Outcome) => number | null | undefined;
  readonly format: (value: number) => string;
  readonly tick?: (value: number) => string;
  /** Turns a cost into this measure, if the cost's interval carries over. */
  readonly ofCost?: (outcome: Outcome, cost: number) => number | null;
}

export function gapMeasure(yardstick: string): Measure {
  return {
    label: `Cost above the ${yardstick}`,
    value: ({ gap }) => gap,
    format: share,
    tick: percentTick,
    ofCost: ({ point }, cost) => gapOf(point, cost),
  };
}

export const COST: Measure = {
  label: 'Cost of an episode',
  value: ({ cost }) => cost,
  format: (cost) => amount(cost),
  ofCost: (_, cost) => cost,
};

export const THRESHOLD: Measure = {
  label: 'Threshold',
  value: ({ agent }) => agent.threshold,
  format: (threshold) => decimal(threshold),
};

export const WASTE: Measure = {
  label: 'Units wasted in an episode',
  value: ({ agent }) => agent.meanWaste || null,
  format: (units) => amount(units, 3),
};

export function isKnown(measure: Measure, { outcomes }: Series): boolean {
  return outcomes.some((outcome) => Number.isFinite(measure.value(outcome) ?? NaN));
}

function lineOf(series: Series, measure: Measure, axis: Axis, xs: readonly number[]): Line {
  const at = outcomesBy(series, [axis]);
  const points = xs.map((x) => {
    const [only, another] = at(x);
    const y = meanOf(at(x), measure.value);
    if (!only?.interval || another || only.agent.exactCost !== null) return { x, y };
    const [low, high] = only.interval.map((cost) => measure.ofCost?.(only, cost) ?? NaN);
    return { x, y, low, high };
  });
  return { label: series.label, ...agentStyle(series.place), points };
}

/** Whether the largest gap would press another line flat against 0. */
function dwarfed(lines: readonly Line[]): boolean {
  const peaks = lines.map(({ points }) => extent(points.map(({ y }) => y || 0))[1]);
  const [, highest] = extent(peaks);
  return peaks.some((peak) => peak > 1e-6 && peak < highest / 15);
}

/** A line for each agent against one varied field, as a mean over the fields in `others`. */
export function sweepLines(
  agents: readonly Series[],
  measure: Measure,
  axis: Axis,
  others: readonly Axis[],
): Markup {
  const every = Math.ceil(axis.values.length / MOST_VALUES);
  const xs = axis.values.filter((_, at) => at % every === 0);
  const lines = agents
    .filter((series) => isKnown(measure, series))
    .map((series) => lineOf(series, measure, axis, xs));
  const title = `${measure.label} against ${axis.path}`;
  const banded = lines.some(({ points }) => points.some(({ low }) => Number.isFinite(low)));
  const rootScale = measure.tick === percentTick && dwarfed(lines);
  return figure({
    ...lineChart({
      title,
      xLabel: axis.path,
      yLabel: measure.label,
      yFormat: measure.tick ?? tick,
      including: measure === COST ? [] : measure === THRESHOLD ? [0, 1] : [0],
      rootScale,
      lines,
    }),
    caption: [
      `${title}.`,
      others.length > 0 && ` Means over ${others.map(({ path }) => path).join(', ')}.`,
      banded && ' A band is the paired 95% interval of a simulated cost.',
      every > 1 && ` One value in ${every} is shown.`,
    ],
    table: {
      header: [axis.path, ...lines.map(({ label }) => label)],
      rows: xs.map((x, at) => [
        given(x),
        ...lines.map(({ points }) =>
          Number.isNaN(points[at].y) ? MISSING : measure.format(points[at].y),
        ),
      ]),
      textColumns: [],
    },
  });
}
