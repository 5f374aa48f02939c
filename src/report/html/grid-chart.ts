import * as Plot from '@observablehq/plot';
import { bottomAxis, leftAxis } from './axes.js';
import { HEAT, textOn } from './colours.js';
import { heatMarks } from './heat.js';
import { textWidth, type LegendEntry } from './legend.js';
import { extent, tick } from './numbers.js';
import type { Chart } from './svg.js';

type AxisValue = number | string | boolean;

export interface GridAxis<Value extends AxisValue = AxisValue> {
  readonly label: string;
  readonly values: readonly Value[];
}

export interface GridCell {
  readonly colour: string;
  /** Written in the cell where all cells have room. */
  readonly text?: string;
}

export interface GridChart {
  readonly title: string;
  readonly across: GridAxis;
  readonly up: GridAxis;
  /** By column, then row. Null is left blank. */
  readonly cells: readonly (readonly (GridCell | null)[])[];
  readonly legend: readonly LegendEntry[];
}

export interface Shading {
  readonly colourOf: (value: number) => string;
  readonly legend: LegendEntry[];
}

/** Shades that change at these rising values, of which there are fewer than `HEAT` has colours. */
export function shading(breaks: readonly number[], format: (value: number) => string): Shading {
  const shade = (step: number): string =>
    HEAT[Math.round((step * (HEAT.length - 1)) / Math.max(1, breaks.length))];
  return {
    colourOf: (value) => shade(breaks.filter((from) => value >= from).length),
    legend: breaks.flatMap((from, step) => [
      ...(step === 0 ? [{ label: `< ${format(from)}`, colour: shade(0) }] : []),
      { label: `≥ ${format(from)}`, colour: shade(step + 1) },
    ]),
  };
}

/** Round breaks for these values: rising by factors if they span orders of size, or else evenly. */
export function roundBreaks(values: readonly number[]): number[] {
  const [least, most] = extent(values.filter(Number.isFinite));
  if (!(most - least > 1e-6)) return [];
  const power = Math.floor(Math.log10(most - least));
  const ladder = [-3, -2, -1, 0].flatMap((shift) =>
    [1, 2, 5].map((n) => n * 10 ** (power + shift)),
  );
  const steps = HEAT.length - 1;
  if (most > 0 && least < most / 30 && least > -most / 30)
    return ladder.filter((from) => from <= most).slice(-steps);
  const step = ladder.find((size) => size * steps >= most - least) ?? 10 ** (power + 1);
  const first = Math.floor(least / step) + 1;
  return Array.from(
    { length: Math.floor(most / step) - first + 1 },
    (_, at) => (first + at) * step,
  );
}

function nameOf(value: AxisValue): string {
  return typeof value === 'number' ? tick(value) : String(value);
}

/** Values are evenly spaced whatever their size, and every so many are named. */
function ticksOf({ values }: GridAxis, room: number, each: number): Plot.ScaleOptions {
  const every = Math.ceil((values.length * each) / room);
  return {
    domain: [-0.5, values.length - 0.5],
    ticks: values.map((_, at) => at).filter((at) => at % every === 0),
    tickFormat: (at: number) => nameOf(values[at]),
    grid: false,
  };
}

/** A heat map over two lists of values. */
export function gridChart({ title, across, up, cells, legend }: GridChart): Chart {
  const widest = ({ values }: GridAxis): number => extent(values.map(nameOf).map(textWidth))[1];
  const columns = cells.map((column, x) => {
    return { x, bottom: -0.5, step: 1, colours: column.map((cell) => cell?.colour) };
  });
  const texts = cells.flatMap((column, x) =>
    column.flatMap((cell, y) => (cell?.text ? [{ ...cell, x, y }] : [])),
  );
  const longest = extent(texts.map(({ text }) => textWidth(text!)))[1];
  const marginLeft = widest(up) + 16;
  const tall = Math.min(400, 36 * up.values.length);
  return {
    title,
    legend,
    plot: (width) => {
      const wide = width - marginLeft - 12;
      const columnWidth = wide / across.values.length;
      const fits = longest + 2 <= columnWidth && tall / up.values.length >= 16;
      const roomy = Math.min(columnWidth, tall / up.values.length) >= 12;
      const borders = ({ values }: GridAxis): number[] =>
        roomy ? values.slice(1).map((_, at) => at + 0.5) : [];
      return {
        height: tall + 70,
        marginLeft,
        marginRight: 12,
        x: { ...bottomAxis(across.label, tick), ...ticksOf(across, wide, widest(across) + 10) },
        y: { ...leftAxis(up.label, tick), ...ticksOf(up, tall, 18) },
        marks: [
          heatMarks(columns, columnWidth),
          Plot.ruleX(borders(across), { stroke: 'white' }),
          Plot.ruleY(borders(up), { stroke: 'white' }),
          Plot.text(fits ? texts : [], {
            x: 'x',
            y: 'y',
            text: 'text',
            fill: ({ colour }) => textOn(colour),
          }),
        ],
      };
    },
  };
}
