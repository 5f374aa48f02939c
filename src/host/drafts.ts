const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** How to remove each unfinished file. */
const discards = new Set<() => void>();
let isListening = false;

function discardAll(): void {
  for (const discard of [...discards]) discard();
}

/** Ends the process as the signal would have, but without the drafts. A program's own handler comes first. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  discardAll();
  listen(false);
  process.kill(process.pid, signal);
}

function listen(wanted: boolean): void {
  if (wanted === isListening) return;
  isListening = wanted;
  process[wanted ? 'on' : 'off']('exit', discardAll);
  // First in line, so that a handler added with `once` is still counted.
  for (const signal of SIGNALS) process[wanted ? 'prependListener' : 'off'](signal, onSignal);
}

/** Has `discard` called if the process ends, until the function that is returned is called. */
export function guardDraft(discard: () => void): () => void {
  discards.add(discard);
  listen(true);
  return () => {
    if (!discards.delete(discard)) return;
    // A signal that came during the writing is heard in the next turn of the event loop.
    setImmediate(() => setImmediate(() => listen(discards.size > 0)));
  };
}
