// A column that has no use may still change what a line means. Its values say how likely that is.
import { listed, plural, quoted } from '../../files/messages.js';
import { isNumber, signOf } from '../../files/number-text.js';
import { sum } from '../../model/arithmetic.js';
import { entriesFor, kindsOfRows } from '../apply/rows.js';
import type { Reading } from '../reading/reading.js';
import { isFixedWithin, pairCodes } from '../table/pair-codes.js';
import { ask, doubt } from '../table/remarks.js';
import {
  byColumn,
  cell,
  HEADER,
  isEmpty,
  isNumeric,
  label,
  nameOf,
  roughNumber,
  rowsWhere,
  shareOf,
  type Column,
  type Table,
} from '../table/table.js';
import { CIRCUMSTANCE, DRIVER, PARTY } from '../words/header-words.js';
import { NO_SALE, PACK, PIECE, SALE, STILL_A_SALE, UNSOLD } from '../words/value-words.js';
import { unitPrices } from './checks.js';
import { holdsNoLabels } from './clues.js';
import { ruled, using } from './draft.js';
import { askWhichAreSales, labelsOf, type Labels } from './movements.js';
import type { Lines } from './sales-column.js';
import { hasCents, holdsPeople, recurrence, sampleOf } from './values.js';

/** What is known of a long table once its columns have their uses. */
export interface Known extends Lines {
  readonly keys: readonly Column[];
  readonly sales?: Column;
}

/** More warnings than this would not be read. */
const MOST_WARNINGS = 5;

/** Asks about, or warns of, each of these columns that the reading says nothing of. */
export function doubtColumns(
  table: Table,
  reading: Reading,
  columns: readonly Column[],
  known: Known,
): void {
  const kinds = kindsOfRows(table, reading);
  const sold = rowsWhere(table, (row) => kinds[row] === 0);
  const numbers = known.sales?.values.map((text) => Math.abs(roughNumber(text)) || 0);
  const quantity = (row: number): number => numbers?.[known.sales!.codes[row]] ?? 1;
  const look = {
    table,
    known,
    sold,
    quantity,
    prices: unitPrices([...columns, ...(known.sales ? [known.sales] : [])]),
  };
  const settled = ruled(table, reading, 'keep', 'drop');
  const converted = byColumn(table, reading.units, 'units');
  const before = table.doubts.length;
  // A quantity may carry its unit, as in "3 cases".
  const suffixes = known.sales && labelsOf(known.sales, (text) => `*${/\p{L}*$/u.exec(text)![0]}`);
  if (suffixes) doubtUnits(look, suffixes, converted.get(known.sales!));
  for (const column of columns.filter((own) => !settled.includes(own) && !isEmpty(own))) {
    const labels = labelsOf(column);
    const isUnit =
      column.role === 'unit' ||
      converted.has(column) ||
      (/unknown|units|quantity/.test(column.role) &&
        !isNumeric(column) &&
        labels?.names.some((text) => PACK.test(text)));
    if (labels && isUnit) doubtUnits(look, labels, converted.get(column));
    else if (!doubtAmounts(look, reading, column) && !doubtCode(look, column) && labels)
      doubtLabels(look, reading, labels);
  }
  const warnings = table.doubts.slice(before).filter(({ level }) => level === 'warning');
  for (const extra of warnings.slice(MOST_WARNINGS))
    table.doubts.splice(table.doubts.indexOf(extra), 1);
  if (warnings.length > MOST_WARNINGS) {
    doubt(
      table,
      `${plural(warnings.length - MOST_WARNINGS, 'further column')} may tell kinds of line apart.`,
      'keep',
    );
  }
}

interface Look {
  readonly table: Table;
  readonly known: Known;
  /** The rows that count as sales so far. */
  readonly sold: Int32Array;
  /** Of the first rows. */
  readonly prices?: Float64Array;
  quantity(row: number): number;
}

interface Tally {
  readonly name: string;
  readonly code: number;
  rows: number;
  units: number;
}

