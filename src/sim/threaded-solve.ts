import type { Scenario } from '../model/scenario.js';
import type { helpSweep } from '../solve/pipeline/parts.js';
import type { Solution } from '../solve/solution.js';
import { solveWith, type InternalSolverOptions } from '../solve/solve.js';
import { Pool } from './pool.js';

/** Solves with up to so many threads, this one included. The others start only for a large program. */
export async function solveOnThreads(
  scenario: Scenario,
  options: InternalSolverOptions,
  threads: number,
): Promise<Solution> {
  // A page has shared memory only if it is isolated from other origins.
  const count = typeof SharedArrayBuffer === 'undefined' ? 0 : threads - 1;
  const pool = new Pool<{ helpSweep: typeof helpSweep }>('solve-worker', count);
  const suspects = { agents: [], seed: 0 };
  try {
    return await solveWith(scenario, {
      ...options,
      helpers: { count, run: (job) => pool.run('helpSweep', { ...job, scenario }, suspects) },
    });
  } finally {
    await pool.close();
  }
}
