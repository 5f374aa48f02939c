import * as Plot from '@observablehq/plot';
import type { Comparison, ThresholdCurve, ThresholdPoint } from '../../sim/results.js';
import { costName } from '../objective.js';
import { decimal } from '../text.js';
import { bottomAxis, leftAxis } from './axes.js';
import { agentStyle, FAINT, INK, type AgentStyle } from './colours.js';
import { figure, Quantity } from './figure.js';
import { amount, share, tick } from './numbers.js';
import { note, type Markup } from './page.js';
import { gapOf, sameCost } from './standing.js';

/** The thresholds from `threshold` to `last` were all found to cost the same. */
type Step = ThresholdPoint & { last: number };
type Marked = ThresholdPoint & AgentStyle & { readonly label: string };

function stepsOf(points: readonly ThresholdPoint[]): Step[] {
  const steps: Step[] = [];
  for (const point of points) {
    const step = steps.at(-1);
    if (step?.cost === point.cost) step.last = point.threshold;
    else steps.push({ ...point, last: point.threshold });
  }
  return steps;
}

function markedPoints({ agents, scenario }: Comparison, curve: ThresholdCurve): Marked[] {
  const { myopic, best, points } = curve;
  const agent = (label: string, point: ThresholdPoint): Marked => ({
    ...point,
    label,
    ...agentStyle(label),
  });
  // With a wrong model, the threshold that PT-opt picks need not be the best.
  const tuned = !scenario.assumedDemand || agents.some(({ name }) => name === 'pt-opt');
  const least = points.reduce((one, other) => (other.cost < one.cost ? other : one), best);
  const missed = !tuned || !sameCost(least.cost, best.cost);
  return [
    ...(myopic ? [agent('myopic', myopic)] : []),
    ...(tuned ? [agent('pt-opt', best)] : []),
    ...(missed
      ? [{ ...least, label: 'best threshold', colour: INK, symbol: 'diamond' as const }]
      : []),
  ];
}

/** Each name stands at a height of its own, because the marks often coincide. */
function pointMarks(marked: readonly Marked[], top: number, reach: number): Plot.Markish[] {
  const height = (_: unknown, at: number): number => top - 0.08 * reach * (at + 0.5);
  const pole = { x: 'threshold', y1: 'cost', y2: height, stroke: 'colour', strokeOpacity: 0.6 };
  return [
    Plot.ruleX(marked, pole),
    marked.map((point, at) =>
      Plot.text([point], {
        x: 'threshold',
        y: () => height(null, at),
        text: 'label',
        textAnchor: point.threshold > 0.7 ? 'end' : 'start',
        dx: point.threshold > 0.7 ? -4 : 4,
        fill: INK,
        stroke: 'white',
        strokeWidth: 4,
      }),
    ),
    Plot.dot(marked, {
      x: 'threshold',
      y: 'cost',
      r: 6,
      symbol: 'symbol',
      fill: 'colour',
      stroke: 'white',
    }),
  ];
}

/** The exact cost of the percentile policy against its threshold. */
export function thresholdFigure(comparison: Comparison, curve: ThresholdCurve | null): Markup {
  if (!curve)
    return note(
      'This scenario has too many states to compute the exact costs of percentile policies.',
    );
  const { yardstick, scenario } = comparison;
  const marked = markedPoints(comparison, curve);
  const steps = stepsOf(curve.points);
  const ends = steps.flatMap(({ threshold, last, cost }) =>
    [threshold, last].map((x) => [x, cost]),
  );
  // Extreme thresholds cost so much that they would flatten all that matters.
  const excesses = curve.points.map(({ cost }) => cost - yardstick.cost).sort((a, b) => a - b);
  const markedExcess = Math.max(...marked.map(({ cost }) => cost - yardstick.cost));
  const usual = excesses[Math.floor(0.6 * excesses.length)];
  const wanted = Math.max(1.6 * markedExcess, usual);
  const size = Math.abs(yardstick.cost);
  const reach = wanted > 1e-7 * size ? wanted : 0.01 * size || 1;
  const top = yardstick.cost + reach;
  const kind = yardstick.kind === 'optimum' ? 'Optimum' : 'Lower bound';
  return figure({
    title: 'Exact cost against threshold',
    caption: [
      'A percentile policy stocks enough to meet demand with the probability of its threshold.',
      ` The line joins the exact costs at ${tick(curve.points.length)} thresholds.`,
      reach < excesses.at(-1)! && ' The most expensive lie above the top of the plot.',
      !curve.myopic && ' On these terms, myopic is no percentile policy.',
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
        ...leftAxis(`Exact ${costName(scenario)}`, tick),
        domain: [yardstick.cost, top],
        inset: 10,
      },
      marks: [
        Plot.ruleY([yardstick.cost], { stroke: INK, strokeWidth: 1.5, strokeDasharray: '5 3' }),
        Plot.line(ends, { curve: 'step', stroke: FAINT, clip: true }),
        pointMarks(marked, top, reach),
      ],
    }),
    table: {
      header: ['From threshold', 'To', 'Exact cost', `Above the ${yardstick.kind}`, 'Policy'],
      rows: steps.map(({ threshold, last, cost }) => [
        ...[threshold, last].map((end) => new Quantity(end, (value) => decimal(value, 4))),
        new Quantity(cost, (value) => amount(value, 6)),
        new Quantity(gapOf(comparison, cost), share),
        marked
          .filter((point) => point.threshold >= threshold && point.threshold <= last)
          .map(({ label }) => label)
          .join(', '),
      ]),
      textColumns: [4],
    },
  });
}
