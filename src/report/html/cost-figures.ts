import * as Plot from '@observablehq/plot';
import type { AgentResult, Comparison } from '../../sim/results.js';
import { counted } from '../text.js';
import { agentRows, bottomAxis } from './axes.js';
import { agentStyle, GREYS, INK } from './colours.js';
import { figure } from './figure.js';
import { textWidth } from './legend.js';
import { amount, extent, mean, tick } from './numbers.js';
import type { Markup } from './page.js';

const PARTS = [
  { key: 'ordering', label: 'Ordering', colour: GREYS[0] },
  { key: 'holding', label: 'Holding', colour: GREYS[1] },
  { key: 'shortage', label: 'Shortage', colour: GREYS[2] },
] as const;
const BINS = 48;
const TAIL = 0.05;

export function costPartsFigure({ agents, scenario }: Comparison): Markup {
  const bars = agents.flatMap(({ costParts }, place) => {
    let end = 0;
    return PARTS.map(({ key, colour }) => {
      return { place, colour, start: end, end: (end += costParts[key]) };
    });
  });
  const totals = agents.map(({ meanCost }) => amount(meanCost, 4));
  const labels = agents.map(({ label }) => label);
  const notes = [
    'Means over the simulated episodes.',
    scenario.costs.fixed > 0 && ' Ordering includes the fixed cost.',
    scenario.shelfLife !== undefined && ' A unit that is wasted counts under ordering and holding.',
  ];
  return figure({
    title: 'What the cost is made of',
    caption: notes,
    legend: PARTS,
    plot: (width) => ({
      ...agentRows(labels, width),
      marginRight: Math.max(...totals.map(textWidth)) + 10,
      x: {
        ...bottomAxis('Mean cost of an episode', tick),
        domain: [0, Math.max(...bars.map(({ end }) => end)) || 1],
      },
      marks: [
        Plot.ruleY(bars, { y: 'place', x1: 'start', x2: 'end', stroke: 'colour', strokeWidth: 18 }),
        Plot.text(agents, {
          x: 'meanCost',
          y: (_, place) => place,
          text: totals,
          textAnchor: 'start',
          dx: 6,
        }),
      ],
    }),
    table: {
      header: ['Agent', ...PARTS.map(({ label }) => label), 'Total'],
      rows: agents.map(({ label, costParts, meanCost }) => [
        label,
        ...PARTS.map(({ key }) => amount(costParts[key])),
        amount(meanCost),
      ]),
    },
  });
}

function summary(costs: readonly number[]): Record<string, number> {
  const sorted = costs.toSorted((one, other) => one - other);
  const quantile = (level: number): number => sorted[Math.ceil(level * sorted.length) - 1];
  return {
    Least: sorted[0],
    Median: quantile(0.5),
    Mean: mean(sorted),
    '95th percentile': quantile(1 - TAIL),
    'Mean of the worst 5%': mean(sorted.slice(-Math.ceil(TAIL * sorted.length))),
    Worst: sorted.at(-1)!,
  };
}

/** Bins whose width is a round number, so that costs on a lattice fill them evenly. */
function binsOver(costs: readonly number[]): { start: number; step: number; count: number } {
  const [least, most] = extent(costs);
  const wanted = (most - least || most || 1) / Math.min(BINS, 8 + Math.sqrt(costs.length));
  const power = 10 ** Math.floor(Math.log10(wanted));
  const step = power * [1, 2, 5, 10].find((factor) => 1.4 * factor * power >= wanted)!;
  const start = step * Math.floor(least / step);
  return { start, step, count: Math.floor((most - start) / step) + 1 };
}

/** A histogram for each agent on one scale, with its worst episodes picked out. */
export function distributionFigure(
  agents: readonly AgentResult[],
  episodeCosts: readonly (readonly number[])[],
): Markup {
  const { start, step, count } = binsOver(episodeCosts.flat());
  const summaries = episodeCosts.map(summary);
  const histograms = episodeCosts.map((costs) => {
    const counts = new Array<number>(count + 1).fill(0);
    for (const cost of costs) counts[Math.max(0, Math.floor((cost - start) / step))]++;
    return counts;
  });
  const tallest = Math.max(...histograms.flat());
  const floor = (_: unknown, place: number): number => place + 0.32;
  const labels = agents.map(({ label }) => label);
  return figure({
    title: 'The distribution of episode costs',
    caption:
      `Histograms of ${counted(episodeCosts[0].length, 'episode')}, on one scale. ` +
      'The dark line runs from the 95th percentile to the worst episode.',
    legend: [
      { label: 'Mean', colour: INK, symbol: 'tick' },
      { label: 'The worst 5%', colour: INK, symbol: 'line' },
      { label: 'Their mean', colour: INK, symbol: 'circle' },
    ],
    plot: (width) => ({
      ...agentRows(labels, width, agents.length > 4 ? 46 : 64),
      x: { ...bottomAxis('Cost of an episode', tick), grid: true },
      marks: [
        histograms.map((counts, place) =>
          Plot.areaY(counts, {
            x: (_, bin) => start + bin * step,
            y1: floor(null, place),
            y2: (episodes) => floor(null, place) - (0.8 * episodes) / tallest,
            curve: 'step-after',
            fill: agentStyle(place).colour,
          }),
        ),
        Plot.ruleY(summaries, { y: floor, x1: '95th percentile', x2: 'Worst', strokeWidth: 2 }),
        Plot.dot(summaries, { y: floor, x: 'Mean of the worst 5%', r: 3.5, fill: INK }),
        Plot.ruleX(summaries, {
          x: 'Mean',
          y1: floor,
          y2: (_, place) => place - 0.1,
          strokeWidth: 2,
        }),
      ],
    }),
    table: {
      header: ['Agent', ...Object.keys(summaries[0])],
      rows: summaries.map((values, place) => [
        labels[place],
        ...Object.values(values).map((value) => amount(value)),
      ]),
    },
  });
}
