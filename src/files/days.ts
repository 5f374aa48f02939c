// A day is a count from 1970-01-01. No local time is involved, so no time zone can shift a date.

const MILLISECONDS = 86_400_000;

/** NaN if the calendar has no such date. */
export function dayOf(year: number, month: number, date: number): number {
  const day = Date.UTC(year, month - 1, date) / MILLISECONDS;
  const exists = year >= 1000 && month >= 1 && month <= 12 && partsOf(day).date === date;
  return exists ? day : NaN;
}

export function partsOf(day: number): { year: number; month: number; date: number } {
  const time = new Date(day * MILLISECONDS);
  return { year: time.getUTCFullYear(), month: time.getUTCMonth() + 1, date: time.getUTCDate() };
}

export function isoDate(day: number): string {
  return new Date(day * MILLISECONDS).toISOString().slice(0, 10);
}

/** 0 for Monday. */
export function weekdayOf(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

/** The Monday of an ISO week, or NaN if the year has no such week. */
export function mondayOf(year: number, week: number): number {
  const fourth = dayOf(year, 1, 4);
  const monday = fourth - weekdayOf(fourth) + 7 * (week - 1);
  return partsOf(monday + 3).year === year ? monday : NaN;
}

/** Months counted from the year 0. */
export function monthOf(day: number): number {
  const { year, month } = partsOf(day);
  return 12 * year + month - 1;
}

export function firstDayOf(month: number): number {
  return dayOf(Math.floor(month / 12), (month % 12) + 1, 1);
}

/** Each day once, in order, without NaN. */
export function distinctDays(days: Iterable<number>): number[] {
  return [...new Set(days)].filter((day) => !Number.isNaN(day)).sort((a, b) => a - b);
}

/** The median distance between neighbours in `distinctDays`. */
export function usualStep(days: readonly number[]): number {
  const steps = days.slice(1).map((day, index) => day - days[index]);
  return steps.sort((a, b) => a - b)[(steps.length - 1) >> 1] ?? 1;
}

/** The days from one ISO date to another. */
export function daysBetween(from: string, to: string): number {
  return (Date.parse(to) - Date.parse(from)) / MILLISECONDS;
}

export function addDays(date: string, days: number): string {
  return isoDate(Date.parse(date) / MILLISECONDS + days);
}
