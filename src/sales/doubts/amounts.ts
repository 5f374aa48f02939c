// An unused column of numbers may hold further units, or show by its money what a line is.
import { sum } from '../../model/arithmetic.js';
import { using } from '../guess/draft.js';
import { sampleOf } from '../guess/values.js';
import type { Reading } from '../reading/reading.js';
import { nameOf } from '../table/names.js';
import { isFixedWithin } from '../table/pair-codes.js';
import { doubt, linesAndUnits } from '../table/remarks.js';
import { isNumeric, isPrice, label, roughNumber, type Column } from '../table/table.js';
import { DRIVER } from '../words/header-words.js';
import { PACK } from '../words/value-words.js';
import { COMPARED, FAR, holdsCurrencies, type Look } from './tallies.js';

/** Returns whether the column got a warning. */
export function doubtAmounts(look: Look, reading: Reading, column: Column): boolean {
  const { table, sales, periods, sold, quantity } = look;
  const { role, words } = column;
  if (!/^(unknown|money|amount|total|sales|quantity)$/.test(role) || !sales || !isNumeric(column))
    return false;
  const warned = (problem: string, ...remedies: (Reading | string)[]): true => {
    doubt(table, problem, ...remedies);
    return true;
  };
  const values = sampleOf(column, COMPARED);
  const rows = sold.subarray(0, COMPARED).filter((row) => row < values.length);
  const shareWhere = (test: (value: number, units: number) => boolean): number =>
    rows.filter((row) => test(values[row], quantity(row))).length / rows.length;
  const isSibling = words !== '' && words.replace(/ ?\d+/, '') === sales.words.replace(/ ?\d+/, '');
  if (isSibling || (role === 'unknown' && PACK.test(words) && column.values.includes('0')))
    return warned(`what ${label(column)} counts is not added to ${label(sales)}.`, 'sales');
  const isRefund = /refund.*(amount|total|value)|(amount|total) refund/.test(words);
  if (DRIVER.test(words)) return false;
  const isTakings =
    !/profit|margin|fee|tax|adjust|refund|balance|saldo/.test(words) &&
    shareWhere((value) => value > 0) > 0.7;
  if (
    isTakings &&
    !reading.columns?.sign &&
    !reading.negative &&
    shareWhere((value) => value < 0) > 0
  ) {
    const problem = `${label(column)} is negative on some lines that count as sales, and they may be returns.`;
    const isTold = table.doubts.some(({ answers }) => answers[0]?.change.columns?.sign);
    return isTold || warned(problem, using(table, 'sign', column));
  }
  if (isPrice(column)) return doubtPrices(look, reading, column, values, rows);
  const isPart =
    /unknown|quantity/.test(role) &&
    shareWhere((value, units) => Math.abs(value) > units || value % 1 > 0) === 0;
  const [filled, equal] = [
    shareWhere((value) => Math.abs(value) > 0),
    shareWhere((value, units) => value === units),
  ];
  if (isPart && equal > 0.6 && equal < 1 && new Set(values).size > 2) {
    const problem = `${label(column)} is not used. It mostly equals ${label(sales)}, so it may be what was delivered.`;
    return warned(problem, using(table, 'sales', column));
  }
  const isRare = filled > 0 && filled < 0.4 && !isFixedWithin(column, periods);
  if (!isRare || !(isPart || isRefund) || reading.columns?.returned) return false;
  const zeros = {
    keep: { [nameOf(table, column)]: column.values.filter((text) => !roughNumber(text)) },
  };
  if (isRefund) return warned(`lines with a ${label(column)} count in full.`, zeros);
  return warned(
    `${label(column)} is not used. It is mostly 0 and never above the quantity, so it may count returns or free goods.`,
    using(table, 'returned', column),
    ...(column.values.length === 2 ? [zeros] : []),
  );
}

/** Many lines at a multiple of an item's price are packs. Many units at no price were not sold. */
function doubtPrices(
  look: Look,
  reading: Reading,
  column: Column,
  prices: Float64Array,
  rows: Int32Array,
): boolean {
  const { table, items, quantity } = look;
  const free = rows.filter((row) => prices[row] === 0);
  const unitsOn = (own: Int32Array): number => sum(Array.from(own, quantity));
  if (free.length < 0.2 * rows.length && unitsOn(free) > 0.2 * unitsOn(rows)) {
    const zeros = column.values.filter((text) => roughNumber(text) === 0);
    const problem = `lines where ${label(column)} is 0 count as sales, but may be other movements: ${linesAndUnits(table, free)}.`;
    doubt(table, problem, { drop: { [nameOf(table, column)]: zeros } });
    return true;
  }
  const byItem: number[][] = [];
  for (const row of rows) if (prices[row] > 0) (byItem[items[row]] ??= []).push(prices[row]);
  const low = byItem.map((own) => own.sort((a, b) => a - b)[own.length >> 2]);
  const dear = rows.filter((row) => prices[row] >= FAR * low[items[row]]);
  const isExplained =
    reading.units || look.keys.length === 0 || table.columns.some(holdsCurrencies);
  if (dear.length < Math.max(3, 0.05 * rows.length) || isExplained) return false;
  const problem = `some lines have several times their item's usual ${label(column)}, so they may count packs: ${linesAndUnits(table, dear)}.`;
  doubt(table, problem, 'units');
  return true;
}
