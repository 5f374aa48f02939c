import * as Plot from '@observablehq/plot';
import { bottomAxis, leftAxis } from './axes.js';
import type { AgentStyle } from './colours.js';
import { tick } from './numbers.js';
import type { Chart } from './svg.js';

/** Past this many points on a line, their symbols would run together. */
const MOST_SYMBOLS = 30;

export interface Line extends AgentStyle {
  readonly label: string;
  readonly dashed?: boolean;
  /** NaN breaks the line. `low` and `high` bound a band around it. */
  readonly points: readonly { x: number; y: number; low?: number; high?: number }[];
}

export interface LineChart {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly yFormat?: (value: number) => string;
  /** Values that the vertical axis reaches whatever the data, such as 0. */
  readonly including?: readonly number[];
  readonly lines: readonly Line[];
}

function lineMarks({ points, colour, symbol, dashed }: Line): Plot.Markish {
  const every = Math.ceil(points.length / MOST_SYMBOLS);
  const strokeDasharray = dashed ? '5 4' : undefined;
  return [
    points.some(({ low }) => Number.isFinite(low)) &&
      Plot.areaY(points, { x: 'x', y1: 'low', y2: 'high', fill: colour, fillOpacity: 0.18 }),
    Plot.line(points, { x: 'x', y: 'y', stroke: colour, strokeWidth: 2, strokeDasharray }),
    !dashed &&
      Plot.dot(
        points.filter((_, at) => at % every === 0),
        { x: 'x', y: 'y', symbol, fill: colour, r: 3.5 },
      ),
  ].filter((mark) => mark !== false);
}

export function lineChart(chart: LineChart): Chart {
  const { title, xLabel, yLabel, yFormat = tick, including = [], lines } = chart;
  const xs = [...new Set(lines.flatMap(({ points }) => points.map(({ x }) => x)))];
  const whole = xs.length <= 6 && xs.every((x) => Number.isInteger(x) && x - xs[0] < 10);
  return {
    title,
    legend: lines.map((line) => ({ ...line, symbol: line.dashed ? 'dashes' : line.symbol })),
    plot: (width) => ({
      height: Math.max(260, 0.44 * width),
      marginLeft: 60,
      x: { ...bottomAxis(xLabel, tick), inset: 8, ticks: whole ? xs : undefined },
      y: { ...leftAxis(yLabel, yFormat), nice: true, insetBottom: 6 },
      marks: [Plot.ruleY(including, { strokeOpacity: 0.3 }), lines.map(lineMarks)],
    }),
  };
}
