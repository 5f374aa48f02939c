import { seededRandom } from '../../model/random.js';
import { TREES } from '../constants.js';
import { CELLS, Grower, type Columns } from './grower.js';

/** No leaf asks for more than this, however wild its examples. */
const LONGEST_STEP = 1;

/** What the trees are to learn: a factor for each example. */
export interface Objective {
  /** Fills in the slope and the curvature of each example's merit in the log of its factor. */
  derive(factors: Float64Array, slopes: Float64Array, curvatures: Float64Array): void;
  readonly rounds: number;
  /** The examples that a leaf needs before it moves half as far as they ask. */
  readonly leafPrior: number;
}

/** All branches ask the same question at each depth, which is quick and overfits little. */
interface Tree {
  readonly features: number[];
  readonly cuts: number[];
  readonly leaves: Float64Array;
}

/** Cuts each feature at its quantiles. `rows` has the examples' values, one example after another. */
function columnsOf(rows: Float32Array, count: number): Columns & { cuts: number[][] } {
  const width = rows.length / count;
  const cells = new Uint8Array(rows.length);
  const sample = new Float32Array(Math.min(count, 12 * CELLS));
  const edges = new Float32Array(CELLS);
  const cuts = Array.from({ length: width }, (_, feature) => {
    for (let at = 0; at < sample.length; at++)
      sample[at] = rows[Math.floor((at * count) / sample.length) * width + feature];
    sample.sort();
    const quantile = (_: unknown, cell: number): number =>
      sample[Math.floor(((cell + 1) * sample.length) / CELLS)];
    const own = [...new Set(Array.from({ length: CELLS - 1 }, quantile))];
    edges.fill(Infinity).set(own);
    for (let at = feature; at < rows.length; at += width) {
      let cell = 0;
      for (let step = CELLS >> 1; step > 0; step >>= 1)
        cell += step * Number(rows[at] > edges[cell + step - 1]);
      cells[at] = cell;
    }
    return own;
  });
  return { count, width, cells, cuts };
}

/** Gradient-boosted trees, each a step of Newton's method. */
export class BoostedTrees {
  private readonly trees: Tree[] = [];

  /** `rows` has the features of `count` examples, one example after another. */
  constructor(rows: Float32Array, count: number, objective: Objective) {
    const columns = columnsOf(rows, count);
    const random = seededRandom('trees');
    const factors = new Float64Array(count).fill(1);
    const grower = new Grower(columns, objective.leafPrior);
    const all = [...columns.cuts.keys()];
    for (let round = 0; round < objective.rounds; round++) {
      objective.derive(factors, grower.slopes, grower.curvatures);
      const offered = all.filter((own) => own === round % all.length || random() < TREES.offered);
      const { features, cells, steps } = grower.grow(offered);
      const leaves = steps.map((step) => TREES.rate * Math.min(LONGEST_STEP, step));
      const changes = leaves.map(Math.exp);
      for (let at = 0; at < count; at++) factors[at] *= changes[grower.leafOf[at]];
      const cuts = features.map((own, depth) => columns.cuts[own][cells[depth]] ?? Infinity);
      this.trees.push({ features, cuts, leaves });
    }
  }

  factor(values: Float32Array): number {
    let log = 0;
    for (const { features, cuts, leaves } of this.trees) {
      let leaf = 0;
      for (let at = 0; at < cuts.length; at++)
        leaf += Number(values[features[at]] > cuts[at]) << at;
      log += leaves[leaf];
    }
    return Math.exp(log);
  }
}

/** The features of some examples, one example after another. */
export function rowsOf<Example>(
  examples: readonly Example[],
  featuresOf: (example: Example) => Float32Array,
): Float32Array {
  const width = featuresOf(examples[0]).length;
  const rows = new Float32Array(examples.length * width);
  examples.forEach((example, at) => rows.set(featuresOf(example), at * width));
  return rows;
}
