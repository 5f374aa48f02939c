// What the items' series show, whatever they are called: sums of others, or levels of stock.
import { quoted } from '../../files/messages.js';
import { sum } from '../../model/arithmetic.js';
import type { Layout } from '../apply/grid.js';
import { doubt } from '../table/remarks.js';
import { roughNumber, type Table } from '../table/table.js';
import { mentionsTotal } from '../words/totals.js';

/** Whether one item has about half of all units, as a sum of the others does. */
export function sellsHalf(table: Table, { items, tracks: [{ column, item }] }: Layout): boolean {
  const numbers = column?.values.map((text) => roughNumber(text) || 0);
  const totals = new Float64Array(items.length);
  for (let row = 0; row < table.lines.length; row++)
    if (item(row) >= 0) totals[item(row)] += numbers?.[column!.codes[row]] ?? 1;
  const all = sum([...totals]);
  return totals.some((total) => Math.abs(2 * total - all) <= 0.2 * all);
}

interface ItemSales {
  readonly item: string;
  readonly sales: Float64Array;
}

/** A pivot table writes each group's subtotal before its rows, under any name. */
function groupRows(items: readonly ItemSales[], least = 1): string[] {
  const rowsSummedBy = ({ sales }: ItemSales, index: number): number => {
    if (new Set(sales).size < 5) return 0;
    const rest = sales.map((value) => value || 0);
    for (let next = index + 1; next < Math.min(items.length, index + 1000); next++) {
      items[next].sales.forEach((value, period) => (rest[period] -= value || 0));
      if (rest.some((value) => value < -1e-6)) break;
      if (rest.every((value) => value < 1e-6)) return next - index;
    }
    return 0;
  };
  const sizes = rowsSummedBy(items[0], 0) > 0 ? items.map(rowsSummedBy) : [];
  const groups = items.filter((_, index) => sizes[index] >= least).map(({ item }) => item);
  return groups.length > 1 && sizes.some((size) => size > 1) ? groups : [];
}

/** The one of these that is the sum of all others. */
function totalAmong(items: readonly ItemSales[]): ItemSales | undefined {
  const sums = summed(items);
  const isHalf = (value: number, period: number): boolean =>
    Math.abs(2 * (value || 0) - sums[period]) < 1e-6;
  const found = items.filter(({ sales }) => sales.every(isHalf));
  const selling = items.filter(({ sales }) => sales.some((value) => value > 0));
  return found.length === 1 && selling.length > 2 && sums.filter(Boolean).length > 2
    ? found[0]
    : undefined;
}

function summed(items: readonly ItemSales[]): Float64Array {
  const sums = new Float64Array(items[0].sales.length);
  for (const { sales } of items)
    for (let period = 0; period < sums.length; period++) sums[period] += sales[period] || 0;
  return sums;
}

/** The items that are sums: of a group of rows, of all others, or of a product over all shops. */
export function sumsAmong(table: Table, all: readonly ItemSales[]): string[] {
  const above = groupRows(all);
  const groups = above.length > 0 ? above : groupRows(all.toReversed(), 2);
  const items = all.filter(({ item }) => !groups.includes(item));
  const parts = items.map(({ item }) => item.split('/'));
  const keys = parts.reduce((least, { length }) => Math.min(least, length), 4);
  // The whole name comes first, and then each of its keys.
  for (let key = -1; key < (keys > 1 ? keys : 0); key++) {
    const byKey = new Map<string, ItemSales[]>();
    items.forEach((own, at) => {
      const name = parts[at][key] ?? own.item;
      if (!byKey.get(name)?.push(own)) byKey.set(name, [own]);
    });
    const total = totalAmong(
      Array.from(byKey, ([item, own]) => ({
        item,
        sales: own.length > 1 ? summed(own) : own[0].sales,
      })),
    );
    if (!total) continue;
    const sums = [...groups, ...byKey.get(total.item)!.map(({ item }) => item)];
    if (mentionsTotal(total.item) || new Set(total.sales).size > 5) return sums;
    doubt(table, `${quoted(total.item)} is always the sum of the other items.`, { sums });
    break;
  }
  return groups;
}

/** Sales rise as often as they fall. A running total only rises, and a stock mostly falls. */
export function doubtLevels(table: Table, series: readonly Float64Array[]): void {
  let [rises, falls] = [0, 0];
  for (const own of series.slice(0, 1000)) {
    for (let period = 1; period < own.length; period++) {
      if (own[period] > own[period - 1]) rises++;
      else if (own[period] < own[period - 1]) falls++;
    }
  }
  if (rises + falls < 30 || (rises < 10 * falls && falls < 4 * rises)) return;
  const [way, level] = rises > falls ? ['rise', 'running totals'] : ['fall', 'levels of stock'];
  const problem = `the figures nearly always ${way} from one period to the next, so they may be ${level}.`;
  doubt(table, `${problem} They are read as each period's sales.`, 'sales');
}
