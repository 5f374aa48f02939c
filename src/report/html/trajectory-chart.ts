import * as Plot from '@observablehq/plot';
import type { TracedPeriod } from '../../sim/results.js';
import { bottomAxis, leftAxis } from './axes.js';
import { INK } from './colours.js';
import { heatMarks, type HeatColumn } from './heat.js';
import { extent, percentTick, tick } from './numbers.js';
import type { Chart } from './svg.js';

/** Light and without hue, so that every agent's colour shows on top. */
const SHADES = [
  { share: 1 / 40, colour: '#eff2f5' },
  { share: 1 / 8, colour: '#dfe4ea' },
  { share: 1 / 4, colour: '#c8d0da' },
  { share: 1 / 2, colour: '#aeb9c7' },
  { share: 1, colour: '#8d9aad' },
];
const SELL_OUT_KEYS = [
  { label: 'Demand, hidden by a sell-out', colour: INK, symbol: 'ring' },
  { label: 'Sold out', colour: INK, symbol: 'down' },
] as const;
const MOST_ROWS = 40;
const MARGINS = { marginLeft: 48, marginRight: 10 };

export function believedQuantile({ low, mass }: TracedPeriod['belief'], level: number): number {
  let sum = 0;
  const reached = mass.findIndex((probability) => (sum += probability) >= level - 1e-12);
  return low + (reached < 0 ? mass.length - 1 : reached);
}

export function holdsBelief(periods: readonly TracedPeriod[]): boolean {
  return periods.some(({ belief }) => belief.mass.length > 0);
}

/** The least and most units that the picture must hold, and how many share a cell. */
interface UnitRange {
  readonly least: number;
  readonly most: number;
  readonly step: number;
}

function unitRange(periods: readonly TracedPeriod[]): UnitRange {
  const [lowest, highest] = extent(
    periods.flatMap(({ belief, demand, level }) => [
      demand,
      level,
      ...(belief.mass.length > 0 ? [0.005, 0.995] : []).map((share) =>
        believedQuantile(belief, share),
      ),
    ]),
  );
  const least = lowest > 0 && lowest < highest / 3 ? 0 : lowest;
  const step = Math.ceil((highest - least + 1) / MOST_ROWS);
  return { least, most: least + step * Math.ceil((highest - least + 1) / step) - 1, step };
}

/** The belief as a heat map, whose shades start lower where it is spread thin. */
function beliefMap(
  periods: readonly TracedPeriod[],
  { least, most, step }: UnitRange,
): { columns: HeatColumn[]; shades: { from: number; colour: string }[] } {
  const sums = periods.map(({ belief }) => {
    const cells = new Array<number>((most - least + 1) / step).fill(1e-9);
    belief.mass.forEach((probability, index) => {
      const cell = Math.floor((belief.low + index - least) / step);
      if (cell >= 0 && cell < cells.length) cells[cell] += probability;
    });
    return cells;
  });
  const [, peak] = extent(sums.flat());
  const darkest = peak >= 0.2 ? 0.4 : peak >= 0.1 ? 0.2 : 0.08;
  const shades = SHADES.map(({ share, colour }) => ({ from: share * darkest, colour }));
  const columns = sums.map((cells, at) => {
    const colours = cells.map((sum) => shades.findLast(({ from }) => sum >= from)?.colour);
    return { x: periods[at].period, bottom: least - 0.5, step, colours };
  });
  return { columns, shades };
}

/** One agent's episode: what it believed, what it stocked, and the demand it could not see. */
export function trajectoryChart(
  title: string,
  periods: readonly TracedPeriod[],
  colour: string,
  censored = true,
): Chart {
  const range = unitRange(periods);
  const { least, most, step } = range;
  const { columns, shades } = beliefMap(periods, range);
  const shelf = periods.flatMap(({ period, level }) => [
    [period - 0.5, level],
    [period + 0.5, level],
  ]);
  const sellOuts = periods.filter(({ soldOut }) => soldOut);
  const seen = periods.filter(({ soldOut }) => !soldOut);
  const flag = {
    x: 'period',
    frameAnchor: 'top',
    dy: 6,
    symbol: 'triangle',
    rotate: 180,
    fill: INK,
  } as const;
  const beliefKeys = [
    { label: `Belief about demand${step > 1 ? `, per ${tick(step)} units` : ''}:` },
    ...shades.map(({ from, colour }) => ({ label: `≥ ${percentTick(from)}`, colour })),
  ];
  const whole = (value: number): string => (Number.isInteger(value) ? tick(value) : '');
  return {
    title,
    legend: [
      { label: 'Stock on the shelf', colour, symbol: 'line' },
      { label: 'Demand, seen', colour: INK, symbol: 'circle' },
      ...(censored ? SELL_OUT_KEYS : []),
      ...(holdsBelief(periods) ? beliefKeys : []),
    ],
    plot: (width) => {
      const column = (width - MARGINS.marginLeft - MARGINS.marginRight) / periods.length;
      const dot = { x: 'period', y: 'demand', r: Math.min(4.5, Math.max(1.3, 0.3 * column)) };
      const domain = [periods[0].period - 0.5, periods.at(-1)!.period + 0.5];
      return {
        ...MARGINS,
        height: Math.max(300, 0.48 * width),
        x: { ...bottomAxis('Period', whole), domain, tickSize: 0, tickPadding: 8 },
        y: {
          ...leftAxis('Units', whole),
          domain: [least - 0.5, most + 0.5],
          insetTop: 16,
          insetBottom: 4,
          grid: false,
          tickSize: 0,
          tickPadding: 8,
        },
        marks: [
          heatMarks(columns, column),
          Plot.line(shelf, { stroke: 'white', strokeWidth: dot.r + 0.5 }),
          Plot.line(shelf, { stroke: colour, strokeWidth: Math.max(1.8, 0.65 * dot.r) }),
          Plot.ruleX(sellOuts, { x: 'period', y1: 'level', y2: 'demand', strokeWidth: dot.r / 3 }),
          Plot.dot(sellOuts, { ...flag, r: 0.7 * dot.r }),
          Plot.dot(seen, { ...dot, fill: INK }),
          Plot.dot(sellOuts, {
            ...dot,
            fill: 'white',
            stroke: INK,
            strokeWidth: Math.min(1.5, dot.r / 2),
          }),
        ],
      };
    },
  };
}

export function hiddenDemand(periods: readonly TracedPeriod[]): number {
  return periods.reduce((sum, { demand, sales }) => sum + demand - sales, 0);
}

/** The place of the episode whose sell-outs hide the most demand, which shows censoring best. */
export function mostHidden(episodes: readonly (readonly TracedPeriod[])[]): number {
  const hidden = episodes.map(hiddenDemand);
  return hidden.indexOf(Math.max(...hidden));
}
