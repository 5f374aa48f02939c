import * as Plot from '@observablehq/plot';
import { bottomAxis, leftAxis } from './axes.js';
import type { AgentStyle } from './colours.js';
import { extent, tick } from './numbers.js';
import type { Chart } from './svg.js';

/** Past this many points on a line, their symbols would run together. */
const MOST_SYMBOLS = 40;

export interface Line extends AgentStyle {
  readonly label: string;
  readonly dashed?: boolean;
  /** NaN breaks the line. `low` and `high` bound a band around it. */
  readonly points: readonly { x: number; y: number; low?: number; high?: number }[];
}

export interface LineChart {
  readonly title: string;
  readonly xLabel: string;
  /** Names for x = 0, 1, 2 and so on, where the values are not numbers. */
  readonly xNames?: readonly string[];
  readonly yLabel: string;
  readonly yFormat?: (value: number) => string;
  /** Values that the vertical axis reaches whatever the data, such as 0. */
  readonly including?: readonly number[];
  /** Spreads out the values near 0. */
  readonly rootScale?: boolean;
  readonly lines: readonly Line[];
}

function lineMarks({ points, colour, symbol, dashed }: Line): Plot.Markish {
  const every = Math.ceil(points.length / MOST_SYMBOLS);
  const strokeDasharray = dashed ? '5 4' : undefined;
  return [
    points.some(({ low }) => Number.isFinite(low)) &&
      Plot.areaY(points, { x: 'x', y1: 'low', y2: 'high', fill: colour, fillOpacity: 0.18 }),
    Plot.line(points, {
      x: 'x',
      y: 'y',
      stroke: colour,
      strokeWidth: dashed ? 1.5 : 2,
      strokeDasharray,
    }),
    !dashed &&
      Plot.dot(
        points.filter((_, at) => at % every === 0),
        { x: 'x', y: 'y', symbol, fill: colour, r: 3.5 },
      ),
  ].filter((mark) => mark !== false);
}

/** Values that grow by factors, such as 10, 100 and 1,000, get a logarithmic axis. */
function horizontalScale(xs: readonly number[], label: string): Plot.ScaleOptions {
  const [least, most] = extent(xs);
  const byFactors = least > 0 && most >= 30 * least && xs[(xs.length - 1) >> 1] < most / 5;
  if (byFactors)
    return {
      type: 'log',
      label: `${label}, on a log scale`,
      ticks: xs.length <= 7 ? xs : decades(least, most),
    };
  const whole = xs.length <= 6 && xs.every((x) => Number.isInteger(x) && x - least < 10);
  return whole ? { ticks: xs } : {};
}

function decades(least: number, most: number): number[] {
  const first = Math.ceil(Math.log10(least));
  return Array.from(
    { length: Math.floor(Math.log10(most)) - first + 1 },
    (_, at) => 10 ** (first + at),
  );
}

/** Round values that stand about evenly apart on a square-root scale. */
function rootTicks(lines: readonly Line[]): number[] {
  const [, most] = extent(lines.flatMap(({ points }) => points.map(({ y }) => y || 0)));
  const unit = 10 ** Math.floor(Math.log10(most));
  const ladder = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 3, 5, 7, 10].map((step) => step * unit);
  const ticks = [0];
  for (const value of ladder) {
    const apart = Math.sqrt(value / most) - Math.sqrt(ticks.at(-1)! / most) >= 0.11;
    if (apart && value <= most) ticks.push(value);
  }
  return ticks;
}

export function lineChart(chart: LineChart): Chart {
  const { title, xLabel, yLabel, yFormat = tick, including = [], lines } = chart;
  const xs = [...new Set(lines.flatMap(({ points }) => points.map(({ x }) => x)))];
  const { xNames } = chart;
  const horizontal: Plot.ScaleOptions = xNames
    ? { ticks: xs, tickFormat: (x: number) => xNames[x], inset: 40 }
    : horizontalScale(xs, xLabel);
  const vertical: Plot.ScaleOptions = chart.rootScale
    ? { type: 'sqrt', label: `${yLabel}, on a square-root scale`, ticks: rootTicks(lines) }
    : { nice: true };
  return {
    title,
    legend: lines.map((line) => ({ ...line, symbol: line.dashed ? 'dashes' : line.symbol })),
    plot: (width) => ({
      height: Math.max(260, 0.44 * width),
      marginLeft: 60,
      marginRight: 24,
      x: { ...bottomAxis(xLabel, tick), inset: 8, ...horizontal },
      y: { ...leftAxis(yLabel, yFormat), ...vertical, inset: 6 },
      marks: [Plot.ruleY(including, { strokeOpacity: 0.3 }), lines.map(lineMarks)],
    }),
  };
}
