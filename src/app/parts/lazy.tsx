import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Problem } from './notices.js';

/** Code that the first screen does not need: undefined while it loads, and null if it cannot. */
export function useModule<Module>(load: () => Promise<Module>): Module | null | undefined {
  const [loaded, setLoaded] = useState<Module | null>();
  useEffect(() => void load().then(setLoaded, () => setLoaded(null)), []);
  return loaded;
}

export function Broken({ text }: { text: string }): JSX.Element {
  const restart = (): void => {
    location.hash = '/shops';
    location.reload();
  };
  return (
    <main>
      <h1>That did not work</h1>
      <Problem text={`${text} Nothing that was saved is harmed.`}>
        <button onClick={restart}>Start again</button>
      </Problem>
    </main>
  );
}
