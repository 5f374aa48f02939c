import { InputError } from '../model/errors.js';
import { hasTrace, type Scenario } from '../model/scenario.js';
import { Budget, type Helpers } from './budget.js';
import { Incumbent } from './incumbent.js';
import { methodsFor } from './methods.js';
import { firstOrderOf } from './plans.js';
import { offerHeuristics } from './rules/heuristics.js';
import { ruleText } from './rules/plan.js';
import { RuleTuner } from './rules/tuning.js';
import type { Bounds, Solution } from './solution.js';
import { uncounted, type Steps } from './steps.js';

export const DEFAULT_GAP = 1e-7;
const DEFAULT_TIME_LIMIT = 30;
/** Past this gap, a simple rule may beat the best plan by more than noise. */
const WIDE_GAP = 1e-3;
/** Beside the paper's heuristics in a table, `optimal` must not lose even by this share. */
const NARROW_GAP = 1e-10;
/** Multiplications for tuning rules. */
const LEAST_TUNING = 5e6;
const MOST_TUNING = 8e9;
/** With no plan in sight, the bounds get at most so many seconds before the rules do. */
const HEAD_START = 3;

export interface SolverOptions {
  /** Stop once (upper − lower) / upper is at most this. Default 1e-7. */
  readonly gap?: number;
  /** In seconds. Default 30. */
  readonly timeLimit?: number;
  /** Stops the solver, which then returns the bounds and the policy that it has. */
  readonly signal?: AbortSignal;
  readonly onBounds?: (bounds: Bounds) => void;
}

export interface InternalSolverOptions extends SolverOptions {
  /** Stop after this many multiplications, unless a first plan is still to come. The clock then plays no part. */
  readonly workLimit?: number;
  /** Only the lower bound is wanted, so the work limit does not wait for a policy. */
  readonly boundOnly?: boolean;
  /** The heuristics are shown beside the result, and so are tried even where the gap is narrow. */
  readonly beside?: boolean;
  readonly helpers?: Helpers;
}

/** Shares out a budget among the bounds, the tuning of a rule, and the costs of the plans found. */
class Solver {
  private tuner: RuleTuner | undefined;

  constructor(
    private readonly scenario: Scenario,
    private readonly incumbent: Incumbent,
    private readonly budget: Budget,
    private readonly options: InternalSolverOptions,
  ) {}

  /** The numbers are the shares of the time at which each stage must end. */
  async run(methods: Steps): Promise<void> {
    const { scenario, incumbent, budget, options } = this;
    const isUnaided = (): boolean => !incumbent.hasPolicy && !incumbent.isPlanComing;
    const mustStop = (share: number): boolean => {
      const waits =
        !incumbent.hasPolicy && incumbent.isPlanComing && !options.boundOnly && !budget.isOverrun;
      return incumbent.certified || budget.share >= share || (budget.isSpent && !waits);
    };
    // The first step takes the quickest bounds, whatever the limits.
    methods.next();
    await budget.run(methods, () =>
      isUnaided()
        ? mustStop(0.15) || (budget.isTimed && budget.seconds > HEAD_START)
        : mustStop(0.5),
    );
    if (options.boundOnly || hasTrace(scenario)) return this.costProposals(1);
    if (!budget.isTimed) await this.costProposals(1);
    if (budget.isTimed && incumbent.likelyGap > WIDE_GAP) await this.tryRules();
    await budget.run(methods, () => mustStop(incumbent.isSettled ? 1 : 0.85));
    await this.costProposals(0.95);
    if (!budget.isTimed && incumbent.likelyGap > WIDE_GAP) await this.tryRules();
    else if (options.beside && (incumbent.bounds.gap ?? 0) > NARROW_GAP) {
      await this.until(0.95, offerHeuristics(scenario, incumbent, false));
    }
    await this.choose();
  }

  /** With a clock, what fits this share of the time. Without one, as much as the methods may take. */
  private tuningWork(share: number): number {
    const { budget, options } = this;
    const work = budget.isTimed ? budget.workIn(share) : (options.workLimit ?? Infinity);
    return Math.max(LEAST_TUNING, Math.min(MOST_TUNING, work));
  }

