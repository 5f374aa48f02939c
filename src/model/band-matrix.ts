/** This share of the probability leaks away in each step, which makes I − P invertible. */
const LEAK = 1e-9;
const MOST_ENTRIES = 2e7;
const MOST_WORK = 2e9;
const WORK_BETWEEN_YIELDS = 3e6;

/** Calls `visit` with each move of a Markov chain on numbered states. */
export type Moves = (visit: (from: number, to: number, chance: number) => void) => void;

/**
 * I − P for a chain that moves only between states with nearby numbers, factored as LU. Iteration
 * takes tens of thousands of periods where stock drifts slowly, and this takes one pass.
 */
export class BandMatrix {
  /** Row i and column j is at i × `stride` + j + `below`. */
  private readonly entries: Float64Array;
  private readonly stride: number;

  private constructor(
    private readonly size: number,
    private readonly below: number,
    private readonly above: number,
  ) {
    this.stride = below + above;
    this.entries = new Float64Array(size * (this.stride + 1));
  }

  /** Yields its work, and returns null if the band is too wide. The diagonal dominates, so no rows are swapped. */
  static *of(size: number, moves: Moves): Generator<number, BandMatrix | null> {
    let [below, above] = [0, 0];
    moves((from, to) => {
      below = Math.max(below, from - to);
      above = Math.max(above, to - from);
    });
    if (size * (below + above) > MOST_ENTRIES || size * below * above > MOST_WORK) return null;
    const matrix = new BandMatrix(size, below, above);
    const { entries, stride } = matrix;
    for (let row = 0; row < size; row++) entries[row * stride + row + below] = 1;
    moves((from, to, chance) => (entries[from * stride + to + below] -= (1 - LEAK) * chance));
    let work = 8 * entries.length;
    for (let pivot = 0; pivot < size; pivot++) {
      const [source, last] = [pivot * stride + below, Math.min(size - 1, pivot + above)];
      for (let row = pivot + 1; row <= Math.min(size - 1, pivot + below); row++) {
        const target = row * stride + below;
        if (entries[target + pivot] === 0) continue;
        const factor = (entries[target + pivot] /= entries[source + pivot]);
        for (let at = pivot + 1; at <= last; at++)
          entries[target + at] -= factor * entries[source + at];
        work += last - pivot;
      }
      if (work < WORK_BETWEEN_YIELDS) continue;
      yield work;
      work = 0;
    }
    yield work;
    return matrix;
  }

  /** Turns each state's cost in one step into its total over all steps. */
  accumulate(costs: Float64Array): void {
    const { entries, size, stride, below, above } = this;
    for (let row = 0; row < size; row++) {
      for (let at = Math.max(0, row - below); at < row; at++) {
        costs[row] -= entries[row * stride + at + below] * costs[at];
      }
    }
    for (let row = size - 1; row >= 0; row--) {
      for (let at = Math.min(size - 1, row + above); at > row; at--) {
        costs[row] -= entries[row * stride + at + below] * costs[at];
      }
      costs[row] /= entries[row * stride + row + below];
    }
  }

  /** Turns the probabilities of the states into the expected visits to each, over all steps. */
  visit(masses: Float64Array): void {
    const { entries, size, stride, below, above } = this;
    for (let row = 0; row < size; row++) {
      masses[row] /= entries[row * stride + row + below];
      for (let at = Math.min(size - 1, row + above); at > row; at--) {
        masses[at] -= entries[row * stride + at + below] * masses[row];
      }
    }
    for (let row = size - 1; row >= 0; row--) {
      for (let at = Math.max(0, row - below); at < row; at++) {
        masses[at] -= entries[row * stride + at + below] * masses[row];
      }
    }
  }
}
