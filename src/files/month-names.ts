/** The months' names in one language, from 1 to 12, as `folded` writes them. */
type Months = ReadonlyMap<string, number>;

/** Enough for most files, which then do not wait for `Intl` to load the other languages. */
const COMMON: Months = new Map(
  [
    'jan january januar janner jaenner',
    'feb february februar febr',
    'mar march marz maerz mrz',
    'apr april',
    'may mai',
    'jun june juni',
    'jul july juli',
    'aug august',
    'sep sept september',
    'oct october okt oktober',
    'nov november',
    'dec december dez dezember',
  ].flatMap((names, index) => names.split(' ').map((name) => [name, index + 1] as const)),
);

const LANGUAGES = (
  'es fr pt it nl ru pl cs sk sl hr sr sr-Latn bs mk bg uk be sv da nb fi is et lv lt hu ro el tr ' +
  'sq ca eu gl ga cy mt af sw ar ar-SY he fa ur hi bn ta th id ms fil hy ka az kk uz'
).split(' ');

let foreignMonths: Months[] | undefined;
let weekdays: Set<string> | undefined;

/** In lower case and without accents. */
export function folded(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

const keyOf = (name: string): string => folded(name).replace(/\.|^(de |d’)/g, '');

function namesIn(language: string, options: Intl.DateTimeFormatOptions, dates: number[]): string[] {
  const settings = { ...options, calendar: 'gregory', timeZone: 'UTC' };
  const format = new Intl.DateTimeFormat(language, settings);
  return dates.map((date) => {
    const part = format.formatToParts(date).find(({ type }) => /month|weekday/.test(type));
    return keyOf(part?.value ?? '');
  });
}

function monthsIn(language: string): Months {
  const dates = Array.from({ length: 12 }, (_, month) => Date.UTC(2024, month));
  const months = new Map<string, number>();
  // Many languages inflect a month's name beside a day or a year.
  for (const beside of [{ day: 'numeric' }, { year: 'numeric' }, {}] as const) {
    for (const month of ['long', 'short'] as const) {
      namesIn(language, { month, ...beside }, dates).forEach((name, index) =>
        months.set(name, index + 1),
      );
    }
  }
  return months;
}

function otherLanguages(): Months[] {
  return (foreignMonths ??= LANGUAGES.map(monthsIn));
}

/** From 1 to 12, or 0 if the text is not a month's name in English or German. */
export function commonMonthNamed(text: string): number {
  return COMMON.get(keyOf(text)) ?? 0;
}

/** From 1 to 12, or 0 if the text is not a month's name in any language. */
export function monthNamed(text: string): number {
  const name = keyOf(text);
  const numbered = /^(?:thang |thg )(\d\d?)$|^(\d\d?) ?[月\u110b]\p{L}{0,2}$/u.exec(name);
  if (numbered) return Number(numbered[1] ?? numbered[2]);
  if (!/^\p{L}{3,}$/u.test(name)) return 0;
  return (
    COMMON.get(name) ??
    otherLanguages()
      .find((months) => months.has(name))
      ?.get(name) ??
    0
  );
}

/**
 * `monthNamed` for the language that knows most words of these texts. That matters where languages
 * disagree: "listopad" is November in Polish and October in Croatian.
 */
export function monthReader(texts: readonly string[]): (text: string) => number {
  const words = [...new Set(folded(texts.join(' ')).match(/\p{L}{3,}/gu))];
  if (words.every((word) => COMMON.has(word))) return monthNamed;
  const counts = otherLanguages().map((months) => words.filter((word) => months.has(word)).length);
  const likeliest = otherLanguages()[counts.indexOf(Math.max(...counts))];
  return (text) => likeliest.get(keyOf(text)) ?? monthNamed(text);
}

export function isWeekdayName(text: string): boolean {
  const dates = Array.from({ length: 7 }, (_, day) => Date.UTC(2024, 0, day + 1));
  weekdays ??= new Set(
    LANGUAGES.flatMap((language) =>
      (['long', 'short'] as const).flatMap((weekday) => namesIn(language, { weekday }, dates)),
    ).flatMap((name) => name.split(/[- ]/)),
  );
  return weekdays.has(keyOf(text));
}
