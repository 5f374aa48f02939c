import { dayOf, mondayOf, partsOf } from './days.js';
import { folded, isWeekdayName, monthNamed } from './month-names.js';

/** A date as one cell gives it. Only the whole column can settle the last two forms. */
export type WrittenDate =
  | { readonly form: 'day' | 'week' | 'month'; readonly day: number }
  /** 04/03/2024, in any order. */
  | { readonly form: 'triple'; readonly parts: readonly number[]; readonly dotted: boolean }
  /** 2024-03, a month or a week. */
  | { readonly form: 'pair'; readonly year: number; readonly part: number };

const IDLE_WORDS =
  /\b((mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?|(mon|diens|donners|frei|sams|sonn)tag|mittwoch|sonnabend|mo|di|mi|do|fr|sa|so|week (of|ending|commencing|starting|beginning)|w\/[ce]|of|the|den|del?|at|um|sales|qty|units|absatz|menge)\b\.?|(?<=\d)(st|nd|rd|th|er|o)\b|^x(?=\d)/g;
const YEAR_MONTH_DAY = /^(\d{4}|\d\d) ?[年년] ?(\d\d?) ?[月월] ?(?:(\d\d?) ?[日일])?.*/;
const YEAR_WORD = /(?<=\d{4}) ?(г|года?|р|r|m)\.?$/;
const TIME =
  /(?:T|[ ,_]*(?:[上下]午|午[前後]|오[전후]| kl(?:o|\.)?| [àa] las?| às?| ore| om| o| в| -) ?|[ ,_]+|(?<=[a-z]\d{4}):|^)\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?(?:[ap]\.? ?m\.?|[πμ]\.? ?μ\.?|[صم]|sa\b|ch\b|ö[ös]|ч\.?|น\.?|wib\b))?(?: ?(?:z|uhr|hr?s?|utc|gmt|[a-z]{1,3}[sd]?t|me?s?z)\b)?(?: ?[+-]\d\d?(?::?\d\d)?)?(?: ?\([^)]*\)|\[[^\]]*\]| [a-z]+\/\w+| utc)?|(?: à)? \d\d?h\d\d$|(?<=\d) \d\d(?:\.\d+){2,3} [ap]m$|(?<=\d)T\d{4,6}(?:Z|[+-]\d{4})?$| \d\d? ?[ap]\.? ?m\.?$|(?<=\d{4}|\d[-./]\d\d[-./]\d\d) \d\d?\.\d\d(?:\.\d\d)?(?: uhr)?$|(?<=^\d{4}-\d\d-\d\d)(?:Z| ?[+-]\d\d:\d\d)$/i;

/** Drops the time and its offset: a sale belongs to the date that is written. */
export function withoutTime(text: string): string {
  return text.length > 80 ? text : text.replace(TIME, '');
}

export function hasTimeOfDay(text: string): boolean {
  const time = /(\d\d?:\d\d)(:\d\d)?/.exec(text);
  return (
    time !== null &&
    /[1-9]/.test(time[0]) &&
    !/^12:00(:00)? ?a\.? ?m/i.test(text.slice(time.index)) &&
    !/(上午|午前|오전) ?12:00(:00)?$/.test(text)
  );
}

export function fullYear(year: number): number {
  // Thailand counts from 543 BC.
  if (year >= 2540 && year < 2600) return year - 543;
  return year >= 100 ? year : year + (year < 70 ? 2000 : 1900);
}

