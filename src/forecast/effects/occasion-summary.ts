import { sum } from '../../model/arithmetic.js';
import { PATTERN } from '../constants.js';
import type { ShopRecord } from '../records.js';
import { eventsOf, holidaysOf, type Occasion } from './cycles.js';
import type { Effects } from './fit.js';
import { distanceFromNone, effectOf, type Effect } from './summary.js';

/** Of the many stretches around holidays, those are listed whose interval keeps this far from 1. */
const CLEAR = 1.1;
const MOST_LISTED = 8;

/** Some periods around every occurrence of an occasion. */
interface Stretch {
  readonly name: string;
  readonly change: string;
  readonly periods: readonly number[];
}

function stretchesOf(
  record: ShopRecord,
  occasions: readonly Occasion[],
  itself: boolean,
): Stretch[] {
  const offsets = Array.from({ length: PATTERN.around[record.frequency] }, (_, at) => at + 1);
  return [...new Set(occasions.map(({ name }) => name))].flatMap((name) => {
    const stretch = (change: string, moves: readonly number[]): Stretch => ({
      name,
      change,
      periods: occasions
        .flatMap((own) => (own.name === name ? moves.map((move) => own.period + move) : []))
        .filter((period) => period >= 0 && period < record.known),
    });
    return [
      ...(itself ? [stretch(name, [0])] : []),
      stretch(
        `the week before ${name}`,
        offsets.map((offset) => -offset),
      ),
      stretch(`the week after ${name}`, offsets),
    ];
  });
}

/** How demand around holidays and events has compared with ordinary periods, where it clearly differs. */
export function occasionEffects(record: ShopRecord, { baselines }: Effects): Effect[] {
  // An event's own periods are among the drivers.
  const stretches = [
    ...stretchesOf(record, holidaysOf(record), true),
    ...stretchesOf(record, eventsOf(record), false),
  ];
  const rated = stretches.map(({ name, change, periods }) => {
    const estimates = baselines.map((baseline, index) => ({
      item: record.series[index].item,
      ...baseline.compareWithOrdinary(periods),
    }));
    return { periods, effect: effectOf(name, change, estimates, 1) };
  });
  rated.sort((first, second) => distanceFromNone(second.effect) - distanceFromNone(first.effect));
  // The weeks before Good Friday and before Easter Sunday are mostly the same days.
  const told = new Set<number>();
  const listed = rated.filter(({ periods, effect }) => {
    const repeated = sum(periods.map((period) => Number(told.has(period))));
    if (distanceFromNone(effect) < CLEAR || 4 * repeated > periods.length) return false;
    for (const period of periods) told.add(period);
    return true;
  });
  return listed.slice(0, MOST_LISTED).map(({ effect }) => effect);
}
