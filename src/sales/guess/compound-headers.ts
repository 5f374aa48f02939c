import { parseDate } from '../../files/date-text.js';
import { Ambiguity, listed } from '../../files/messages.js';
import type { SalesOptions } from '../reading/options.js';
import type { Role } from '../words/header-words.js';
import { ranked } from './scores.js';
import { forgetRole, headerFault, type Column, type Table } from '../table/table.js';
import { compact, meaningOf } from '../words/vocabulary.js';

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

/**
 * Where each date has several columns, such as "March 2024 Qty" and "March 2024 Amount", this
 * renames those of the units sold to their dates, and drops the others.
 */
export function keepOneMeasure(table: Table, { salesColumn }: SalesOptions): void {
  const byWord = new Map<string, Map<Column, string>>();
  for (const column of table.columns.filter(
    ({ name }) => /\d\d/.test(name) && /\p{L}/u.test(name),
  )) {
    const [date, word] =
      halves(column.name)
        .filter(([stem, word]) => !/\d/.test(word) && parseDate(stem, false))
        .sort(([one], [other]) => one.length - other.length)[0] ?? [];
    if (word) byWord.set(word, (byWord.get(word) ?? new Map()).set(column, date));
  }
  const measures = [...byWord]
    .filter(([, columns]) => columns.size > 1)
    .map(([name, columns]) => ({ ...[...columns.keys()][0], name, ...meaningOf(name) }));
  const words = measures.map(({ name }) => name);
  // In "Mon 4 March 2024" the word is a weekday, and each date has one column.
  const dates = words.flatMap((word) => [...byWord.get(word)!.values()]);
  if (new Set(dates).size === dates.length) return;
  const [best, second] = ranked('sales', measures);
  const named = words.find((word) => compact(word) === compact(salesColumn ?? ''));
  const clear = best && best.column.role !== 'amount' && !(best.score - second?.score < 0.5);
  const chosen = named ?? (clear && salesColumn === undefined ? best.column.name : undefined);
  if (chosen === undefined) {
    const problem = `each date has the columns ${listed(words)}, and it is not clear which holds the units sold.`;
    throw new Ambiguity(
      headerFault(table, problem),
      words.map((word) => ({ salesColumn: word })),
    );
  }
  table.notes.push(`Of each date's columns, those called ${listed([chosen])} are read.`);
  for (const [column, name] of byWord.get(chosen)!) Object.assign(forgetRole(column), { name });
  const unused = words.flatMap((word) => (word === chosen ? [] : [...byWord.get(word)!.keys()]));
  for (const column of unused) table.columns.splice(table.columns.indexOf(column), 1);
}
