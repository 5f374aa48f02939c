import * as Plot from '@observablehq/plot';
import type { Comparison } from '../../sim/results.js';
import { costName } from '../objective.js';
import { capitalised, counted } from '../text.js';
import { agentRows, bottomAxis } from './axes.js';
import { agentStyle, INK } from './colours.js';
import { figure, Quantity } from './figure.js';
import { alike, extent, mean, tick } from './numbers.js';
import { note, type Markup } from './page.js';

const MOST_BINS = 36;
/** As a share of the axis. */
const NARROWEST_BIN = 0.01;
const TAIL = 0.05;

interface Bins {
  /** The middle of the first bin, in steps from 0. */
  readonly first: number;
  readonly step: number;
  readonly count: number;
}

function tailOf(sorted: readonly number[]): number[] {
  return sorted.slice(-Math.ceil(TAIL * sorted.length));
}

function summary(sorted: readonly number[]): Record<string, number> {
  const quantile = (level: number): number => sorted[Math.ceil(level * sorted.length) - 1];
  return {
    Least: sorted[0],
    Median: quantile(0.5),
    Mean: mean(sorted),
    '95th percentile': quantile(1 - TAIL),
    'Mean of the worst 5%': mean(tailOf(sorted)),
    Worst: sorted.at(-1)!,
  };
}

/** Bins whose width is a round number, so that costs on a lattice fill them evenly. */
function binsOver(sorted: readonly number[], axisLength: number): Bins {
  const [least, most] = [sorted[0], sorted.at(-1)!];
  const own = (most - least) / Math.min(MOST_BINS, 4 + Math.sqrt(sorted.length));
  const wanted = Math.max(own, NARROWEST_BIN * axisLength);
  const power = 10 ** Math.floor(Math.log10(wanted));
  const step = power * [1, 2, 5, 10].find((factor) => 1.4 * factor * power >= wanted)!;
  const first = Math.round(least / step);
  return { first, step, count: Math.round(most / step) - first + 1 };
}

/** With an empty bin at the end, which closes the last step. */
function histogram(costs: readonly number[], { first, step, count }: Bins): number[] {
  const counts = new Array<number>(count + 1).fill(0);
  for (const cost of costs) counts[Math.round(cost / step) - first]++;
  return counts;
}

/** A histogram for each agent, with its worst episodes picked out. */
export function distributionFigure(
  { agents, scenario }: Comparison,
  episodeCosts: readonly (readonly number[])[],
): Markup {
  const episodes = episodeCosts[0].length;
  if (episodes === 1) return note('One episode has no distribution. Play more with --episodes.');
  const sorted = episodeCosts.map((costs) => costs.toSorted((one, other) => one - other));
  const [least, most] = extent(sorted.flat());
  const size = Math.abs(most);
  const axisLength = most - least > 1e-9 * size ? most - least : size || 1;
  const summaries = sorted.map(summary);
  const floor = (_: unknown, place: number): number => place + 0.32;
  const areas = sorted.map((costs, place) => {
    const bins = binsOver(costs, axisLength);
    const [all, worst] = [costs, tailOf(costs)].map((some) => histogram(some, bins));
    const tallest = Math.max(...all);
    const shape: Plot.AreaYOptions = {
      x: (_, bin) => (bins.first + bin - 0.5) * bins.step,
      y1: floor(null, place),
      y2: (count) => floor(null, place) - (0.74 * count) / tallest,
      curve: 'step-after',
    };
    return [
      Plot.areaY(all, { ...shape, fill: agentStyle(agents[place].label).colour }),
      Plot.areaY(worst, { ...shape, fill: INK }),
    ];
  });
  const labels = agents.map(({ label }) => label);
  const format = alike(summaries.map(({ Mean }) => Mean));
  return figure({
    title: 'The distribution of episode costs',
    caption:
      `Histograms of ${counted(episodes, 'episode')}, each scaled to its own peak. ` +
      'The dark tail runs from the 95th percentile to the worst episode.',
    legend: [
      { label: 'Mean', colour: INK, symbol: 'tick' },
      { label: 'The worst 5%', colour: INK },
      { label: 'Their mean', colour: INK, symbol: 'ring' },
    ],
    plot: (width) => ({
      ...agentRows(labels, width, agents.length > 4 ? 46 : 64),
      x: { ...bottomAxis(capitalised(costName(scenario)), tick), grid: true },
      marks: [
        areas,
        // Keeps the axis open where every episode costs the same.
        Plot.ruleX([least + axisLength], { stroke: 'none' }),
        Plot.ruleY(summaries, { y: floor, x1: '95th percentile', x2: 'Worst', strokeWidth: 1.5 }),
        Plot.ruleX(summaries, {
          x: 'Mean',
          y1: floor,
          y2: (_, place) => place - 0.1,
          strokeWidth: 2,
        }),
        Plot.dot(summaries, { y: floor, x: 'Mean of the worst 5%', fill: 'white', stroke: INK }),
      ],
    }),
    table: {
      header: ['Agent', ...Object.keys(summaries[0])],
      rows: summaries.map((values, place) => [
        labels[place],
        ...Object.values(values).map((value) => new Quantity(value, format)),
      ]),
    },
  });
}
