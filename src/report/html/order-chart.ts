import * as Plot from '@observablehq/plot';
import { sum } from '../../model/arithmetic.js';
import type { Scenario } from '../../model/scenario.js';
import { isBlind } from '../../model/supply/supplier.js';
import { longestDelay, putsOrdersAtRisk } from '../../model/supply/terms.js';
import type { TracedPeriod } from '../../sim/results.js';
import { counted } from '../text.js';
import { bottomAxis } from './axes.js';
import { INK } from './colours.js';
import type { Figure } from './figure.js';
import { tick } from './numbers.js';

const LATE = '#c2410c';
const OUTAGE = '#dfe4ea';
const LANE_HEIGHT = 20;
/** With narrower periods, the sizes of the orders would run together. */
const LEAST_LABELLED_WIDTH = 11;

/** One order, from placing to arrival. */
interface Journey {
  readonly placed: number;
  readonly due: number;
  readonly units: number;
  readonly isRush: boolean;
  /** The periods in which any of it came. */
  readonly arrivals: readonly number[];
  /** Where its line ends: at its last arrival, its last chance or the end of the episode. */
  readonly end: number;
  readonly fate: 'arrived' | 'lost' | 'open';
  lane: number;
}

function journeysOf(episode: readonly TracedPeriod[], scenario: Scenario): Journey[] {
  const { leadTime, supply, rush } = scenario;
  const last = episode.at(-1)!.period;
  const came = new Map<number, { period: number; units: number }[]>();
  for (const { period, arrivals = [] } of episode) {
    for (const { placed, units } of arrivals)
      came.set(placed, [...(came.get(placed) ?? []), { period, units }]);
  }
  const journey = (placed: number, units: number, isRush: boolean): Journey => {
    const due = placed + (isRush ? rush!.leadTime : leadTime);
    const isSure = isRush || !(putsOrdersAtRisk(supply) || (supply && isBlind(scenario)));
    const parts = isSure
      ? [{ period: due, units }].filter(() => due <= last)
      : (came.get(placed) ?? []);
    const arrivals = parts.map(({ period }) => period);
    const isWhole = sum(parts.map((part) => part.units)) === units;
    const end = isWhole ? arrivals.at(-1)! : due + (isSure ? 0 : longestDelay(supply));
    const fate = isWhole ? 'arrived' : end <= last ? 'lost' : 'open';
    return { placed, due, units, isRush, arrivals, end: Math.min(end, last + 0.5), fate, lane: 0 };
  };
  return episode
    .flatMap(({ period, order, rush = 0 }) => [
      journey(period, order, false),
      journey(period, rush, true),
    ])
    .filter(({ units }) => units > 0);
}

/** Gives each the first lane that is free, with rush orders above the rest. Returns the lanes. */
function fillLanes(journeys: readonly Journey[]): number {
  let lanes = 0;
  for (const isRush of [true, false]) {
    const ends: number[] = [];
    for (const journey of journeys.filter((one) => one.isRush === isRush)) {
      const free = ends.findIndex((end) => end < journey.placed);
      const lane = free < 0 ? ends.length : free;
      [ends[lane], journey.lane] = [journey.end, lanes + lane];
    }
    lanes += ends.length;
  }
  return Math.max(1, lanes);
}

function summaryOf(journeys: readonly Journey[], periods: readonly TracedPeriod[]): string {
  const count = (test: (journey: Journey) => boolean): number => journeys.filter(test).length;
  const counts = {
    rushed: count(({ isRush }) => isRush),
    late: count(({ fate, end, due }) => fate === 'arrived' && end > due),
    lost: count(({ fate }) => fate === 'lost'),
  };
  const rejected = sum(periods.map((entry) => entry.rejected ?? 0));
  const down = periods.filter(({ supplierDown }) => supplierDown).length;
  const parts = [
    counted(journeys.length, 'order'),
    ...Object.entries(counts).map(([name, number]) => number > 0 && `${number} ${name}`),
    rejected > 0 && counted(rejected, 'unusable unit'),
    down > 0 && `${counted(down, 'period')} of outage`,
  ];
  return `${parts.filter(Boolean).join(', ')}.`;
}

