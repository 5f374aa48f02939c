import { plural } from '../../files/messages.js';
import type { Table } from '../table/table.js';
import { sourceOf, type Grid, type Layout, type Measure } from './grid.js';

const TOLERANCE = 1e-9;

/** By item and period. */
export interface SellOuts {
  /** 1 where the shelf ran empty. */
  readonly soldOut: Uint8Array[];
  /** The stock at the period's end, if the table has stock. */
  closingStock(): Float64Array[] | undefined;
  /** Of the periods with a stock before their sales, how many sold all of it, and how many more. */
  readonly counts: { compared: number; equal: number; above: number };
  /** The first that sold more. */
  readonly excess?: { readonly row: number; readonly problem: string };
}

/** Undefined if the table cannot tell when an item sold out. */
export function sellOutsOf(table: Table, layout: Layout, grid: Grid): SellOuts | undefined {
  const { sales, soldOut, inStock } = grid;
  const closing = leftOver(grid);
  const measure: Measure = grid.opening ? 'opening' : 'stock';
  const stock = grid[measure];
  if (!sales || !(stock ?? closing ?? soldOut ?? inStock)) return undefined;
  const shelfOf = (item: number, period: number): number =>
    Math.max(0, (stock?.[item][period] ?? NaN) + (grid.opening ? inflow(grid, item, period) : 0));
  const counts = { compared: 0, equal: 0, above: 0 };
  let first: { item: number; period: number } | undefined;
  const marks = sales.map((series, item) => {
    const own = new Uint8Array(series.length);
    for (let period = 0; period < own.length; period++) {
      const flagged = (soldOut?.[item][period] ?? 0) > 0 || (inStock?.[item][period] ?? 1) < 1;
      const left = closing?.[item][period] ?? NaN;
      const sold = series[period];
      const shelf = Number.isNaN(left) ? shelfOf(item, period) : NaN;
      own[period] = Number(flagged || left <= TOLERANCE || (sold || 0) >= shelf - TOLERANCE);
      if (Number.isNaN(shelf)) continue;
      counts.compared++;
      if (sold > shelf + TOLERANCE) {
        counts.above++;
        first ??= { item, period };
      } else if (sold >= shelf - TOLERANCE) counts.equal++;
    }
    return own;
  });
  const others = counts.above > 1 ? `, as in ${plural(counts.above - 1, 'other period')}` : '';
  const excess = first && {
    row: sourceOf(table, layout, { measure, ...first }).row,
    problem: `sales of ${sales[first.item][first.period]} exceed the stock of ${shelfOf(first.item, first.period)}${others}.`,
  };
  const remaining = (item: number, period: number): number =>
    Math.max(
      0,
      shelfOf(item, period) -
        (sales[item][period] || 0) -
        Math.abs(grid.waste?.[item][period] || 0),
    );
  const closingStock = (): Float64Array[] | undefined =>
    grid.closing ?? stock?.map((own, item) => own.map((_, period) => remaining(item, period)));
  return { soldOut: marks, closingStock, counts, excess };
}

/** A shop that throws away what is left always closes with nothing. Its waste is what was left. */
function leftOver({ closing, waste }: Grid): Float64Array[] | undefined {
  if (!closing || !waste || closing.some((series) => series.some((left) => left > 0)))
    return closing;
  return waste.map((series, item) =>
    series.map((value, period) => closing[item][period] + Math.abs(value || 0)),
  );
}

export function inflow({ received, adjustment }: Grid, item: number, period: number): number {
  return (received?.[item][period] || 0) + (adjustment?.[item][period] || 0);
}
