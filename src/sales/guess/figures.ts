// What the figures show once they are laid out by item and period.
import { LONGEST_BARCODE } from '../../model/slips.js';
import { plural } from '../../files/messages.js';
import { sum } from '../../model/arithmetic.js';
import { fillGrid, type Grid, type Layout, type Measure } from '../apply/grid.js';
import { eachEntry } from '../apply/overlap.js';
import { recordsOf } from '../apply/records.js';
import { inflow, sellOutsOf, type SellOuts } from '../apply/sell-outs.js';
import { doubtLevels, sellsHalf, sumsAmong } from '../doubts/series.js';
import { STOCK_LEVELS, type Reading } from '../reading/reading.js';
import { ask, doubt } from '../table/remarks.js';
import { used } from '../table/names.js';
import { label, roughNumber, type Table } from '../table/table.js';

import { extend, using } from './draft.js';
import { has, moveUse } from './measures.js';
import { nonGoods } from './non-goods.js';
import { isMostlyZero } from './values.js';

/** Settles when the stock was counted, what returns and gaps mean, and which items are sums. */
export function guessFromFigures(table: Table, reading: Reading, layout: Layout): void {
  if (!reading.allItems) extend(reading, 'notGoods', nonGoods(table, layout));
  // Plain receipts, which may be millions, have nothing more to show.
  if (layout.shape === 'receipt lines' && layout.tracks.length === 1 && !sellsHalf(table, layout))
    return;
  const grid = fillGrid(table, layout, reading.decimal, LONGEST_BARCODE);
  const move = (from: Measure, to: Measure): void => {
    moveUse(reading, from, to);
    [grid[to], grid[from]] = [grid[from], undefined];
  };
  if (areUnsoldReturns(grid)) {
    reading.columns = { ...reading.columns, returned: [] };
    grid.returned = undefined;
    if (!has(reading, ...STOCK_LEVELS)) move('received', 'stock');
  }
  const timing = grid.stock && !grid.opening && !grid.closing ? timingOf(grid, reading) : 'shelf';
  if (timing !== 'shelf') move('stock', timing);
  checkLedger(table, grid);
  if (grid.stock ?? grid.opening) doubtStock(table, reading, sellOutsOf(table, layout, grid)!);
  const items = layout.items.map((item, index) => ({ item, sales: grid.sales![index] }));
  extend(reading, 'sums', sumsAmong(table, items));
  if (layout.shape !== 'receipt lines') doubtLevels(table, grid.sales!);
  if (reading.gaps || layout.shape === 'receipt lines') return;
  // A table of small numbers that has many gaps and never shows a 0 leaves its zeros out.
  const { entries, calendar } = recordsOf(table, layout, grid, reading);
  const { zeros, least, gaps, span } = entries;
  const many = gaps >= (layout.shape === 'long table' ? 0.02 : 0.1) * span;
  // So does a list of items that sold once each, on dates far apart.
  const once =
    span === items.length && layout.shape === 'long table' && calendar.starts.length > 10;
  if (gaps > 0 || once)
    reading.gaps = zeros === 0 && least <= 3 && !grid.stock && (many || once) ? 'zero' : 'unknown';
}

/** Sales that are often above the stock show that it is not what was on the shelf before them. */
function doubtStock(table: Table, reading: Reading, { counts, excess }: SellOuts): void {
  const { above, compared, equal } = counts;
  const many = above > 0.2 * compared || (above > 2 && (above > 0.05 * compared || above > equal));
  if (!excess || !many || reading.stockIs) return;
  const [column] = reading.shape?.endsWith('as columns')
    ? []
    : STOCK_LEVELS.flatMap((use) => used(table, reading, use));
  // Under a header that says nothing of stock, it may count the hours without any.
  const hours =
    column && !column.exact && isMostlyZero(column) ? [using(table, 'soldOut', column)] : [];
  const problem = `${excess.problem} ${column ? label(column) : 'The stock'} may be closing stock.`;
  ask(table, excess.row, problem, [
    ...hours,
    { stockIs: 'closing' },
    { stockIs: 'opening' },
    using(table, 'stock'),
  ]);
}

