import { parseDate } from '../../files/date-text.js';
import { SALES_ROLES, type Role } from './header-words.js';
import { meaningOf } from './vocabulary.js';

/** Every way to cut a header in two, such as "Rye" and "stock", or "March 2024" and "Qty". */
function halves(name: string): [stem: string, word: string][] {
  return [...name.slice(0, 100).matchAll(/[\s_.:(-]+/g)].flatMap(({ index, 0: gap }) => {
    const [left, right] = [name.slice(0, index), name.slice(index + gap.length).replace(/\)$/, '')];
    return [
      [left, right],
      [right, left],
    ];
  });
}

/** The cuts that leave a known word. */
export function cuts(name: string): { stem: string; role: Role }[] {
  return halves(name).flatMap(([stem, word]) => {
    const { role, exact } = meaningOf(word);
    return exact && word.length > 2 ? [{ stem, role }] : [];
  });
}

/** The date and the word in a header such as "March 2024 Qty". */
export function datedMeasure(name: string): [date: string, word: string] | undefined {
  if (!/\d\d/.test(name) || !/\p{L}/u.test(name)) return undefined;
  return halves(name)
    .filter(([stem, word]) => !/\d/.test(word) && parseDate(stem, false))
    .sort(([one], [other]) => one.length - other.length)[0];
}

/** The item in a header such as "Rye sold". */
export function soldItem(column: { name: string; position: number }): string {
  const stem = cuts(column.name).find(({ role }) => SALES_ROLES.includes(role))?.stem;
  return stem ?? (column.name || `column ${column.position}`);
}