/** The orders that were on their way in some of an episode's periods, each from placing to arrival. */
export function orderFigure(
  name: string,
  episode: readonly TracedPeriod[],
  periods: readonly TracedPeriod[],
  scenario: Scenario,
  colour: string,
): Figure {
  const [first, last] = [periods[0].period, periods.at(-1)!.period];
  const journeys = journeysOf(episode, scenario).filter(
    ({ placed, end }) => end >= first && placed <= last,
  );
  const lanes = fillLanes(journeys);
  const within = (period: number): number => Math.max(first - 0.5, Math.min(last + 0.5, period));
  const late = journeys.filter(({ end, due }) => end > due);
  const lost = journeys.filter(({ fate, end }) => fate === 'lost' && end <= last);
  const placed = journeys.filter((journey) => journey.placed >= first);
  const arrivals = journeys.flatMap((journey) =>
    journey.arrivals
      .filter((period) => period === within(period))
      .map((period) => ({ ...journey, period })),
  );
  const outages = periods.filter(({ supplierDown }) => supplierDown).map(({ period }) => period);
  const inkOf = ({ isRush }: Journey): string => (isRush ? INK : colour);
  const title = `Orders of ${name}`;
  return {
    title,
    caption: `${title}: ${summaryOf(journeys, periods)}`,
    legend: [
      { label: 'Order, with its size', colour, symbol: 'line' },
      ...(scenario.rush ? [{ label: 'Rush order', colour: INK, symbol: 'line' } as const] : []),
      { label: 'Arrival', colour, symbol: 'circle' },
      ...(late.length > 0 ? [{ label: 'Overdue', colour: LATE, symbol: 'dashes' } as const] : []),
      ...(lost.length > 0 ? [{ label: 'Never came', colour: LATE, symbol: 'ring' } as const] : []),
      ...(outages.length > 0 ? [{ label: 'Outage', colour: OUTAGE }] : []),
    ],
    table: {
      header: ['Placed', 'Supplier', 'Units', 'Due', 'Arrived'],
      textColumns: [1, 4],
      rows: journeys.map(({ placed, isRush, units, due, arrivals, fate }) => [
        ...[String(placed), isRush ? 'rush' : 'regular', String(units), String(due)],
        [...arrivals, ...(fate === 'arrived' ? [] : [fate === 'lost' ? 'never' : 'not yet'])].join(
          ', ',
        ),
      ]),
    },
    plot: (width) => {
      const column = (width - 58) / periods.length;
      const dot = { y: 'lane', r: Math.min(4, Math.max(1.5, 0.3 * column)) };
      const line = { y: 'lane', strokeWidth: Math.min(2, dot.r) };
      const whole = (value: number): string => (Number.isInteger(value) ? tick(value) : '');
      return {
        ...{ marginLeft: 48, marginRight: 10, marginTop: 8, height: 56 + LANE_HEIGHT * lanes },
        x: {
          ...bottomAxis('Period', whole),
          domain: [first - 0.5, last + 0.5],
          tickSize: 0,
          tickPadding: 8,
        },
        y: { domain: [lanes - 0.6, -0.9], axis: null },
        color: { type: 'identity' },
        marks: [
          Plot.rectX(outages, { x1: (at) => at - 0.5, x2: (at) => at + 0.5, fill: OUTAGE }),
          Plot.ruleY(journeys, {
            ...line,
            x1: (one) => within(one.placed),
            x2: (one) => within(one.due),
            stroke: inkOf,
          }),
          Plot.ruleY(late, {
            ...line,
            x1: (one) => within(one.due),
            x2: (one) => within(one.end),
            stroke: LATE,
            strokeDasharray: '3 2',
          }),
          Plot.ruleX(placed, {
            x: 'placed',
            y1: (one) => one.lane - 0.18,
            y2: (one) => one.lane + 0.18,
            stroke: inkOf,
            strokeWidth: line.strokeWidth,
          }),
          Plot.dot(arrivals, { ...dot, x: 'period', fill: inkOf }),
          Plot.dot(lost, { ...dot, x: 'end', fill: 'white', stroke: LATE }),
          Plot.text(column < LEAST_LABELLED_WIDTH ? [] : placed, {
            x: 'placed',
            y: 'lane',
            text: (one) => tick(one.units),
            dy: -9,
            fontSize: 10,
          }),
        ],
      };
    },
  };
}
