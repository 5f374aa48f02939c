import { dayOf, firstDayOf, isoDate, monthOf, partsOf } from '../../files/days.js';
import { quoted } from '../../files/messages.js';
import { monthNamed } from '../../files/month-names.js';
import type { Reading } from '../reading/reading.js';
import { note } from '../table/remarks.js';
import { headerFault, type Table } from '../table/table.js';

const NUMBERED = /^(\D*?)[ _.-]?(\d{1,5})(\.0)?$/;

export const prefixOf = (text: string): string | undefined => NUMBERED.exec(text)?.[1];

/** The number in "d_12", or that of a month's name. */
export const periodNumber = (text: string): number =>
  Number(NUMBERED.exec(text)?.[2] ?? (monthNamed(text) || NaN));

/** The ISO dates of numbered periods. A text without a number stays as it is. */
export function numberedDates(
  table: Table,
  texts: readonly string[],
  { numbered, firstDate }: Reading,
): string[] {
  const numbers = withoutRestarts(texts.map(periodNumber));
  const least = numbers.reduce((low, number) => (number < low ? number : low), Infinity);
  const firstText = texts[numbers.indexOf(least)] ?? '';
  const month = prefixOf(firstText) === undefined ? monthNamed(firstText) : 0;
  const first = Date.parse(firstDate ?? '') / 86_400_000;
  if (Number.isNaN(first) || (month && partsOf(first).month !== month)) {
    const lack = month ? 'the months have no year' : 'the periods are numbered, and have no dates';
    const problem = firstDate ? `${firstDate} is not in the first month of the sales` : lack;
    throw headerFault(
      table,
      `${problem}. The date on which ${quoted(firstText)} starts is needed, such as ${isoDate(dayOf(2025, month || 1, 1))}.`,
      'firstDate',
    );
  }
  note(table, `The periods are numbered, and ${quoted(firstText)} starts on ${isoDate(first)}.`);
  const dayAfter = (periods: number): number =>
    numbered === 'month'
      ? firstDayOf(monthOf(first) + periods)
      : first + periods * (numbered === 'week' ? 7 : 1);
  return numbers.map((number, index) =>
    number >= 0 ? isoDate(dayAfter(number - least)) : texts[index],
  );
}

/** Weeks 51, 52, 1, 2 become 51, 52, 53, 54, and months likewise. */
function withoutRestarts(numbers: readonly number[]): number[] {
  const rising = numbers.every(
    (number, index) =>
      !(number < numbers[index - 1]) || (number === 1 && [12, 52, 53].includes(numbers[index - 1])),
  );
  let offset = 0;
  return numbers.map((number, index) => {
    if (rising && number < numbers[index - 1]) offset += numbers[index - 1];
    return number + offset;
  });
}
