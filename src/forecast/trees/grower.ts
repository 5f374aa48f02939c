import { TREES } from '../constants.js';

/** A feature is cut at up to so many of its quantiles. */
export const CELLS = 16;

export interface Columns {
  /** The examples, and the features of each. */
  readonly count: number;
  readonly width: number;
  /** By example and feature, how many cuts the value is above. */
  readonly cells: Uint8Array;
}

/** Grows one tree after another on the same examples. Bit n of a leaf is the answer at depth n. */
export class Grower {
  /** By example. The first two are to be filled in before each tree. */
  readonly slopes: Float64Array;
  readonly curvatures: Float64Array;
  readonly leafOf: Uint8Array;
  /** The slope and the curvature, by leaf, offered feature and cell. */
  private readonly sums: Float64Array;
  /** The examples that the last question put above its cut, and the others. */
  private readonly above: Int32Array;
  private readonly below: Int32Array;
  private readonly gains = new Float64Array(CELLS);

  constructor(
    private readonly columns: Columns,
    private readonly leafPrior: number,
  ) {
    const { count, width } = columns;
    this.slopes = new Float64Array(count);
    this.curvatures = new Float64Array(count);
    this.leafOf = new Uint8Array(count);
    this.sums = new Float64Array(CELLS * width * 2 ** TREES.depth);
    [this.above, this.below] = [new Int32Array(count), new Int32Array(count)];
  }

  /** By depth, the feature asked about and the last cell below the cut. By leaf, Newton's step. */
  grow(offered: readonly number[]): { features: number[]; cells: number[]; steps: Float64Array } {
    const { sums, above, below, leafOf, slopes, curvatures } = this;
    const { count } = this.columns;
    const size = 2 * CELLS * offered.length;
    let total = 0;
    for (let at = 0; at < count; at++) total += curvatures[(below[at] = at)];
    const prior = (this.leafPrior * total) / count + 1e-12;
    leafOf.fill(0);
    sums.fill(0, 0, size);
    this.add(below, count, offered);
    const [features, cells]: number[][] = [[], []];
    for (let depth = 0; depth < TREES.depth; depth++) {
      const end = size << depth;
      const [place, cell] = this.bestSplit(size, end, prior);
      features.push(offered[place]);
      cells.push(cell);
      const high = this.split(offered[place], cell, depth);
      if (depth === TREES.depth - 1) break;
      // Only the smaller side is summed. The other is what that leaves of their parents' sums.
      const [summed, left] = 2 * high < count ? [end, 0] : [0, end];
      sums.copyWithin(left, 0, end).fill(0, summed, summed + end);
      if (summed > 0) this.add(above, high, offered);
      else this.add(below, count - high, offered);
      for (let at = 0; at < end; at++) sums[left + at] -= sums[summed + at];
    }
    const steps = new Float64Array(2 ** TREES.depth);
    const weights = steps.map(() => prior);
    for (let at = 0; at < count; at++) {
      steps[leafOf[at]] += slopes[at];
      weights[leafOf[at]] += curvatures[at];
    }
    return { features, cells, steps: steps.map((slope, leaf) => slope / weights[leaf]) };
  }

  private add(examples: Int32Array, count: number, offered: readonly number[]): void {
    const { sums, slopes, curvatures, leafOf } = this;
    const { cells, width } = this.columns;
    const { length } = offered;
    for (let at = 0; at < count; at++) {
      const example = examples[at];
      const slope = slopes[example];
      const curvature = curvatures[example];
      const row = example * width;
      for (let own = 0, first = leafOf[example] * length * CELLS; own < length; own++) {
        const place = 2 * (first + own * CELLS + cells[row + offered[own]]);
        sums[place] += slope;
        sums[place + 1] += curvature;
      }
    }
  }

  /** The place among the offered features, and the cell. Each leaf has `size` sums. */
  private bestSplit(size: number, end: number, prior: number): [number, number] {
    const { sums, gains } = this;
    let [most, best] = [-1, 0];
    for (let feature = 0; feature < size; feature += 2 * CELLS) {
      gains.fill(0);
      for (let first = feature; first < end; first += size) {
        let slope = 0;
        let curvature = 0;
        for (let place = first; place < first + 2 * CELLS; place += 2) {
          slope += sums[place];
          curvature += sums[place + 1];
        }
        for (let cell = 0, low = 0, weight = 0; cell < CELLS - 1; cell++) {
          low += sums[first + 2 * cell];
          weight += sums[first + 2 * cell + 1];
          const high = slope - low;
          gains[cell] +=
            (low * low) / (weight + prior) + (high * high) / (curvature - weight + prior);
        }
      }
      for (let cell = 0; cell < CELLS - 1; cell++)
        if (gains[cell] > most) [most, best] = [gains[cell], feature / 2 + cell];
    }
    return [Math.floor(best / CELLS), best % CELLS];
  }

  /** Returns how many examples lie above the cut. */
  private split(feature: number, cell: number, depth: number): number {
    const { leafOf, above, below } = this;
    const { cells, width, count } = this.columns;
    let high = 0;
    for (let at = 0; at < count; at++) {
      // Without a branch, which the processor could not foresee.
      const isAbove = (cell - cells[at * width + feature]) >>> 31;
      leafOf[at] |= isAbove << depth;
      above[high] = below[at - high] = at;
      high += isAbove;
    }
    return high;
  }
}
