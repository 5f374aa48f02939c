import { MixtureGame } from './mixture-game.js';

/** Neighbouring vectors are alike, so a mixture that covered one often covers the next. */
const REMEMBERED = 64;

export interface Pruning {
  /** Where each kept vector starts. */
  readonly kept: readonly number[];
  /** At every belief, the least kept vector is within this of the least of all. */
  readonly error: number;
}

/** The most by which a vector of `pool` lies above the target, or Infinity past the tolerance. */
function riseOver(
  pool: Float64Array,
  start: number,
  vectors: Float64Array,
  target: number,
  size: number,
  tolerance: number,
): number {
  let rise = 0;
  for (let at = 0; at < size; at++) {
    const difference = pool[start + at] - vectors[target + at];
    if (!(difference <= tolerance)) return Infinity;
    if (difference > rise) rise = difference;
  }
  return rise;
}

/**
 * Lark's filter with a tolerance. A vector is dropped only for a mixture of kept vectors, and a
 * kept vector stays, so errors do not add up. The error is measured on the mixture itself.
 */
export function* prune(
  vectors: Float64Array,
  size: number,
  tolerance: number,
  meter: { work: number },
): Generator<void, Pruning> {
  let [least, most] = [Infinity, -Infinity];
  for (const entry of vectors) [least, most] = [Math.min(least, entry), Math.max(most, entry)];
  const game = new MixtureGame(size, vectors, 2 * (most - least) || 1);
  const kept: number[] = [];
  const isKept = new Set<number>();
  const mixtures = new Float64Array(REMEMBERED * size).fill(Infinity);
  let newest = 0;
  let error = 0;

  /** Keeps the best vector at the belief, of the target and those after it. */
  function keepBest(belief: Float64Array, target: number): void {
    let [best, bestValue] = [target, Infinity];
    for (let start = target; start < vectors.length; start += size) {
      let value = 0;
      for (let at = 0; at < size; at++) value += belief[at] * vectors[start + at];
      if (value < bestValue) [best, bestValue] = [start, value];
    }
    meter.work += vectors.length - target;
    keep(isKept.has(best) ? target : best);
  }

  function keep(vector: number): void {
    kept.push(vector);
    isKept.add(vector);
  }

  function rememberedRise(target: number): number {
    for (let age = 0; age < REMEMBERED; age++) {
      const start = ((newest + REMEMBERED - age) % REMEMBERED) * size;
      const rise = riseOver(mixtures, start, vectors, target, size, tolerance);
      if (rise <= tolerance) return rise;
    }
    return Infinity;
  }

  /** How far a mixture of kept vectors lies above the target, keeping more where it has to. */
  function cover(target: number): number {
    game.aimAt(target);
    game.pivot(kept[0], -1);
    for (let pivots = 0; pivots < 50 * size && !isKept.has(target); pivots++) {
      if (game.rise <= tolerance) {
        newest = (newest + 1) % REMEMBERED;
        game.writeMixture(mixtures, newest * size);
        const rise = riseOver(mixtures, newest * size, vectors, target, size, tolerance);
        if (rise <= tolerance) return rise;
        break;
      }
      if (!game.improve(kept)) keepBest(game.witness, target);
    }
    // Keeping a vector is always safe, also where rounding has defeated the simplex.
    if (!isKept.has(target)) keep(target);
    return 0;
  }

  keepBest(new Float64Array(size).fill(1), 0);
  for (let target = 0; target < vectors.length; target += size) {
    if (isKept.has(target)) continue;
    const rise = rememberedRise(target);
    error = Math.max(error, rise <= tolerance ? rise : cover(target));
    meter.work += game.work + 4 * REMEMBERED;
    game.work = 0;
    yield;
  }
  return { kept, error };
}
