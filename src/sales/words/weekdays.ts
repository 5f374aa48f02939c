import { wordsOf } from './vocabulary.js';

/** Two letters name a weekday in the first two languages. The others need three. */
const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl'];
const EVERY_DAY = /^(daily|every ?day|all|taglich)$/;
const WORKING_DAYS = /^(weekdays|working days)$/;

export const WEEKDAYS_WANTED = 'weekdays by name, such as tue,fri or mon-fri';

let names: string[][] | undefined;

/** By language, from Monday on. */
function weekdayNames(): string[][] {
  return (names ??= LANGUAGES.map((language) => {
    const format = new Intl.DateTimeFormat(language, { weekday: 'long', timeZone: 'UTC' });
    return Array.from({ length: 7 }, (_, day) =>
      wordsOf(format.format(Date.UTC(2024, 0, 1 + day))),
    );
  }));
}

function weekdayNamed(word: string): number {
  for (const [language, week] of weekdayNames().entries()) {
    if (word.length < (language < 2 ? 2 : 3)) break;
    const day = week.findIndex((name) => name.startsWith(word) || `${name}s` === word);
    if (day >= 0) return day;
  }
  return NaN;
}

/** Reads a list such as "Tue, Fri" or "Mo-Fr". Monday is 0. Undefined if it is no such list. */
export function parseWeekdays(text: string): number[] | undefined {
  const words = wordsOf(text.replace(/[-–]/g, ' to ').replace(/\bbis\b/g, 'to'))
    .replace(EVERY_DAY, 'mon to sun')
    .replace(WORKING_DAYS, 'mon to fri')
    .split(' ')
    .filter((word) => word !== 'and' && word !== 'und');
  const days = new Set<number>();
  for (let at = 0; at < words.length; at++) {
    const first = weekdayNamed(words[at]);
    const last = words[at + 1] === 'to' ? weekdayNamed(words[(at += 2)] ?? '') : first;
    if (Number.isNaN(first + last)) return undefined;
    for (let step = 0; step <= (last - first + 7) % 7; step++) days.add((first + step) % 7);
  }
  return days.size > 0 ? [...days].sort() : undefined;
}
