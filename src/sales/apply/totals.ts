import { listed, quoted } from '../../files/messages.js';
import { warn, type Table } from '../table/table.js';

const TOTAL =
  '(?:grand |sub-?|overall )?totals?|total general|totale|totaal|razem|итого|всего|sum|(?:zwischen|gesamt|end|monats|wochen|tages)?summe|' +
  '(?:ins)?gesamt|(?:gesamt)?ergebnis|average|mittelwert|durchschnitt|all (?:items|products|stores)';
const TOTAL_LABEL = RegExp(
  `^[^\\p{L}\\d]*(?:${TOTAL})(?:[^\\p{L}\\d]*$|:? (?:for |of |für )?(.+))|^(.+) (?:${TOTAL}):?$`,
  'iu',
);

/** For "Total", an empty text; for "North total", "North". Undefined for any other label. */
export function totalOf(label: string): string | undefined {
  const match = label.length < 100 && TOTAL_LABEL.exec(label);
  return match ? (match[1] ?? match[2] ?? '') : undefined;
}

export function mentionsTotal(name: string): boolean {
  return /\b(totals?|sum|all|alle|overall|combined)\b|gesamt|summe/i.test(
    name.replaceAll('_', ' '),
  );
}

/** A pivot table writes each group's subtotal above its rows, under the group's bare name. */
export function withoutGroupRows<Item extends { item: string; sales: Float64Array }>(
  table: Table,
  items: readonly Item[],
): readonly Item[] {
  const rowsSummedBy = ({ sales }: Item, index: number): number => {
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
  const groups = items.filter((_, index) => sizes[index] > 0).map(({ item }) => item);
  if (groups.length < 2 || !sizes.some((size) => size > 1)) return items;
  warn(table, `left out, as they are the sums of the rows under them: ${listed(groups)}.`);
  return items.filter((_, index) => sizes[index] === 0);
}

/** Looks for a total that its label did not give away: an item that is the sum of all others. */
export function withoutSumItem<Item extends { item: string; sales: Float64Array }>(
  table: Table,
  items: readonly Item[],
): readonly Item[] {
  if (items.length < 3) return items;
  const sums = new Float64Array(items[0].sales.length);
  for (const { sales } of items) {
    for (let period = 0; period < sums.length; period++) sums[period] += sales[period] || 0;
  }
  if (sums.filter(Boolean).length < 3) return items;
  const isHalf = (value: number, period: number): boolean =>
    Math.abs(2 * (value || 0) - sums[period]) < 1e-6;
  const found = items.filter(({ sales }) => sales.every(isHalf));
  const selling = items.filter(({ sales }) => sales.some((value) => value > 0));
  if (found.length !== 1 || selling.length < 3) return items;
  const problem = `${quoted(found[0].item)} is always the sum of the other items`;
  if (!mentionsTotal(found[0].item)) {
    warn(table, `${problem}. If it is a total, call it "Total".`);
    return items;
  }
  table.notes.push(`${problem}, so it is left out.`);
  return items.filter((item) => item !== found[0]);
}
