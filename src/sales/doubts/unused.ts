// A column that has no use may still change what a line means. Its values say how likely that is.
import { plural } from '../../files/messages.js';
import { isNumber, signOf } from '../../files/number-text.js';
import { holdsNoLabels } from '../guess/clues.js';
import { ruled, using } from '../guess/draft.js';
import { recurrence, sampleOf } from '../guess/values.js';
import type { Reading } from '../reading/reading.js';
import { isFixedWithin, pairCodes } from '../table/pair-codes.js';
import { doubt } from '../table/remarks.js';
import { byColumn, nameOf } from '../table/names.js';
import {
  cell,
  isEmpty,
  isNumeric,
  label,
  roughNumber,
  shareOf,
  type Column,
} from '../table/table.js';
import { DRIVER, PARTY } from '../words/header-words.js';
import { MEASURE, PACK } from '../words/value-words.js';
import { doubtBothSides, doubtLabels, oddOnesOf } from './labels.js';
import { doubtTwins, twinsOf } from './repeats.js';
import { COMPARED, grouped, labelsOf, marksOf, type Look } from './tallies.js';
import { doubtUnits } from './units.js';

/** More warnings than this would not be read. */
const MOST_WARNINGS = 5;
const NO_LABELS =
  /^(date|year|month|week|day|time|calendar|money|driver|rowNumber|soldOut|inStock)$/;

/** Asks about, or warns of, each unused column that the reading says nothing of. */
export function doubtColumns(look: Look, reading: Reading): void {
  const { table, columns, sales } = look;
  const inquiry = { reading, twins: twinsOf(look), told: new Set<string>() };
  // Where some of many values are dropped, as suppliers are, there may be new ones next week.
  const recorded = ruled(table, reading, 'kinds');
  const dropping = ruled(table, reading, 'drop');
  const settled = [
    ...ruled(table, reading, 'keep'),
    ...dropping.filter((own) => recorded.includes(own)),
  ];
  const converted = byColumn(table, reading.units, 'units');
  const before = table.doubts.length;
  // A quantity may carry its unit, as in "3 cases".
  const suffixes = sales && grouped(sales, (text) => `*${/\p{L}*$/u.exec(text)![0]}`);
  if (suffixes) doubtUnits(look, suffixes, converted.get(sales));
  const labelled = columns.flatMap((column) =>
    isEmpty(column)
      ? []
      : {
          column,
          labels: marksOf(column) ?? (NO_LABELS.test(column.role) ? undefined : labelsOf(column)),
        },
  );
  // Words say more to a reader than the letters of a document's number.
  const isPatterned = ({ column, labels }: (typeof labelled)[number]): number =>
    Number(labels?.names !== column.values);
  for (const { column, labels } of labelled.sort((a, b) => isPatterned(a) - isPatterned(b))) {
    if (settled.includes(column)) continue;
    const isUnit =
      column.role === 'unit' ||
      converted.has(column) ||
      (/unknown|units|quantity/.test(column.role) &&
        (isNumeric(column)
          ? PACK.test(column.words) &&
            !/price|weight|cost/.test(column.words) &&
            !column.values.includes('0')
          : labels?.names.some((text) => PACK.test(text) || MEASURE.test(text))));
    if (labels && isUnit) doubtUnits(look, labels, converted.get(column));
    else if (doubtAmounts(look, reading, column) || doubtCode(look, column)) continue;
    else if (labels || !NO_LABELS.test(column.role)) {
      const own =
        labels ?? (isFixedWithin(column, look.items) ? undefined : oddOnesOf(look, column));
      if (own) doubtLabels(look, inquiry, own);
      if (!dropping.includes(column)) doubtBothSides(look, column);
    }
  }
  if (!reading.distinct && !table.doubts.some(({ level }) => level === 'question'))
    doubtTwins(look, inquiry.twins);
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

/** A column of numbers may hold returned units, or mark returns by the sign of their money. */
function doubtAmounts(
  { table, sales, periods, sold, quantity }: Look,
  reading: Reading,
  column: Column,
): boolean {
  if (
    !/^(unknown|money|amount|total|sales|quantity)$/.test(column.role) ||
    !sales ||
    !isNumeric(column)
  )
    return false;
  if (PACK.test(column.words) && column.values.includes('0') && column.role === 'unknown') {
    doubt(table, `what ${label(column)} counts is not added to ${label(sales)}.`, 'sales');
    return true;
  }
  const values = sampleOf(column, COMPARED);
  const rows = sold.subarray(0, values.length).filter((row) => row < values.length);
  const negative = rows.filter((row) => values[row] < 0 && signOf(cell(sales, row)) > 0);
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
  const isRefund = /refund.*(amount|total|value)|(amount|total) refund/.test(column.words);
  const isPart =
    some.length > 0 &&
    some.length < 0.4 * rows.length &&
    (isRefund || (within && /unknown|quantity/.test(column.role)));
  if (
    !isPart ||
    reading.columns?.returned ||
    DRIVER.test(column.words) ||
    isFixedWithin(column, periods)
  )
    return false;
  const zeros = {
    keep: { [nameOf(table, column)]: column.values.filter((text) => !roughNumber(text)) },
  };
  const problem = isRefund
    ? `lines with a ${label(column)} count in full.`
    : `${label(column)} is not used. It is mostly 0 and never above the quantity, so it may count returns or free goods.`;
  doubt(
    table,
    problem,
    ...(isRefund ? [] : [using(table, 'returned', column)]),
    ...(isRefund || column.values.length === 2 ? [zeros] : []),
  );
  return true;
}

/** A code whose values each belong to one name, several to some, may tell sizes apart. */
function doubtCode({ table, items, periods, keys }: Look, column: Column): boolean {
  const { role, values, codes, words } = column;
  const fits =
    /^(item|itemCode|identifier|unknown)$/.test(role) &&
    values.length > 2 &&
    values.length < codes.length / 3;
  if (!fits || column.overflow !== undefined || PARTY.test(words) || isFixedWithin(column, items))
    return false;
  if (
    shareOf(column, (text) => isNumber(text) && text.length < (role === 'unknown' ? 8 : 3)) > 0.5 ||
    holdsNoLabels(column)
  )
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
