import { InputError } from '../model/errors.js';
import type { Scenario } from '../model/scenario.js';
import { offerHeuristics } from './heuristics.js';
import { Incumbent } from './incumbent.js';
import { methodsFor } from './methods.js';
import { firstOrderOf } from './plans.js';
import type { Bounds, Solution } from './solution.js';

export const DEFAULT_GAP = 1e-7;
const DEFAULT_TIME_LIMIT = 30;
/** A first policy gets this many multiplications, a few seconds' worth, whatever the limits. */
const GRACE = 2e9;
/** The paper's heuristics are tried as plans unless the gap is certified and below one of these. */
const WIDE_GAP = 1e-4;
const NARROW_GAP = 1e-10;
const MILLISECONDS_BETWEEN_PAUSES = 60;

export interface SolverOptions {
  /** Stop once (upper − lower) / upper is at most this. Default 1e-7. */
  readonly gap?: number;
  /** In seconds. Default 30. */
  readonly timeLimit?: number;
  /** Stops the solver, which then returns the bounds that it has. */
  readonly signal?: AbortSignal;
  readonly onBounds?: (bounds: Bounds) => void;
}

export interface InternalSolverOptions extends SolverOptions {
  /** Stop after this many multiplications, unless a first policy is still to come. */
  readonly workLimit?: number;
  /** Only the lower bound is wanted, so the work limit does not wait for a policy. */
  readonly boundOnly?: boolean;
  /** The heuristics are shown beside the result, so `NARROW_GAP` holds in place of `WIDE_GAP`. */
  readonly beside?: boolean;
}

/** The best policy found and proven bounds on the optimum, or a lower bound alone. */
export async function solveWith(
  scenario: Scenario,
  options: InternalSolverOptions = {},
): Promise<Solution> {
  const { gap = DEFAULT_GAP, timeLimit = DEFAULT_TIME_LIMIT, workLimit = Infinity } = options;
  if (!(gap >= 0 && timeLimit >= 0)) {
    throw new InputError(`The gap is ${gap} and the time limit ${timeLimit}. Give numbers from 0.`);
  }
  let paused = performance.now();
  const deadline = paused + 1000 * timeLimit;
  const incumbent = new Incumbent(scenario, gap);
  let work = 0;
  for (const step of methodsFor(scenario, incumbent)) {
    work += step;
    const now = performance.now();
    const overdue = now >= deadline || options.signal?.aborted;
    const awaitsPolicy = !incumbent.hasPolicy && !incumbent.obstacle && !options.boundOnly;
    const isSpent = overdue ? !awaitsPolicy || work > GRACE : work >= workLimit && !awaitsPolicy;
    if (incumbent.certified || isSpent) break;
    if (now - paused < MILLISECONDS_BETWEEN_PAUSES) continue;
    options.onBounds?.(incumbent.bounds);
    // Lets a signal, such as Ctrl-C, be heard.
    await new Promise((resume) => setTimeout(resume));
    paused = performance.now();
  }

  for (const settle of incumbent.certified ? [] : incumbent.onStop) settle();
  const left = incumbent.certified ? (incumbent.bounds.gap ?? 0) : Infinity;
  const mayLose = left > (options.beside ? NARROW_GAP : WIDE_GAP) && !options.boundOnly;
  // Whoever interrupts the solver wants its answer now.
  const isInterrupted = options.signal?.aborted && incumbent.plan;
  if (mayLose && !incumbent.obstacle && !isInterrupted)
    offerHeuristics(scenario, incumbent, !options.beside);
  const { bounds, plan, fullObservation } = incumbent;
  const obstacle = incumbent.obstacle ?? 'the solver was stopped before it had a policy';
  return {
    ...bounds,
    fullObservation: fullObservation === null ? null : Math.min(fullObservation, bounds.lower),
    firstOrder: plan && firstOrderOf(scenario, plan),
    plan,
    ...(!plan && { obstacle }),
  };
}
