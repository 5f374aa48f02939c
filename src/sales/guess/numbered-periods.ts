import { monthNamed } from '../../files/month-names.js';
import type { Frequency } from '../../model/history.js';
import { periodNumber, prefixOf } from '../apply/numbered-periods.js';
import type { Reading } from '../reading/reading.js';
import { determines } from '../table/pair-codes.js';
import { doubt } from '../table/remarks.js';
import { sampledValues, type Column, type Table } from '../table/table.js';
import { meaningOf } from '../words/vocabulary.js';

const FREQUENCIES: readonly Frequency[] = ['day', 'week', 'month'];
const PERIOD = /^(|t|p|x|v|f|periode?|time|step|date|date block num)$/;

/** What a word such as "d", "wk" or "Semana" says that a period is. Null if it names no period. */
function frequencyOf(word: string): Frequency | undefined | null {
  const { role, words } = meaningOf(word);
  const named = FREQUENCIES.find(
    (unit) => role === unit || words === unit[0] || words.split(' ').includes(unit),
  );
  return named ?? (PERIOD.test(words) ? undefined : null);
}

/** The one of these columns that numbers the periods. */
export function numberedColumn(
  table: Table,
  reading: Reading,
  columns: readonly Column[],
  period?: Frequency,
): Column | undefined {
  const numbered = columns.filter((column) => {
    const sample = sampledValues(column);
    const named =
      reading.columns?.date || (column.name !== '' && frequencyOf(column.name) !== null);
    return (
      named &&
      sample.length > 1 &&
      sample.filter((text) => periodNumber(text) >= 0).length > 0.7 * sample.length
    );
  });
  // The days of a month beside the month do not number the periods of the whole file.
  const column = numbered.find((finest) => numbered.every((other) => determines(finest, other)));
  if (!column) return undefined;
  setFrequency(
    table,
    reading,
    frequencyOf(prefixOf(column.values[0]) ?? 'month') ?? frequencyOf(column.name) ?? period,
  );
  return column;
}

/** The columns whose headers number the periods. */
export function numberedHeaders(
  table: Table,
  reading: Reading,
  period?: Frequency,
): Column[] | undefined {
  const groups = new Map<string, Column[]>();
  for (const column of table.columns) {
    const prefix = prefixOf(column.name) ?? (monthNamed(column.name) ? 'month' : undefined);
    if (prefix !== undefined && !groups.get(prefix)?.push(column)) groups.set(prefix, [column]);
  }
  // The table has no dates, so a long run of numbers under any word must be its periods.
  const found =
    [...groups].find(([word, group]) => group.length > 1 && frequencyOf(word) !== null) ??
    [...groups].find(([, group]) => group.length > 5);
  if (found) setFrequency(table, reading, frequencyOf(found[0]) ?? period);
  return found?.[1];
}

function setFrequency(table: Table, reading: Reading, known?: Frequency): void {
  if (!reading.numbered && !known)
    doubt(
      table,
      'the numbered periods are taken for days.',
      { numbered: 'week' },
      { numbered: 'month' },
    );
  reading.numbered ??= known ?? 'day';
}
