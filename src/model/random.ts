import seedrandom from 'seedrandom';

export type Seed = number | string;
/** Uniform numbers in [0, 1). */
export type Random = () => number;

/** Alea, because seedrandom's default and xorshift generators correlate on similar seeds. */
export function seededRandom(seed: Seed): Random {
  return seedrandom.alea(String(seed));
}
