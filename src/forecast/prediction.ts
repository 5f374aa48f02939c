import { countDistribution } from '../model/demand/counts.js';
import { roundedDistribution } from '../model/demand/rounded.js';
import { Distribution } from '../model/distribution.js';
import { LIMITS } from '../model/limits.js';
import type { Prediction } from './forecasters/contract.js';

/** Probabilities that were rounded or cut off may miss 1 by this much. */
const SUM_TOLERANCE = 1e-3;
const FORMS = 'Return { probabilities }, { samples } or { mean, variance }.';

/** A prediction that has been checked. */
export interface Predicted {
  readonly mean: number;
  readonly variance: number;
  /** Hardly any demand lies above this. */
  readonly reach: number;
  /** With demand rounded to multiples of `unit`, and counted in them. */
  table(unit: number): Distribution;
}

function quantity(name: string, value: unknown, most: number = LIMITS.units): number {
  if (typeof value === 'number' && value >= 0 && value <= most) return value;
  const shown = typeof value === 'string' ? `the text "${value}"` : String(value);
  throw new Error(`${name} is ${shown}. Give a number from 0 to ${most}.`);
}

function listOf(name: string, list: unknown, most?: number): number[] {
  const isList = Array.isArray(list) || ArrayBuffer.isView(list);
  const values = isList ? Array.from(list as ArrayLike<unknown>) : [];
  if (values.length === 0)
    throw new Error(`Its ${name} are no list of numbers. Give at least one.`);
  return values.map((value, at) =>
    typeof value === 'number' && value >= 0 && value <= (most ?? LIMITS.units)
      ? value
      : quantity(`Entry ${at} of its ${name}`, value, most),
  );
}

function weighted(values: readonly number[], weightAt: (at: number) => number): Predicted {
  let [total, sum, squares, reach] = [0, 0, 0, 0];
  values.forEach((value, at) => {
    const weight = weightAt(at);
    total += weight;
    sum += weight * value;
    squares += weight * value * value;
    if (weight > 0) reach = Math.max(reach, value);
  });
  const table = (unit: number): Distribution => {
    const weights = new Float64Array(Math.round(reach / unit) + 1);
    values.forEach((value, at) => {
      if (value <= reach) weights[Math.round(value / unit)] += weightAt(at);
    });
    return new Distribution(weights);
  };
  const mean = sum / total;
  return { mean, variance: Math.max(0, squares / total - mean * mean), reach, table };
}

function fromProbabilities(probabilities: readonly number[]): Predicted {
  const total = probabilities.reduce((sum, chance) => sum + chance);
  if (Math.abs(total - 1) > SUM_TOLERANCE) {
    const shown = Number(total.toPrecision(6));
    throw new Error(
      `Its probabilities sum to ${shown}. They must sum to 1, so divide by their sum.`,
    );
  }
  return weighted([...probabilities.keys()], (demand) => probabilities[demand]);
}

function fromMoments(mean: number, variance: number): Predicted {
  const table = (unit: number): Distribution => {
    if (mean === 0) return new Distribution([1]);
    const last = Math.ceil((4 * reach) / unit);
    if (unit === 1 && variance >= mean) {
      const dispersion = (variance - mean) / mean ** 2;
      return countDistribution(mean, dispersion) ?? countDistribution(mean, dispersion, last)!;
    }
    const kind = variance < mean ? 'normal' : 'gamma';
    return roundedDistribution(kind, mean / unit, variance / unit ** 2, last)!;
  };
  const reach = mean + 8 * Math.sqrt(variance);
  return { mean, variance, reach, table };
}

/** Throws an error that says what is wrong, if the value is no distribution. */
export function checkPrediction(prediction: Prediction): Predicted {
  const value: unknown = prediction;
  if (value instanceof Promise) throw new Error('It returned a promise. Remove "async".');
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new Error(`It returned ${Array.isArray(value) ? 'a list' : String(value)}. ${FORMS}`);
  }
  if ('probabilities' in prediction) {
    return fromProbabilities(listOf('probabilities', prediction.probabilities));
  }
  if ('samples' in prediction) return weighted(listOf('samples', prediction.samples), () => 1);
  if (!('mean' in prediction)) throw new Error(`It returned no distribution. ${FORMS}`);
  return fromMoments(
    quantity('Its mean', prediction.mean),
    quantity('Its variance', prediction.variance, LIMITS.units ** 2),
  );
}
