// In a list of stock movements, the values show which lines go out, whatever the language.
import { listed } from '../../files/messages.js';
import { isBlank, signOf } from '../../files/number-text.js';
import { sum } from '../../model/arithmetic.js';
import { kindsOfRows } from '../apply/rows.js';
import { COMPARED, labelsOf, type Labels } from '../doubts/tallies.js';
import type { Kind, Reading } from '../reading/reading.js';
import { ask, linesAndUnits } from '../table/remarks.js';
import { nameOf } from '../table/names.js';
import {
  cell,
  HEADER,
  isNumeric,
  label,
  rowsWhere,
  type Column,
  type Table,
} from '../table/table.js';
import { holdsTruths } from '../table/truth.js';
import { CUSTOMERS, SALE } from '../words/value-words.js';
import { ruled } from './draft.js';
import { setKinds } from './line-kinds.js';
import type { Lines } from './sales-column.js';
import { sampleOf } from './values.js';

/** A "From" and a "To": two columns that name some of the same places, and never both on one line. */
export function fromAndTo(columns: readonly Column[]): Column[] {
  const few = columns
    .filter((column) => column.values.length < 60 && !isNumeric(column) && !holdsTruths(column))
    .slice(0, 40);
  for (const [at, one] of few.entries()) {
    for (const other of few.slice(at + 1)) {
      const places = [one, other].flatMap(({ values }) => values);
      const shared = one.values.some(
        (text) => text.length > 2 && !isBlank(text) && other.values.includes(text),
      );
      const telling =
        shared ||
        (/\b(from|source)\b/.test(one.words) && places.some((text) => text.includes('/')));
      if (
        telling &&
        one.codes.every((_, row) => cell(one, row) !== cell(other, row) && cell(one, row) !== '')
      )
        return [one, other];
    }
  }
  return [];
}

/** A move to the customers is a sale, and one from them a return. */
export function guessRoutes(table: Table, reading: Reading, [from, to]: readonly Column[]): void {
  if (!to || [from, to].some((column) => ruled(table, reading, 'keep').includes(column))) return;
  const kindsOf = ({ values }: Column, own: Kind, otherwise: Kind): Record<string, Kind> =>
    Object.fromEntries(values.map((text) => [text, CUSTOMERS.test(text) ? own : otherwise]));
  if (to.values.some((text) => CUSTOMERS.test(text))) {
    setKinds(table, reading, from, kindsOf(from, 'return', 'sale'));
    setKinds(table, reading, to, kindsOf(to, 'sale', 'other'));
  } else if (!ruled(table, reading, 'drop', 'kinds').includes(to)) {
    askWhichAreSales(
      table,
      to,
      to.values,
      `its lines move stock from ${label(from)} to ${label(to)}`,
    );
  }
}

export function askWhichAreSales(
  table: Table,
  column: Column,
  names: readonly string[],
  why: string,
): void {
  const choices = [
    ...names.slice(0, 8).map((name) => [name]),
    ...(names.length > 1 ? [[...names]] : []),
  ];
  const problem = `${why}, and it is not clear which of them are sales, if any.`;
  ask(
    table,
    HEADER,
    problem,
    choices.map((values) => ({ keep: { [nameOf(table, column)]: values } })),
  );
}

/** By row: 1 where the balance rose by the line's quantity, −1 where it fell by it, and else 0. */
export function stepsOf(
  balance: Column,
  sales: Column,
  { items, periods }: Lines,
  rows: number,
): Int8Array | undefined {
  const [levels, amounts] = [sampleOf(balance, rows), sampleOf(sales, rows)];
  const order = [...levels.keys()];
  if (periods[0] > periods[levels.length - 1]) order.reverse();
  const directions = new Int8Array(levels.length);
  const before: number[] = [];
  let [fitting, pairs] = [0, 0];
  for (const row of order) {
    const change = levels[row] - before[items[row]];
    before[items[row]] = levels[row];
    if (Number.isNaN(change) || !amounts[row]) continue;
    pairs++;
    if (Math.abs(Math.abs(change) - Math.abs(amounts[row])) > 1e-6) continue;
    fitting++;
    directions[row] = Math.sign(change);
  }
  return fitting >= Math.max(4, 0.9 * pairs) ? directions : undefined;
}

