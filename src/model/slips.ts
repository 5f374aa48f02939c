/** A slip is at least so many units, and so many times the item's largest ordinary sale. */
const LEAST_SLIP = 1000;
const SLIP_RATIO = 50;
/** More wild sales than this, or than this share, are how the item sells. So are three in a row. */
const FEW = 3;
const FEW_SHARE = 0.1;
/** An item with fewer ordinary sales than this is judged by the shop's items too. */
const ENOUGH = 5;
/** A number with as many digits as the shortest barcode is a slip even if it comes often. */
const BARCODE = 1e7;
/** The longest barcodes have 14 digits. */
export const LONGEST_BARCODE = 1e14;

function positiveSorted(sales: ArrayLike<number>): Float64Array {
  return Float64Array.from(sales)
    .filter((units) => units > 0)
    .sort();
}

export function largestOf(sales: ArrayLike<number>): number {
  let largest = 0;
  for (let at = 0; at < sales.length; at++) if (sales[at] > largest) largest = sales[at];
  return largest;
}

/** The least sale that is far above all the rest, or Infinity. */
function leastSlip(sales: ArrayLike<number>, shopSale: () => number): number {
  if (largestOf(sales) < LEAST_SLIP) return Infinity;
  const sorted = positiveSorted(sales);
  const few = Math.max(FEW, FEW_SHARE * sorted.length);
  for (let rank = 0; rank < sorted.length; rank++) {
    const least = sorted[rank];
    const below = sorted[rank - 1] ?? 0;
    if (least < Math.max(LEAST_SLIP, SLIP_RATIO * below)) continue;
    const wild = sorted.length - rank;
    if (rank < ENOUGH && (wild > FEW || least < SLIP_RATIO ** 2 * shopSale())) continue;
    const inRun = (_: number, at: number): boolean =>
      [0, 1, 2].every((next) => sales[at + next] >= least);
    if (least >= BARCODE || (wild <= few && !Array.from(sales).some(inRun))) return least;
  }
  return Infinity;
}

/**
 * By item, the places in its sales that hold a slip of the keyboard, such as a barcode that was
 * scanned as a quantity. A bulk order is far smaller, and is left to the forecast.
 */
export function findSlips(items: readonly ArrayLike<number>[]): number[][] {
  const middle = (sorted: Float64Array): number => sorted[(sorted.length - 1) >> 1] ?? NaN;
  let usual: number | undefined;
  const shopSale = (): number =>
    (usual ??= middle(positiveSorted(items.map((sales) => middle(positiveSorted(sales))))));
  return items.map((sales) => {
    const least = leastSlip(sales, shopSale);
    if (least === Infinity) return [];
    return Array.from(sales).flatMap((units, at) => (units >= least ? at : []));
  });
}
