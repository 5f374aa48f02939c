import { fullYear, parseDate, withoutTime, type WrittenDate } from './date-text.js';
import { dayOf, distinctDays, isoDate, mondayOf, usualStep } from './days.js';
import { quoted, ReadingError } from './messages.js';
import { monthReader } from './month-names.js';

/** What is wrong with one of the texts, or left open by all of them. */
export interface DateProblem {
  readonly index: number;
  readonly problem: string;
  /** The formats that fit, if there are two. */
  readonly formats?: readonly string[];
}

export interface SettledDates {
  /** For each text. NaN where it is not a date, and Infinity where the calendar has no such day. */
  readonly days: Float64Array;
  /** Set if every text names a whole week, or a whole month. */
  readonly unit?: 'week' | 'month';
  /** The order in which dates of three numbers were read, if it was open. */
  readonly format?: string;
  readonly trouble?: DateProblem;
}

const FORMATS = { dmy: 'DD/MM/YYYY', mdy: 'MM/DD/YYYY', ymd: 'YY/MM/DD', ydm: 'YYYY/DD/MM' };
type Order = keyof typeof FORMATS;
type Triple = Extract<WrittenDate, { form: 'triple' }>;

/**
 * Reads all the dates in one order of day and month: the given one, or else the one that fits them
 * all. With `byWeek`, 2024-10 is a week.
 */
export function settleDates(
  texts: readonly string[],
  dateFormat?: string,
  byWeek = false,
): SettledDates {
  // Each date is parsed once, though a till writes it with thousands of times of day.
  const places = new Map<string, number>();
  const firstIndex: number[] = [];
  const placeOf = Int32Array.from(texts, (text, index) => {
    const date = withoutTime(text);
    if (!places.has(date)) places.set(date, firstIndex.push(index) - 1);
    return places.get(date)!;
  });
  const given = dateFormat === undefined ? '' : lettersOf(dateFormat);
  // Only the user can tell that 240304 is a day.
  const divided = (text: string): string =>
    given in FORMATS ? text.replace(/^(\d\d)(\d\d)(\d\d)$/, '$1-$2-$3') : text;
  const monthOf = monthReader([...places.keys()]);
  const written = [...places.keys()].map((text) => parseDate(divided(text), true, monthOf));
  const pairs = written.filter((date) => date?.form === 'pair');
  const weekly = given.includes('w') || byWeek || pairs.filter(({ part }) => part > 12).length > 2;
  const open = written.flatMap((date, place) =>
    date?.form === 'triple' && date.parts[0] < 100 ? [{ date, index: firstIndex[place] }] : [],
  );
  const { order, trouble } =
    given in FORMATS ? { order: given as Order } : chooseOrder(open, texts);
  const days = written.map((date) => {
    const day = date ? dayIn(date, order, weekly) : NaN;
    return date && Number.isNaN(day) ? Infinity : day;
  });
  const index = firstIndex[days.indexOf(Infinity)];
  const how = open.some((date) => date.index === index) ? ` as ${FORMATS[order]}` : '';
  const impossible =
    index === undefined
      ? undefined
      : { index, problem: `${quoted(texts[index])} is not a date${how}. Correct it.` };
  const forms = written.map((date) =>
    date?.form !== 'pair' ? date?.form : weekly ? 'week' : 'month',
  );
  return {
    days: Float64Array.from(placeOf, (place) => days[place]),
    unit: (['week', 'month'] as const).find((unit) =>
      forms.every((form) => (form ?? unit) === unit),
    ),
    format: open.length > 0 ? FORMATS[order] : undefined,
    trouble: trouble ?? impossible,
  };
}

function lettersOf(format: string): string {
  const date = format
    .replace(/[ T]+%?H.*/i, '')
    .toLowerCase()
    .replace(/t/g, 'd')
    .replace(/j/g, 'y');
  const letters = date
    .replace(/b/g, 'm')
    .replace(/[^a-z]/g, '')
    .replace(/(.)\1+/g, '$1');
  if (letters in FORMATS || /^(y[mw]|[mw]y)$/.test(letters)) return letters;
  throw new ReadingError(
    `The date format ${quoted(format)} is not known. Give one such as DD/MM/YYYY, MM/DD/YYYY, YY-MM-DD or YYYY-WW.`,
    ['dateFormat'],
  );
}

function dayIn(date: WrittenDate, order: Order, weekly: boolean): number {
  if (date.form === 'pair') {
    return weekly ? mondayOf(date.year, date.part) : dayOf(date.year, date.part, 1);
  }
  if (date.form !== 'triple') return date.day;
  const actual = date.parts[0] >= 100 && order !== 'ydm' ? 'ymd' : order;
  const [year, month, day] = [...'ymd'].map((letter) => date.parts[actual.indexOf(letter)]);
  return dayOf(fullYear(year), month, day);
}

/** The share of the days, weeks or months in their span that the dates fill. */
function evenness(days: readonly number[]): number {
  const step = Math.min(usualStep(days), 31);
  const span = days.at(-1)! - days[0] + step;
  return Math.min(1, (days.length * (step >= 28 ? 30.4 : step === 7 ? 7 : 1)) / span);
}

function chooseOrder(
  open: readonly { date: Triple; index: number }[],
  texts: readonly string[],
): { order: Order; trouble?: DateProblem } {
  if (open.length === 0) return { order: 'dmy' };
  const readings = (['dmy', 'mdy', 'ymd'] as const).map((order) => {
    const days = open.map(({ date }) => dayIn(date, order, false));
    const misfits = open.filter((_, place) => Number.isNaN(days[place]));
    return { order, days, misfits, evenness: evenness(distinctDays(days)) };
  });
  const [dayFirst, monthFirst, yearFirst] = readings;
  const dotted = open.every(({ date }) => date.dotted);
  // Nobody writes the month first with dots, unless the dates themselves prove it.
  const usual = dotted && dayFirst.misfits.length === 0 ? [dayFirst] : [dayFirst, monthFirst];
  const fitting = usual.filter(({ misfits }) => misfits.length === 0);
  const best = Math.max(0, ...fitting.map((reading) => reading.evenness));
  if (yearFirst.misfits.length === 0 && yearFirst.evenness > 3 * best) {
    if (yearFirst.evenness > 0.5) return { order: 'ymd' };
  }
  if (fitting.length === 0) {
    const [likelier, other] = usual.toSorted((a, b) => a.misfits.length - b.misfits.length);
    const against = likelier.misfits.find((misfit) => !other.misfits.includes(misfit));
    const witness = other.misfits.find((misfit) => !likelier.misfits.includes(misfit));
    if (!against || !witness) return { order: likelier.order };
    const [one, two] = [against, witness].map(({ index }) => quoted(texts[index]));
    const problem = `${one} and ${two} have day and month in opposite orders. Write all dates in one order.`;
    return { order: likelier.order, trouble: { index: against.index, problem } };
  }
  const differing = open.findIndex((_, place) => dayFirst.days[place] !== monthFirst.days[place]);
  if (fitting.length === 1 || differing < 0) return { order: fitting[0].order };
  const [even, uneven] = fitting.toSorted((a, b) => b.evenness - a.evenness);
  if (even.evenness >= 0.7 && uneven.evenness < 0.3) return { order: even.order };
  const { index } = open[differing];
  const [one, two] = usual.map(({ days }) => isoDate(days[differing]));
  const problem = `${quoted(texts[index])} could be ${one} or ${two}, and no other date settles day and month.`;
  return { order: 'dmy', trouble: { index, problem, formats: [FORMATS.dmy, FORMATS.mdy] } };
}
