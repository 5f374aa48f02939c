import { InputError } from '../model/errors.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';
import { effectiveShelfLife } from '../model/shop.js';
import type { Situation } from '../model/situation.js';
import { chainOrder } from './chain/plan.js';
import { solveChain, TooLargeError } from './chain/solve-chain.js';
import { newsvendorBound } from './newsvendor-bound.js';
import { pipelineOrder } from './pipeline/plan.js';
import { solvePipeline } from './pipeline/solve-pipeline.js';
import { boundOnly, type Bounds, type Plan, type Solution, type Solver } from './solution.js';

export const DEFAULT_GAP = 1e-7;
const DEFAULT_TIME_LIMIT = 30;
/** A first policy gets this many multiplications, a few seconds' worth, whatever the time limit. */
const GRACE = 2e9;
const MILLISECONDS_BETWEEN_PAUSES = 60;

export interface SolveOptions {
  /** Stop once (upper − lower) / upper is at most this. Default 1e-7. */
  readonly gap?: number;
  /** In seconds. Default 30. */
  readonly timeLimit?: number;
  /** Stops the solver, which then returns the bounds that it has. */
  readonly signal?: AbortSignal;
  readonly onBounds?: (bounds: Bounds) => void;
}

export interface InternalSolveOptions extends SolveOptions {
  /** Stop improving a policy after this many multiplications. Unlike time, that is reproducible. */
  readonly workLimit?: number;
  /** Give a lower bound for a chain that is too large, in place of an error. */
  readonly lenient?: boolean;
}

function* solverOf(scenario: Scenario, gap: number, lenient: boolean): Solver {
  const model = demandModelOf(scenario);
  const quick = (obstacle: string): Solution =>
    boundOnly(newsvendorBound(scenario, model), 'a newsvendor in each period', obstacle);
  const stopped = 'the solver was stopped before it had a policy';
  const life = effectiveShelfLife(scenario);
  if (model.structure !== 'chain' || scenario.leadTime > 0 || (life > 1 && life < Infinity)) {
    return yield* solvePipeline(scenario, model, quick(stopped));
  }
  try {
    return yield* solveChain(scenario, gap, () => quick(stopped));
  } catch (error) {
    if (!lenient || !(error instanceof TooLargeError)) throw error;
    return quick(error.obstacle);
  }
}

/** The best policy found and proven bounds on the optimum, or a lower bound alone. */
export async function solveWith(
  scenario: Scenario,
  options: InternalSolveOptions = {},
): Promise<Solution> {
  const { gap = DEFAULT_GAP, timeLimit = DEFAULT_TIME_LIMIT, workLimit = Infinity } = options;
  if (!(gap >= 0 && timeLimit >= 0)) {
    throw new InputError(`The gap is ${gap} and the time limit ${timeLimit}. Give numbers from 0.`);
  }
  let paused = performance.now();
  const deadline = paused + 1000 * timeLimit;
  const solver = solverOf(scenario, gap, options.lenient ?? false);
  for (;;) {
    const step = solver.next();
    if (step.done) return step.value;
    const { solution, work, settle } = step.value;
    const now = performance.now();
    const overdue = now >= deadline || options.signal?.aborted;
    if (settle && (overdue || work >= workLimit)) return settle();
    if (overdue && work > GRACE) return solution;
    if (now - paused < MILLISECONDS_BETWEEN_PAUSES) continue;
    options.onBounds?.(solution);
    // Lets a signal, such as Ctrl-C, be heard.
    await new Promise((resume) => setTimeout(resume));
    paused = performance.now();
  }
}

export function plannedOrder(plan: Plan, situation: Situation): number {
  return plan.kind === 'chain' ? chainOrder(plan, situation) : pipelineOrder(plan, situation);
}
