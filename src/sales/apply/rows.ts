import { listed, quoted } from '../../files/messages.js';
import { signOf } from '../../files/number-text.js';
import { suggest } from '../../model/errors.js';
import { KINDS, type Kind, type Reading } from '../reading/reading.js';
import { pairCodes } from '../table/pair-codes.js';
import { leaveOut, linesAndUnits, note, warn } from '../table/remarks.js';
import { byColumn, namedColumns, nameOf, rejoined, used } from '../table/names.js';
import { cell, headerFault, label, rowsWhere, type Column, type Table } from '../table/table.js';
import { groupsOf, type Items } from './items.js';

/** Whether a cell is this value of a reading: in any letter case, and with `*` for any text. */
export function matcher(pattern: string): (text: string) => boolean {
  const loose = (text: string): string =>
    text.toLowerCase().replace(/^0+(?=\d)|(?<=^\d+)\.0$/g, '');
  const [start, ...rest] = pattern.toLowerCase().split('*');
  if (rest.length === 0) return (text) => loose(text) === loose(start);
  return (written) => {
    const text = written.toLowerCase();
    const end = rest
      .slice(0, -1)
      .reduce(
        (at, piece) =>
          text.includes(piece, at) ? text.indexOf(piece, at) + piece.length : Infinity,
        start.length,
      );
    return (
      text.startsWith(start) &&
      text.endsWith(rest.at(-1)!) &&
      end + rest.at(-1)!.length <= text.length
    );
  };
}

/** What a part of the reading says of each text. The entry that spells out most of it holds. */
export function entriesFor<Value>(
  entries: Record<string, Value>,
  texts: readonly string[],
): (Value | undefined)[] {
  const patterns = Object.keys(entries)
    .sort((a, b) => b.replaceAll('*', '').length - a.replaceAll('*', '').length)
    .map((pattern) => ({ pattern, matches: matcher(pattern) }));
  return texts.map((text) => {
    const key = Object.hasOwn(entries, text)
      ? text
      : patterns.find(({ matches }) => matches(text))?.pattern;
    return key === undefined ? undefined : entries[key];
  });
}

/** The values that a list in the reading names in this column. */
export function valuesNamed({ values }: Column, names: readonly string[]): string[] {
  return rejoined(names, (name) => values.some(matcher(name)) && !name.includes('*'));
}

/** Leaves out the rows that the reading drops, or does not keep. */
export function filterRows(table: Table, reading: Reading): void {
  const rules = (['keep', 'drop'] as const).flatMap((part) =>
    [...byColumn(table, reading[part], part)].map(([column, given]) => {
      const names = valuesNamed(column, given);
      for (const name of names.filter((own) => !column.values.some(matcher(own)))) {
        warn(
          table,
          `no line has ${quoted(name)} in ${label(column)}. ${suggest(name, column.values.slice(0, 1000))}`,
        );
      }
      return { part, column, names };
    }),
  );
  for (const { part, column, names } of rules) {
    const tests = names.map(matcher);
    const unwanted = column.values.map(
      (text) => tests.some((test) => test(text)) === (part === 'drop'),
    );
    const what = `where ${label(column)} is ${listed(column.values.filter((_, code) => unwanted[code]))}`;
    if (!unwanted.includes(false)) {
      throw headerFault(table, `no line is left without those ${what}.`, part);
    }
    leaveOut(table, (row) => unwanted[column.codes[row]], {
      what,
      back: { keep: { [nameOf(table, column)]: ['*'] } },
    });
  }
  const keys = namedColumns(table, reading.distinct, 'distinct');
  if (keys.length === 0) return;
  // An overlap of files has its own rule.
  const { codes } = groupsOf(table, [...keys, ...(table.origin ? [table.origin] : [])]);
  const firsts: number[] = [];
  leaveOut(table, (row) => (firsts[codes[row]] ??= row) !== row, {
    what: `as repeats of the same ${keys.map(label).join(', ')}`,
    back: { distinct: [] },
  });
}

