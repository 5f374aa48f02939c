import type { Distribution } from '../../model/distribution.js';
import type { BeliefNode } from './beliefs.js';
import { exactMixture, type Mixture } from './mixture.js';
import { Packing } from './packing.js';

/** The program starts from the most promising nodes, and takes in more so many times. */
const ROUNDS = 4;
/** A node that could take less weight than this is not worth a column. */
const LEAST_WEIGHT = 1e-7;

/** Finds the mixture of nodes that has the greatest value, among those that equal a posterior. */
export class Mixer {
  private readonly packing: Packing;
  private readonly reciprocals: Float64Array;
  private readonly scaledPrices: Float64Array;

  constructor(private readonly states: number) {
    this.packing = new Packing(states);
    this.reciprocals = new Float64Array(states);
    this.scaledPrices = new Float64Array(states);
  }

  takeWork(): number {
    const { work } = this.packing;
    this.packing.work = 0;
    return work;
  }

  /** `gains` has each node's value above that of its mixture of corners. */
  best(target: Distribution, nodes: readonly BeliefNode[], gains: ArrayLike<number>): Mixture {
    const { packing, reciprocals, scaledPrices } = this;
    const rows = target.mass.length;
    // Each row is divided by the target's entry, so that small probabilities keep their digits.
    for (let row = 0; row < rows; row++)
      reciprocals[target.low + row] = 1 / (target.mass[row] + 1e-200);
    const fitting: number[] = [];
    /** By fitting node: the most weight that it could take alone. */
    const rooms: number[] = [];
    let largestGain = 0;
    for (let node = this.states; node < nodes.length; node++) {
      const { low, high, mass } = nodes[node].posterior;
      if (!(gains[node] > 0) || low < target.low || high > target.high) continue;
      let largest = 0;
      for (let at = 0; at < mass.length; at++) {
        const share = mass[at] * reciprocals[low + at];
        if (share > largest) largest = share;
      }
      packing.work += mass.length;
      if (largest * LEAST_WEIGHT > 1) continue;
      fitting.push(node);
      rooms.push(1 / largest);
      largestGain = Math.max(largestGain, gains[node] / largest);
    }

    const tolerance = 1e-11 * largestGain;
    const taken: number[] = [];
    packing.reset(rows);
    packing.work += 3 * nodes.length + 300;
    for (let round = 0; round < ROUNDS; round++) {
      for (let row = 0; row < rows; row++) {
        scaledPrices[target.low + row] = packing.prices[row] * reciprocals[target.low + row];
      }
      const promising = this.mostPromising(nodes, gains, fitting, rooms, rows + 4, tolerance);
      if (promising.length === 0) break;
      for (const place of promising) {
        const { low, mass } = nodes[fitting[place]].posterior;
        const [columns, start] = packing.add(gains[fitting[place]] * rooms[place]);
        columns.fill(0, start, start + rows);
        for (let at = 0; at < mass.length; at++) {
          columns[start + low - target.low + at] = rooms[place] * mass[at] * reciprocals[low + at];
        }
        taken.push(place);
      }
      packing.solve(tolerance);
    }

    const parts = [];
    for (let row = 0; row < rows; row++) {
      if (packing.basis[row] < 0 || !(packing.weights[row] > 0)) continue;
      const place = taken[packing.basis[row]];
      const node = fitting[place];
      parts.push({
        node,
        posterior: nodes[node].posterior,
        weight: packing.weights[row] * rooms[place],
      });
    }
    return exactMixture(target, parts);
  }

  /** The places in `fitting` of the nodes that would gain most at the program's prices. */
  private mostPromising(
    nodes: readonly BeliefNode[],
    gains: ArrayLike<number>,
    fitting: readonly number[],
    rooms: readonly number[],
    count: number,
    tolerance: number,
  ): number[] {
    const { scaledPrices } = this;
    const places: number[] = [];
    const scores: number[] = [];
    let least = 10 * tolerance;
    for (let place = 0; place < fitting.length; place++) {
      const { low, mass } = nodes[fitting[place]].posterior;
      let gain = gains[fitting[place]];
      for (let at = 0; at < mass.length; at++) gain -= mass[at] * scaledPrices[low + at];
      this.packing.work += mass.length;
      const score = gain * rooms[place];
      if (score <= least) continue;
      let rank = Math.min(places.length, count - 1);
      for (; rank > 0 && scores[rank - 1] < score; rank--) {
        scores[rank] = scores[rank - 1];
        places[rank] = places[rank - 1];
      }
      scores[rank] = score;
      places[rank] = place;
      if (places.length === count) least = scores[count - 1];
    }
    return places;
  }
}
