import type { Observation } from '../../env/records.js';
import type { Random } from '../../model/random.js';
import { LearnedChain, type Transition } from './learned-chain.js';

/** The chain is fitted anew when the data have grown by this factor, so a period's work is flat. */
const REFIT_GROWTH = 1.15;

/**
 * Learns the chain from sales, and tracks equation 2 under it. The belief is a list of equally
 * likely demands, whose length is a power of two.
 */
export class DemandLearner {
  /** Until demand has once been seen, there is nothing to believe. */
  private chain: LearnedChain | undefined;
  private readonly transitions: Transition[] = [];
  private fitted = 0;
  private demands: Float64Array;
  private last = { demand: 0, seen: false };
  private period = 1;

  constructor(
    private largest: number,
    private readonly cycle: number,
    private readonly slices: number,
    private readonly random: Random,
  ) {
    this.demands = new Float64Array(slices);
  }

  /** The mean demand so far, or undefined if none has been seen. */
  get mean(): number | undefined {
    return this.chain?.mean;
  }

  observe({ sales, soldOut }: Observation): void {
    // An assumed model can be wrong about the largest demand too.
    if (sales > this.largest) this.largest = Infinity;
    const seen = !soldOut || sales === this.largest;
    const phase = this.period++ % this.cycle;
    if (!seen && !this.chain) return;

    const possible = seen ? [sales] : this.atLeast(sales);
    const to = possible.reduce((sum, demand) => sum + demand, 0) / possible.length;
    if (seen || sales > 0) {
      const from = this.chain ? this.last.demand : sales;
      this.transitions.push({ phase, from, fromSeen: this.last.seen, sales, censored: !seen, to });
    }
    if (this.transitions.length >= REFIT_GROWTH * this.fitted) {
      this.fitted = this.transitions.length;
      this.chain = new LearnedChain(this.transitions.slice(), this.cycle, this.slices);
    }
    this.last = { demand: Math.round(to), seen };
    this.demands = this.step(possible, this.period);
  }

  /** Equally likely paths of demand from this period on: by period, then path. */
  paths(periods: number): Float64Array[] {
    const paths = [this.demands];
    while (paths.length < periods) paths.push(this.step(paths.at(-1)!, this.period + paths.length));
    return paths;
  }

  /** Equation 3. If the belief held the sell-out impossible, demand is taken to be the sales. */
  private atLeast(sales: number): number[] {
    const possible = Array.from(this.demands).filter((demand) => demand >= sales);
    return possible.length > 0 ? possible : [sales];
  }

  /** Each slice is used once, in shuffled order, which is far less noisy than independent draws. */
  private step(from: ArrayLike<number>, period: number): Float64Array {
    const { slices, largest } = this;
    const demands = new Float64Array(slices);
    const phase = period % this.cycle;
    // An odd stride visits every slice. One near the golden section scatters them best.
    const stride = Math.floor(slices * (0.28 + 0.16 * this.random())) | 1;
    let slice = Math.floor(slices * this.random());
    for (let path = 0; path < slices; path++) {
      slice = (slice + stride) % slices;
      const start = from[Math.floor((path * from.length) / slices)];
      demands[path] = Math.min(largest, this.chain!.next(phase, start, slice));
    }
    return demands;
  }
}
