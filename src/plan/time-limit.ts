import { createContext, Script } from 'node:vm';
import { AgentFailure } from '../agents/failure.js';

const SECONDS = 10;
const script = new Script('work()');
const context = createContext({});

/** Stops a plug-in's endless loop. Only a script can be given a time limit within one thread. */
export function withinTimeLimit<Result>(work: () => Result): Result {
  context.work = work;
  try {
    return script.runInContext(context, { timeout: 1000 * SECONDS });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new AgentFailure(`It gave no order within ${SECONDS} s. Look for an endless loop.`, 0);
  }
}
