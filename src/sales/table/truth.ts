import { quoted } from '../../files/messages.js';
import { isBlank, parseNumber } from '../../files/number-text.js';
import { label, rowFault, shareOf, type Column, type Table } from './table.js';

const YES =
  /^(true|t|yes|y|x|✓|✔|wahr|w|ja|j|oui|vrai|s[iíì]|sim|vero|verdade(ro|iro)|waar|tak|да)$/i;
const NO = /^(false|f|no|n|falsch|nein|non|faux|falso|não|nee|onwaar|nie|нет)$/i;
const OUT =
  /^(sold[ _-]?out|out([ _-]of[ _-]stock)?|stock[ _-]?out|oos|unavailable|ausverkauft|nicht (verfügbar|vorrätig|auf lager))$/i;
const IN = /^(in([ _-]?stock)?|low([ _-]stock)?|available|ok|verfügbar|vorrätig|auf lager)$/i;
const CLOSED = /^(closed|geschlossen|ruhetag)$/i;
const OPEN = /^(open|geöffnet|offen)$/i;

export type Flag = 'soldOut' | 'inStock' | 'closed' | 'open';

const WORDS: Record<Flag, readonly [yes: RegExp, no: RegExp]> = {
  soldOut: [OUT, IN],
  inStock: [IN, OUT],
  closed: [CLOSED, OPEN],
  open: [OPEN, CLOSED],
};

/** Whether a column holds words such as yes and no, and not amounts. */
export function holdsTruths(column: Column): boolean {
  return shareOf(column, (text) => [YES, NO, OUT, IN].some((words) => words.test(text))) > 0.5;
}

/** Whether a column says "sold out" in so many words. */
export function saysSoldOut({ values }: Column): boolean {
  const says = values.length < 10 && values.some((text) => text.length > 3 && OUT.test(text));
  return says && values.every((text) => isBlank(text) || OUT.test(text) || IN.test(text));
}

/** What a yes or a no says, in words or as 1 or 0. Undefined for any other text. */
export function truthOf(text: string): boolean | undefined {
  if (text === '1' || YES.test(text)) return true;
  return text === '0' || NO.test(text) ? false : undefined;
}

export function saysClosed(text: string): boolean {
  return CLOSED.test(text);
}

/** For each value of the column: 1 for true, 0 for false, a number as it is, NaN for a blank. */
export function truthsOf(table: Table, column: Column, flag: Flag): Float64Array {
  const [yes, no] = WORDS[flag];
  // Where a cross marks the one state, an empty cell is the other.
  const crosses = column.values.some((text) => /^[x✓✔]$/i.test(text));
  return Float64Array.from(column.values, (text, code) => {
    if (isBlank(text)) return crosses ? 0 : NaN;
    if (YES.test(text) || yes.test(text)) return 1;
    if (NO.test(text) || no.test(text)) return 0;
    // The time at which it sold out, or for how long.
    if (flag === 'soldOut' && /^\d\d?:\d\d/.test(text)) return Number(/[1-9]/.test(text));
    const value = parseNumber(text.replace(/ ?(%|h)$/, '').replace(/^(\d+),(\d+)$/, '$1.$2'), '.');
    if (!Number.isNaN(value)) return text.endsWith('%') ? value / 100 : value;
    const problem = `${quoted(text)} in ${label(column)} is neither true nor false.`;
    throw rowFault(table, column.codes.indexOf(code), `${problem} Write true or false, or 1 or 0.`);
  });
}