/** The labels of the lines that count as sales, the commonest first. */
function talliesOf({ sold, quantity }: Look, { names, codes }: Labels): Tally[] {
  const tallies = names.map((name, code) => ({ name, code, rows: 0, units: 0 }));
  for (const row of sold) {
    tallies[codes[row]].rows++;
    tallies[codes[row]].units += quantity(row);
  }
  return tallies.filter(({ rows }) => rows > 0).sort((a, b) => b.rows - a.rows);
}

function describe(tallies: readonly Tally[]): string {
  return tallies
    .map(({ name, units }) => `${plural(units, 'unit')} are ${name ? quoted(name) : 'empty'}`)
    .join(', ');
}

/** How many times as large a figure is on one label's lines as on another's, item by item. */
function ratioOf(
  { sold, known }: Look,
  { codes }: Labels,
  figure: (row: number) => number | undefined,
  one: Tally,
  other: Tally,
): number {
  const [own, others] = [one, other].map(({ code }) => {
    const logs = new Map<number, number[]>();
    for (const row of sold.subarray(0, 20_000)) {
      const value = Math.log(figure(row) ?? NaN);
      if (codes[row] !== code || !Number.isFinite(value)) continue;
      if (!logs.get(known.items[row])?.push(value)) logs.set(known.items[row], [value]);
    }
    return logs;
  });
  const mean = (values: readonly number[]): number => sum(values) / values.length;
  return Math.exp(
    mean(
      [...own].flatMap(([item, logs]) =>
        others.has(item) ? mean(logs) - mean(others.get(item)!) : [],
      ),
    ),
  );
}

/** The pieces in a pack whose name says so, such as "Box of 24". */
export function packSize(unit: string): number | undefined {
  const size = /dozen|doz|dz|dutzend|docena/i.test(unit) ? 12 : Number(/\d+/.exec(unit)?.[0]);
  return PIECE.test(unit.replace('*', '')) ? 1 : size > 0 ? size : undefined;
}

/** An item that is sold in several units cannot be added up until their sizes are confirmed. */
function doubtUnits(look: Look, labels: Labels, given: Record<string, number> = {}): void {
  const { table, known, prices } = look;
  const { column } = labels;
  const tallies = talliesOf(look, labels);
  const names = tallies.map(({ name }) => name);
  const stated = entriesFor(given, names).map(
    (size, at) => size ?? Object.entries(given).find(([key]) => key.endsWith(`/${names[at]}`))?.[1],
  );
  const open = names.some((name, at) => stated[at] === undefined && packSize(name) !== 1);
  const bare = (name: string): string => name.toLowerCase().replace(/e?s$/, '').replace(/e$/, '');
  const alike =
    new Set(names.filter((name) => name !== '*').map(bare)).size < 2 &&
    !names.some((name) => PACK.test(name));
  if (!open || alike || isFixedWithin(labels, known.items)) return;
  const ratios = tallies.map((own) =>
    ratioOf(look, labels, (row) => prices?.[row], own, tallies[0]),
  );
  const least = Math.min(...ratios.filter(Number.isFinite));
  const sizes = names.map(
    (name, at) => stated[at] ?? packSize(name) ?? (Math.round(ratios[at] / least) || 1),
  );
  const converting = (size: (at: number) => number): Reading => ({
    units: {
      [nameOf(table, column)]: Object.fromEntries(names.map((name, at) => [name, size(at)])),
    },
  });
  const problem = `an item is counted in several units under ${label(column)}: ${describe(tallies)}. How many pieces is each?`;
  const apart = column === known.sales ? [] : [using(table, 'item', ...known.keys, column)];
  const proposed = sizes.some((size) => size !== 1) ? [converting((at) => sizes[at])] : [];
  ask(table, HEADER, problem, [...proposed, converting(() => 1), ...apart, 'units']);
}

