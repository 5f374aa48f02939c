import * as Plot from '@observablehq/plot';
import type { TracedPeriod } from '../../sim/results.js';
import { bottomAxis, leftAxis } from './axes.js';
import { INK } from './colours.js';
import { heatMarks, type HeatColumn } from './heat.js';
import { extent, percentTick, tick } from './numbers.js';
import type { Chart } from './svg.js';

/** Light and without hue, so that every agent's colour shows on top. */
const SHADES = [
  { from: 0.005, colour: '#f1f3f6' },
  { from: 0.05, colour: '#dfe4ea' },
  { from: 0.1, colour: '#c8d0da' },
  { from: 0.2, colour: '#a9b4c3' },
  { from: 0.4, colour: '#8593a7' },
];
const MOST_ROWS = 40;
const MARGINS = { marginLeft: 48, marginRight: 10 };

export function believedQuantile({ low, mass }: TracedPeriod['belief'], level: number): number {
  let sum = 0;
  const reached = mass.findIndex((probability) => (sum += probability) >= level - 1e-12);
  return low + (reached < 0 ? mass.length - 1 : reached);
}

/** The least and most units that the picture must hold, and how many share a cell. */
function unitRange(periods: readonly TracedPeriod[]): {
  least: number;
  most: number;
  step: number;
} {
  const [lowest, highest] = extent(
    periods.flatMap(({ belief, demand, level }) => [
      demand,
      level,
      believedQuantile(belief, 0.002),
      believedQuantile(belief, 0.998),
    ]),
  );
  const least = lowest < highest / 3 ? 0 : lowest;
  const step = Math.ceil((highest - least + 1) / MOST_ROWS);
  return { least, most: least + step * Math.ceil((highest - least + 1) / step) - 1, step };
}

/** One agent's episode: what it believed, what it stocked, and the demand it could not see. */
export function trajectoryChart(
  title: string,
  periods: readonly TracedPeriod[],
  colour: string,
): Chart {
  const { least, most, step } = unitRange(periods);
  const columns = periods.map(({ period, belief }): HeatColumn => {
    const cells = new Array<number>((most - least + 1) / step).fill(0);
    belief.mass.forEach((probability, index) => {
      const cell = Math.floor((belief.low + index - least) / step);
      if (cell >= 0 && cell < cells.length) cells[cell] += probability;
    });
    const colours = cells.map((sum) => SHADES.findLast(({ from }) => sum >= from - 1e-9)?.colour);
    return { x: period, bottom: least - 0.5, step, colours };
  });
  const shelf = periods.flatMap(({ period, level }) => [
    [period - 0.5, level],
    [period + 0.5, level],
  ]);
  const sellOuts = periods.filter(({ soldOut }) => soldOut);
  const seen = periods.filter(({ soldOut }) => !soldOut);
  const whole = (value: number): string => (Number.isInteger(value) ? tick(value) : '');
  return {
    title,
    legend: [
      { label: 'Stock on the shelf', colour, symbol: 'line' },
      { label: 'Demand, seen', colour: INK, symbol: 'circle' },
      { label: 'Demand, hidden by a sell-out', colour: INK, symbol: 'ring' },
      { label: step > 1 ? `Belief, per ${tick(step)} units:` : 'Belief:' },
      ...SHADES.map(({ from, colour }) => ({ label: `≥ ${percentTick(from)}`, colour })),
    ],
    plot: (width) => {
      const column = (width - MARGINS.marginLeft - MARGINS.marginRight) / periods.length;
      const dot = { x: 'period', y: 'demand', r: Math.min(4.5, Math.max(2, 0.3 * column)) };
      const domain = [periods[0].period - 0.5, periods.at(-1)!.period + 0.5];
      return {
        ...MARGINS,
        height: Math.max(300, 0.48 * width),
        x: { ...bottomAxis('Period', whole), domain, tickSize: 0, tickPadding: 8 },
        y: {
          ...leftAxis('Units', whole),
          domain: [least - 0.5, most + 0.5],
          inset: 4,
          grid: false,
          tickSize: 0,
          tickPadding: 8,
        },
        marks: [
          heatMarks(columns, column),
          Plot.line(shelf, { stroke: 'white', strokeWidth: dot.r + 0.5 }),
          Plot.line(shelf, { stroke: colour, strokeWidth: Math.max(1.8, 0.65 * dot.r) }),
          Plot.ruleX(sellOuts, { x: 'period', y1: 'level', y2: 'demand', strokeDasharray: '2 2' }),
          Plot.dot(seen, { ...dot, fill: INK }),
          Plot.dot(sellOuts, { ...dot, fill: 'white', stroke: INK }),
        ],
      };
    },
  };
}
