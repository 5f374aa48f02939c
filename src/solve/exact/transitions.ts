import type { Masses } from './masses.js';
import { withRoom } from './numbering.js';

/** For each of some numbered states, a cost and the states that follow, with their chances. */
export class Transitions {
  edges = 0;
  /** By state. */
  costs = new Float64Array(64);
  /** By state: its edges are those from the first up to the end, which is 0 if it has none yet. */
  private firsts = new Int32Array(64);
  private ends = new Int32Array(64);
  private targets = new Int32Array(64);
  private chances = new Float64Array(64);

  has(state: number): boolean {
    return state < this.ends.length && this.ends[state] > 0;
  }

  /** Starts a state's edges. If it had as many as are `coming`, they are written over. */
  open(state: number, coming?: number): void {
    if (state >= this.ends.length) {
      this.costs = withRoom(this.costs, state + 1);
      this.firsts = withRoom(this.firsts, state + 1);
      this.ends = withRoom(this.ends, state + 1);
    }
    if (this.ends[state] - this.firsts[state] !== coming) this.firsts[state] = this.edges;
    this.ends[state] = this.firsts[state];
  }

  /** Adds to the state that was opened last. */
  add(state: number, target: number, chance: number): void {
    const edge = this.ends[state]++;
    if (edge === this.edges && ++this.edges > this.targets.length) {
      this.targets = withRoom(this.targets, this.edges);
      this.chances = withRoom(this.chances, this.edges);
    }
    this.targets[edge] = target;
    this.chances[edge] = chance;
  }

  forEach(state: number, visit: (target: number, chance: number) => void): void {
    for (let edge = this.firsts[state]; edge < this.ends[state]; edge++) {
      visit(this.targets[edge], this.chances[edge]);
    }
  }

  /** Moves all the probability on. Returns its expected cost, and the edges that it took. */
  carry(from: Masses, to: Masses): { cost: number; edges: number } {
    const { costs, firsts, ends, targets, chances } = this;
    const { values, held } = to;
    let { count } = to;
    let cost = 0;
    let edges = 0;
    for (let index = 0; index < from.count; index++) {
      const state = from.held[index];
      const mass = from.values[state];
      const end = ends[state];
      from.values[state] = 0;
      cost += mass * costs[state];
      edges += end - firsts[state];
      for (let edge = firsts[state]; edge < end; edge++) {
        const target = targets[edge];
        const share = mass * chances[edge];
        if (values[target] === 0 && share > 0) held[count++] = target;
        values[target] += share;
      }
    }
    [from.count, to.count] = [0, count];
    return { cost, edges };
  }
}