/** A column of numbers may hold returned units, or mark returns by the sign of their money. */
function doubtAmounts(
  { table, known, sold, quantity }: Look,
  reading: Reading,
  column: Column,
): boolean {
  if (
    !/^(unknown|money|amount|total|sales|quantity)$/.test(column.role) ||
    !known.sales ||
    !isNumeric(column)
  )
    return false;
  const values = sampleOf(column, 20_000);
  const rows = sold.filter((row) => row < values.length);
  const negative = rows.filter((row) => values[row] < 0 && signOf(cell(known.sales!, row)) > 0);
  const positive = rows.filter((row) => values[row] > 0);
  const isTakings =
    !/discount|profit|margin|fee|tax|adjust|refund|balance|saldo/.test(column.words) &&
    !DRIVER.test(column.words);
  if (
    negative.length > 0 &&
    positive.length > 0.7 * rows.length &&
    isTakings &&
    !reading.columns?.sign &&
    !reading.negative
  ) {
    const isTold = table.doubts.some(({ answers }) => answers[0]?.change.columns?.sign);
    if (!isTold)
      doubt(
        table,
        `${label(column)} is negative on some lines that count as sales, and they may be returns.`,
        using(table, 'sign', column),
      );
    return true;
  }
  const some = rows.filter((row) => Math.abs(values[row]) > 0);
  const within = some.every(
    (row) => Number.isInteger(values[row]) && Math.abs(values[row]) <= quantity(row),
  );
  const isPart =
    within &&
    some.length > 0 &&
    some.length < 0.4 * rows.length &&
    /unknown|quantity/.test(column.role);
  if (
    !isPart ||
    reading.columns?.returned ||
    DRIVER.test(column.words) ||
    isFixedWithin(column, known.periods)
  )
    return false;
  const zeros = {
    keep: { [nameOf(table, column)]: column.values.filter((text) => !roughNumber(text)) },
  };
  const problem = `${label(column)} is not used. It is mostly 0 and never above the quantity, so it may count returns.`;
  doubt(
    table,
    problem,
    using(table, 'returned', column),
    ...(column.values.length === 2 ? [zeros] : []),
  );
  return true;
}

/** A code whose values each belong to one name, several to some, may tell sizes apart. */
function doubtCode({ table, known }: Look, column: Column): boolean {
  const { items, periods, keys } = known;
  const { role, values, codes, words } = column;
  const fits =
    /^(item|itemCode|identifier|unknown)$/.test(role) &&
    values.length > 2 &&
    values.length < codes.length / 3;
  if (!fits || column.overflow !== undefined || PARTY.test(words) || isFixedWithin(column, items))
    return false;
  if (shareOf(column, (text) => isNumber(text) && text.length < 5) > 0.5 || holdsNoLabels(column))
    return false;
  const filled = (_: number, row: number): boolean => values[codes[row]] !== '';
  const named = items.filter(filled);
  const [pairs, names] = [pairCodes(named, codes.filter(filled)).count, new Set(named).size];
  if (
    names < 2 ||
    pairs < 1.1 * names ||
    values.length < 0.75 * pairs ||
    recurrence(column, periods) < 0.5
  )
    return false;
  doubt(
    table,
    `${label(column)} is not used, but splits some items into several, as sizes do.`,
    using(table, 'item', ...keys, column),
  );
  return true;
}

/** Whether nearly all lines of a label repeat the order, the item and the quantity of a line of another. */
function echoes(
  { table, known, sold, quantity }: Look,
  { codes }: Labels,
  one: Tally,
  other: Tally,
): boolean {
  const order = table.columns.find(
    ({ role, overflow }) => role === 'receipt' && overflow === undefined,
  );
  if (!order || one.rows < 3) return false;
  const linesOf = ({ code }: Tally): string[] =>
    Array.from(
      sold.subarray(0, 20_000).filter((row) => codes[row] === code),
      (row) => `${order.codes[row]} ${known.items[row]} ${quantity(row)}`,
    );
  const [own, others] = [linesOf(one), new Set(linesOf(other))];
  return own.filter((line) => others.has(line)).length > 0.8 * own.length;
}

