// A column that has no use may still change what a line means. Its values say how likely that is.
import { plural, quoted } from '../../files/messages.js';
import { isNumber } from '../../files/number-text.js';
import { holdsNoLabels } from '../guess/clues.js';
import { ruled, using } from '../guess/draft.js';
import { recurrence } from '../guess/values.js';
import type { Reading } from '../reading/reading.js';
import { isFixedWithin, pairCodes } from '../table/pair-codes.js';
import { doubt } from '../table/remarks.js';
import { byColumn, nameOf } from '../table/names.js';
import { isEmpty, isNumeric, label, shareOf, type Column } from '../table/table.js';
import { PARTY } from '../words/header-words.js';
import { MEASURE, PACK, PIECE } from '../words/value-words.js';
import { doubtAmounts } from './amounts.js';
import { doubtBothSides, doubtLabels, oddOnesOf, saysNoSale } from './labels.js';
import { doubtTwins, twinsOf, type Twins } from './repeats.js';
import { grouped, labelsOf, marksOf, type Labels, type Look } from './tallies.js';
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
  for (const key of look.keys) if (!settled.includes(key)) doubtMarkedNames(look, key);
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
    if (labels && (converted.has(column) || namesUnits(labels)))
      doubtUnits(look, labels, converted.get(column));
    else if (doubtAmounts(look, reading, column) || doubtCode(look, column)) continue;
    else if (labels || !NO_LABELS.test(column.role)) {
      const own =
        labels ?? (isFixedWithin(column, look.items) ? undefined : oddOnesOf(look, column));
      if (own) doubtLabels(look, inquiry, own);
      else doubtOptions(look, inquiry.twins, column);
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

/** A till may write the kind of a line before the item's name, as in "Return: Tea". */
function doubtMarkedNames({ table }: Look, key: Column): void {
  for (const text of key.values.slice(0, 1000)) {
    const [, mark, word, name] = /^(\W?(\p{L}+)\W+)(.+)$/u.exec(text) ?? [];
    if (!word || !saysNoSale(word) || !key.values.includes(name)) continue;
    const problem = `${quoted(text)} is read as an item of its own, and its lines count as sales.`;
    return doubt(table, problem, { drop: { [nameOf(table, key)]: [`${mark}*`] } });
  }
}

/** One label such as "Gift box" is no unit. Two are, and so are numbers under a header such as "Pack". */
function namesUnits({ column, names }: Labels): boolean {
  const { role, words } = column;
  if (!/unknown|units|quantity/.test(role)) return role === 'unit';
  if (isNumeric(column))
    return PACK.test(words) && !/price|weight|cost/.test(words) && !names.includes('0');
  const units = names.filter(
    (text) => text !== '' && [PACK, PIECE, MEASURE].some((own) => own.test(text)),
  );
  return (
    units.length > 1 &&
    units.some((text) => PIECE.test(text) || MEASURE.test(text) || !text.includes(' '))
  );
}

/** Texts that differ within an order are about its lines, as sizes are and customers are not. */
function doubtOptions(
  { table, items, periods, keys }: Look,
  { order }: Twins,
  column: Column,
): void {
  if (column.role !== 'unknown' || holdsNoLabels(column) || isNumeric(column)) return;
  const isOfLine =
    /option|attribute|variant|variation/.test(column.words) ||
    (order && !isFixedWithin(column, pairCodes(order.codes, periods).codes));
  if (!isOfLine || isFixedWithin(column, items) || recurrence(column, periods) < 0.9) return;
  const problem = `${label(column)} is not used, but differs between an item's lines, as sizes do.`;
  doubt(table, problem, using(table, 'item', ...keys, column));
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
