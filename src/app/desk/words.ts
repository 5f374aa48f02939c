import type { ItemOrder } from '../../plan/results.js';
import type { StoredShop } from '../store/database.js';

const HALF_A_YEAR = 183 * 86_400_000;
const DAY = new Intl.DateTimeFormat('en-GB', {
  weekday: 'short',
  day: 'numeric',
  month: 'short',
  timeZone: 'UTC',
});
const LONG_DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'full', timeZone: 'UTC' });
const MONTH = new Intl.DateTimeFormat('en-GB', { month: 'long', year: 'numeric', timeZone: 'UTC' });
const MOMENT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** An ISO date as "Mon 5 Jan", with its year if that could be in doubt. */
export function day(date?: string | null): string {
  if (!date) return '–';
  const year = Math.abs(Date.parse(date) - Date.now()) > HALF_A_YEAR ? ` ${date.slice(0, 4)}` : '';
  return DAY.format(new Date(date)).replace(',', '') + year;
}

/** The days that an order has to last, as "25 Jan to 21 Feb". */
export function stretch({ due, arrival, lastsUntil }: ItemOrder): string {
  const short = (date: string): string => day(date).split(' ').slice(1, 3).join(' ');
  return due ? `${short(arrival)} to ${short(lastsUntil)}` : `until ${short(lastsUntil)}`;
}

export function longDay(date: string): string {
  return LONG_DAY.format(new Date(date)).replace(',', '');
}

export function monthName(month: string): string {
  return MONTH.format(new Date(month));
}

/** By this computer's clock and time zone. */
export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

export function copyText({ copiedAt, changedAt }: StoredShop): string {
  if (copiedAt === null) return 'No copy has been saved yet.';
  const since = changedAt > copiedAt ? ', and the shop has changed since' : '';
  return `The last copy was saved on ${MOMENT.format(copiedAt)}${since}.`;
}

/** With the word before it, if that stands in place of "the". */
const FLAG = /(\b(?:no|an?|the) )?(?<![\w"-])--([a-z][a-z-]+)/gi;
const FLAG_WORDS: Record<string, string> = { holidays: 'code' };

/**
 * A message of the engine without its advice for the command line. Its first sentence names the
 * problem, so that one stays, with any flag in plain words.
 */
export function withoutFlags(message: string): string {
  const inWords = (_: string, article = 'the ', name: string): string =>
    article + (FLAG_WORDS[name] ?? name.replaceAll('-', ' '));
  const [problem, ...rest] = message.split(/(?<=[.?])\s+(?=[A-Z]|--)/);
  const advice = rest.filter((sentence) => !sentence.match(FLAG) && !/"fractile \w/.test(sentence));
  return [problem.replace(FLAG, inWords), ...advice]
    .join(' ')
    .replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase());
}

/** A sentence of the engine, with its dates as the screens write them. */
export function withDays(text: string): string {
  return text.replace(/\b\d{4}-(0\d|1[0-2])-[0-3]\d\b/g, (date) =>
    Date.parse(date) ? day(date) : date,
  );
}
