import { useEffect, useState } from 'preact/hooks';
import type { Game } from '../work/playing.js';

const KEY = 'fractile-lab';
const VERSION = 1;

/** What the lab keeps between visits. */
export interface Notes {
  /** The bundled scenario that is chosen. */
  readonly scenario: string;
  /** The user's own text, by the bundled scenario that it started from. */
  readonly edits: Readonly<Record<string, string>>;
  /** Empty for the scenario's own. */
  readonly agents: readonly string[];
  readonly episodes: number | null;
  readonly seed: number;
  readonly policy: string | null;
  /** A game belongs to the text of its scenario. */
  readonly game: (Game & { readonly text: string }) | null;
}

const BLANK: Notes = {
  ...{ scenario: 'paper', edits: {}, agents: [], episodes: null, seed: 1 },
  ...{ policy: null, game: null },
};

function stored(): Notes {
  try {
    const { version, ...notes } = JSON.parse(localStorage.getItem(KEY)!);
    return version === VERSION ? { ...BLANK, ...notes } : BLANK;
  } catch {
    return BLANK;
  }
}

export interface Notebook {
  readonly notes: Notes;
  readonly write: (change: Partial<Notes>) => void;
  readonly isUnsaved: boolean;
}

/** Saves each change at once, and follows those of other tabs. */
export function useNotebook(): Notebook {
  const [notes, setNotes] = useState(stored);
  const [isUnsaved, setUnsaved] = useState(false);
  useEffect(() => {
    const follow = (): void => setNotes(stored());
    addEventListener('storage', follow);
    return () => removeEventListener('storage', follow);
  }, []);
  const write = (change: Partial<Notes>): void =>
    setNotes((before) => {
      const after = { ...before, ...change };
      try {
        localStorage.setItem(KEY, JSON.stringify({ version: VERSION, ...after }));
        setUnsaved(false);
      } catch {
        setUnsaved(true);
      }
      return after;
    });
  return { notes, write, isUnsaved };
}
