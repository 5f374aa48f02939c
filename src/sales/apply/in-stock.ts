import { isoDate } from '../../files/days.js';
import { fault } from '../../files/messages.js';
import type { Reading } from '../reading/reading.js';
import { warn } from '../table/remarks.js';
import type { Table } from '../table/table.js';
import { fillGrid } from './grid.js';
import { layoutOf, tidy } from './layout.js';
import { matchItems } from './match-items.js';
import type { Records } from './records.js';

const LENGTH = { day: 1, week: 7, month: 31 };

/** By item of the records, 1 in each period in which the in-stock table has a false. */
export function applyInStock(table: Table, reading: Reading, records: Records): Uint8Array[] {
  const { path } = table;
  tidy(table, reading, 'inStock');
  const layout = layoutOf(table, reading, 'inStock');
  const { inStock, soldOut } = fillGrid(table, layout);
  const marks = records.items.map(({ sales }) => new Uint8Array(sales.length));
  const [own, sales] = [layout.calendar, records.calendar];
  // A list of the days on which something sold out may fall a week apart by chance.
  const listsDays = soldOut !== undefined && sales.frequency === 'day' && own.frequency === 'week';
  if (LENGTH[own.frequency] > LENGTH[sales.frequency] && !listsDays) {
    throw fault(
      path,
      undefined,
      `it is by ${own.frequency}, but the sales are by ${sales.frequency}. Give it the dates of the sales.`,
    );
  }
  const shifted =
    own.frequency === 'week' &&
    sales.frequency === 'week' &&
    (own.starts[0] - sales.starts[0]) % 7 !== 0;
  const exactly = own.frequency === 'day' && sales.frequency === 'week';
  const periods = own.starts.map((day) =>
    exactly ? Math.floor((day - sales.starts[0]) / 7) : sales.periodOf(day),
  );
  const inside = (period: number): boolean => period >= 0 && period < sales.starts.length;
  if (shifted || !periods.some(inside)) {
    const starts = `its dates start on ${isoDate(own.starts[0])} and the sales on ${isoDate(sales.starts[0])}`;
    throw fault(
      path,
      undefined,
      `${starts}, and no date is in both. Give it the dates of the sales.`,
    );
  }
  if (!soldOut && (periods[0] > 0 || periods.at(-1)! < sales.starts.length - 1)) {
    const span = `${isoDate(own.starts[0])} to ${isoDate(own.starts.at(-1)!)}`;
    warn(table, `it covers only ${span}. Outside that, items count as in stock.`);
  }
  const names = records.items.map(({ item }) => item);
  const sole = names.length === 1 && layout.items.length === 1 && layout.items[0] === '';
  const selling = { in: 0, out: 0 };
  matchItems(table, sole ? names : layout.items, names, 'taken as always in stock').forEach(
    (index, item) => {
      if (index < 0) return;
      const record = records.items[index];
      periods.forEach((period, at) => {
        const out = soldOut ? soldOut[item][at] > 0 : inStock![item][at] < 1;
        if (!inside(period)) return;
        if (out) marks[index][period] = 1;
        if (record.sales[period] > 0) selling[out ? 'out' : 'in']++;
      });
    },
  );
  if (selling.out > 4 * selling.in + 10) {
    warn(table, 'most periods with sales are marked out of stock. Check that true means in stock.');
  }
  return marks;
}
