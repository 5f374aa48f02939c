import {
  dateOf,
  EASTER_FEASTS,
  easterIn,
  periodOf,
  PERIODS_IN_YEAR,
  placeInYear,
} from '../calendar.js';
import { PATTERN } from '../constants.js';
import type { ShopRecord } from '../records.js';

const DAY = 86_400_000;

/** Something that repeats, such as the weekdays or the days around Easter. */
export interface Pattern {
  /** The periods that it touches, past and coming, in order. */
  readonly periods: Int32Array;
  /** For each of those, its place in the cycle. Periods in the same place are alike. */
  readonly places: Uint16Array;
  readonly placeCount: number;
  /** Moves of the log of demand that are smaller than this are taken for luck. */
  readonly slight?: number;
  /** How much of it to believe before it has had a chance to repeat: for a shop, and for a part. */
  readonly trust: readonly [number, number];
}

/** A holiday or an event, in one of the periods in which it falls. */
export interface Occasion {
  readonly name: string;
  readonly period: number;
}

function patternOf(places: readonly number[], trust: Pattern['trust']): Pattern {
  const periods = Int32Array.from(places.keys()).filter((period) => places[period] >= 0);
  return {
    periods,
    places: Uint16Array.from(periods, (period) => places[period]),
    placeCount: places.reduce((most, place) => Math.max(most, place + 1), 0),
    trust,
  };
}

export function weekdayPattern(length: number): Pattern {
  const places = Array.from({ length }, (_, period) => period % 7);
  return patternOf(places, [0.5, 0]);
}

/** Single dates, such as Christmas Eve, which the season's weekly sums cannot show. */
export function datePattern(record: ShopRecord, length: number): Pattern {
  const dates = Array.from({ length }, (_, day) => placeInYear(record, day));
  // A feast that moves says nothing of the date on which it happened to fall.
  const feasts = [
    ...easterFeasts(record, length, EASTER_FEASTS),
    ...holidaysOf(record).filter(({ moves, dayOff }) => moves && dayOff),
  ];
  for (const { period } of feasts) if (period >= 0 && period < length) dates[period] = -1;
  const slight = record.known < PATTERN.slightYears * PERIODS_IN_YEAR.day ? PATTERN.slightDate : 0;
  return { ...patternOf(dates, PATTERN.dateTrust), slight };
}

/** Each period takes its place from the nearest occasion: its name, and how far off it is. */
function occasionPattern(occasions: readonly Occasion[], around: number, length: number): Pattern {
  const names = [...new Set(occasions.map(({ name }) => name))];
  const places = new Array<number>(length).fill(-1);
  for (let distance = around; distance >= 0; distance--) {
    for (const offset of [distance, -distance]) {
      for (const { name, period } of occasions) {
        if (period + offset < 0 || period + offset >= length) continue;
        places[period + offset] = names.indexOf(name) * (2 * around + 1) + around + offset;
      }
    }
  }
  return patternOf(places, PATTERN.occasionTrust);
}

/** The days that lie so far from each Easter Sunday. */
function easterFeasts(record: ShopRecord, length: number, offsets: readonly number[]): Occasion[] {
  const [first, last] = [0, length].map((period) => Number(dateOf(record, period).slice(0, 4)));
  return Array.from({ length: last - first + 1 }, (_, year) => easterIn(first + year)).flatMap(
    (easter) =>
      offsets.map((days) => ({
        name: `Easter + ${days}`,
        period: periodOf(record, new Date(easter + days * DAY).toISOString()),
      })),
  );
}

export function holidaysOf(record: ShopRecord): (Occasion & { dayOff: boolean; moves: boolean })[] {
  const { holidays } = record.foreknowledge;
  return holidays.map(({ name, date, dayOff }) => ({
    name,
    period: periodOf(record, date),
    dayOff,
    moves: holidays.some((other) => other.name === name && other.date.slice(5) !== date.slice(5)),
  }));
}

/** The calendar's events that hold for all items. */
export function eventsOf({ foreknowledge }: ShopRecord): Occasion[] {
  return foreknowledge.common.flatMap(({ event, period }) =>
    event ? { name: event, period } : [],
  );
}

/**
 * The periods around any day off, around each feast that moves, and around each event. Holidays on
 * fixed dates need no more, since they are part of the time of year.
 */
export function occasionPatterns(
  record: ShopRecord,
  length: number,
): { named: Pattern[]; anyDayOff: Pattern } {
  const holidays = holidaysOf(record);
  const daysOff = holidays.filter(({ dayOff }) => dayOff).map((day) => ({ ...day, name: '' }));
  const guessed =
    record.frequency === 'day'
      ? easterFeasts(record, length + PATTERN.around.day, PATTERN.triedFeasts)
      : [];
  const feasts = holidays.length > 0 ? holidays.filter(({ moves }) => moves) : guessed;
  const around = PATTERN.around[record.frequency];
  const [anyDayOff, named, events] = [daysOff, feasts, eventsOf(record)].map((occasions) =>
    occasionPattern(occasions, around, length),
  );
  const trust = holidays.length > 0 ? named.trust : PATTERN.dateTrust;
  return { named: [events, { ...named, trust }], anyDayOff };
}
