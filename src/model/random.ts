import seedrandom from 'seedrandom';

export type Seed = number | string;
/** Uniform numbers in [0, 1). */
export type Random = () => number;

/** Alea, because seedrandom's default and xorshift generators correlate on similar seeds. */
export function seededRandom(seed: Seed): Random {
  return seedrandom.alea(String(seed));
}

/** Each episode has its own seed, so its demand does not depend on who plays the others. */
export function episodeSeed(seed: Seed, episode: number): string {
  // V8 caches decimal strings, and millions of them would swell the heap.
  return `${seed}/${episode.toString(36)}`;
}
