import { seededRandom } from '../../model/random.js';
import { TREES } from '../constants.js';

/** A feature is cut at up to so many of its quantiles. */
const CELLS = 32;
/** No leaf asks for more than this in the log of demand, however wild its examples. */
const LONGEST_STEP = 1;

/** What to learn from. Demand is expected to be the exposure times a factor. */
export interface Examples {
  /** By feature and example. */
  readonly features: readonly Float32Array[];
  readonly exposures: Float32Array;
  readonly demands: Float32Array;
  /** How many examples tell of the same demand, because their stretches overlap. */
  readonly overlap: number;
}

/** All branches ask the same question at each depth, which is quick and overfits little. */
interface Tree {
  readonly features: number[];
  readonly cuts: number[];
  readonly leaves: Float64Array;
}

interface Column {
  readonly cuts: readonly number[];
  /** By example, how many cuts its value is above. */
  readonly cells: Uint8Array;
}

function columnOf(values: Float32Array): Column {
  const stride = Math.ceil(values.length / (20 * CELLS));
  const sorted = values.filter((_, at) => at % stride === 0).sort();
  const quantile = (_: unknown, cell: number): number =>
    sorted[Math.floor(((cell + 1) * sorted.length) / CELLS)];
  const cuts = [...new Set(Array.from({ length: CELLS - 1 }, quantile))];
  const cells = new Uint8Array(values.length);
  for (let at = 0; at < values.length; at++) {
    let cell = 0;
    for (let step = CELLS >> 1; step > 0; step >>= 1) {
      if (cell + step <= cuts.length && values[at] > cuts[cell + step - 1]) cell += step;
    }
    cells[at] = cell;
  }
  return { cuts, cells };
}

/** Gradient-boosted trees for the log of demand's factor, under a negative binomial's likelihood. */
export class BoostedTrees {
  private readonly trees: Tree[] = [];

  constructor({ features, exposures, demands, overlap }: Examples) {
    const count = demands.length;
    const columns = features.map(columnOf);
    const random = seededRandom('trees');
    const means = Float64Array.from(exposures);
    const grower = new Grower(count, overlap * TREES.leafPrior);
    for (let round = 0; round < TREES.rounds; round++) {
      grower.start(means, demands);
      const [asked, cuts]: number[][] = [[], []];
      for (let depth = 0; depth < TREES.depth; depth++) {
        let best = { gain: -1, feature: 0, cell: 0 };
        columns.forEach((column, feature) => {
          if (random() > TREES.featureShare) return;
          const split = grower.bestSplit(column, depth);
          if (split.gain > best.gain) best = { ...split, feature };
        });
        grower.split(columns[best.feature], best.cell);
        asked.push(best.feature);
        cuts.push(columns[best.feature].cuts[best.cell]);
      }
      this.trees.push({ features: asked, cuts, leaves: grower.finish(means) });
    }
  }

  factor(values: Float32Array): number {
    let log = 0;
    for (const { features, cuts, leaves } of this.trees) {
      let leaf = 0;
      for (let at = 0; at < cuts.length; at++)
        leaf = 2 * leaf + Number(values[features[at]] > cuts[at]);
      log += leaves[leaf];
    }
    return Math.exp(log);
  }
}

/** The working arrays for growing one tree after another, each by a step of Newton's method. */
class Grower {
  private readonly slopes: Float64Array;
  private readonly curvatures: Float64Array;
  private readonly leafOf: Uint8Array;
  /** The slope and the curvature, by leaf and cell. */
  private readonly sums = new Float64Array(2 * CELLS * 2 ** TREES.depth);
  private readonly gains = new Float64Array(CELLS);
  private prior = 0;

  constructor(
    count: number,
    private readonly leafPrior: number,
  ) {
    this.slopes = new Float64Array(count);
    this.curvatures = new Float64Array(count);
    this.leafOf = new Uint8Array(count);
  }

  start(means: Float64Array, demands: Float32Array): void {
    const { slopes, curvatures } = this;
    let total = 0;
    for (let at = 0; at < means.length; at++) {
      const precision = 1 / (1 + TREES.dispersion * means[at]);
      slopes[at] = precision * (demands[at] - means[at]);
      total += curvatures[at] = precision * means[at];
    }
    this.prior = (this.leafPrior * total) / means.length;
    this.leafOf.fill(0);
  }

  bestSplit({ cuts, cells }: Column, depth: number): { gain: number; cell: number } {
    const { slopes, curvatures, leafOf, sums, gains, prior } = this;
    const size = 2 * CELLS * 2 ** depth;
    sums.fill(0, 0, size);
    for (let at = 0; at < cells.length; at++) {
      const place = 2 * (leafOf[at] * CELLS + cells[at]);
      sums[place] += slopes[at];
      sums[place + 1] += curvatures[at];
    }
    gains.fill(0);
    for (let first = 0; first < size; first += 2 * CELLS) {
      const last = first + 2 * CELLS - 2;
      for (let place = first + 2; place < last + 2; place++) sums[place] += sums[place - 2];
      for (let cell = 0, place = first; cell < cuts.length; cell++, place += 2) {
        const above = sums[last] - sums[place];
        gains[cell] +=
          (sums[place] * sums[place]) / (sums[place + 1] + prior) +
          (above * above) / (sums[last + 1] - sums[place + 1] + prior);
      }
    }
    let cell = 0;
    for (let other = 1; other < cuts.length; other++) if (gains[other] > gains[cell]) cell = other;
    return { gain: gains[cell], cell };
  }

  split({ cells }: Column, cell: number): void {
    const { leafOf } = this;
    for (let at = 0; at < cells.length; at++)
      leafOf[at] = 2 * leafOf[at] + Number(cells[at] > cell);
  }

  /** Multiplies the tree into the means, and returns its leaves. */
  finish(means: Float64Array): Float64Array {
    const { slopes, curvatures, leafOf, sums } = this;
    sums.fill(0);
    for (let at = 0; at < means.length; at++) {
      sums[2 * leafOf[at]] += slopes[at];
      sums[2 * leafOf[at] + 1] += curvatures[at];
    }
    const leaves = Float64Array.from(
      { length: 2 ** TREES.depth },
      (_, leaf) =>
        TREES.rate * Math.min(LONGEST_STEP, sums[2 * leaf] / (sums[2 * leaf + 1] + this.prior)),
    );
    const factors = leaves.map(Math.exp);
    for (let at = 0; at < means.length; at++) means[at] *= factors[leafOf[at]];
    return leaves;
  }
}