/** By row, how many units a quantity of 1 is. Undefined if the reading converts none. */
export function unitFactors(
  table: Table,
  reading: Reading,
  items: Items,
): Float64Array | undefined {
  let factors: Float64Array | undefined;
  for (const [column, units] of byColumn(table, reading.units, 'units')) {
    const own = Object.fromEntries(Object.entries(units).filter(([key]) => key.includes('/')));
    const general = entriesFor(units, column.values);
    const byPair: number[] = [];
    const pairs = pairCodes(items.codes, column.codes).codes;
    factors = Float64Array.from(pairs, (pair, row) => {
      byPair[pair] ??=
        entriesFor(own, [`${items.names[items.codes[row]]}/${cell(column, row)}`])[0] ??
        general[column.codes[row]] ??
        1;
      return byPair[pair] * (factors?.[row] ?? 1);
    });
    const sizes = Object.entries(units).flatMap(([unit, size]) =>
      size === 1 ? [] : `${quoted(unit)} is ${size}`,
    );
    if (sizes.length > 0) note(table, `In ${label(column)}, ${sizes.join(', ')}.`);
  }
  return factors;
}

/** By row, the index of its kind in `KINDS`. Of several columns' kinds, the later in that list holds. */
export function kindsOfRows(table: Table, reading: Reading): Uint8Array {
  const kinds = new Uint8Array(table.lines.length);
  for (const [{ values, codes }, byValue] of byColumn(table, reading.kinds, 'kinds')) {
    raise(
      kinds,
      codes,
      Uint8Array.from(entriesFor(byValue, values), (kind) => KINDS.indexOf(kind ?? 'sale')),
    );
  }
  for (const { values, codes } of used(table, reading, 'sign')) {
    const negative = values.map((text) => signOf(text) < 0);
    for (let row = 0; row < kinds.length; row++)
      if (negative[codes[row]]) kinds[row] ||= KINDS.indexOf('return');
  }
  return kinds;
}

function raise(kinds: Uint8Array, codes: Int32Array, ranks: Uint8Array): void {
  for (let row = 0; row < kinds.length; row++) kinds[row] = Math.max(kinds[row], ranks[codes[row]]);
}

const EFFECTS: Record<Kind, (quantity: number) => number> = {
  sale: (quantity) => quantity,
  other: () => 0,
  return: (quantity) => -Math.abs(quantity),
  // A negative cancellation undoes an earlier line; a positive one is that line, marked.
  cancelled: (quantity) => Math.min(quantity, 0),
};

/** How to turn a line's quantity into units sold, with a word on the lines that are no sales. */
export function unitsSold(
  table: Table,
  reading: Reading,
): (quantity: number, row: number) => number {
  const kinds = kindsOfRows(table, reading);
  for (const [column, byValue] of byColumn(table, reading.kinds, 'kinds')) {
    const own = entriesFor(byValue, column.values);
    const back = { keep: { [nameOf(table, column)]: ['*'] } };
    KINDS.forEach((kind, rank) => {
      if (kind === 'sale' || !own.includes(kind)) return;
      const rows = rowsWhere(
        table,
        (row) => kinds[row] === rank && own[column.codes[row]] === kind,
      );
      if (rows.length === 0) return;
      const names = listed(
        column.values.filter((_, code) => own[code] === kind),
        5,
      );
      const [where, count] = [`where ${label(column)} is ${names}`, linesAndUnits(table, rows)];
      if (kind === 'return') note(table, `Netted as returns ${where}: ${count}.`);
      else if (kind === 'cancelled') note(table, `Left out as cancelled ${where}: ${count}.`, back);
      else warn(table, `lines ${where} do not count as sales: ${count}.`, back);
    });
  }
  for (const column of used(table, reading, 'sign'))
    note(table, `A line with a negative ${label(column)} is a return.`);
  const effects = KINDS.map((kind) => EFFECTS[kind]);
  if (!reading.negative)
    return (quantity, row) => (kinds[row] === 0 ? quantity : effects[kinds[row]](quantity));
  const [sales] = table.quantities ?? [];
  const inward = sales && !reading.kinds ? sales.values.map((text) => signOf(text) > 0) : [];
  const rows = rowsWhere(table, (row) => inward[sales?.codes[row]]);
  const others =
    rows.length > 0 ? ` The positive ones do not count: ${linesAndUnits(table, rows)}.` : '';
  warn(table, `most quantities are negative, so a negative number is taken for a sale.${others}`, {
    negative: false,
  });
  return (quantity, row) => (inward[sales?.codes[row]] ? 0 : effects[kinds[row]](0 - quantity));
}
