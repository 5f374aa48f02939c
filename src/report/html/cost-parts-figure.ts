import * as Plot from '@observablehq/plot';
import type { Comparison } from '../../sim/results.js';
import { costName } from '../objective.js';
import { agentRows, bottomAxis } from './axes.js';
import { GREYS } from './colours.js';
import { figure, Quantity } from './figure.js';
import { textWidth } from './legend.js';
import { alike, amount, extent, tick } from './numbers.js';
import type { Markup } from './page.js';

const USUAL_PARTS = [
  { key: 'ordering', label: 'Ordering', colour: GREYS[0] },
  { key: 'holding', label: 'Holding', colour: GREYS[1] },
  { key: 'shortage', label: 'Shortage', colour: GREYS[2] },
] as const;
const OPTIONAL_PARTS = [
  { key: 'waste', label: 'Waste', colour: '#c79a63' },
  { key: 'salvage', label: 'Salvage', colour: '#7fb7a4' },
] as const;

export function costPartsFigure({ agents, scenario }: Comparison): Markup {
  const { costs, shelfLife } = scenario;
  const parts = [...USUAL_PARTS, ...OPTIONAL_PARTS.filter(({ key }) => costs[key])];
  const stacks = agents.map(({ costParts }, place) => {
    let right = 0;
    const bars = parts.map(({ key, colour }) => {
      const cost = costParts[key];
      if (cost < 0) return { place, colour, start: cost, end: 0 };
      return { place, colour, start: right, end: (right += cost) };
    });
    return { place, right, bars };
  });
  const bars = stacks.flatMap((stack) => stack.bars);
  const [least, most] = extent(bars.flatMap(({ start, end }) => [start, end]));
  const totals = agents.map(({ meanCost }) => amount(meanCost, 4));
  const labels = agents.map(({ label }) => label);
  const format = alike(agents.map(({ meanCost }) => meanCost));
  return figure({
    title: 'What the cost is made of',
    caption: [
      'These are means over the simulated episodes.',
      costs.fixed > 0 && ' Ordering includes the fixed cost.',
      shelfLife !== undefined && ' A unit that is wasted has also been ordered and held.',
      least < 0 && ' Salvage lies left of 0 where it is a credit, and the totals include it.',
    ],
    legend: parts,
    plot: (width) => ({
      ...agentRows(labels, width),
      marginRight: Math.max(...totals.map(textWidth)) + 10,
      x: {
        ...bottomAxis(`Mean ${costName(scenario)}`, tick),
        domain: [least, most > least ? most : 1],
      },
      marks: [
        Plot.ruleY(bars, { y: 'place', x1: 'start', x2: 'end', stroke: 'colour', strokeWidth: 18 }),
        Plot.text(stacks, { x: 'right', y: 'place', text: totals, textAnchor: 'start', dx: 6 }),
      ],
    }),
    table: {
      header: ['Agent', ...parts.map(({ label }) => label), 'Total'],
      rows: agents.map(({ label, costParts, meanCost }) => [
        label,
        ...parts.map(({ key }) => new Quantity(costParts[key], format)),
        new Quantity(meanCost, format),
      ]),
    },
  });
}
