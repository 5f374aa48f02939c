import type { LedgerEntry } from '../../env/records.js';
import { isLongRunAverage, type Shop } from '../../model/shop.js';
import { addValue, estimateOf, noMoments, type Moments } from '../../model/moments.js';
import { weightedCost, type Span } from './span.js';

/** A longer episode's curve has so many points, evenly apart. */
const MOST_POINTS = 200;

/** An agent's cost so far above another's on the same demand. The lists go together. */
export interface Regret {
  /** The agent that it is measured against: `optimal`, wherever that plays. */
  readonly against: string;
  /** From 1, after any warm-up. */
  readonly periods: readonly number[];
  readonly mean: readonly number[];
  /** The ends of the mean's 95% interval. Null after a single episode. */
  readonly low: readonly (number | null)[];
  readonly high: readonly (number | null)[];
}

function curvePeriods({ periods }: Span): number[] {
  const length = Math.min(periods, MOST_POINTS);
  return Array.from({ length }, (_, at) => Math.ceil(((at + 1) * periods) / length));
}

/** Follows one agent's cost through an episode. */
export class CostSoFar {
  private readonly periods: readonly number[];
  private readonly costs: Float64Array;
  /** A long-run average weighs each period by its share, and regret is a total. */
  private readonly scale: number;
  private total = 0;
  private next = 0;

  constructor(
    private readonly shop: Shop,
    private readonly span: Span,
  ) {
    this.periods = curvePeriods(span);
    this.costs = new Float64Array(this.periods.length);
    this.scale = isLongRunAverage(shop) ? span.periods : 1;
  }

  add(entry: LedgerEntry): void {
    const period = entry.period - this.span.warmUp;
    if (period === 1) this.total = this.next = 0;
    this.total += this.scale * weightedCost(this.shop, this.span, entry);
    if (period === this.periods[this.next]) this.costs[this.next++] = this.total;
  }

  /** Adds the episode that both have just played to the moments at each point of the curve. */
  addRegret(curve: Moments[], other: CostSoFar): void {
    this.costs.forEach((cost, at) => addValue((curve[at] ??= noMoments()), cost - other.costs[at]));
  }
}

export function regretOf(curve: readonly Moments[], span: Span, against: string): Regret {
  const points = curve.map(estimateOf);
  return {
    against,
    periods: curvePeriods(span),
    mean: points.map(({ mean }) => mean),
    low: points.map(({ interval }) => interval?.[0] ?? null),
    high: points.map(({ interval }) => interval?.[1] ?? null),
  };
}
