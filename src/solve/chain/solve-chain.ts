import { InputError } from '../../model/errors.js';
import type { Scenario } from '../../model/scenario.js';
import { evaluate, type Evaluation } from '../exact/evaluate.js';
import { boundsOf, type Solution, type Solver } from '../solution.js';
import { AlphaVectors } from './alpha-vectors.js';
import { backwardPass, type Pass, type RunValuer } from './backward-pass.js';
import { chainOrder, type ChainPlan } from './plan.js';
import { ChainProblem } from './problem.js';
import { RunSearch } from './run-search.js';

const MOST_BYTES = 2e9;
const EVALUATION_BUDGET = { size: 1.5e8, work: Infinity };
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

/** The best bounds so far, and the passes that tighten them. */
class ChainSolver {
  work = 0;
  private lower = 0;
  private upper = Infinity;
  private fullObservation = 0;
  private method = 'full observation';
  private plan!: ChainPlan;
  private firstOrder = 0;
  private readonly weights: Float64Array;

  constructor(
    private readonly problem: ChainProblem,
    private readonly gap: number,
  ) {
    const { states } = problem.model;
    this.weights = new Float64Array(states * (problem.top + 1)).fill(1e-3 / states);
  }

  get solution(): Solution {
    const lower = Math.min(this.lower, this.upper);
    const { plan, firstOrder } = this;
    const fullObservation = Math.min(this.fullObservation, lower);
    const bounds = boundsOf(lower, this.upper, this.gap, this.method);
    return { ...bounds, fullObservation, firstOrder, plan };
  }

  /** The paper's bound, and the policy that goes with it. */
  *start(): Generator<number, void> {
    const runs = new RunSearch(this.problem, Infinity, this.weights);
    const passing = backwardPass(this.problem, runs, 1e-10);
    let result = passing.next();
    for (; !result.done; result = passing.next()) if (runs.work > 1e7) yield runs.work;
    this.fullObservation = Math.max(0, result.value.lower);
    this.accept(result.value, this.method);
    if (this.upper === Infinity) {
      throw new TooLargeError('the runs of sell-outs are too many to follow in memory');
    }
  }

  /** Follows runs ever further. Yields the work that it has done. */
  *searchRuns(): Generator<number, void> {
    for (let least = 0.02 / this.problem.model.states; least > 1e-19;) {
      const runs = new RunSearch(this.problem, least, this.weights);
      const before = this.work;
      yield* this.pass(runs, 'search of sell-out runs');
      if (!runs.cutShort) return;
      // The gap falls about as fast as the cut-off. Long strides are safe while passes are cheap.
      const stride = this.work - before < 3e7 ? 300 : 30;
      least /= Math.min(stride, Math.max(4, (3 * (this.upper - this.lower)) / this.wanted()));
    }
  }

  /** Prunes ever less. */
  *pruneVectors(): Generator<number, void> {
    let error = (this.upper - this.lower) / 10;
    for (;;) {
      if (error < 30 * this.wanted()) error = Math.min(error, this.wanted());
      yield* this.pass(
        new AlphaVectors(this.problem, error / this.problem.horizon),
        'alpha vectors',
      );
      if (error < 1e-13 * this.upper) return;
      error /= error > this.wanted() ? 100 : 3;
    }
  }

  /** The distance between the bounds that would do. */
  private wanted(): number {
    return Math.max(this.gap, 1e-13) * this.upper;
  }

  private *pass(runs: RunValuer, method: string): Generator<number, void> {
    const tolerance = Math.max(this.wanted() / 20, (this.upper - this.lower) / 1e4);
    const passing = backwardPass(this.problem, runs, tolerance);
    let result = passing.next();
    for (; !result.done; result = passing.next()) {
      if (runs.work < 1e5) continue;
      this.work += runs.work;
      yield runs.work;
      runs.work = 0;
    }
    const work = runs.work + this.accept(result.value, method);
    this.work += work;
    yield work;
  }

  /** Returns the work spent on the exact cost of the pass's policy. */
  private accept({ lower, plan }: Pass, method: string): number {
    if (lower > this.lower) [this.lower, this.method] = [lower, method];
    if (this.upper < Infinity && this.solution.certified) return 0;
    const evaluation = evaluate(this.problem.graph, (situation) => chainOrder(plan, situation), {
      steadyUntil: plan.steadyUntil,
      budget: EVALUATION_BUDGET,
    });
    if (!evaluation) return 0;
    this.weigh(evaluation);
    if (evaluation.cost < this.upper) {
      [this.upper, this.plan] = [evaluation.cost, plan];
      this.firstOrder = evaluation.visits[0].order;
    }
    return evaluation.work;
  }

  /** Runs matter as far as the policy plays the level that starts them, or one near it. */
  private weigh({ visits }: Evaluation): void {
    const { top, horizon } = this.problem;
    const played = new Float64Array(this.weights.length);
    for (const { state, stocked, count } of visits) {
      const { lastKnown, run } = state.node.belief;
      const level = Math.min(top, stocked.shelf.inventory.stock + 1);
      if (!run) played[lastKnown * (top + 1) + level] += count / horizon;
    }
    for (let index = played.length - 1; index >= 0; index--) {
      if (index % (top + 1) < top) played[index] += played[index + 1];
      this.weights[index] = Math.max(this.weights[index], played[index]);
    }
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
    const { solution, work } = solver;
    if (solution.certified || methods.length === 0) return solution;
    yield { solution, work };
    const method = methods.reduce((first, other) => (other.spent < first.spent ? other : first));
    const turn = method.turns.next();
    if (turn.done) methods.splice(methods.indexOf(method), 1);
    else method.spent += method.price * turn.value;
  }
}
