import * as Plot from '@observablehq/plot';
import type { Comparison, ThresholdCurve, ThresholdPoint } from '../../sim/results.js';
import { decimal } from '../text.js';
import { bottomAxis, leftAxis } from './axes.js';
import { agentStyle, FAINT, INK, type AgentStyle } from './colours.js';
import { figure } from './figure.js';
import { amount, share, tick } from './numbers.js';
import type { Markup } from './page.js';
import { gapOf } from './standing.js';

const MOST_POINTS = 250;

type Marked = ThresholdPoint & AgentStyle & { readonly label: string };

function markedPoints({ agents }: Comparison, { myopic, best }: ThresholdCurve): Marked[] {
  const named = (label: string, point: ThresholdPoint, symbol: Marked['symbol']): Marked => {
    const place = agents.findIndex(({ name }) => name === label);
    return { ...point, label, ...(place < 0 ? { colour: INK, symbol } : agentStyle(place)) };
  };
  const pt = agents.find(({ name }) => name === 'pt-opt');
  // With a wrong model, PT-opt picks a threshold that is not the best.
  const missed = (pt?.exactCost ?? 0) > best.cost * (1 + 1e-9);
  return [
    ...(myopic ? [named('myopic', myopic, 'square')] : []),
    named(missed ? 'best threshold' : 'pt-opt', best, 'star'),
    ...(missed
      ? [named('pt-opt', { threshold: pt!.threshold!, cost: pt!.exactCost! }, 'star')]
      : []),
  ];
}

/** The exact cost of the percentile policy against its threshold. */
export function thresholdFigure(comparison: Comparison, curve: ThresholdCurve): Markup {
  const { yardstick } = comparison;
  const marked = markedPoints(comparison, curve);
  const every = Math.ceil(curve.points.length / MOST_POINTS);
  const points = [...curve.points.filter((_, at) => at % every === 0), ...marked].toSorted(
    (one, other) => one.threshold - other.threshold,
  );
  // Extreme thresholds cost so much that they would flatten all that matters.
  const excesses = points.map(({ cost }) => cost - yardstick.cost).sort((a, b) => a - b);
  const markedExcess = Math.max(...marked.map(({ cost }) => cost - yardstick.cost));
  const wanted = Math.max(1.6 * markedExcess, excesses[Math.floor(0.6 * excesses.length)]);
  const reach = Math.min(wanted, excesses.at(-1)!) || yardstick.cost || 1;
  const kind = yardstick.kind === 'optimum' ? 'Optimum' : 'Lower bound';
  return figure({
    title: 'Exact cost against threshold',
    caption: [
      'A percentile policy stocks enough to meet demand with the probability of its threshold.',
      reach < excesses.at(-1)! && ' The dearest thresholds lie above the top of the plot.',
      every > 1 && ` One in ${every} of the computed points is shown.`,
    ],
    legend: [
      { label: 'Percentile policy', colour: FAINT, symbol: 'line' },
      { label: kind, colour: INK, symbol: 'dashes' },
      ...marked.map((point) => ({
        ...point,
        label: `${point.label}, at ${decimal(point.threshold)}`,
      })),
    ],
    plot: (width) => ({
      height: Math.max(260, 0.42 * width),
      marginLeft: 60,
      x: { ...bottomAxis('Threshold', tick), domain: [0, 1], tickSpacing: 60 },
      y: {
        ...leftAxis('Exact cost of an episode', tick),
        domain: [yardstick.cost, yardstick.cost + reach],
        inset: 10,
      },
      marks: [
        Plot.ruleY([yardstick.cost], { stroke: INK, strokeWidth: 1.5, strokeDasharray: '5 3' }),
        Plot.line(points, { x: 'threshold', y: 'cost', curve: 'step', stroke: FAINT, clip: true }),
        Plot.dot(marked, {
          x: 'threshold',
          y: 'cost',
          r: 6.5,
          symbol: 'symbol',
          fill: 'colour',
          stroke: 'white',
        }),
      ],
    }),
    table: {
      header: ['Threshold', 'Exact cost', `Above the ${yardstick.kind}`, ''],
      rows: points.map((point) => [
        decimal(point.threshold, 4),
        amount(point.cost, 6),
        share(gapOf(comparison, point.cost)),
        marked.find((mark) => mark === point)?.label,
      ]),
      textColumns: [3],
    },
  });
}