/** By label, the way that all of its lines go, or 0. Undefined unless the labels tell nearly all lines' ways. */
function waysOf({ names, codes }: Labels, directions: Int8Array): number[] | undefined {
  const counts = names.map(() => [0, 0, 0]);
  directions.forEach((direction, row) => counts[codes[row]][direction + 1]++);
  const ways = counts.map(([out, , into]) => Number(into > 0) - Number(out > 0));
  const told = sum(counts.map(([out, , into], at) => (ways[at] ? out + into : 0)));
  const others = sum(
    counts.map(([out, unknown, into], at) => (ways[at] < 0 ? 0 : out + unknown + into)),
  );
  return ways.includes(-1) && others > 0 && told >= 0.8 * directions.filter(Boolean).length
    ? ways
    : undefined;
}

/**
 * Records which lines are sales where a running balance, or else the signs of the quantities, show
 * that some come in. Returns the balance.
 */
export function guessDirections(
  table: Table,
  reading: Reading,
  sales: Column,
  columns: readonly Column[],
  lines: Lines,
): Column | undefined {
  const numeric = columns
    .filter((column) => column.role !== 'money' && isNumeric(column))
    .slice(0, 40);
  const balance = numeric.find((column) => {
    const steps = stepsOf(column, sales, lines, COMPARED)?.filter(Boolean);
    return steps && steps.filter((step) => step < 0).length > 0.2 * steps.length;
  });
  const signs = sales.values.map(signOf);
  const directions = balance
    ? stepsOf(balance, sales, lines, Infinity)
    : reading.negative
      ? Int8Array.from(sales.codes, (code) => signs[code])
      : undefined;
  if (!directions) return undefined;
  const kinds = kindsOfRows(table, reading);
  const inward = rowsWhere(
    table,
    (row) => directions[row] > 0 && kinds[row] === 0 && !(signs[sales.codes[row]] < 0),
  );
  if (inward.length < 2 && !(inward.length > 0 && lines.repeated)) return undefined;
  const settled = ruled(table, reading, 'keep');
  const [found] = columns
    .flatMap((column) =>
      column === balance || column.role === 'money' ? [] : (labelsOf(column) ?? []),
    )
    .flatMap((labels) => {
      const ways = waysOf(labels, directions);
      return ways?.includes(1) ? { ...labels, ways } : [];
    })
    .sort((a, b) => a.names.length - b.names.length);
  if (!found && balance && !reading.negative && lines.repeated && !reading.keep) {
    const problem = `${label(balance)} rises by ${label(sales)} on ${linesAndUnits(table, inward)}, so those may be deliveries and no sales.`;
    ask(table, inward[0], problem, [{ keep: { [nameOf(table, balance)]: ['*'] } }, 'keep']);
  }
  if (!found) return undefined;
  const { column, names, ways } = found;
  const falling = names.filter((_, at) => ways[at] < 0);
  const outward = falling.some((name) => SALE.test(name))
    ? falling.filter((name) => SALE.test(name))
    : falling;
  if (
    outward.length > 1 &&
    !settled.includes(column) &&
    !ruled(table, reading, 'drop').includes(column)
  ) {
    askWhichAreSales(
      table,
      column,
      outward,
      `the stock falls on lines where ${label(column)} is ${listed(outward)}`,
    );
  }
  setKinds(
    table,
    reading,
    column,
    Object.fromEntries(names.map((name) => [name, outward.includes(name) ? 'sale' : 'other'])),
  );
  return balance;
}
