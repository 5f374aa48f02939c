import { leastCommonMultiple } from '../arithmetic.js';
import { Distribution } from '../distribution.js';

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
  /** The state in period 1, where the kind sets it and `initial.belief` does not. */
  readonly initial?: Distribution;
  /** Where the states are Poisson rates that never change. Seen demands then count only by their sum. */
  readonly rates?: readonly number[];
}

const certainties: Distribution[] = [];

/** Demand in a state. In a chain, which has no emission, the state is the demand. */
export function demandIn(emission: Rows | null, state: number): Distribution {
  return emission ? emission[state] : (certainties[state] ??= new Distribution([1], state));
}

/** A hidden Markov model that may vary by period. */
export class DemandModel {
  readonly largest: number;
  readonly states: number;
  /** The number of periods after which the model repeats. */
  readonly cycle: number;
  readonly structure: 'chain' | 'independent' | 'hidden';
  readonly unknownRate: boolean;
  readonly rates: readonly number[] | undefined;

  constructor(
    private readonly tables: DemandTables,
    /** The distribution of the state in period 1. */
    readonly initial: Distribution,
  ) {
    const { transitions, emissions } = tables;
    this.largest = tables.largest;
    this.states = transitions[0].length;
    this.cycle = leastCommonMultiple(transitions.length, emissions?.length ?? 1);
    this.rates = tables.rates;
    this.unknownRate = tables.rates !== undefined;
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
