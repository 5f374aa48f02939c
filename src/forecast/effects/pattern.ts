import { PATTERN } from '../constants.js';
import type { Baseline } from './baseline.js';
import type { Pattern } from './cycles.js';
import { Evidence } from './evidence.js';

/** With this shrinkage, only evidence that is clear counts at all. */
const ONLY_CLEAR = 1e6;

/** How a pattern is applied. Guesses below `least` are left out. */
interface Setting {
  readonly shrinkage: number;
  readonly strength: number;
  readonly least?: number;
  readonly slight?: number;
}

/** Past a strength of 1, a fall is compounded, so that it stops short of nothing. */
function factorOf(guess: number, strength: number): number {
  const compounded = strength > 1 && guess < 0;
  const factor = compounded ? (1 + guess) / (1 - (strength - 1) * guess) : 1 + strength * guess;
  return Math.max(0.01, factor);
}

/** The shrinkage and the strength with which the other cycles best predict the one held out. */
function validate(
  evidence: Evidence,
  groups: readonly (readonly Baseline[])[],
  trust: number,
): Setting {
  const { past } = evidence;
  const trials = PATTERN.shrinkages.map((shrinkage) => ({
    shrinkage,
    agreement: 0,
    size: 0,
    noise: 0,
  }));
  const stride = Math.ceil(groups.length / PATTERN.sampledGroups);
  for (let index = 0; index < groups.length; index += stride) {
    evidence.gather(groups[index]);
    const { surplus, weight, scatter } = evidence;
    for (const trial of trials) {
      let [agreement, size] = [0, 0];
      for (let at = 0; at < past; at++) {
        const guess = evidence.guess(at, trial.shrinkage);
        agreement += guess * surplus[at];
        size += guess * guess * weight[at];
      }
      trial.agreement += agreement;
      trial.size += size;
      trial.noise += PATTERN.scepticism * size * scatter;
    }
  }
  const rated = trials.map(({ shrinkage, agreement, size, noise }) => {
    // James and Stein's shrinkage: an agreement that chance could explain counts for nothing.
    const sure = Math.max(0, 1 - noise / agreement ** 2) || 0;
    const estimate =
      (sure * agreement + PATTERN.trustWeight * trust) / (size + PATTERN.trustWeight);
    const strength = Math.min(1, Math.max(0, estimate));
    return { shrinkage, strength, gain: strength * (2 * agreement - strength * size) };
  });
  return rated.reduce((best, trial) => (trial.gain > best.gain ? trial : best));
}

/**
 * Multiplies a pattern into the items' factors, each group of items sharing its shape. A period's
 * factor comes from the other cycles alone, so the past tests it as the future will, and a pattern
 * that does not repeat gets no strength. An item follows its group as far as it has done so before.
 */
export function applyPattern(
  pattern: Pattern,
  groups: readonly (readonly Baseline[])[],
  trust: number,
): void {
  const evidence = new Evidence(pattern, groups[0]?.[0]?.expected.length ?? 0);
  const telling = evidence.past > 0 ? groups.filter((group) => evidence.isEnough(group)) : [];
  if (telling.length === 0) return;
  applyWith({ ...validate(evidence, telling, trust), slight: pattern.slight }, evidence, telling);
}

/**
 * Takes out each item's own surges, such as that of eggs before Easter. Left in, they would be
 * shared out among its groups, and what remained would be too faint to be recognised.
 */
export function applySurges(pattern: Pattern, items: readonly (readonly Baseline[])[]): void {
  const evidence = new Evidence(pattern, items[0]?.[0]?.expected.length ?? 0);
  const telling = items.filter((item) => evidence.isEnough(item));
  applyWith({ shrinkage: ONLY_CLEAR, strength: 0, least: PATTERN.surge }, evidence, telling);
}

function applyWith(
  { shrinkage, strength, least = -1, slight = 0 }: Setting,
  evidence: Evidence,
  groups: readonly (readonly Baseline[])[],
): void {
  const { past } = evidence;
  const { periods } = evidence.pattern;
  const [guesses, lessons] = [new Float64Array(periods.length), new Float64Array(past)];
  for (const group of groups) {
    evidence.gather(group);
    for (let at = 0; at < guesses.length; at++) {
      const guess = evidence.guess(at, shrinkage);
      guesses[at] = guess < least || Math.abs(Math.log1p(guess)) < slight ? 0 : guess;
      if (at < past) lessons[at] = least < 0 ? evidence.lesson(at, shrinkage) : 0;
    }
    for (const baseline of group) {
      const { surpluses, weights } = baseline;
      let [agreement, size] = [PATTERN.poolWeight * strength, PATTERN.poolWeight];
      for (let at = 0; at < past; at++) {
        agreement += guesses[at] * surpluses[periods[at]];
        size += guesses[at] * guesses[at] * weights[periods[at]];
      }
      const own = Math.min(PATTERN.mostStrength, agreement / size);
      if (own < PATTERN.leastStrength) continue;
      for (let at = 0; at < guesses.length; at++) {
        if (guesses[at] !== 0) baseline.scale(periods[at], factorOf(guesses[at], own));
        // What the next cycle has been taught here must not be taught again by a later pattern.
        else if (at < past && lessons[at] !== 0)
          baseline.explain(periods[at], factorOf(lessons[at], own));
      }
    }
  }
}
