import { demandModelOf, type Scenario } from '../../model/scenario.js';
import { effectiveShelfLife } from '../../model/shop.js';
import type { Incumbent, Method } from '../incumbent.js';
import { uncounted } from '../steps.js';
import { accepts, PAPER_TERMS } from '../terms.js';
import { backwardPass } from './backward-pass.js';
import { BestPolicy } from './best-policy.js';
import { ChainProblem } from './problem.js';
import { RunSearch } from './run-search.js';

const MOST_BYTES = 2e9;
/** About how many periods the tables take to settle. */
const SETTLING_PERIODS = 50;

/** The problem for the search of sell-out runs, if the shop is one that its arguments cover. */
export function chainProblemOf(scenario: Scenario, reach: number): ChainProblem | null {
  const { horizon } = scenario;
  const life = effectiveShelfLife(scenario);
  const { structure, states } = demandModelOf(scenario);
  const isCovered = horizon < Infinity && (life === 1 || life === Infinity);
  if (structure !== 'chain' || !isCovered || !accepts(PAPER_TERMS, scenario)) return null;
  const problem = new ChainProblem(scenario);
  const entries = states * (problem.top + 1);
  const width = problem.model.transition(1)[states >> 1].mass.length;
  const work = entries * (20 + width / 2) * Math.min(horizon, SETTLING_PERIODS);
  return 8 * entries * (horizon + 8) <= MOST_BYTES && work <= reach ? problem : null;
}

/** The search of sell-out runs: the fast path for the paper's shop, where runs are short. */
export class ChainSolver {
  private readonly best: BestPolicy;

  constructor(
    private readonly problem: ChainProblem,
    private readonly incumbent: Incumbent,
  ) {
    this.best = new BestPolicy(problem, incumbent);
  }

  /** The paper's bound, and the policy that goes with it. */
  *start(): Method {
    const { problem, incumbent, best } = this;
    const { lower, plan } = yield* backwardPass(
      problem,
      new RunSearch(problem, Infinity, best.weights),
      1e-10,
    );
    incumbent.offerBound((incumbent.fullObservation = lower), 'full observation');
    yield* uncounted(best.offer(plan));
  }

  /** Follows runs ever further. */
  *searchRuns(): Method {
    const { problem, incumbent, best } = this;
    for (let least = 0.02 / problem.model.states; least > 1e-19 && best.estimate < Infinity;) {
      const runs = new RunSearch(problem, least, best.weights);
      const wanted = incumbent.tolerance(best.estimate);
      const tolerance = Math.max(wanted / 20, (best.estimate - incumbent.lower) / 1e4);
      const { lower, plan } = yield* backwardPass(problem, runs, tolerance);
      incumbent.offerBound(lower, 'search of sell-out runs');
      const work = incumbent.certified ? 0 : yield* best.offer(plan);
      yield 0;
      if (!runs.cutShort) return;
      // The gap falls about as fast as the cut-off. Long strides are safe while passes are cheap.
      const stride = runs.work + work < 3e7 ? 300 : 30;
      least /= Math.min(stride, Math.max(4, (3 * (best.estimate - incumbent.lower)) / wanted));
    }
  }
}
