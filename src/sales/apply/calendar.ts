import {
  distinctDays,
  firstDayOf,
  isoDate,
  monthOf,
  partsOf,
  usualStep,
  weekdayOf,
} from '../../files/days.js';
import { FILE_LIMITS } from '../../files/limits.js';
import { plural } from '../../files/messages.js';
import { InputError } from '../../model/errors.js';
import type { Frequency } from '../../model/history.js';

/** Consecutive periods without holes. */
export interface Calendar {
  readonly frequency: Frequency;
  /** The first day of each period. */
  readonly starts: readonly number[];
  /** The day after the last period. */
  readonly end: number;
  /** Outside the calendar this is negative, or past the last period. */
  periodOf(day: number): number;
}

export interface CalendarSource {
  readonly days: Iterable<number>;
  readonly unit?: 'week' | 'month';
  /** A fault at the place where this day is written. */
  fault(day: number, problem: string): InputError;
  warn(day: number, problem: string): void;
}

export function calendarBetween(frequency: Frequency, first: number, last: number): Calendar {
  const length = frequency === 'week' ? 7 : 1;
  const firstMonth = monthOf(first);
  const monthly = frequency === 'month';
  const periodOf = (day: number): number =>
    monthly ? monthOf(day) - firstMonth : Math.floor((day - first) / length);
  const startOf = (period: number): number =>
    monthly ? firstDayOf(firstMonth + period) : first + period * length;
  const starts = Array.from({ length: periodOf(last) + 1 }, (_, period) => startOf(period));
  return { frequency, starts, end: startOf(starts.length), periodOf };
}

/** The days, weeks or months that a file's dates stand for. */
export function calendarOf(source: CalendarSource): Calendar {
  const days = distinctDays(source.days);
  const step = usualStep(days);
  checkStrays(days, step, source);
  const [first, last] = [days[0], days.at(-1)!];
  const monthly = source.unit === 'month' || (!source.unit && isMonthly(days, step));
  const weekday = monthly ? undefined : commonWeekday(days, step, source);
  if (days.length > 3 && step > (monthly ? 80 : 13) && (monthly || isEvery(days, step))) {
    const problem = `the dates are ${step} days apart, like ${isoDate(days[1])} and ${isoDate(days[2])}.`;
    const fix =
      'Give sales by day, week or month with the year written, and check the order of day and month.';
    throw source.fault(days[1], `${problem} ${fix}`);
  }
  const frequency = monthly ? 'month' : weekday === undefined ? 'day' : 'week';
  if ((last - first) / { day: 1, week: 7, month: 30.4 }[frequency] >= FILE_LIMITS.periods) {
    const span = `the dates run from ${isoDate(first)} to ${isoDate(last)}`;
    const limit = plural(FILE_LIMITS.periods, 'period');
    throw source.fault(first, `${span}, past the limit of ${limit}. Check the years.`);
  }
  if (weekday === undefined) return calendarBetween(frequency, first, last);
  const nearest = (day: number): number => nearestWeekday(day, weekday);
  const weeks = calendarBetween('week', nearest(first), nearest(last));
  return { ...weeks, periodOf: (day) => weeks.periodOf(nearest(day)) };
}

function nearestWeekday(day: number, weekday: number): number {
  return day + ((weekday - weekdayOf(day) + 10) % 7) - 3;
}

function isEvery(days: readonly number[], step: number): boolean {
  return days.every((day) => (day - days[0]) % step === 0);
}

/** One date a month, near the same place in it: the first, the 15th, the last working day. */
function isMonthly(days: readonly number[], step: number): boolean {
  if (step < 26 || new Set(days.map(monthOf)).size < days.length) return false;
  if (days.length > 3 && isEvery(days, 28)) return false;
  const dates = days.map((day) => partsOf(day).date);
  return Math.max(...dates) - Math.min(...dates) <= 6;
}

/** The weekday of weekly dates. A few may be off it, as after a holiday. */
function commonWeekday(
  days: readonly number[],
  step: number,
  source: CalendarSource,
): number | undefined {
  if (source.unit === 'week') return 0;
  if (step < 7) return undefined;
  const counts = Array<number>(7).fill(0);
  for (const day of days) counts[weekdayOf(day)]++;
  const weekday = counts.indexOf(Math.max(...counts));
  if (counts[weekday] < 0.8 * days.length) return undefined;
  const odd = days.find((day) => weekdayOf(day) !== weekday);
  if (odd !== undefined) {
    const week = isoDate(nearestWeekday(odd, weekday));
    source.warn(
      odd,
      `the dates are weekly, but ${isoDate(odd)} is off the beat. It counts as ${week}.`,
    );
  }
  return weekday;
}

/** A date or two far from all the others is most likely a mistyped year. */
function checkStrays(days: readonly number[], step: number, source: CalendarSource): void {
  for (let index = 1; index < days.length; index++) {
    const gap = days[index] - days[index - 1];
    const early = index < days.length - index;
    const apart = early ? index : days.length - index;
    const [stray, neighbour] = early
      ? [days[index - 1], days[index]]
      : [days[index], days[index - 1]];
    const far =
      gap > 3650 || (gap > 300 && gap > 10 * step && apart <= 2 && days.length > 3 * apart);
    if (!far && (gap < 60 || gap < 20 * step)) continue;
    const problem = `${isoDate(stray)} is ${plural(gap, 'day')} ${early ? 'before the next' : 'after the previous'} date, ${isoDate(neighbour)}.`;
    if (far) throw source.fault(stray, `${problem} Correct the year, or remove the line.`);
    if (apart <= 2) source.warn(stray, `${problem} Check that it is typed correctly.`);
  }
}
