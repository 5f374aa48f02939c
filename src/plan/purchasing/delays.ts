import { daysBetween } from '../../files/days.js';
import { groupBy, sum } from '../../model/arithmetic.js';
import type { OrderLine } from '../../model/purchasing.js';
import { seededRandom } from '../../model/random.js';
import { Distribution } from '../../model/distribution.js';
import type { Delays } from '../results.js';

/** A past delivery: when it was ordered, and by how many periods it was late. */
export interface Delivery {
  readonly ordered: string;
  readonly receivedOn: string;
  readonly late: number;
}

/** Older deliveries say little of how a supplier works today. */
const RECENT_DELIVERIES = 40;
/** A line that is booked in later than this, in days, is a slip in the books. */
const LONGEST_DELAY = 120;
/** A projection's work grows with the number of different delays, and more would change no order. */
const MOST_DELAYS = 6;
/** So many orders show a supplier's lead time, where none is stated. */
const LEAST_ORDERS = 3;

/** The lines that came together count once, however many items they had. */
export function deliveriesOf(
  lines: readonly OrderLine[],
  leadDays: number,
  daysInPeriod: number,
): Delivery[] {
  const deliveries = lines.flatMap(({ ordered, due, receivedOn, received }) => {
    const from = due ?? ordered;
    if (!receivedOn || !from || !received) return [];
    const days = daysBetween(from, receivedOn) - (due ? 0 : leadDays);
    const late = Math.max(0, Math.round(days / daysInPeriod));
    return days > LONGEST_DELAY ? [] : { ordered: ordered ?? from, receivedOn, late };
  });
  return [...groupBy(deliveries, ({ ordered, receivedOn }) => receivedOn + ordered)]
    .sort(([first], [second]) => first.localeCompare(second))
    .map(([, [delivery]]) => delivery);
}

/** The days that a supplier's recent orders were promised in, as their median. */
export function promisedDays(lines: readonly OrderLine[]): number | undefined {
  const dated = lines.filter(({ ordered, due, receivedOn }) => ordered && (due ?? receivedOn));
  const days = [...groupBy(dated, ({ ordered }) => ordered!)]
    .sort(([first], [second]) => first.localeCompare(second))
    .slice(-RECENT_DELIVERIES)
    .map(([ordered, [{ due, receivedOn }]]) => daysBetween(ordered, (due ?? receivedOn)!))
    .sort((first, second) => first - second);
  return days.length >= LEAST_ORDERS ? Math.max(0, days[days.length >> 1]) : undefined;
}

/** The recent delays, and the supplier's word as one more, so that one late order is not the rule. */
export function measuredDelay(deliveries: readonly Delivery[]): number[] {
  const delays = [0, ...deliveries.slice(-RECENT_DELIVERIES).map(({ late }) => late)];
  const chances = Array<number>(Math.max(...delays) + 1).fill(0);
  for (const late of delays) chances[late] += 1 / delays.length;
  return chances;
}

/** Moves each chance to the nearest of a few evenly spaced delays. Undefined if none is late. */
export function plannedDelay(chances: readonly number[]): number[] | undefined {
  const longest = chances.findLastIndex((chance) => chance > 0);
  if (longest < 1) return undefined;
  if (chances.filter((chance) => chance > 0).length <= MOST_DELAYS) return [...chances];
  const step = longest / (MOST_DELAYS - 1);
  const planned = Array<number>(longest + 1).fill(0);
  chances.forEach((chance, late) => {
    if (chance > 0) planned[Math.round(step * Math.round(late / step))] += chance;
  });
  return planned;
}

/** Of the chances that the buyer stated, or of the recent deliveries. */
export function describeDelays(source: readonly number[] | readonly Delivery[]): Delays {
  const weighted = source
    .map((own, late) => (typeof own === 'number' ? { late, weight: own } : { ...own, weight: 1 }))
    .filter(({ weight }) => weight > 0);
  const isStated = typeof source[0] === 'number';
  const used = isStated ? weighted : weighted.slice(-RECENT_DELIVERIES);
  const average = (value: (late: number) => number): number =>
    sum(used.map(({ late, weight }) => weight * value(late))) / sum(used.map((own) => own.weight));
  return {
    deliveries: isStated ? 0 : used.length,
    lateShare: average(Math.sign),
    mean: average((late) => late),
    longest: Math.max(...used.map(({ late }) => late)),
  };
}

/**
 * For an order on each of these dates, the delay that a backtest plays: that of the supplier's order
 * nearest in time, or else a draw from the delays that the buyer stated.
 */
export function replayedDelays(
  dates: readonly string[],
  source: { deliveries: readonly Delivery[] } | { stated: readonly number[]; seed: string },
): number[] {
  if ('stated' in source) {
    const [chances, random] = [new Distribution(source.stated), seededRandom(source.seed)];
    return dates.map(() => chances.sample(random));
  }
  const placed = source.deliveries.toSorted((a, b) => a.ordered.localeCompare(b.ordered));
  const apart = (at: number, date: string): number =>
    Math.abs(daysBetween(placed[at].ordered, date));
  let at = 0;
  return dates.map((date) => {
    while (at + 1 < placed.length && apart(at + 1, date) <= apart(at, date)) at++;
    return placed[at].late;
  });
}
