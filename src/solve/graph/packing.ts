const PIVOT_TOLERANCE = 1e-9;

/**
 * The linear program behind a mixture: the most gain from columns whose weighted sum is at most 1
 * in every row. It is a revised simplex of our own, because every pivot gives valid weights, so it
 * can stop early and take in columns between pivots, and because it runs 10,000 times a second.
 */
export class Packing {
  work = 0;
  /** By row: what one more unit of room would gain. */
  readonly prices: Float64Array;
  /** By row: the column in the basis or −1 for a slack, and its weight. */
  readonly basis: Int32Array;
  readonly weights: Float64Array;
  private readonly inverse: Float64Array;
  private readonly direction: Float64Array;
  private columns: Float64Array;
  private readonly gains: number[] = [];
  private rows = 0;

  constructor(mostRows: number) {
    this.prices = new Float64Array(mostRows);
    this.basis = new Int32Array(mostRows);
    this.weights = new Float64Array(mostRows);
    this.direction = new Float64Array(mostRows);
    this.inverse = new Float64Array(mostRows * mostRows);
    this.columns = new Float64Array(64 * mostRows);
  }

  reset(rows: number): void {
    this.rows = rows;
    this.gains.length = 0;
    this.inverse.fill(0, 0, rows * rows);
    for (let row = 0; row < rows; row++) {
      this.inverse[row * rows + row] = this.weights[row] = 1;
      this.prices[row] = 0;
      this.basis[row] = -1;
    }
  }

  /** Returns the array and the place at which to write the new column's entries. */
  add(gain: number): [columns: Float64Array, start: number] {
    const start = (this.gains.push(gain) - 1) * this.rows;
    if (start + this.rows > this.columns.length) {
      const { columns } = this;
      (this.columns = new Float64Array(2 * columns.length)).set(columns);
    }
    return [this.columns, start];
  }

  /** Pivots until no column gains more than the tolerance. */
  solve(tolerance: number): void {
    const { rows, prices, gains, columns } = this;
    for (let pivots = 0; pivots < 10 * rows; pivots++) {
      let [best, entering] = [tolerance, 0];
      for (let row = 0; row < rows; row++) {
        if (-prices[row] <= best) continue;
        best = -prices[row];
        entering = ~row;
      }
      for (let column = 0, start = 0; column < gains.length; column++, start += rows) {
        let gain = gains[column];
        for (let row = 0; row < rows; row++) gain -= prices[row] * columns[start + row];
        if (gain <= best) continue;
        best = gain;
        entering = column;
      }
      this.work += (gains.length + 2 * rows) * rows;
      if (best === tolerance || !this.pivot(entering, best)) return;
    }
  }

  /** Brings in a column, or the slack of row ~`entering`, which gains `gain` for each unit. */
  private pivot(entering: number, gain: number): boolean {
    const { rows, inverse, direction, weights, columns, prices } = this;
    let [leaving, step] = [-1, Infinity];
    for (let row = 0; row < rows; row++) {
      let entry = entering < 0 ? inverse[row * rows + ~entering] : 0;
      for (let at = 0; entering >= 0 && at < rows; at++) {
        entry += inverse[row * rows + at] * columns[entering * rows + at];
      }
      direction[row] = entry;
      if (entry <= PIVOT_TOLERANCE || weights[row] >= step * entry) continue;
      step = weights[row] / entry;
      leaving = row;
    }
    if (leaving < 0) return false;
    const pivotRow = leaving * rows;
    for (let at = 0; at < rows; at++) {
      prices[at] += gain * (inverse[pivotRow + at] /= direction[leaving]);
    }
    for (let row = 0; row < rows; row++) {
      const factor = direction[row];
      if (row === leaving || factor === 0) continue;
      weights[row] = Math.max(0, weights[row] - factor * step);
      for (let at = 0; at < rows; at++) inverse[row * rows + at] -= factor * inverse[pivotRow + at];
    }
    weights[leaving] = step;
    this.basis[leaving] = Math.max(-1, entering);
    return true;
  }
}
