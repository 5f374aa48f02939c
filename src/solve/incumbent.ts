import { ratio } from '../model/arithmetic.js';
import type { Shop } from '../model/shop.js';
import type { Bounds, Plan } from './solution.js';

/** A way to tighten the bounds. It yields often, with the multiplications since it last did. */
export type Method = Generator<number, void>;

/** Bounds that cross by more than this share of the cost show a fault, and not rounding. */
const CROSSING = 1e-9;

/** The best lower bound and the best policy that any method has found so far. */
export class Incumbent {
  lower = -Infinity;
  upper = Infinity;
  plan: Plan | null = null;
  fullObservation: number | null = null;
  /** Why no method can give a policy. */
  obstacle: string | undefined;
  /** Set by a method that has a plan, but has put off finding its cost. */
  hasUnprovenPlan = false;
  /** What methods do when they are stopped: offer a policy whose cost they had put off finding. */
  readonly onStop = new Set<() => void>();
  private method = '';
  /** Bounds closer than this share of the cost differ by rounding alone. */
  private readonly rounding: number;
  /** Stands for the cost where that is about 0. */
  private readonly unitCost: number;

  constructor(
    { costs, horizon }: Shop,
    private readonly gap: number,
  ) {
    this.rounding = horizon === Infinity ? 1e-11 : 1e-13;
    this.unitCost = costs.order + costs.holding + costs.shortage;
  }

  offerBound(lower: number, method: string): void {
    if (Number.isNaN(lower)) throw new Error(`The bound from ${method} is not a number.`);
    // A later method that only rounds differently is the better name for the bound.
    if (lower >= this.lower - this.rounding * Math.abs(lower)) this.method = method;
    this.lower = Math.max(this.lower, lower);
    this.check();
  }

  /** `cost` is exact. */
  offerPlan(plan: Plan, cost: number): void {
    if (Number.isNaN(cost)) throw new Error(`The cost of a ${plan.kind} plan is not a number.`);
    if (cost < this.upper) [this.plan, this.upper] = [plan, cost];
    this.check();
  }

  /** The distance between the bounds that would do, for an optimum of about this cost. */
  tolerance(cost: number): number {
    const size = Math.abs(cost);
    return Math.max(this.gap * size, this.rounding * Math.max(size, this.unitCost));
  }

  /** Whether stopping now would give a policy. */
  get hasPolicy(): boolean {
    return this.plan !== null || this.hasUnprovenPlan;
  }

  get certified(): boolean {
    return this.plan !== null && this.upper - this.lower <= this.tolerance(this.upper);
  }

  get bounds(): Bounds {
    const { plan, upper, certified, method } = this;
    // `check` has shown that whatever this takes off is rounding.
    const lower = Math.min(this.lower, upper);
    if (!plan) return { lower, upper: null, gap: null, certified, method };
    const isNoise = Math.abs(upper) < CROSSING * this.unitCost && certified;
    return {
      lower,
      upper,
      gap: isNoise ? null : ratio(upper - lower, Math.abs(upper)),
      certified,
      method,
    };
  }

  private check(): void {
    const { lower, upper, method, unitCost } = this;
    if (lower - upper <= CROSSING * (Math.abs(upper) + unitCost)) return;
    throw new Error(
      `The bound of ${lower} from ${method} is above the cost of a policy, ${upper}.`,
    );
  }
}
