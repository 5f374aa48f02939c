import * as Plot from '@observablehq/plot';
import type { Comparison } from '../../sim/results.js';
import { agentRows, bottomAxis } from './axes.js';
import { GREYS } from './colours.js';
import { figure } from './figure.js';
import { textWidth } from './legend.js';
import { alike, amount, tick } from './numbers.js';
import type { Markup } from './page.js';

const PARTS = [
  { key: 'ordering', label: 'Ordering', colour: GREYS[0] },
  { key: 'holding', label: 'Holding', colour: GREYS[1] },
  { key: 'shortage', label: 'Shortage', colour: GREYS[2] },
] as const;

export function costPartsFigure({ agents, scenario }: Comparison): Markup {
  const bars = agents.flatMap(({ costParts }, place) => {
    let end = 0;
    return PARTS.map(({ key, colour }) => {
      return { place, colour, start: end, end: (end += costParts[key]) };
    });
  });
  const totals = agents.map(({ meanCost }) => amount(meanCost, 4));
  const labels = agents.map(({ label }) => label);
  const format = alike(agents.map(({ meanCost }) => meanCost));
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
        ...PARTS.map(({ key }) => format(costParts[key])),
        format(meanCost),
      ]),
    },
  });
}
