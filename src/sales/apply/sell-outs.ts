import { sourceOf, type Grid, type Layout, type Measure } from './grid.js';
import { Ambiguity, plural, type Choice } from '../../files/messages.js';
import type { SalesOptions } from '../reading/options.js';
import { isMostlyZero } from '../guess/values.js';
import { flagValue, label, rowFault, warn, warnAt, type Table } from '../table/table.js';

const TOLERANCE = 1e-9;

type Timing = 'opening' | 'closing' | 'shelf';

/** By item and period. */
export interface SellOuts {
  /** 1 where the shelf ran empty. */
  readonly soldOut: Uint8Array[];
  /** The stock at the period's end, if the table has stock. */
  readonly closingStock?: Float64Array[];
}

/** Undefined if the table cannot tell when an item sold out. */
export function sellOutsOf(
  table: Table,
  layout: Layout,
  grid: Grid,
  options: SalesOptions,
): SellOuts | undefined {
  const { sales, soldOut, inStock } = grid;
  const closing = leftOver(grid);
  const level: Measure = grid.opening ? 'opening' : 'stock';
  const stock = grid[level];
  if (!sales || !(stock ?? closing ?? soldOut ?? inStock)) return undefined;
  const timing = timingOf(grid, options);
  checkLedger(table, grid);
  if (stock && !closing && timing !== 'shelf' && level === 'stock') {
    table.notes.push(`From period to period, the stock adds up as ${timing} stock.`);
  }
  const counts = { compared: 0, equal: 0, above: 0 };
  let first: { item: number; period: number; shelf: number } | undefined;
  const marks = sales.map((series, item) =>
    Uint8Array.from(series, (sold, period) => {
      const flagged = (soldOut?.[item][period] ?? 0) > 0 || (inStock?.[item][period] ?? 1) < 1;
      const left = closing?.[item][period] ?? NaN;
      const held = stock?.[item][period] ?? NaN;
      if (!Number.isNaN(left)) return Number(flagged || left <= TOLERANCE);
      if (Number.isNaN(held)) return Number(flagged);
      if (timing === 'closing') return Number(flagged || held <= TOLERANCE);
      const shelf = Math.max(0, held + (timing === 'opening' ? inflow(grid, item, period) : 0));
      counts.compared++;
      if (sold > shelf + TOLERANCE) {
        counts.above++;
        first ??= { item, period, shelf };
      } else if (sold >= shelf - TOLERANCE) counts.equal++;
      return Number(flagged || (sold || 0) >= shelf - TOLERANCE);
    }),
  );
  if (first) {
    const { above, compared, equal } = counts;
    const { row, column } = sourceOf(table, layout, { measure: level, ...first });
    const others = above > 1 ? `, as in ${plural(above - 1, 'other period')}` : '';
    const problem = `sales of ${sales[first.item][first.period]} exceed the stock of ${first.shelf}${others}.`;
    const many =
      above > 0.2 * compared || (above > 2 && (above > 0.05 * compared || above > equal));
    if (many && options.stockIs === undefined) {
      const cause = `${layout.shape === 'dates as columns' ? 'The stock' : label(column!)} may be closing stock.`;
      const choices: Choice[] = [
        { stockIs: 'closing' },
        { stockIs: 'opening' },
        { stockColumn: 'none' },
      ];
      // Under a header that says nothing of stock, it may count the hours without any.
      if (column && !column.exact && layout.shape === 'long table' && isMostlyZero(column))
        choices.unshift({ soldOutColumn: flagValue(table, column) });
      throw new Ambiguity(rowFault(table, row, `${problem} ${cause}`), choices);
    }
    warnAt(table, row, `${problem} That counts as a sell-out.`);
  }
  const remaining = (held: number, item: number, period: number): number => {
    if (timing === 'closing') return held;
    const arrived = timing === 'opening' ? inflow(grid, item, period) : 0;
    const gone = (sales[item][period] || 0) + Math.abs(grid.waste?.[item][period] || 0);
    return Math.max(0, held + arrived - gone);
  };
  const closingStock =
    grid.closing ??
    stock?.map((own, item) => own.map((held, period) => remaining(held, item, period)));
  return { soldOut: marks, closingStock };
}

export function noSignOfSellOuts({ shape }: Layout): string {
  const inColumn = shape.endsWith('as columns')
    ? ''
    : ' If a column shows them, name it with --stock-column or --sold-out-column.';
  return `there is no sign of sell-outs, so sales are being taken for demand.${inColumn} If a second table shows them, give it with --in-stock.`;
}

/** A shop that throws away what is left always closes with nothing. Its waste is what was left. */
function leftOver({ closing, waste }: Grid): Float64Array[] | undefined {
  if (!closing || !waste || closing.some((series) => series.some((left) => left > 0)))
    return closing;
  return waste.map((series, item) =>
    series.map((value, period) => closing[item][period] + Math.abs(value || 0)),
  );
}

/** Where deliveries are the sales plus the returns, those went back unsold and were never sales. */
export function withUnsoldReturns(table: Table, grid: Grid): Grid {
  const { returned, ...others } = grid;
  const supply = grid.received ?? grid.stock;
  if (!returned || !supply) return grid;
  let [cases, fitting] = [0, 0];
  returned.forEach((series, item) =>
    series.forEach((back, period) => {
      if (!back) return;
      cases++;
      const unsold = supply[item][period] - grid.sales![item][period];
      if (Math.abs(unsold - Math.abs(back)) < 1e-6) fitting++;
    }),
  );
  if (cases === 0 || fitting < 0.8 * cases) return grid;
  table.notes.push(
    'The returns are what was delivered and not sold, so sales are not reduced by them.',
  );
  return grid.stock || grid.opening || grid.closing
    ? others
    : { ...others, stock: supply, received: undefined };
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
  warn(
    table,
    `in ${plural(failing, 'period')} of ${periods}, the opening stock plus deliveries less sales is not the closing stock. Check that the right column is read as the sales.`,
  );
}

function inflow({ received, adjustment }: Grid, item: number, period: number): number {
  return (received?.[item][period] || 0) + (adjustment?.[item][period] || 0);
}

/** When a stock column was counted. In a ledger, the balance from period to period shows it. */
function timingOf(grid: Grid, { stockIs }: SalesOptions): Timing {
  const { stock, sales, received } = grid;
  if (grid.opening) return 'opening';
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
