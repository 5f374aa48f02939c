const PIVOT_TOLERANCE = 1e-11;

/**
 * The linear program behind pruning: mix some vectors so that the mixture rises as little as
 * possible above a target, in any entry. It is a revised simplex on the matrix game, shifted to be
 * positive. A general solver would not do: every pivot here gives a valid mixture, so it can stop
 * early, and vectors can be added between pivots.
 */
export class MixtureGame {
  /** The belief at which the target does best against the vectors, once `improve` is false. */
  readonly witness: Float64Array;
  work = 0;
  private readonly inverse: Float64Array;
  private readonly solution: Float64Array;
  private readonly column: Float64Array;
  /** By row: where its vector starts in `vectors`, or −1 for a slack. */
  private readonly basis: Int32Array;
  /** The shift less the target. */
  private readonly lift: Float64Array;

  constructor(
    private readonly size: number,
    private readonly vectors: Float64Array,
    /** Above any difference between two entries. */
    private readonly shift: number,
  ) {
    this.inverse = new Float64Array(size * size);
    this.solution = new Float64Array(size);
    this.column = new Float64Array(size);
    this.witness = new Float64Array(size);
    this.lift = new Float64Array(size);
    this.basis = new Int32Array(size);
  }

  /** Vectors are named by where they start. */
  aimAt(target: number): void {
    const { size } = this;
    this.inverse.fill(0);
    this.solution.fill(1);
    this.basis.fill(-1);
    this.witness.fill(0);
    for (let row = 0; row < size; row++) {
      this.inverse[row * size + row] = 1;
      this.lift[row] = this.shift - this.vectors[target + row];
    }
  }

  /** The mixture's rise above the target as the simplex sees it, with its rounding. */
  get rise(): number {
    let total = 0;
    for (let row = 0; row < this.size; row++) if (this.basis[row] >= 0) total += this.solution[row];
    return 1 / total - this.shift;
  }

  /** Writes the mixture itself, from weights made non-negative and scaled to sum to 1. */
  writeMixture(target: Float64Array, start: number): void {
    const { size, basis, solution, vectors } = this;
    let total = 0;
    for (let row = 0; row < size; row++) if (basis[row] >= 0) total += Math.max(0, solution[row]);
    target.fill(0, start, start + size);
    for (let row = 0; row < size; row++) {
      if (basis[row] < 0 || solution[row] <= 0) continue;
      const weight = solution[row] / total;
      for (let at = 0; at < size; at++) target[start + at] += weight * vectors[basis[row] + at];
    }
  }

  /** One pivot with any of these vectors. False if none helps. */
  improve(offered: readonly number[]): boolean {
    const { size, vectors, witness, lift } = this;
    let base = 0;
    let slack = 0;
    for (let at = 0; at < size; at++) {
      base += witness[at] * lift[at];
      if (witness[at] < witness[slack]) slack = at;
    }
    if (witness[slack] * this.shift < -PIVOT_TOLERANCE) return this.pivot(-1, slack);
    let least = 1 - 1e-14 - base;
    let entering = -1;
    for (let index = 0; index < offered.length; index++) {
      const start = offered[index];
      let value = 0;
      for (let at = 0; at < size; at++) value += witness[at] * vectors[start + at];
      if (value < least) {
        least = value;
        entering = start;
      }
    }
    this.work += offered.length * size;
    return entering >= 0 && this.pivot(entering, -1);
  }

  /** Brings a vector, or else a slack, into the basis. */
  pivot(vector: number, slack: number): boolean {
    const { size, inverse, solution, column, basis, witness, lift, vectors } = this;
    let leaving = -1;
    let ratio = Infinity;
    for (let row = 0; row < size; row++) {
      let entry = 0;
      if (vector < 0) entry = inverse[row * size + slack];
      else {
        for (let at = 0; at < size; at++) {
          entry += inverse[row * size + at] * (vectors[vector + at] + lift[at]);
        }
      }
      column[row] = entry;
      if (entry > PIVOT_TOLERANCE && Math.max(0, solution[row]) / entry < ratio) {
        ratio = Math.max(0, solution[row]) / entry;
        leaving = row;
      }
    }
    if (leaving < 0) return false;
    basis[leaving] = vector;
    const pivotRow = leaving * size;
    for (let at = 0; at < size; at++) inverse[pivotRow + at] /= column[leaving];
    witness.fill(0);
    for (let row = 0; row < size; row++) {
      const factor = row === leaving ? 0 : column[row];
      solution[row] = row === leaving ? ratio : solution[row] - factor * ratio;
      for (let at = 0; at < size; at++) inverse[row * size + at] -= factor * inverse[pivotRow + at];
      if (basis[row] < 0) continue;
      for (let at = 0; at < size; at++) witness[at] += inverse[row * size + at];
    }
    this.work += 3 * size * size;
    return true;
  }
}
