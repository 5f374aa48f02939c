import { cleanCell, type Cell } from '../../files/cells.js';
import { hasTimeOfDay, parseDate, withoutTime } from '../../files/date-text.js';
import { FILE_LIMITS } from '../../files/limits.js';
import { isNumber } from '../../files/number-text.js';
import type { Role } from '../words/header-words.js';
import type { Column } from './table.js';
import { TextIndex } from './text-index.js';

/** A column with more values than this cannot name the items. */
const MANY = FILE_LIMITS.items + 10;
const NEVER_AMOUNTS: readonly Role[] = ['receipt', 'rowNumber', 'identifier', 'money', 'itemCode'];

/**
 * Gives each cell the code of its value, and cleans a value only when it is new. A million time
 * stamps, receipt numbers or prices are not worth keeping: stamps of one day share a code, and so
 * do the others once there are many, unless `keepAll` is set.
 */
export function encoder(column: Column, keepAll: boolean): (cell: Cell) => number {
  const { values } = column;
  const namesItems = column.role.startsWith('item');

  const known = new TextIndex();
  // Looking a text up takes most of the time of reading, so the likeliest cells are spared it.
  const knownNumbers = new Map<number, number>();
  let lastText = '\n';
  let lastCode = 0;
  let blankCode: number | undefined;
  let spare: number | undefined;
  let stampKey: ((text: string) => string) | undefined;
  const codeOf = (text: string): number => {
    if (column.overflow !== undefined && hasDigit(text) && text[0] !== '-') {
      // Receipts take two codes in turn, which still shows where one ends and the next begins.
      if (column.role === 'receipt') {
        spare ??= values.push(values[column.overflow]) - 1;
        return lastCode === spare ? column.overflow : spare;
      }
      // Whether an item's values recur tells too many items from row numbers.
      return (namesItems ? known.get(text) : undefined) ?? column.overflow;
    }
    const key = stampKey ? stampKey(text) : text;

    // Values that hardly repeat are quicker to list than to look up.
    const found =
      values.length > MANY && !namesItems && text.length > 5 ? undefined : known.get(key);
    if (found !== undefined) return found;
    // A copy, since a slice would keep the text of the whole file in memory.
    const value = cleanCell(text.length > 12 ? JSON.parse(JSON.stringify(text)) : text);
    if (value !== text && text.includes('\n') && values.length < MANY) {
      column.inLines.set(value, text.split('\n').map(cleanCell).join('\n'));
    }
    const code =
      (value === text || stampKey ? undefined : known.get(value)) ?? values.push(value) - 1;
    if (values.length <= MANY) known.add(value, code);
    if (values.length <= MANY && key !== value) known.add(key, code);
    if (code >= 20 && code < 30 && isStamp(value)) stampKey ??= dayKeys();
    if (code === MANY && !keepAll && !holdsAmountsOrDates(column)) column.overflow = code;
    return code;
  };
  const codeOfText = (text: string): number => {
    if (text === '') return (blankCode ??= codeOf(text));
    if (stampKey || text.length !== lastText.length || !startsWith(text, lastText))
      lastCode = codeOf(text);
    lastText = text;
    return lastCode;
  };
  const codeOfNumber = (number: number): number => {
    if (!Number.isInteger(number) && column.overflow === undefined)
      column.numberCells.add(String(number));
    const code = codeOfText(String(number));
    if (values.length < MANY) knownNumbers.set(number, code);
    return code;
  };
  return (cell) => {
    if (typeof cell === 'string') return codeOfText(cell);
    return (values.length < MANY ? knownNumbers.get(cell) : undefined) ?? codeOfNumber(cell);
  };
}

// These three do in compiled code what a pattern or a built-in would, for each of millions of cells.
function hasDigit(text: string): boolean {
  for (let at = 0; at < text.length; at++) if (isDigit(text.charCodeAt(at))) return true;
  return false;
}

function startsWith(text: string, start: string): boolean {
  for (let at = start.length - 1; at >= 0; at--)
    if (text.charCodeAt(at) !== start.charCodeAt(at)) return false;
  return true;
}

/** Whether an hour stands at this place that cannot be midnight, as 0 and 12 can. */
function isDaytime(text: string, at: number): boolean {
  let hour = 0;
  for (; isDigit(text.charCodeAt(at)); at++) hour = 10 * hour + text.charCodeAt(at) - 48;
  return text[at] === ':' && hour % 12 !== 0;
}

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

function isStamp(text: string): boolean {
  return /\d:\d/.test(text) && parseDate(text, false) !== undefined;
}

function holdsAmountsOrDates({ role, values }: Column): boolean {
  const last = values.at(-1)!;
  return (
    parseDate(last, /date|time/.test(role)) !== undefined ||
    (isNumber(last) && !NEVER_AMOUNTS.includes(role))
  );
}

/** A stamp's date, with midnight kept apart so that it still shows whether rows have a time. */
function dayKeys(): (text: string) => string {
  let [start, key] = ['\n', ''];
  return (text) => {
    if (isDaytime(text, start.length) && startsWith(text, start)) return key;
    const date = withoutTime(text);
    if (!hasTimeOfDay(text)) return date;
    [start, key] = [text.startsWith(date) ? text.slice(0, date.length + 1) : '\n', `${date}\n`];
    return key;
  };
}
