import { listed, quoted } from '../../files/messages.js';
import type { Reading } from '../reading/reading.js';
import { isFixedWithin } from '../table/pair-codes.js';
import { ask, doubt } from '../table/remarks.js';
import {
  byColumn,
  HEADER,
  isNumeric,
  label,
  nameOf,
  shareOf,
  type Column,
  type Table,
} from '../table/table.js';
import { CIRCUMSTANCE, DRIVER, PARTY } from '../words/header-words.js';
import { NO_SALE, SALE, STILL_A_SALE, UNSOLD } from '../words/value-words.js';
import { using } from './draft.js';
import { askWhichAreSales, type Labels } from './movements.js';
import {
  describeTallies,
  priceRatio,
  ratioOf,
  talliesOf,
  type Look,
  type Tally,
} from './tallies.js';
import { doubtUnits } from './units.js';
import { hasCents, holdsPeople } from './values.js';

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
export function doubtLabels(look: Look, reading: Reading, labels: Labels): void {
  const { table, known, quantity } = look;
  const { column } = labels;
  const { role, words } = column;
  const isKind = role === 'kind' || (role === 'group' && /\btype\b/.test(words));
  const patterned = labels.names !== column.values;
  if (!(isKind || role === 'unknown' || (patterned && /receipt|identifier/.test(role)))) return;
  if (
    (CIRCUMSTANCE.test(words) && !/status/.test(words)) ||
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
    (labels.names.length > 5 ||
      !(known.perSale || known.repeated) ||
      shareOf(column, hasCents) > 0);
  if (isAmount) return;
  const tallies = talliesOf(look, labels);
  const [usual, ...others] = tallies;
  const pays = labels.names.some(
    (text) => /^(cash|card|debit|credit)/i.test(text) || UNSOLD.test(text),
  );
  // An order and its invoice are one sale.
  const billed = tallies.some(({ name }) => /^(sales )?invoice$/i.test(name));
  const isMove = (name: string): boolean =>
    NO_SALE.test(name) || (billed && /^(sales order|delivery note)$/i.test(name));
  const moves = isKind && !pays ? tallies.filter(({ name }) => isMove(name)) : [];
  if (moves.length > 0) {
    return askWhichAreSales(
      table,
      column,
      tallies.map(({ name }) => name),
      `${label(column)} has lines such as ${quoted(moves[0].name)}`,
    );
  }
  const unknown = others.filter(({ name }) => !STILL_A_SALE.test(name) && !SALE.test(name));
  const division = tallies.map(({ rows, units }) => [rows, units]).join();
  if (unknown.length === 0 || isFixedWithin(labels, known.items) || look.told.has(division)) return;
  look.told.add(division);
  const isFar = (ratio: number): boolean => ratio >= 4 || ratio <= 1 / 4;
  if (
    role === 'unknown' &&
    !patterned &&
    unknown.every((own) => isFar(priceRatio(look, labels, own, usual)))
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
  const isRare = 4 * tallies.at(-1)!.rows < usual.rows && large.length === 0;
  const remedies = [
    ...(odd.includes('*') ? [] : [{ drop: { [name]: odd } }]),
    ...((others.length > odd.length || odd.includes('*')) && usual.name !== '*'
      ? [{ keep: { [name]: [usual.name] } }]
      : []),
    ...(isRare && !odd.includes('*')
      ? [{ kinds: { [name]: Object.fromEntries(odd.map((own) => [own, 'return' as const])) } }]
      : []),
    ...(isKind ||
    patterned ||
    (isRare && others.length < 2 && !tallies.some((own) => own.name === ''))
      ? []
      : [using(table, 'item', ...known.keys, column)]),
    { keep: { [name]: keptValues(table, reading, column) } },
  ];
  const why = large.length > 0 ? 'are far larger than the others' : 'repeat other lines';
  const problem = `${label(column)} may tell sales from other lines: ${describeTallies(tallies)}.`;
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
