import type { SalesHistory } from '../sales/history.js';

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

export const PERIODS_IN_YEAR = { day: 365, week: 52, month: 12 };
/** The length of a period in weeks. */
export const WEEKS = { day: 1 / 7, week: 1, month: 52 / 12 };
