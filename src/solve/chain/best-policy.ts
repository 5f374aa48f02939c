import { evaluating, type Evaluation } from '../exact/evaluate.js';
import type { Incumbent } from '../incumbent.js';
import { chainOrder, type ChainPlan } from './plan.js';
import type { ChainProblem } from './problem.js';

const MOST_SIZE = 1.5e8;
/** If the first sketch takes more, runs of sell-outs last too long, and plans must end them. */
const PATIENT_WORK = 1e8;
/** A sketch of a cost drops the states less likely than this, and is about this far off. */
const SKETCH_FLOOR = 1e-7;
const SKETCH_ERROR = 3e-5;
/** The first plans are seldom good enough, so their exact costs wait until they are needed. */
const SKETCHED_PLANS = 2;
const CHEAP_WORK = 1e6;

/** The cheapest of the plans offered, and what they tell about which runs matter. */
export class BestPolicy {
  /** How likely a policy was to play a row at a level or above, by row × (top + 1) + level. */
  readonly weights: Float64Array;
  /** The cost of the plan that is proposed. */
  private sketched = Infinity;
  private offers = 0;
  private impatient = false;

  constructor(
    private readonly problem: ChainProblem,
    private readonly incumbent: Incumbent,
  ) {
    const { states } = problem.model;
    this.weights = new Float64Array(states * (problem.top + 1)).fill(1e-3 / states);
  }

  /** The least cost so far, perhaps from a sketch. It steers the search and proves nothing. */
  get estimate(): number {
    return Math.min(this.incumbent.upper, this.sketched);
  }

  /** Returns the work spent. */
  *offer(offered: ChainPlan): Generator<number, number> {
    const { incumbent } = this;
    const enough = incumbent.lower + incumbent.tolerance(incumbent.lower);
    let plan = { ...offered, impatient: this.impatient };
    const mayHurry = ++this.offers === 1 && plan.threshold > 0;
    let sketch =
      this.offers <= SKETCHED_PLANS
        ? yield* this.evaluate(plan, SKETCH_FLOOR, mayHurry ? PATIENT_WORK : Infinity)
        : null;
    if (mayHurry && !sketch) {
      plan = { ...offered, impatient: (this.impatient = true) };
      sketch = yield* this.evaluate(plan, SKETCH_FLOOR);
    }
    if (!sketch || sketch.work < CHEAP_WORK || sketch.cost <= enough * (1 + SKETCH_ERROR)) {
      return (sketch?.work ?? 0) + (yield* this.prove(plan));
    }
    if (sketch.cost < this.estimate) {
      this.sketched = sketch.cost;
      void incumbent.propose(this, plan, {
        about: sketch.cost,
        allowance: { size: MOST_SIZE, work: Infinity },
      });
    }
    return sketch.work;
  }

  private *prove(plan: ChainPlan): Generator<number, number> {
    const evaluation = yield* this.evaluate(plan);
    if (!evaluation) return 0;
    const { cost, work } = evaluation;
    this.incumbent.offerPlan(plan, cost);
    if (cost <= this.sketched * (1 + SKETCH_ERROR)) {
      this.sketched = Infinity;
      this.incumbent.proposals.delete(this);
    }
    return work;
  }

  private *evaluate(
    plan: ChainPlan,
    floor?: number,
    work = Infinity,
  ): Generator<number, Evaluation | null> {
    const evaluation = yield* evaluating(
      this.problem.graph,
      (situation) => chainOrder(plan, situation),
      {
        steadyUntil: plan.steadyUntil,
        allowance: { size: MOST_SIZE, work },
        floor,
      },
    );
    if (evaluation) this.weigh(evaluation);
    return evaluation;
  }

  /** Runs matter as far as the policy plays the level that starts them, or one near it. */
  private weigh({ visits }: Evaluation): void {
    const { top, horizon, graph } = this.problem;
    const played = new Float64Array(this.weights.length);
    for (const { state, order, count } of visits()) {
      const { lastKnown, run } = graph.beliefAt(state);
      const level = Math.min(top, graph.stockAt(state) + order + 1);
      if (!run) played[lastKnown * (top + 1) + level] += count / horizon;
    }
    for (let index = played.length - 1; index >= 0; index--) {
      if (index % (top + 1) < top) played[index] += played[index + 1];
      this.weights[index] = Math.max(this.weights[index], played[index]);
    }
  }
}
