import * as Plot from '@observablehq/plot';
import type { Comparison } from '../../sim/results.js';
import { MISSING } from '../text.js';
import { agentRows, bottomAxis } from './axes.js';
import { agentStyle, INK } from './colours.js';
import { figure } from './figure.js';
import { textWidth } from './legend.js';
import { amount, between, extent, percentTick, share, tick } from './numbers.js';
import type { Markup } from './page.js';
import { gapOf, standingOf } from './standing.js';

function caption({ agents, baseline, episodes, yardstick }: Comparison): string {
  const exact = agents.filter(({ exactCost }) => exactCost !== null);
  const anchored = exact.some(({ label }) => label === baseline);
  const paired = episodes > 1 && agents.length > 1;
  return [
    exact.length > 0 && 'A filled mark is exact.',
    exact.length < agents.length && 'A hollow mark is estimated by simulation.',
    anchored &&
      exact.length < agents.length &&
      `Its cost is that of ${baseline} plus their mean difference.`,
    paired && `A bar is the simulation's 95% interval, paired with ${baseline} on the same demand.`,
    paired && 'A short one lies behind its mark.',
    paired && !anchored && `The bar of ${baseline} itself is the noise that all share.`,
    episodes > 1 && !paired && !anchored && "The bar is the simulation's 95% interval.",
    episodes === 1 && 'One episode gives no interval.',
    yardstick.kind === 'lower bound' &&
      'The optimum lies at or above the bound, so the gap to the optimum may be smaller.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** Each agent's gap to the yardstick. Above a yardstick of 0, that is the cost itself. */
export function gapFigure(comparison: Comparison): Markup {
  const { agents, yardstick } = comparison;
  const relative = yardstick.cost > 0;
  const format = relative ? share : (cost: number): string => amount(cost, 3);
  const gap = (cost: number): number => gapOf(comparison, cost) ?? cost;
  const rows = agents.map((agent, place) => {
    const { cost, interval } = standingOf(comparison, agent);
    const ends = interval && ([gap(interval[0]), gap(interval[1])] as const);
    const right = Math.max(gap(cost), ends?.[1] ?? -Infinity);
    const exact = agent.exactCost !== null;
    return { label: agent.label, place, gap: gap(cost), ends, right, exact, ...agentStyle(place) };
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
      header: ['Agent', 'Exact gap', 'Estimated gap', 'Paired 95% interval'],
      rows: rows.map((row) => [
        row.label,
        row.exact ? format(row.gap) : MISSING,
        row.exact ? MISSING : format(row.gap),
        between(row.ends, format),
      ]),
    },
  });
}
