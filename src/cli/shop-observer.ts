import type { Observer } from '../library/observer.js';
import type { Progress } from '../plan/plan.js';
import { origin } from './origin.js';
import { note, progressOf, warn } from './terminal.js';

/** A status line for work in several stages, each with its own clock. */
function stagedProgress(): Progress {
  const stages = new Map<string, (done: number, total: number) => void>();
  return (label, done, total) => {
    if (done === 0 || !stages.has(label)) stages.set(label, progressOf(label));
    stages.get(label)!(done, total);
  };
}

/** Shows notes, warnings and progress on standard error, so they stand above the result. */
export function terminalObserver(): Observer {
  return { note, warn, progress: stagedProgress(), origin: origin() };
}

export function noteWritten(...paths: readonly (string | undefined)[]): void {
  for (const path of paths) if (path !== undefined) note(`Wrote ${path}.`);
}
