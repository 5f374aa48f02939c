import { useEffect, useState } from 'preact/hooks';

/** After a reload, the page before may hold the lock for a moment longer. */
const PATIENCE_MILLISECONDS = 400;

type Standing = 'asking' | 'held' | 'elsewhere';

/**
 * Lets one tab at a time work on a shop. The others wait, or take it over. Without https there are
 * no locks, and the revision of the stored shop keeps two tabs from harming it.
 */
export function useLock(name: string): [Standing, takeOver: () => void] {
  const [standing, setStanding] = useState<Standing>(navigator.locks ? 'asking' : 'held');
  const [takeOvers, setTakeOvers] = useState(0);
  useEffect(() => {
    if (!navigator.locks) return;
    const leaving = new AbortController();
    const { signal } = leaving;
    const timer = setTimeout(() => setStanding('elsewhere'), PATIENCE_MILLISECONDS);
    const hold = (): Promise<unknown> | undefined => {
      if (signal.aborted) return undefined;
      clearTimeout(timer);
      setStanding('held');
      return new Promise((release) => signal.addEventListener('abort', release));
    };
    const ask = (steal: boolean): void =>
      void navigator.locks
        .request(`fractile ${name}`, steal ? { steal } : { signal }, hold)
        .catch((error) => {
          if (signal.aborted) return;
          setStanding(error.name === 'AbortError' ? 'elsewhere' : 'held');
          if (error.name === 'AbortError') ask(false);
        });
    ask(takeOvers > 0);
    return () => {
      clearTimeout(timer);
      leaving.abort();
    };
  }, [name, takeOvers]);
  return [standing, () => setTakeOvers(takeOvers + 1)];
}
