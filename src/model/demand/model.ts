import type { Distribution } from '../distribution.js';

/** One distribution for each state. */
export type Rows = readonly Distribution[];

/** What a demand kind compiles to. Each list is a cycle that starts in period 1. */
export interface DemandTables {
  /** M, the largest demand. */
  readonly largest: number;
  /** The first leads from period 1 to period 2. */
  readonly transitions: readonly Rows[];
  /** Demand given the state, or null if the state is the demand, as in the paper. */
  readonly emissions: readonly Rows[] | null;
}

/** A hidden Markov model that may vary by period. */
export class DemandModel {
  readonly largest: number;
  readonly states: number;
  /** The number of periods after which the model repeats. */
  readonly cycle: number;
  readonly structure: 'chain' | 'independent' | 'hidden';

  constructor(
    private readonly tables: DemandTables,
    /** The distribution of the state in period 1. */
    readonly initial: Distribution,
  ) {
    const { transitions, emissions } = tables;
    this.largest = tables.largest;
    this.states = transitions[0].length;
    this.cycle = transitions.length;
    while (this.cycle % (emissions?.length ?? 1) !== 0) this.cycle += transitions.length;
    this.structure = !emissions ? 'chain' : this.states === 1 ? 'independent' : 'hidden';
  }

  /** The matrix that leads from this period to the next. */
  transition(period: number): Rows {
    const { transitions } = this.tables;
    return transitions[(period - 1) % transitions.length];
  }

  /** This period's state given the last one's. Period 1 has the initial belief as its one row. */
  leadingTo(period: number): Rows {
    return period === 1 ? [this.initial] : this.transition(period - 1);
  }

  emission(period: number): Rows | null {
    const { emissions } = this.tables;
    return emissions && emissions[(period - 1) % emissions.length];
  }

  /** Each call of the result gives the next period's demand. */
  path(random: () => number): () => number {
    let period = 0;
    let state = 0;
    return () => {
      state = (period === 0 ? this.initial : this.transition(period)[state]).sample(random);
      const emission = this.emission(++period);
      return emission ? emission[state].sample(random) : state;
    };
  }
}
