import { Distribution, mixture, zeros } from '../../model/distribution.js';
import type { Forecast } from '../../model/forecast.js';
import { phaseOf, priorOf, type Hints } from '../../model/hints.js';
import { momentsOf } from '../../model/outlook.js';
import { ChainTable } from '../learner/chain-table.js';
import { LearnedChain, type Transition } from '../learner/learned-chain.js';
import { outlookOf, type WeightedOutlook } from '../outlook.js';
import type { JointForecaster, Sales } from './contract.js';

/** The chain is fitted anew when the data have grown by this factor, so a period's work is flat. */
const REFIT_GROWTH = 1.15;
const IDLE_GROWTH = 1.5;

/** Learns a transition matrix from censored sales, and follows equation 2 under it. */
export class MarkovForecaster implements JointForecaster {
  /** Until demand has once been seen, there is no chain. */
  private table: ChainTable | undefined;
  private readonly transitions: Transition[] = [];
  private fitted = 0;
  private largest: number;
  private leastSold = Infinity;
  private mostSold = 0;
  /** Of the demand in `period`. */
  private state = new Distribution([1]);
  private period = 0;
  private last = { demand: 0, seen: false };

  constructor(private readonly hints: Hints) {
    this.largest = hints.max ?? Infinity;
  }

  /** The periods that have taught it something. */
  get experience(): number {
    return this.transitions.length;
  }

  /** The chance that it gives these sales, or undefined while it has no chain. */
  chanceOf({ period, sales, soldOut }: Sales): number | undefined {
    const { table } = this;
    if (!table) return undefined;
    if (sales > table.most || (sales < table.least && !soldOut)) return 0;
    const [state, at] = [this.stateIn(period), table.stateOf(sales)];
    const inState = state.probability(at) / table.unit;
    if (!soldOut) return inState;
    const reached = table.demandOf(at) + (table.unit + 1) / 2 - sales;
    return state.atLeast(at + 1) + inState * Math.min(table.unit, reached);
  }

  /** While it is `idle`, nobody orders by it, and it is fitted less often. */
  observe({ period, sales, soldOut }: Sales, idle = false): void {
    // An assumed model can be wrong about the largest demand too.
    if (sales > this.largest) this.largest = Infinity;
    const seen = !soldOut || sales === this.largest;
    this.mostSold = Math.max(this.mostSold, sales);
    if (seen) this.leastSold = Math.min(this.leastSold, sales);
    else if (!this.table) return;

    const follows = period === this.period;
    const possible = seen ? [{ demand: sales, weight: 1 }] : this.atLeast(period, sales);
    const to = possible.reduce((sum, { demand, weight }) => sum + weight * demand, 0);
    if (seen || sales > 0) {
      const from = this.table ? this.last.demand : sales;
      const [phase, fromSeen] = [phaseOf(period, this.hints.cycle), follows && this.last.seen];
      this.transitions.push({ phase, from, fromSeen, sales, censored: !seen, to });
    }
    const table = this.refitted(idle ? IDLE_GROWTH : REFIT_GROWTH);
    const weights = zeros(table.states);
    for (const { demand, weight } of possible) {
      table.row(period + 1, table.stateOf(demand)).addTo(weights, weight);
    }
    this.last = { demand: Math.round(to), seen };
    this.state = new Distribution(weights);
    this.period = period + 1;
  }

  moments(period: number, length: number): Forecast {
    const { table } = this;
    if (table) return momentsOf(this.outlooks(period, length)[0].outlook, length, table.unit);
    // Until demand has once been seen, it expects more than has sold out.
    const prior = priorOf(this.hints);
    const mean = Math.min(this.largest, Math.max(prior.mean, 1.5 * this.mostSold));
    const variance = mean + prior.variance;
    const [means, variances] = [mean, variance].map((value) => new Array(length).fill(value));
    return { means, variances, shared: prior.variance / mean ** 2 || 0, grain: 1 };
  }

  outlooks(period: number, length: number, weight = 1): WeightedOutlook[] {
    const { table } = this;
    if (!table) return [outlookOf(this.moments(period, length), length, weight)];
    const outlook = table.outlook(this.stateIn(period), period, length);
    return [{ weight, unit: table.unit, outlook }];
  }

  /** The chain goes on through periods in which the shop was closed. */
  private stateIn(period: number): Distribution {
    const table = this.table!;
    let { state } = this;
    for (let next = this.period + 1; next <= period; next++) {
      const rows = Array.from({ length: table.states }, (_, before) => table.row(next, before));
      state = mixture(state, rows, table.states);
    }
    return state;
  }

  /** Equation 3. If the belief held the sell-out impossible, demand is taken to be the sales. */
  private atLeast(period: number, sales: number): { demand: number; weight: number }[] {
    const [table, state] = [this.table!, this.stateIn(period)];
    const first = Math.max(state.low, table.stateOf(sales));
    const total = state.atLeast(first);
    if (total === 0) return [{ demand: sales, weight: 1 }];
    return Array.from({ length: state.high - first + 1 }, (_, at) => ({
      demand: Math.max(sales, table.demandOf(first + at)),
      weight: state.probability(first + at) / total,
    }));
  }

  private refitted(growth: number): ChainTable {
    const { table, transitions, leastSold, mostSold } = this;
    const isInRange = table && leastSold >= table.least && mostSold <= table.most;
    if (isInRange && transitions.length < growth * this.fitted) return table;
    this.fitted = transitions.length;
    const { cycle = 1 } = this.hints;
    const chain = new LearnedChain(transitions.slice(), cycle);
    // The range has room for demand that has not been seen yet.
    const room = 2 + (mostSold - leastSold) / 2 + Math.sqrt(chain.mean / transitions.length);
    const least = Math.max(0, Math.floor(leastSold - room / 2));
    const most = Math.min(this.largest, Math.ceil(mostSold + room));
    return (this.table = new ChainTable(chain, cycle, least, most));
  }
}
