import type { Baseline } from './baseline.js';

/** A pattern that repeats, such as the weekday's, shared by the items of each group. */
export interface Effect {
  /** By period, past and future: its place in the cycle. */
  readonly places: Uint16Array;
  /** How many periods to each side share in a period's evidence. */
  readonly width: number;
  readonly groups: readonly (readonly number[])[];
  /** How much of the pattern to believe before any of it has had a chance to repeat. */
  readonly trust: number;
}

/** Candidate weights of the prior that there is no effect. */
const SHRINKAGES = [32, 2, 8, 128, 512];
/** The weight of `trust`, in units of chi-squared. */
const TRUST_WEIGHT = 4;
/** Two cycles that agree are counted once from each side, which doubles the variance. */
const SCEPTICISM = 2;

interface Evidence {
  /** By period, Σ weight × (demand ÷ expected − 1). */
  readonly surplus: Float64Array;
  readonly weight: Float64Array;
}

/** How far a group's demand lay from what was expected. */
export function evidenceOf(baselines: readonly Baseline[], length: number): Evidence {
  const surplus = new Float64Array(length);
  const weight = new Float64Array(length);
  for (const baseline of baselines) {
    const { demand, expected } = baseline;
    for (let period = 0; period < demand.length; period++) {
      if (Number.isNaN(demand[period])) continue;
      const share = baseline.weight(period);
      surplus[period] += share * (demand[period] / expected[period] - 1);
      weight[period] += share;
    }
  }
  return { surplus, weight };
}

/** For each period, the sum of the values at and around its place in every other cycle. */
function fromOtherCycles(values: Float64Array, { places, width }: Effect): Float64Array {
  const spread = values.slice();
  for (let distance = 1; distance <= width; distance++) {
    const share = 1 - distance / (width + 1);
    for (let period = distance; period < values.length; period++) {
      spread[period] += share * values[period - distance];
      spread[period - distance] += share * values[period];
    }
  }
  const totals = new Float64Array(366);
  for (let period = 0; period < values.length; period++) totals[places[period]] += spread[period];
  for (let period = 0; period < values.length; period++) {
    spread[period] = totals[places[period]] - spread[period];
  }
  return spread;
}

/**
 * Multiplies an effect into the items' factors and expectations. A period's factor comes from the
 * other cycles alone, so the past tests it as the future will: the shrinkage and the strength are
 * those that best predict the held-out cycle, and a pattern that does not repeat gets none.
 */
export function applyEffect(
  effect: Effect,
  baselines: readonly Baseline[],
  factors: readonly Float32Array[],
): void {
  const { length } = effect.places;
  const evidence = (group: readonly number[]): [Evidence, Evidence] => {
    const own = evidenceOf(
      group.map((item) => baselines[item]),
      length,
    );
    const surplus = fromOtherCycles(own.surplus, effect);
    return [own, { surplus, weight: fromOtherCycles(own.weight, effect) }];
  };
  const agreement = SHRINKAGES.map(() => 0);
  const size = SHRINKAGES.map(() => 0);
  const scatter = { squares: 0, periods: 0 };
  for (const group of effect.groups) {
    const [own, others] = evidence(group);
    for (let period = 0; period < length; period++) {
      if (own.weight[period] === 0) continue;
      scatter.squares += own.surplus[period] ** 2 / own.weight[period];
      scatter.periods++;
    }
    SHRINKAGES.forEach((shrinkage, index) => {
      for (let period = 0; period < length; period++) {
        const guess = others.surplus[period] / (others.weight[period] + shrinkage);
        agreement[index] += guess * own.surplus[period];
        size[index] += guess * guess * own.weight[period];
      }
    });
  }
  const strengths = size.map((square, index) => {
    // James and Stein's shrinkage: an agreement that chance could explain counts for nothing.
    const noise = SCEPTICISM * (effect.width + 1) * square * (scatter.squares / scatter.periods);
    const sure = Math.max(0, 1 - noise / agreement[index] ** 2) || 0;
    const strength =
      (sure * agreement[index] + TRUST_WEIGHT * effect.trust) / (square + TRUST_WEIGHT);
    return Math.min(1, Math.max(0, strength));
  });
  const gains = strengths.map((part, index) => part * (2 * agreement[index] - part * size[index]));
  const best = gains.indexOf(Math.max(...gains));
  if (strengths[best] === 0) return;
  for (const group of effect.groups) {
    const [, { surplus, weight }] = evidence(group);
    for (let period = 0; period < length; period++) {
      const factor = 1 + (strengths[best] * surplus[period]) / (weight[period] + SHRINKAGES[best]);
      for (const item of group) {
        const { expected } = baselines[item];
        factors[item][period] *= factor;
        if (period < expected.length) expected[period] *= factor;
      }
    }
  }
}