  private until(share: number, steps: Steps<unknown>): Promise<void> {
    return this.budget.run(uncounted(steps), () => this.budget.share >= share);
  }

  private async costProposals(share: number): Promise<void> {
    for (const { costing } of [...this.incumbent.proposals.values()].reverse()) {
      if (!this.incumbent.certified) await this.until(share, costing);
    }
  }

  /** Offers the paper's heuristics at their exact costs, and the best of some rules tuned by simulation. */
  private async tryRules(): Promise<void> {
    const { scenario, incumbent, budget, options } = this;
    if (budget.isInterrupted || incumbent.certified) return;
    const start = budget.share;
    const span = Math.min(0.85 - start, incumbent.isPlanComing ? 0.25 : 0.6);
    const isBrief = !options.beside || !incumbent.hasPolicy;
    const heuristics = offerHeuristics(scenario, incumbent, isBrief);
    await this.until(start + 0.15 * span, heuristics);
    if (incumbent.likelyGap <= WIDE_GAP) return this.until(start + span, heuristics);
    const work = this.tuningWork(0.4 * span);
    this.tuner = new RuleTuner(scenario, incumbent);
    await this.until(start + 0.8 * span, this.tuner.tune(work));
    const { estimated } = incumbent;
    if (estimated && estimated.estimate.interval[0] < incumbent.upper) {
      await this.until(start + span, incumbent.propose('rule', estimated.plan));
    }
    await this.until(start + span, heuristics);
  }

  /** Simulates the plans whose exact costs are still unknown, unless none of them can be the best. */
  private async choose(): Promise<void> {
    const { scenario, incumbent, budget } = this;
    if (incumbent.certified || incumbent.isSettled) return;
    const plans = [...incumbent.proposals].flatMap(([source, { plan }]) =>
      source === 'rule' ? [] : [plan],
    );
    const end = Math.max(1, budget.share + 0.05);
    const work = this.tuningWork(end - budget.share);
    const choosing = uncounted(
      (this.tuner ?? new RuleTuner(scenario, incumbent)).choose(plans, work / 2),
    );
    await budget.run(
      choosing,
      () => budget.share >= end && !!(incumbent.plan ?? incumbent.estimated),
    );
  }
}

/** The best policy found, and proven bounds on the optimum. */
export async function solveWith(
  scenario: Scenario,
  options: InternalSolverOptions = {},
): Promise<Solution> {
  const { gap = DEFAULT_GAP, workLimit = Infinity, signal, helpers, onBounds } = options;
  const { timeLimit = workLimit < Infinity ? Infinity : DEFAULT_TIME_LIMIT } = options;
  if (!(gap >= 0 && timeLimit >= 0)) {
    throw new InputError(`The gap is ${gap} and the time limit ${timeLimit}. Give numbers from 0.`);
  }
  const incumbent = new Incumbent(scenario, gap);
  const onProgress = (): void => onBounds?.(incumbent.bounds);
  const budget = new Budget({ timeLimit, workLimit, signal, helpers, onProgress });
  const methods = methodsFor(scenario, incumbent, budget);
  try {
    await new Solver(scenario, incumbent, budget, options).run(methods);
  } finally {
    methods.return();
  }

  const { bounds, plan, estimate } = incumbent.best;
  const { fullObservation } = incumbent;
  const obstacle = incumbent.obstacle ?? 'the solver ran out of time';
  return {
    ...bounds,
    fullObservation: fullObservation === null ? null : Math.min(fullObservation, bounds.lower),
    firstOrder: plan && firstOrderOf(scenario, plan),
    plan,
    ...(estimate && { estimate }),
    ...((plan?.kind === 'heuristic' || plan?.kind === 'position') && { rule: ruleText(plan) }),
    ...((bounds.upper === null || (!bounds.certified && incumbent.obstacle)) && { obstacle }),
  };
}
