import { ratio } from '../model/arithmetic.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';
import { costingPlan, type PlanCostOptions } from './plans.js';
import type { Bounds, CostEstimate, Plan } from './solution.js';
import { uncounted, type Steps } from './steps.js';

/** A way to tighten the bounds. It yields often, with the multiplications since it last did. */
export type Method = Steps;

/** A plan whose exact cost has been put off, or is out of reach. */
interface Proposal {
  readonly plan: Plan;
  /** Its cost, about, or Infinity. */
  readonly about: number;
  /** Finds the exact cost and offers it. It can be stopped, and run on later. */
  readonly costing: Steps;
}

/** Bounds that cross by more than this share of the cost show a fault, and not rounding. */
const CROSSING = 1e-9;

/** The best lower bound and the best policy that any method has found so far. */
export class Incumbent {
  lower = -Infinity;
  upper = Infinity;
  plan: Plan | null = null;
  fullObservation: number | null = null;
  /** Why no method can close the gap. */
  obstacle: string | undefined;
  /** Set by a method that expects to give a plan within the budget. */
  isPlanComing = false;
  /** The latest of each source. */
  readonly proposals = new Map<unknown, Proposal>();
  /** The best of the plans that were simulated. */
  estimated: { readonly plan: Plan; readonly estimate: CostEstimate } | undefined;
  private method = '';
  /** Bounds closer than this share of the cost differ by rounding alone. */
  private readonly rounding: number;
  /** Stands for the cost where that is about 0. */
  private readonly unitCost: number;

  constructor(
    private readonly scenario: Scenario,
    private readonly gap: number,
  ) {
    const { costs, horizon } = scenario;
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

  /** Puts a plan in place of its source's last. Whoever runs the steps offers it at its exact cost. */
  propose(source: unknown, plan: Plan, options: PlanCostOptions & { about?: number } = {}): Steps {
    const costing = this.costing(source, plan, options);
    this.proposals.set(source, { plan, costing, about: options.about ?? Infinity });
    return costing;
  }

  /** The distance between the bounds that would do, for an optimum of about this cost. */
  tolerance(cost: number): number {
    const size = Math.abs(cost);
    return Math.max(this.gap * size, this.rounding * Math.max(size, this.unitCost));
  }

  /** Whether stopping now would give a policy. */
  get hasPolicy(): boolean {
    return this.plan !== null || this.proposals.size > 0;
  }

  /** The gap, if the proposals cost what they are thought to. */
  get likelyGap(): number {
    const upper = Math.min(
      this.upper,
      ...Array.from(this.proposals.values(), ({ about }) => about),
    );
    return this.certified
      ? 0
      : upper < Infinity
        ? (upper - this.lower) / Math.abs(upper)
        : Infinity;
  }

  /** Whether the best plan is known to be the one with an exact cost. */
  get isSettled(): boolean {
    const isBeaten = (this.estimated?.estimate.interval[0] ?? Infinity) >= this.upper;
    return this.plan !== null && this.proposals.size === 0 && isBeaten;
  }

  /** A simulated plan takes the place of one with an exact cost only if it is surely cheaper. */
  get best(): { bounds: Bounds; plan: Plan | null; estimate?: CostEstimate } {
    const { bounds, plan, estimated, certified, upper } = this;
    if (!estimated || certified || estimated.estimate.interval[1] >= upper) return { bounds, plan };
    const { cost, interval } = estimated.estimate;
    // Noise may take an estimate below the bound, where no cost can be.
    const [mean, low, high] = [cost, ...interval].map((value) => Math.max(value, bounds.lower));
    const estimate = { cost: mean, interval: [low, high] as const };
    return { bounds: { ...bounds, upper: null, gap: null }, plan: estimated.plan, estimate };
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

  private *costing(source: unknown, plan: Plan, options: PlanCostOptions): Steps {
    const { scenario, proposals } = this;
    const cost = yield* uncounted(costingPlan(scenario, demandModelOf(scenario), plan, options));
    if (cost === null) return;
    if (proposals.get(source)?.plan === plan) proposals.delete(source);
    if (this.estimated?.plan === plan) this.estimated = undefined;
    this.offerPlan(plan, cost);
  }

  private check(): void {
    const { lower, upper, method, unitCost } = this;
    if (lower - upper <= CROSSING * (Math.abs(upper) + unitCost)) return;
    throw new Error(
      `The bound of ${lower} from ${method} is above the cost of a policy, ${upper}.`,
    );
  }
}