/** Labels that differ between the lines of one item may be kinds of movement, states, units or sizes. */
function doubtLabels(look: Look, reading: Reading, labels: Labels): void {
  const { table, known, prices, quantity } = look;
  const { column } = labels;
  const { role, words } = column;
  const isKind = role === 'kind' || (role === 'group' && /\btype\b/.test(words));
  const patterned = labels.names !== column.values;
  if (!(isKind || role === 'unknown' || (patterned && /receipt|identifier/.test(role)))) return;
  if (
    CIRCUMSTANCE.test(words) ||
    PARTY.test(words) ||
    DRIVER.test(words) ||
    column.proven ||
    holdsPeople(column)
  )
    return;
  const isAmount =
    !isKind &&
    !patterned &&
    isNumeric(column) &&
    (labels.names.length > 5 || !known.perSale || shareOf(column, hasCents) > 0);
  if (isAmount) return;
  const tallies = talliesOf(look, labels);
  const [usual, ...others] = tallies;
  const pays = labels.names.some(
    (text) => /^(cash|card|debit|credit)/i.test(text) || UNSOLD.test(text),
  );
  const moves = isKind && !pays ? tallies.filter(({ name }) => NO_SALE.test(name)) : [];
  if (moves.length > 0) {
    return askWhichAreSales(
      table,
      column,
      tallies.map(({ name }) => name),
      `${label(column)} has lines such as ${quoted(moves[0].name)}`,
    );
  }
  const unknown = others.filter(({ name }) => !STILL_A_SALE.test(name) && !SALE.test(name));
  if (unknown.length === 0 || isFixedWithin(labels, known.items)) return;
  const isFar = (ratio: number): boolean => ratio >= 4 || ratio <= 1 / 4;
  if (
    role === 'unknown' &&
    !patterned &&
    unknown.every((own) => isFar(ratioOf(look, labels, (row) => prices?.[row], own, usual)))
  ) {
    return doubtUnits(look, labels);
  }
  const large = unknown.filter(
    (own) => own.rows > 1 && ratioOf(look, labels, quantity, own, usual) >= 4,
  );
  const repeats = unknown.filter((own) => echoes(look, labels, own, usual));
  const suspects = [...new Set([...large, ...repeats])];
  if (suspects.length === 0 && !isKind && isFixedWithin(labels, known.periods)) return;
  const name = nameOf(table, column);
  const odd = (suspects.length > 0 ? suspects : unknown.slice(-1)).map((own) => own.name);
  const remedies = [
    ...(odd.includes('*') ? [] : [{ drop: { [name]: odd } }]),
    ...(others.length > odd.length && usual.name !== '*'
      ? [{ keep: { [name]: [usual.name] } }]
      : []),
    ...(isKind || patterned ? [] : [using(table, 'item', ...known.keys, column)]),
    { keep: { [name]: keptValues(table, reading, column) } },
  ];
  const why = large.length > 0 ? 'are far larger than the others' : 'repeat other lines';
  const problem = `${label(column)} may tell sales from other lines: ${describe(tallies)}.`;
  if (suspects.length === 0) doubt(table, `${problem} All of these count as sales.`, ...remedies);
  else if (
    isKind ||
    patterned ||
    repeats.length > 0 ||
    large.every(({ rows }) => 3 * rows < usual.rows)
  ) {
    ask(table, HEADER, `${problem} Those that are ${listed(odd)} ${why}.`, remedies);
  } else
    doubt(
      table,
      `${problem} Those that are ${listed(odd)} ${why}, and count as sales too.`,
      ...remedies,
    );
}

/** The values of a column whose lines count so far, as sales or as returns. */
function keptValues(table: Table, reading: Reading, column: Column): string[] {
  const kinds = byColumn(table, reading.kinds, 'kinds').get(column);
  return kinds ? Object.keys(kinds).filter((text) => /sale|return/.test(kinds[text])) : ['*'];
}
