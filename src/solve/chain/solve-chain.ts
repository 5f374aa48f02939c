import { InputError } from '../../model/errors.js';
import type { Scenario } from '../../model/scenario.js';
import { finished } from '../exact/evaluate.js';
import { boundOnly, boundsOf, type Solution, type Solver } from '../solution.js';
import { AlphaVectors } from './alpha-vectors.js';
import { backwardPass, type Pass, type RunValuer } from './backward-pass.js';
import { BestPolicy } from './best-policy.js';
import { ChainProblem } from './problem.js';
import { RunSearch } from './run-search.js';

const MOST_BYTES = 2e9;
const TOO_MANY_RUNS = 'the runs of sell-outs are too many to follow in memory';
/** Linear programs over more demand levels than this are too slow to help. */
const MOST_STATES_FOR_VECTORS = 64;

export class TooLargeError extends InputError {
  constructor(readonly obstacle: string) {
    super(
      `The optimum is out of reach: ${obstacle}. Shorten the horizon, count demand in larger units, or set a capacity.`,
    );
  }
}

function checkSize({ model, top, horizon }: ChainProblem): void {
  const bytes = 8 * model.states * (top + 1) * (horizon + 8);
  if (bytes <= MOST_BYTES) return;
  throw new TooLargeError(
    `it needs about ${(bytes / 1e9).toFixed(1)} GB for ${model.states} demand levels, ` +
      `${top + 1} stock levels and ${horizon} periods, and the limit is ${MOST_BYTES / 1e9} GB`,
  );
}

/** Yields the work done since it last said, or nothing in the middle of a piece of work. */
type Turns = Generator<number | void, void>;

/** The best bounds so far, and the passes that tighten them. */
class ChainSolver {
  work = 0;
  private lower = 0;
  private fullObservation = 0;
  private method = 'full observation';
  private readonly best: BestPolicy;

  constructor(
    private readonly problem: ChainProblem,
    private readonly gap: number,
  ) {
    this.best = new BestPolicy(problem);
  }

  get solution(): Solution {
    const { cost = Infinity, plan, firstOrder = null } = this.best.proven ?? {};
    const lower = Math.min(this.lower, cost);
    const fullObservation = Math.min(this.fullObservation, lower);
    if (!plan) return { ...boundOnly(lower, this.method, TOO_MANY_RUNS), fullObservation };
    return { ...boundsOf(lower, cost, this.gap, this.method), fullObservation, firstOrder, plan };
  }

  /** The solution to stop with. */
  readonly settle = (): Solution => {
    this.best.settle();
    return this.solution;
  };

  /** The paper's bound, and the policy that goes with it. */
  *start(): Generator<number, void> {
    const runs = new RunSearch(this.problem, Infinity, this.best.weights);
    const passing = backwardPass(this.problem, runs, 1e-10);
    let result = passing.next();
    for (; !result.done; result = passing.next()) if (runs.work > 1e7) yield runs.work;
    this.fullObservation = Math.max(0, result.value.lower);
    finished(this.accept(result.value, this.method));
    if (this.best.estimate === Infinity) {
      throw new TooLargeError(TOO_MANY_RUNS);
    }
  }

  /** Follows runs ever further. */
  *searchRuns(): Turns {
    for (let least = 0.02 / this.problem.model.states; least > 1e-19;) {
      const runs = new RunSearch(this.problem, least, this.best.weights);
      const before = this.work;
      yield* this.pass(runs, 'search of sell-out runs');
      if (!runs.cutShort) return;
      // The gap falls about as fast as the cut-off. Long strides are safe while passes are cheap.
      const stride = this.work - before < 3e7 ? 300 : 30;
      least /= Math.min(
        stride,
        Math.max(4, (3 * (this.best.estimate - this.lower)) / this.wanted()),
      );
    }
  }

  /** Prunes ever less. */
  *pruneVectors(): Turns {
    let error = (this.best.estimate - this.lower) / 10;
    for (;;) {
      if (error < 30 * this.wanted()) error = Math.min(error, this.wanted());
      yield* this.pass(
        new AlphaVectors(this.problem, error / this.problem.horizon),
        'alpha vectors',
      );
      if (error < 1e-13 * this.best.estimate) return;
      error /= error > this.wanted() ? 100 : 3;
    }
  }

  /** The distance between the bounds that would do. */
  private wanted(): number {
    return Math.max(this.gap, 1e-13) * this.best.estimate;
  }

  private *pass(runs: RunValuer, method: string): Turns {
    const tolerance = Math.max(this.wanted() / 20, (this.best.estimate - this.lower) / 1e4);
    const passing = backwardPass(this.problem, runs, tolerance);
    let result = passing.next();
    for (; !result.done; result = passing.next()) {
      if (runs.work < 1e5) continue;
      this.work += runs.work;
      yield runs.work;
      runs.work = 0;
    }
    const work = runs.work + (yield* this.accept(result.value, method));
    this.work += work;
    yield work;
  }

  /** Returns the work spent on the cost of the pass's policy. */
  private *accept({ lower, plan }: Pass, method: string): Generator<void, number> {
    if (lower > this.lower) [this.lower, this.method] = [lower, method];
    if (this.solution.certified) return 0;
    return yield* this.best.offer(plan, this.lower * (1 + this.gap));
  }
}

/**
 * The search is fastest where runs of sell-outs are short, and the vectors where levels are few.
 * They take turns by work done, not by the clock, so a run that ends by its gap is reproducible.
 */
export function* solveChain(scenario: Scenario, gap: number, quickBound: () => Solution): Solver {
  const problem = new ChainProblem(scenario);
  checkSize(problem);
  const { states } = problem.model;
  const solver = new ChainSolver(problem, gap);
  let meanwhile: Solution | undefined;
  for (const work of solver.start()) yield { solution: (meanwhile ??= quickBound()), work };
  const methods = [{ turns: solver.searchRuns(), spent: 0, price: 1 }];
  if (states <= MOST_STATES_FOR_VECTORS) {
    const headStart = 600 * states ** 3 * problem.horizon;
    methods.push({ turns: solver.pruneVectors(), spent: headStart, price: states / 64 });
  }
  for (;;) {
    const { solution, work, settle } = solver;
    if (solution.certified) return solution;
    if (methods.length === 0) return settle();
    yield { solution, work, settle };
    // A method that has not said its work goes on, so two evaluations never overlap.
    const method = methods.reduce((first, other) => (other.spent < first.spent ? other : first));
    const turn = method.turns.next();
    if (turn.done) methods.splice(methods.indexOf(method), 1);
    else method.spent += method.price * (turn.value ?? 0);
  }
}
