import type { SettledDates } from '../../files/date-order.js';
import { quoted } from '../../files/messages.js';
import { otherMark, parseNumber } from '../../files/number-text.js';
import type { Reading } from '../reading/reading.js';
import { evidenceOf } from '../table/numbers.js';
import { ask } from '../table/remarks.js';
import { isNumeric, label, rowFault, type Column, type Table } from '../table/table.js';

/** Records the order of day and month, or asks for it. */
export function guessDateFormat(
  table: Table,
  reading: Reading,
  dates: SettledDates,
  rowOf: (index: number) => number,
): void {
  const { trouble, format } = dates;
  if (trouble?.formats)
    ask(
      table,
      rowOf(trouble.index),
      trouble.problem,
      trouble.formats.map((dateFormat) => ({ dateFormat })),
    );
  else if (trouble) throw rowFault(table, rowOf(trouble.index), trouble.problem, 'dateFormat');
  if (format) reading.dateFormat ??= format;
}

/** Records the decimal mark if the numbers of some group of columns leave it open, or asks for it. */
export function guessDecimal(
  table: Table,
  reading: Reading,
  groups: readonly (readonly Column[])[],
): void {
  for (const columns of table.separator === ',' ? [] : groups) {
    const { proofs, open, largestPlain } = evidenceOf(columns);
    if (reading.decimal || open.length === 0 || proofs['.'] + proofs[','] > 0) continue;
    const texts = open.map(({ column, code }) => column.values[code]);
    const written = texts[0].includes(',') ? ',' : '.';
    const amounts = table.columns.filter(
      (column) =>
        !columns.includes(column) && !/date|month|week|time|item|identifier/.test(column.role),
    );
    const others = evidenceOf(amounts.filter(isNumeric)).proofs;
    // A format that writes 950 would not write 1.2 as 1.200. Nor do sales jump between 950 and 1.234.
    const grouped =
      largestPlain >= 0 &&
      largestPlain < 1000 &&
      (largestPlain >= 100 || texts.some((text) => text.endsWith('0')));
    if (table.separator === undefined && written === '.') reading.decimal = '.';
    else if (others['.'] > 0 !== others[','] > 0) reading.decimal = others['.'] > 0 ? '.' : ',';
    else if (grouped) reading.decimal = otherMark(written);
    else {
      const [{ column, code }] = open;
      const problem = `${quoted(texts[0])} in ${label(column)} could be ${parseNumber(texts[0], '.')} or ${parseNumber(texts[0], ',')}.`;
      ask(table, column.codes.indexOf(code), problem, [
        { decimal: (reading.decimal = '.') },
        { decimal: ',' },
      ]);
    }
  }
}
