import type { DemandOutlook } from '../../model/belief.js';
import { demandIn, type Rows } from '../../model/demand/model.js';
import { Distribution, zeros } from '../../model/distribution.js';
import { phaseOf } from '../../model/hints.js';
import { independentOutlook } from '../outlook.js';
import type { LearnedChain } from './learned-chain.js';

/** A wider range of demand is counted in larger units, so that the work does not grow with it. */
const MOST_STATES = 48;

/** A learned chain as matrices over a range of demand. State s is a demand of `first` + s units. */
export class ChainTable {
  readonly unit: number;
  readonly states: number;
  private readonly first: number;
  private readonly emission: Rows;
  /** By phase and state. */
  private readonly rows: Distribution[][] = [];

  constructor(
    private readonly chain: LearnedChain,
    private readonly cycle: number,
    readonly least: number,
    readonly most: number,
  ) {
    this.unit = Math.ceil((most - least + 1) / MOST_STATES);
    this.first = Math.round(least / this.unit);
    this.states = Math.round(most / this.unit) - this.first + 1;
    this.emission = Array.from({ length: this.states }, (_, at) => demandIn(null, this.first + at));
  }

  stateOf(demand: number): number {
    return Math.max(0, Math.min(this.states - 1, Math.round(demand / this.unit) - this.first));
  }

  demandOf(state: number): number {
    return (this.first + state) * this.unit;
  }

  /** The state in a period, given that of the period before. */
  row(period: number, before: number): Distribution {
    const phase = phaseOf(period, this.cycle);
    const from = this.chain.forgets(phase) ? 0 : before;
    const rows = (this.rows[phase] ??= []);
    if (rows[from]) return rows[from];
    const weights = zeros(this.states);
    const { trend, quantiles } = this.chain.next(phase, this.demandOf(from));
    for (let at = 0; at < quantiles.length; at++) weights[this.stateOf(trend + quantiles[at])]++;
    return (rows[from] = new Distribution(weights));
  }

  /** So many periods, of which the first is `period` and has this state. */
  outlook(state: Distribution, period: number, length: number): DemandOutlook {
    const later = Array.from({ length: length - 1 }, (_, step) => period + step + 1);
    if (later.every((own) => this.chain.forgets(phaseOf(own, this.cycle)))) {
      const states = [state, ...later.map((own) => this.row(own, 0))];
      const demands = states.map((own) => (this.first > 0 ? own.shifted(this.first) : own));
      return independentOutlook((step) => demands[step]);
    }
    return {
      state,
      transition: (step) => this.emission.map((_, before) => this.row(period + step + 1, before)),
      emission: () => this.emission,
    };
  }
}
