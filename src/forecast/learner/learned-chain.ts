import { ProductLimit, type Sample } from './product-limit.js';
import { differ } from './log-rank.js';

/** One period's demand after the one before, as far as the shop saw them. */
export interface Transition {
  /** Of the later period, within the cycle. */
  readonly phase: number;
  /** The earlier demand: as seen, or else a guess. */
  readonly from: number;
  readonly fromSeen: boolean;
  readonly sales: number;
  readonly censored: boolean;
  /** The later demand: as seen, or else its expected value. */
  readonly to: number;
}

/** What follows demands up to `upTo`: quantiles of the next demand, less the trend. */
interface Row {
  readonly upTo: number;
  readonly quantiles: Float64Array;
}

/** Before the data say otherwise, demand is taken to be persistent. */
const PRIOR = { slope: 0.8, weight: 4, variance: 0.1 };
/** A row is held as so many equally likely demands. */
const SLICES = 256;
const FEWEST_IN_ROW = 12;
/** Rows with this much data stand alone, even if no test tells them apart. */
const PLENTY_IN_ROW = 2000;

/** Whether an estimated slope is likelier with no persistence than under the prior. */
function suggestsIndependence(slope: number, variance: number): boolean {
  const misfit = (mean: number, spread: number): number =>
    (slope - mean) ** 2 / spread + Math.log(spread);
  return misfit(0, variance) < misfit(PRIOR.slope, variance + PRIOR.variance);
}

/**
 * An estimate of the transition matrix. While data are few, neighbouring rows and the phases of
 * the cycle share them, shifted along a linear trend. As data grow, every row comes to stand alone,
 * so any matrix is learned in the end. Nothing here grows with the largest demand.
 */
export class LearnedChain {
  readonly mean: number;
  private slope = PRIOR.slope;
  private readonly offsets: Float64Array;
  private readonly byPhase: Transition[][] = [];
  private readonly rows: (readonly Row[] | undefined)[] = [];
  private pooledRows: readonly Row[] | undefined;

  constructor(
    private readonly transitions: readonly Transition[],
    cycle: number,
  ) {
    this.mean = transitions.reduce((sum, { to }) => sum + to, 0) / transitions.length;
    this.offsets = new Float64Array(cycle);
    for (const transition of transitions) (this.byPhase[transition.phase] ??= []).push(transition);
    this.fitTrend();
  }

  /** After demand `from`, the trend plus each quantile is an equally likely demand, maybe below 0. */
  next(phase: number, from: number): { trend: number; quantiles: Float64Array } {
    const { quantiles } = this.rowsIn(phase).find(({ upTo }) => from <= upTo)!;
    return { trend: this.trend(phase, from), quantiles };
  }

  /** Whether demand in this phase is the same whatever came before. */
  forgets(phase: number): boolean {
    return this.slope === 0 && this.rowsIn(phase).length === 1;
  }

  private rowsIn(phase: number): readonly Row[] {
    return (this.rows[phase] ??= this.rowsOf(phase));
  }

  private trend(phase: number, from: number): number {
    return this.offsets[phase] + this.slope * (from - this.mean);
  }

  /** Least squares within each phase, drawn toward the prior slope and toward no season. */
  private fitTrend(): void {
    let products = 0;
    let squares = 0;
    let laterSquares = 0;
    const centres = this.byPhase.map((group) => {
      const from = group.reduce((sum, each) => sum + each.from, 0) / group.length;
      const to = group.reduce((sum, each) => sum + each.to, 0) / group.length;
      for (const each of group) {
        products += (each.from - from) * (each.to - to);
        squares += (each.from - from) ** 2;
        laterSquares += (each.to - to) ** 2;
      }
      return { from, to, count: group.length };
    });
    const freedom = this.transitions.length - Object.keys(centres).length;
    if (squares > 0) {
      const weight = (PRIOR.weight * squares) / freedom;
      const slope = (products + weight * PRIOR.slope) / (squares + weight);
      const noise = (laterSquares - products ** 2 / squares) / freedom / squares;
      const none = freedom >= FEWEST_IN_ROW && suggestsIndependence(products / squares, noise);
      this.slope = none ? 0 : Math.max(-1, Math.min(1, slope));
    }
    centres.forEach(({ from, to, count }, phase) => {
      const offset = to - this.mean - this.slope * (from - this.mean);
      this.offsets[phase] = (offset * count) / (count + 1);
    });
  }

  private rowsOf(phase: number): readonly Row[] {
    const own = this.byPhase[phase] ?? [];
    if (own.length >= 2 * FEWEST_IN_ROW) return this.split(own);
    return (this.pooledRows ??= this.split(this.transitions));
  }

  /** Rows over runs of neighbouring demands. Each holds more data, but a smaller share, over time. */
  private split(transitions: readonly Transition[]): Row[] {
    const sorted = transitions.toSorted((one, other) => one.from - other.from);
    const enough = FEWEST_IN_ROW + 1.5 * Math.sqrt(sorted.length);
    const groups: { upTo: number; samples: Sample[] }[] = [];
    for (let start = 0, end = 1; end <= sorted.length; end++) {
      const last = end === sorted.length;
      const full = end - start >= enough && sorted.length - end >= enough;
      if (!last && (!full || sorted[end].from === sorted[end - 1].from)) continue;
      const group = sorted.slice(start, end);
      // A guessed start blurs the row, so it serves only while seen ones are scarce.
      const seen = group.filter(({ fromSeen }) => fromSeen);
      const upTo = last ? Infinity : (sorted[end - 1].from + sorted[end].from) / 2;
      groups.push({ upTo, samples: this.samplesOf(seen.length >= enough ? seen : group) });
      start = end;
    }
    const apart =
      sorted.length >= PLENTY_IN_ROW * groups.length ||
      differ(groups.map(({ samples }) => samples));
    const rows = apart ? groups : [{ upTo: Infinity, samples: this.samplesOf(sorted) }];
    return rows.map(({ upTo, samples }) => ({ upTo, quantiles: this.quantilesOf(samples) }));
  }

  private samplesOf(group: readonly Transition[]): Sample[] {
    // A sell-out says that demand was above sales − 1, not above the sales.
    return group.map(({ phase, from, sales, censored }) => ({
      value: sales - (censored ? 0.5 : 0) - this.trend(phase, from),
      censored,
    }));
  }

  private quantilesOf(samples: readonly Sample[]): Float64Array {
    const estimate = new ProductLimit();
    for (const sample of samples) estimate.add(sample);
    const reach = 1 + (estimate.most - estimate.least) / 2 + Math.sqrt(this.mean / samples.length);
    return estimate.quantiles(SLICES, reach);
  }
}
