import { isoDate } from '../../files/days.js';
import { FILE_LIMITS } from '../../files/limits.js';
import { listed, plural, quoted } from '../../files/messages.js';
import { sum } from '../../model/arithmetic.js';
import type { Slip } from '../../model/history.js';
import { findSlips, largestOf, LONGEST_BARCODE } from '../../model/slips.js';
import type { Reading, Shape } from '../reading/reading.js';
import { warn, warnAt } from '../table/remarks.js';
import { used } from '../table/names.js';
import { cell, type Column, type Table } from '../table/table.js';
import { possibleDrivers } from './driver-advice.js';
import { readDrivers } from './drivers.js';
import { fillGrid, sourceOf, type Layout } from './grid.js';
import { layoutOf, tidy } from './layout.js';
import { recordsOf, type ItemRecord, type Records } from './records.js';
import { sellOutsOf } from './sell-outs.js';
import { columnUses, usesOf, type ColumnUse } from './uses.js';

/** A sales table as its reading has it, in its own periods. */
export interface Recorded {
  readonly records: Records;
  readonly shape: Shape;
  /** The headers of the columns that name an item, in the order in which they are joined. */
  readonly keyColumns: readonly string[];
  readonly showsSellOuts: boolean;
  /** The series of the drivers that the table has, and the drivers that it lacks. */
  readonly drivers: readonly string[];
  readonly missingDrivers: readonly string[];
  /** The unused columns that look like drivers. */
  readonly possibleDrivers: readonly string[];
  readonly columns: readonly ColumnUse[];
}

/** Makes the records from the cells and the reading alone. */
export function applySales(table: Table, reading: Reading, wanted?: readonly string[]): Recorded {
  tidy(table, reading, 'sales');
  const layout = layoutOf(table, reading, 'sales');
  const grid = fillGrid(table, layout, reading.decimal, LONGEST_BARCODE);
  const slips = reading.keepSlips ? [] : dropSlips(table, layout, grid.sales!);
  // What is past the limit, and was not left out as a slip, gets the usual refusal.
  if (grid.sales!.some((own) => largestOf(own) > FILE_LIMITS.quantity))
    fillGrid(table, layout, reading.decimal);
  const sellOuts = sellOutsOf(table, layout, grid);
  if (sellOuts?.excess)
    warnAt(table, sellOuts.excess.row, `${sellOuts.excess.problem} That counts as a sell-out.`);
  const drivers = readDrivers(table, layout, wanted, reading.decimal);
  const all = recordsOf(table, layout, grid, reading, { sellOuts, drivers });
  const [categories, descriptions] = ['category', 'description'].map((use) =>
    textsByItem(layout, used(table, reading, use)[0]),
  );
  const indexOf = new Map(layout.items.map((item, index) => [item, index]));
  const items = withoutOthers(table, all.items, reading).map((record) => {
    const index = indexOf.get(record.item)!;
    return {
      ...record,
      category: categories[index],
      description: descriptions[index],
      slips: slips[index],
    };
  });
  const uses = usesOf(table, reading, layout, drivers.columns);
  return {
    records: { ...all, items },
    shape: layout.shape,
    keyColumns: layout.keys.map(({ name }) => name),
    showsSellOuts: sellOuts !== undefined,
    drivers: drivers.series.map(({ name }) => name),
    missingDrivers: drivers.missing,
    possibleDrivers: wanted
      ? []
      : possibleDrivers(
          layout,
          table.columns.filter((column) => !uses.has(column)),
        ),
    columns: columnUses(table, uses),
  };
}

/** Takes out quantities such as a scanned barcode. Of a day's receipts, the other lines stay. */
function dropSlips(
  table: Table,
  layout: Layout,
  sales: readonly Float64Array[],
): (Slip[] | undefined)[] {
  let told = 0;
  return findSlips(sales).map((periods, item) => {
    const slips = periods.flatMap((period) => {
      // Finding a line takes a pass over the table. So many wild cells are no slips anyway.
      if (++told > 100) return [];
      const { row, amount } = sourceOf(table, layout, { measure: 'sales', item, period });
      const value = Math.min(amount, sales[item][period]);
      sales[item][period] = layout.shape === 'receipt lines' ? sales[item][period] - value : NaN;
      const problem = `left out ${plural(value, 'unit')} of ${quoted(layout.items[item])} as a slip, since that is far above its other sales.`;
      warnAt(table, row, problem, { keepSlips: true });
      return { date: isoDate(layout.calendar.starts[period]), value, line: table.lines[row] };
    });
    return slips.length > 0 ? slips : undefined;
  });
}

/** By item, the last text that a column has for it. */
function textsByItem({ tracks: [{ item }] }: Layout, column?: Column): string[] {
  const texts: string[] = [];
  // From the end, where a name is newest.
  for (let row = (column?.codes.length ?? 0) - 1; row >= 0; row--)
    texts[item(row)] ||= cell(column!, row);
  return texts;
}

export function unitsIn({ sales }: ItemRecord): number {
  let total = 0;
  for (let period = 0; period < sales.length; period++)
    if (sales[period] > 0) total += sales[period];
  return total;
}

function withoutOthers(
  table: Table,
  all: readonly ItemRecord[],
  reading: Reading,
): readonly ItemRecord[] {
  const without = (
    items: readonly ItemRecord[],
    names: Set<string>,
    why: string,
    back: Reading,
  ): readonly ItemRecord[] => {
    const others = items.filter(({ item }) => names.has(item));
    if (others.length === 0 || others.length === items.length) return items;
    const which = listed(
      others.map(({ item }) => item),
      30,
    );
    warn(
      table,
      `left out ${plural(sum(others.map(unitsIn)), 'unit')}, as they ${why}: ${which}.`,
      back,
    );
    return items.filter(({ item }) => !names.has(item));
  };
  const parts = without(all, new Set(reading.sums), 'are the sums of other items', { sums: [] });
  return without(parts, new Set(reading.notGoods), 'do not look like goods', { allItems: true });
}
