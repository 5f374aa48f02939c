import type { SweepValue } from '../../sim/results.js';
import { agentStyle } from './colours.js';
import { figure, Quantity, type FigureTable } from './figure.js';
import { lineChart, type Line } from './line-chart.js';
import { extent, given, tick } from './numbers.js';
import type { Markup } from './page.js';
import { isKnown, type Measure } from './sweep-measures.js';
import { areNumbers, meanOf, outcomesBy, type Axis, type Series } from './sweep-series.js';

/** More values than this are thinned evenly: a plot has no more pixels for them. */
const MOST_VALUES = 400;

/** Values that are not all numbers are drawn at 0, 1, 2 and so on. */
function lineOf(series: Series, measure: Measure, axis: Axis): Line {
  const outcomesAt = outcomesBy(series, [axis]);
  const xs = areNumbers(axis.values) ? axis.values : axis.values.map((_, place) => place);
  const points = axis.values.map((value, place) => {
    const outcomes = outcomesAt(value);
    const interval = outcomes.length === 1 ? measure.interval?.(outcomes[0].agent) : null;
    const y = meanOf(outcomes, measure.value);
    return { x: xs[place], y, low: interval?.[0], high: interval?.[1] };
  });
  return { label: series.label, ...agentStyle(series.label), points };
}

export function valueCell(value: SweepValue): Quantity | string {
  return typeof value === 'number' ? new Quantity(value, given) : String(value);
}

function hasBand({ points }: Line): boolean {
  return points.some(({ low }) => low !== undefined);
}

function lineTable(lines: readonly Line[], { format }: Measure, axis: Axis): FigureTable {
  const columns = lines.flatMap((line) => {
    const titles = { y: line.label, low: `${line.label}, from`, high: `${line.label}, to` };
    const keys = hasBand(line) ? (['y', 'low', 'high'] as const) : (['y'] as const);
    return keys.map((key) => ({
      title: titles[key],
      values: line.points.map((point) => point[key]),
    }));
  });
  return {
    header: [axis.path, ...columns.map(({ title }) => title)],
    rows: axis.values.map((value, place) => [
      valueCell(value),
      ...columns.map(({ values }) => new Quantity(values[place], format)),
    ]),
    textColumns: [],
  };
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
  const shown = { ...axis, values: axis.values.filter((_, at) => at % every === 0) };
  const lines = agents
    .filter((series) => isKnown(measure, series))
    .map((series) => lineOf(series, measure, shown));
  const title = `${measure.label} against ${axis.path}`;
  return figure({
    ...lineChart({
      title,
      xLabel: axis.path,
      xNames: areNumbers(shown.values) ? undefined : shown.values.map(given),
      yLabel: measure.label,
      yFormat: measure.tick ?? tick,
      including: measure.including,
      rootScale: measure.kind === 'gap' && dwarfed(lines),
      lines,
    }),
    caption: [
      `${title}.`,
      others.length > 0 && ` Means over ${others.map(({ path }) => path).join(', ')}.`,
      lines.some(hasBand) && ' A band is the 95% interval of a simulated cost.',
      every > 1 && ` One value in ${every} is shown.`,
    ],
    table: lineTable(lines, measure, shown),
  });
}