/** `digitsAlone` admits 20240304 and a spreadsheet's 45355, which could as well be codes. */
export function parseDate(
  cell: string,
  digitsAlone: boolean,
  monthOf = monthNamed,
): WrittenDate | undefined {
  if (cell.length > 80 || !/\d/.test(cell)) return undefined;
  const text = folded(withoutTime(cell))
    .normalize()
    .replace(YEAR_MONTH_DAY, (_, year, month, day) =>
      [fullYear(Number(year)), month, day].filter(Boolean).join('-'),
    )
    .replaceAll('_', ' ')
    .replace(YEAR_WORD, '')
    .replace(IDLE_WORDS, '')
    .replace(/^[\s,(']+|[\s,.()-]+$/g, '');
  if (/^\d{5}[.,]\d+$|^\d+(\.0)?$/.test(text)) return digitsAlone ? fromDigits(text) : undefined;
  const range = /^(\d+[-./]\d+[-./]\d+) ?([-–/]|to|bis) ?\d+[-./]\d+[-./]\d+$/.exec(text);
  const plain = range?.[1] ?? text;
  return /\p{L}/u.test(plain) ? fromWords(plain, monthOf) : fromNumbers(plain);
}

/** Whether most of the texts are dates. Names such as "Set 10" and "Set 20" only look like them. */
export function areDates(texts: readonly string[], digitsAlone: boolean): boolean {
  const dates = texts.flatMap((text) => parseDate(text, digitsAlone) ?? []);
  const months = dates.flatMap((date) => (date.form === 'month' ? partsOf(date.day).month : []));
  const alike = months.length > 1 && new Set(months).size === 1;
  return dates.length > 0 && dates.length >= texts.length / 2 && !alike;
}

function fixed(form: 'day' | 'week' | 'month', day: number): WrittenDate | undefined {
  return Number.isNaN(day) ? undefined : { form, day };
}

function fromDigits(text: string): WrittenDate | undefined {
  const value = parseInt(text, 10);
  const digits = text.replace(/[.,].*/, '');
  const slice = (from: number, to?: number): number => Number(digits.slice(from, to));
  const startsWithYear = /^(19[7-9]|20\d)\d/.test(digits);
  switch (digits.length) {
    case 5:
      // Spreadsheets count days from 1899-12-30.
      return value > 25_569 && value < 73_000 ? fixed('day', value - 25_569) : undefined;
    case 6:
      return startsWithYear ? pair(slice(0, 4), slice(4)) : undefined;
    case 8:
    case 14:
      return (
        (startsWithYear ? fixed('day', dayOf(slice(0, 4), slice(4, 6), slice(6, 8))) : undefined) ??
        (/^\d{4}(19|20)\d\d$/.test(digits)
          ? triple([slice(0, 2), slice(2, 4), slice(4)])
          : undefined)
      );
    case 10:
    case 13:
      // Seconds or milliseconds from 1970, which are in UTC by definition.
      return digits[0] === '1' ? fixed('day', Math.floor(slice(0, 10) / 86_400)) : undefined;
    default:
      return undefined;
  }
}

function pair(year: number, part: number): WrittenDate | undefined {
  return year >= 1900 && part >= 1 && part <= 53 ? { form: 'pair', year, part } : undefined;
}

function triple(parts: number[], dotted = false): WrittenDate | undefined {
  const small = parts.filter((part) => part >= 1 && part <= 31);
  return small.length >= 2 && Math.min(...small) <= 12
    ? { form: 'triple', parts, dotted }
    : undefined;
}

function fromNumbers(text: string): WrittenDate | undefined {
  const three = /^(\d{4}|\d\d?)([-–/. ]) ?(\d\d?)[-–/. ] ?(\d{4}|\d\d?)$/.exec(text);
  if (three) {
    if (three[1].length < 4 && three[4].length < 2) return undefined;
    // A year such as 0024 is a slip, not a short year.
    if (/\b0\d{3}\b/.test(text)) return undefined;
    return triple([three[1], three[3], three[4]].map(Number), three[2] === '.');
  }
  const yearFirst = /^((?:19|20)\d\d)[-/. ](\d\d?)$/.exec(text);
  if (yearFirst) return pair(Number(yearFirst[1]), Number(yearFirst[2]));
  const yearLast = /^(0?\d\d?)(?:[-/. ]((?:19|20)\d\d)|[-/](\d\d))$/.exec(text);
  return yearLast
    ? pair(fullYear(Number(yearLast[2] ?? yearLast[3])), Number(yearLast[1]))
    : undefined;
}

function fromWords(text: string, monthOf: typeof monthNamed): WrittenDate | undefined {
  const words: string[] = text.match(/\p{L}+/gu) ?? [];
  const numbers = text.match(/\d+/g) ?? [];
  if (words.length > 3 || numbers.length === 0 || numbers.length > 2) return undefined;
  const word = words.pop()!;
  if (words.length > 0 && !(numbers.length === 2 && words.every(isWeekdayName))) return undefined;
  const [yearText, otherText] = numbers[0]?.length === 4 ? numbers : numbers.toReversed();
  if (yearText.length !== 2 && !/^[1-9]\d{3}$/.test(yearText)) return undefined;
  const [year, other] = [fullYear(Number(yearText)), Number(otherText)];
  if (/^(w|wk|week|kw|cw|woche|sem|semana|semaine|settimana)$/.test(word)) {
    return /^\d\d\W?w/.test(text)
      ? fixed('week', mondayOf(fullYear(other), Number(yearText)))
      : fixed('week', mondayOf(year, other));
  }
  if (word === 'm' && yearText.length === 4) return fixed('month', dayOf(year, other, 1));
  const month = monthOf(word);
  return numbers.length === 1
    ? fixed('month', dayOf(year, month, 1))
    : fixed('day', dayOf(year, month, other));
}
