import type { SalesHistory } from '../model/history.js';

const DAY = 86_400_000;

export type Calendar = Pick<SalesHistory, 'frequency' | 'dates'>;

function startOf({ frequency, dates }: Calendar, period: number): Date {
  const first = new Date(dates[0]);
  if (frequency === 'month') return new Date(first.setUTCMonth(first.getUTCMonth() + period));
  return new Date(first.getTime() + period * (frequency === 'week' ? 7 : 1) * DAY);
}

/** The ISO date on which a period starts. Periods count from 0, and may lie past the history. */
export function dateOf(calendar: Calendar, period: number): string {
  return startOf(calendar, period).toISOString().slice(0, 10);
}

/** The period that holds an ISO date. It may lie before the history or after it. */
export function periodOf({ frequency, dates }: Calendar, date: string): number {
  const [first, day] = [new Date(dates[0]), new Date(date)];
  const months = (time: Date): number => 12 * time.getUTCFullYear() + time.getUTCMonth();
  if (frequency === 'month') return months(day) - months(first);
  return Math.floor((day.getTime() - first.getTime()) / DAY / (frequency === 'week' ? 7 : 1));
}

/** From 0: the month, the ISO week, or the day as numbered in a leap year. */
export function placeInYear(calendar: Calendar, period: number): number {
  const start = startOf(calendar, period);
  if (calendar.frequency === 'month') return start.getUTCMonth();
  if (calendar.frequency === 'day') {
    return (Date.UTC(2000, start.getUTCMonth(), start.getUTCDate()) - Date.UTC(2000, 0)) / DAY;
  }
  // A week belongs to the year of its fourth day.
  const middle = new Date(start.getTime() + 3 * DAY);
  return Math.floor((middle.getTime() - Date.UTC(middle.getUTCFullYear(), 0)) / (7 * DAY));
}

export function daysIn(calendar: Calendar, period: number): number {
  return (startOf(calendar, period + 1).getTime() - startOf(calendar, period).getTime()) / DAY;
}

/** The period that holds the same date so many years earlier. It may lie before the history. */
export function yearsBefore(calendar: Calendar, period: number, years: number): number {
  const date = startOf(calendar, period);
  date.setUTCFullYear(date.getUTCFullYear() - years);
  return periodOf(calendar, date.toISOString());
}

/** Western Easter Sunday, as a time, by Gauss's rule with Lichtenberg's correction. */
export function easterIn(year: number): number {
  const century = Math.floor(year / 100);
  const skipped = Math.floor((3 * century + 3) / 4);
  const moon = (19 * (year % 19) + 15 + skipped - Math.floor((8 * century + 13) / 25)) % 30;
  const fullMoon = 21 + moon - Math.floor((moon + Math.floor((year % 19) / 11)) / 29);
  const firstSunday = 7 - ((year + Math.floor(year / 4) + 2 - skipped) % 7);
  return Date.UTC(year, 2, fullMoon + 7 - ((fullMoon - firstSunday) % 7));
}

/** Good Friday, Easter, Ascension Day, Pentecost and Corpus Christi, in days from Easter Sunday. */
export const EASTER_FEASTS = [-2, 0, 1, 39, 49, 50, 60];

/** The days from Easter Sunday to a date of the same year. */
export function daysFromEaster(date: string): number {
  return (Date.parse(date) - easterIn(Number(date.slice(0, 4)))) / DAY;
}

/** A month's days from Monday to Friday, less Good Friday and Easter Monday, above its usual number. */
export function extraWorkingDays(calendar: Calendar, period: number): number {
  const start = startOf(calendar, period);
  const [days, month] = [daysIn(calendar, period), start.getUTCMonth()];
  let extra = 0;
  for (let day = 28; day < days; day++)
    extra += Number((start.getUTCDay() + day + 6) % 7 < 5) - 5 / 7;
  for (const feast of [-2, 1]) {
    const date = new Date(easterIn(start.getUTCFullYear()) + feast * DAY);
    // Easter falls in April in about three years of four.
    extra += (month === 2 ? 0.25 : month === 3 ? 0.75 : 0) - Number(date.getUTCMonth() === month);
  }
  return extra;
}

export const PERIODS_IN_YEAR = { day: 365, week: 52, month: 12 };
/** The periods that count as recent when a buyer is told of something odd. */
export const RECENT = { day: 28, week: 8, month: 3 };
/** The length of a period in weeks. */
export const WEEKS = { day: 1 / 7, week: 1, month: 52 / 12 };
