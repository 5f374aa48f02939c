import * as Plot from '@observablehq/plot';
import type { Comparison } from '../../sim/results.js';
import { agentRows, bottomAxis } from './axes.js';
import { agentStyle, INK } from './colours.js';
import { figure, Quantity } from './figure.js';
import { textWidth } from './legend.js';
import { amount, extent, percentTick, share, tick } from './numbers.js';
import type { Markup } from './page.js';

function caption({ agents, reference, episodes, yardstick }: Comparison): string {
  const exact = agents.filter(({ exactCost }) => exactCost !== null).length;
  const estimate = [
    'A hollow mark is estimated by simulation,',
    reference
      ? `as the exact cost of ${reference} plus their mean difference on the same demand.`
      : 'as the mean cost.',
    episodes > 1
      ? 'Its bar is the 95% interval, and a short one lies behind the mark.'
      : 'One episode gives no interval.',
  ];
  return [
    exact > 0 && 'A filled mark is exact.',
    exact < agents.length && estimate.join(' '),
    yardstick.kind === 'lower bound' &&
      'The optimum lies at or above the bound, so the gap to the optimum is at most what is shown.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** Each agent's gap to the yardstick. Above a yardstick of 0, that is the cost itself. */
export function gapFigure(comparison: Comparison): Markup {
  const { agents, yardstick } = comparison;
  const relative = yardstick.cost !== 0;
  const format = relative ? share : (cost: number): string => amount(cost, 3);
  const rows = agents.map((agent, place) => {
    const { label, exactCost } = agent;
    const gap = agent.gap ?? agent.estimatedCost;
    const ends = agent.gapInterval ?? agent.estimatedCostInterval;
    const right = ends?.[1] ?? gap;
    return { label, place, gap, ends, right, exact: exactCost !== null, ...agentStyle(label) };
  });
  const [least, most] = extent([0, ...rows.flatMap((row) => [row.gap, ...(row.ends ?? [])])]);
  const range = most - least > 1e-6 ? most - least : 0.01;
  // Caps on a shorter bar would only blur its mark.
  const caps = (width: number): { end: number; place: number; colour: string }[] =>
    rows.flatMap(({ ends, place, colour }) =>
      ends && (width * (ends[1] - ends[0])) / range > 24
        ? ends.map((end) => ({ end, place, colour }))
        : [],
    );
  const labels = rows.map(({ label }) => label);
  const title = `Cost above the ${yardstick.kind}`;
  return figure({
    title,
    caption: caption(comparison),
    plot: (width) => ({
      ...agentRows(labels, width),
      marginRight: Math.max(...rows.map((row) => textWidth(format(row.gap)))) + 16,
      x: {
        ...bottomAxis(title, relative ? percentTick : tick),
        domain: [least, least + range],
        insetLeft: 8,
        grid: true,
      },
      marks: [
        Plot.ruleX([0], { stroke: INK }),
        Plot.ruleY(rows, {
          filter: (row) => row.ends,
          y: 'place',
          x1: (row) => row.ends?.[0],
          x2: (row) => row.ends?.[1],
          stroke: 'colour',
          strokeWidth: 2,
        }),
        Plot.ruleX(caps(width), {
          x: 'end',
          y1: ({ place }) => place - 0.2,
          y2: ({ place }) => place + 0.2,
          stroke: 'colour',
          strokeWidth: 1.5,
        }),
        Plot.dot(rows, {
          x: 'gap',
          y: 'place',
          r: 4.5,
          symbol: 'symbol',
          stroke: 'colour',
          strokeWidth: 2,
          fill: (row) => (row.exact ? row.colour : 'white'),
        }),
        Plot.text(rows, {
          x: 'right',
          y: 'place',
          text: (row) => format(row.gap),
          textAnchor: 'start',
          dx: 12,
        }),
      ],
    }),
    table: {
      header: ['Agent', 'Gap', '95% interval, from', 'To'],
      rows: rows.map(({ label, gap, ends }) => [
        label,
        ...[gap, ends?.[0], ends?.[1]].map((value) => new Quantity(value, format)),
      ]),
    },
  });
}
