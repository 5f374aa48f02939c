// An export may write one sale several times: for each parcel, payment or account.
import { plural, quoted } from '../../files/messages.js';
import { using } from '../guess/draft.js';
import { isSerial, recurrence } from '../guess/values.js';
import { pairCodes, repeatsOf } from '../table/pair-codes.js';
import { ask, doubt, doubtAt, linesAndUnits } from '../table/remarks.js';
import { nameOf } from '../table/names.js';
import { cell, isNumeric, label, type Column } from '../table/table.js';
import { COMPARED, type Labels, type Look, type Tally } from './tallies.js';

/** The lines that repeat the order, the item and the quantity of an earlier one. */
export interface Twins {
  readonly order?: Column;
  readonly pairs: readonly (readonly [row: number, earlier: number])[];
  /** Chance would not make them so: an item that comes twice has the same quantity, even above 1. */
  readonly telling: boolean;
}

/** The column that numbers the orders, whatever its header. */
function orderColumn({ table, columns, periods }: Look): Column | undefined {
  const numbers = (column: Column): boolean =>
    /unknown|identifier/.test(column.role) &&
    column.values.length < 0.9 * periods.length &&
    isSerial(column, periods);
  return table.columns.find(({ role }) => role === 'receipt') ?? columns.find(numbers);
}

/** Without numbers of orders, only neighbours are compared. */
export function twinsOf(look: Look): Twins {
  const found = orderColumn(look);
  const order = found?.overflow === undefined ? found : undefined;
  // The steps of an order have their own dates, but a till may also number each day's from 1.
  const anyDay = order && twinsBy(look, order, false);
  return anyDay?.telling ? anyDay : twinsBy(look, order, true);
}

function twinsBy(look: Look, order: Column | undefined, sameDay: boolean): Twins {
  const { sold, items, periods, quantity } = look;
  const firsts = new Map<string, number>();
  const repeats: [number, number][] = [];
  sold.subarray(0, COMPARED).forEach((row) => {
    const key = `${order?.codes[row]} ${items[row]} ${sameDay && periods[row]}`;
    const earlier = firsts.get(key);
    if (earlier !== undefined && (order ? cell(order, row) !== '' : earlier === row - 1))
      repeats.push([row, earlier]);
    else firsts.set(key, row);
  });
  const pairs = repeats.filter(([row, earlier]) => quantity(row) === quantity(earlier));
  const sizes = new Set(pairs.map(([row]) => quantity(row)));
  const telling = pairs.length >= Math.max(5, 0.9 * repeats.length) && sizes.size > 2;
  return { order, pairs: order || telling ? pairs : [], telling };
}

/** Whether nearly all lines of a label have a twin under another. */
export function echoes({ sold }: Look, { pairs }: Twins, { codes }: Labels, own: Tally): boolean {
  const twinned = pairs.filter(([row, earlier]) => codes[row] !== codes[earlier]).flat();
  const rows = sold.subarray(0, COMPARED).filter((row) => codes[row] === own.code);
  const repeated = new Set(twinned.filter((row) => codes[row] === own.code));
  return rows.length > 2 && repeated.size > 0.8 * rows.length;
}

/** Exports that were pasted together repeat a stretch of lines, across a change of date. */
function doubtPasted({ table, sold, items, periods, quantity }: Look): void {
  const lineOf = (at: number): string =>
    `${items[sold[at]]} ${quantity(sold[at])} ${periods[sold[at]]} ${table.origin?.codes[sold[at]]}`;
  const starts = new Map<string, number>();
  for (let at = 4; at < sold.length - 4 && starts.size < COMPARED; at++) {
    if (periods[sold[at]] === periods[sold[at - 1]]) continue;
    const lines = Array.from({ length: 8 }, (_, step) => lineOf(at - 4 + step));
    const earlier = starts.get(lines.join());
    if (earlier === undefined || new Set(lines).size < 5) {
      starts.set(lines.join(), at);
      continue;
    }
    const isTwin = (own: number): boolean => lineOf(own) === lineOf(own - at + earlier);
    let [from, to] = [at, at];
    while (from > at - earlier && isTwin(from - 1)) from--;
    while (to < sold.length && isTwin(to)) to++;
    const problem = `a stretch repeats the lines from line ${table.lines[sold[from - at + earlier]]} on, and counts again: ${linesAndUnits(table, sold.subarray(from, to))}.`;
    return doubt(table, `${problem} If exports were pasted together, give them as separate files.`);
  }
}

/** Warns of twins that no label tells apart. */
export function doubtTwins(look: Look, { order, pairs, telling }: Twins): void {
  const { table, keys, sales } = look;
  if (!telling || !order || !sales) return look.repeated ? doubtPasted(look) : undefined;
  const rows = Int32Array.from(pairs, ([row]) => row);
  const count = `${table.lines.length > COMPARED ? 'at least ' : ''}${linesAndUnits(table, rows)}`;
  const problem = `some lines repeat the item and the quantity of another with their ${label(order)}, and count again: ${count}.`;
  doubt(table, problem, { distinct: [order, ...keys, sales].map((own) => nameOf(table, own)) });
}

/** Rows of one item and date are summed, with a warning. Stock cannot be, so that is a question. */
export function doubtRepeats(look: Look, dates: Int32Array, stocked: boolean): void {
  const { table, keys, columns, items, periods } = look;
  const { row, twin, count } = repeatsOf(items, periods);
  const subject =
    keys.length > 0
      ? quoted(keys.map((key) => cell(key, row)).join('/'))
      : 'no column names an item, and another row';
  const problem = `${subject} has this date on line ${table.lines[twin]} too.`;
  const cells = pairCodes(items, periods).codes;
  const apart = columns
    .filter(
      (column) =>
        /^(unknown|other|group|place|item|identifier)/.test(column.role) &&
        !column.proven &&
        pairCodes(cells, column.codes).count === cells.length &&
        recurrence(column, dates) >= 0.5 &&
        (!isNumeric(column) || /\b(id|code|no|number)$/.test(column.words)),
    )
    .map((column) => using(table, 'item', ...keys, column));
  if (stocked) {
    const refusal = `${problem} Stock cannot be summed. If one of the rows is a mistake, remove it.`;
    return ask(table, row, refusal, [...apart.slice(0, 2), using(table, 'stock')]);
  }
  // Beside a customer, a total or an order, many such rows are plainly separate sales.
  const sold = columns.some(({ role, proven }) => /other|unit$/.test(role) || proven);
  const many = keys.length > 0 && apart.length === 0 && count > 0.02 * cells.length;
  if (many && (sold || orderColumn(look))) return;
  const summed = `${problem} Such rows are summed (${plural(count, 'row')}).`;
  doubtAt(table, row, summed, ...apart.slice(0, 1));
}
