import type { Edge } from '../graph/beliefs.js';
import type { Steps } from '../steps.js';
import type { Branch } from './beliefs.js';
import type { SupplyProblem } from './problem.js';

const WORK_BETWEEN_PAUSES = 3e6;

/**
 * What demand does in one layer of beliefs, as a sparse matrix from a belief and a stocked shelf to
 * the next belief and what is left. It is the same for every pipeline.
 */
export class DemandStep {
  /** By belief × shelves + shelf: the period's expected cost, and where its entries start. */
  private readonly costs: Float64Array;
  private readonly starts: Int32Array;
  private targets = new Int32Array(0);
  private weights = new Float64Array(0);

  constructor(
    private readonly problem: SupplyProblem,
    private readonly place: number,
  ) {
    const width = problem.widthOf(place + 1);
    this.costs = new Float64Array(width);
    this.starts = new Int32Array(width + 1);
  }

  get size(): number {
    return this.targets.length;
  }

  *build(): Steps {
    const { problem, place, costs, starts } = this;
    const { shelves, beliefs, sales, charges } = problem;
    const { count, levels } = shelves;
    const byState = charges.byShelf(place + 1, shelves);
    const [targets, weights]: number[][] = [[], []];
    for (const [number, { state }] of beliefs.layers[place].nodes.entries()) {
      const before = targets.length;
      this.forEachBranch(number, (shelf, demand, { chance, nodes, weights: shares }) => {
        const sold = problem.shop.backorders ? demand : Math.min(demand, levels[shelf]);
        const left = sales.left[sales.starts[shelf] + sold];
        nodes.forEach((node, part) => {
          targets.push(node * count + left);
          weights.push(chance * shares[part]);
        });
        starts[number * count + shelf + 1] = targets.length;
      });
      state.mass.forEach((share, at) => {
        const own = byState[state.low + at];
        for (let shelf = 0; shelf < count; shelf++)
          costs[number * count + shelf] += share * own[shelf];
      });
      yield beliefs.takeWork() + 30 * (targets.length - before) + count * state.mass.length;
    }
    this.targets = Int32Array.from(targets);
    this.weights = Float64Array.from(weights);
  }

  /** From the values `after` demand, whose rows are `width` wide, to those before it. */
  *backUp(after: Float64Array, width: number, values: Float64Array): Steps {
    const pipelines = values.length / this.costs.length;
    const stride = Math.ceil(WORK_BETWEEN_PAUSES / this.size);
    for (let first = 0; first < pipelines; first += stride) {
      const end = Math.min(pipelines, first + stride);
      for (let pipeline = first; pipeline < end; pipeline += 4) {
        this.backUpFour(after, width, values, pipeline, end - 1);
      }
      for (let pipeline = first; this.problem.refillsTop && pipeline < end; pipeline++) {
        this.backUpTop(after, pipeline * width, values, pipeline * this.costs.length);
      }
      yield (end - first) * this.size;
    }
  }

  /** Adds `mass` at an entry to the entries that demand leads to, whose rows are `width` wide. */
  carry(entry: number, mass: number, width: number, to: Float64Array): void {
    const { starts, targets, weights, costs } = this;
    const [base, own] = [Math.floor(entry / costs.length) * width, entry % costs.length];
    for (let at = starts[own]; at < starts[own + 1]; at++)
      to[base + targets[at]] += mass * weights[at];
  }

  /** From the use of each belief and stocked shelf, that of the edges which are not yet nodes. */
  openEdges(use: Float64Array): Map<Edge, number> {
    const { count } = this.problem.shelves;
    const edges = new Map<Edge, number>();
    for (let node = 0; node * count < use.length; node++) {
      this.forEachBranch(node, (shelf, _, { edge, chance }) => {
        const own = use[node * count + shelf] * chance;
        if (own > 0 && edge && !edge.closed) edges.set(edge, (edges.get(edge) ?? 0) + own);
      });
    }
    return edges;
  }

  /** Four pipelines share each entry that is read, and one sum need not wait for another. */
  private backUpFour(
    after: Float64Array,
    width: number,
    values: Float64Array,
    first: number,
    last: number,
  ): void {
    const { costs, starts, targets, weights } = this;
    const { discount } = this.problem;
    const { length } = costs;
    const second = Math.min(last, first + 1);
    const third = Math.min(last, first + 2);
    const fourth = Math.min(last, first + 3);
    const fromFirst = first * width;
    const fromSecond = second * width;
    const fromThird = third * width;
    const fromFourth = fourth * width;
    for (let entry = 0, at = 0; entry < length; entry++) {
      // prettier-ignore
      let a = 0, b = 0, c = 0, d = 0;
      for (const end = starts[entry + 1]; at < end; at++) {
        const weight = weights[at];
        const target = targets[at];
        a += weight * after[fromFirst + target];
        b += weight * after[fromSecond + target];
        c += weight * after[fromThird + target];
        d += weight * after[fromFourth + target];
      }
      values[first * length + entry] = costs[entry] + discount * a;
      values[second * length + entry] = costs[entry] + discount * b;
      values[third * length + entry] = costs[entry] + discount * c;
      values[fourth * length + entry] = costs[entry] + discount * d;
    }
  }

  /** The fullest shelf may have been fuller, and then leaves more. */
  private backUpTop(after: Float64Array, from: number, values: Float64Array, base: number): void {
    const { costs, starts, targets, weights, problem } = this;
    const { discount } = problem;
    const { count } = problem.shelves;
    const { refund } = problem.rows;
    for (let entry = count - 1; entry < costs.length; entry += count) {
      let total = 0;
      for (let at = starts[entry]; at < starts[entry + 1]; at++) {
        const left = from + targets[at];
        let least = after[left];
        for (let more = count - 1 - (targets[at] % count); more > 0; more--) {
          const value = after[left + more] + more * refund;
          if (value < least) least = value;
        }
        total += weights[at] * least;
      }
      values[base + entry] = costs[entry] + discount * total;
    }
  }

  /** Visits what each shelf may see under a belief, shelf by shelf. A sell-out counts as its level. */
  private forEachBranch(
    number: number,
    visit: (shelf: number, demand: number, branch: Branch) => void,
  ): void {
    const { beliefs, shelves, seesAllDemand } = this.problem;
    const node = beliefs.layers[this.place].nodes[number];
    const { low, high, mass } = node.demand;
    const seen = Array.from(mass, (_, at) => beliefs.branch(this.place, node, low + at, false));
    for (let shelf = 0; shelf < shelves.count; shelf++) {
      const level = seesAllDemand ? Infinity : shelves.levels[shelf];
      for (let demand = low; demand <= high && demand < level; demand++) {
        if (seen[demand - low]) visit(shelf, demand, seen[demand - low]!);
      }
      const sellOut = level <= high && beliefs.branch(this.place, node, level, true);
      if (sellOut) visit(shelf, level, sellOut);
    }
  }
}