/** Where deliveries are the sales plus the returns, those went back unsold and were never sales. */
function areUnsoldReturns({ returned, received, stock, sales }: Grid): boolean {
  const supply = received ?? stock;
  let [cases, fitting] = [0, 0];
  returned?.forEach((series, item) =>
    series.forEach((back, period) => {
      if (!back || !supply) return;
      cases++;
      fitting += Number(
        Math.abs(supply[item][period] - sales![item][period] - Math.abs(back)) < 1e-6,
      );
    }),
  );
  return cases > 0 && fitting >= 0.8 * cases;
}

/** Opening stock and what came in, less what went out, should be the closing stock. */
function checkLedger(table: Table, grid: Grid): void {
  const { opening, closing, sales, received, waste, returned } = grid;
  if (!opening || !closing || !sales || !received) return;
  let [periods, failing] = [0, 0];
  closing.forEach((series, item) =>
    series.forEach((left, period) => {
      const gone = sales[item][period] + Math.abs(waste?.[item][period] || 0);
      const error = Math.abs(opening[item][period] + inflow(grid, item, period) - gone - left);
      if (Number.isNaN(error) || returned?.[item][period]) return;
      periods++;
      failing += Number(error > 0.01);
    }),
  );
  if (failing <= periods / 2) return;
  doubt(
    table,
    `in ${plural(failing, 'period')} of ${periods}, the opening stock plus deliveries less sales is not the closing stock.`,
    'sales',
  );
}

type Timing = 'opening' | 'closing' | 'shelf';

/** When a stock column was counted. In a ledger, the balance from period to period shows it. */
function timingOf(grid: Grid, { stockIs }: Reading): Timing {
  const { stock, sales, received } = grid;
  if (!stock || !sales) return 'shelf';
  const fits = { shelf: 0, opening: 0, closing: 0 };
  let steps = 0;
  stock.forEach((held, item) => {
    for (let now = 1; now < held.length; now++) {
      const change = held[now] - held[now - 1];
      const explains = (arrival: number, sale: number): number =>
        Number(Math.abs(inflow(grid, item, arrival) - sales[item][sale] - change) < 1e-6);
      if (Number.isNaN(change) || (!received && change >= 0)) continue;
      steps++;
      fits.shelf += explains(now, now - 1);
      fits.opening += explains(now - 1, now - 1);
      fits.closing += explains(now, now);
    }
  });
  // Without deliveries on record, only the periods in which the stock fell can be checked.
  if (!received)
    return !stockIs && steps >= 5 && fits.closing >= 0.8 * steps && fits.closing > 1.5 * fits.shelf
      ? 'closing'
      : 'shelf';
  const possible: Timing[] =
    stockIs === 'opening' ? ['shelf', 'opening'] : ['shelf', 'opening', 'closing'];
  const [best] = possible.sort((a, b) => fits[b] - fits[a]);
  if (steps > 0 && fits[best] >= 0.8 * steps) return best;
  return stockIs === 'opening' ? 'opening' : 'shelf';
}

/** Whether files that have the same items and dates repeat one another's lines, or add to them. */
export function guessOverlap(table: Table, reading: Reading, layout: Layout): void {
  if (!table.origin || reading.overlap) return;
  const fileOf = table.origin.codes;
  const firstFile = new Map<number, number>();
  const shared = new Set<number>();
  eachEntry(table, layout, (slot, row) => {
    if ((firstFile.get(slot) ?? firstFile.set(slot, fileOf[row]).get(slot)) !== fileOf[row])
      shared.add(slot);
  });
  if (shared.size === 0) return;
  const [earlier, later] = [new Map<string, number>(), new Map<string, number>()];
  eachEntry(table, layout, (slot, row, text) => {
    const [counts, entry] = [
      fileOf[row] === firstFile.get(slot) ? earlier : later,
      `${slot} ${roughNumber(text)}`,
    ];
    if (shared.has(slot)) counts.set(entry, 1 + (counts.get(entry) ?? 0));
  });
  const twins = sum([...earlier].map(([entry, count]) => Math.min(count, later.get(entry) ?? 0)));
  reading.overlap = 'once';
  // Lines of one unit each are alike by chance, so their numbers must agree too.
  const sizes = [earlier, later].map((counts) => sum([...counts.values()]));
  if (twins >= 0.9 * (layout.tracks[0].column ? Math.min(...sizes) : Math.max(...sizes))) return;
  const problem = `they have other sales for the same items in ${plural(shared.size, `item-${layout.calendar.frequency}`)}.`;
  ask(table, undefined, problem, [{ overlap: 'once' }, { overlap: 'added' }]);
}
