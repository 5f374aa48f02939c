import FourierTransform from 'fft.js';
import { zeros, type Distribution } from './distribution.js';

/** Weights on consecutive whole numbers. They need not sum to 1. */
export interface Weights {
  readonly low: number;
  readonly mass: Float64Array;
}

/** The transform's rounding leaves about this much everywhere, for each unit of total weight. */
const NOISE = 3e-17;

/** About how many multiplications the transform takes for a result of this length. */
function transformWork(length: number): number {
  const size = 2 ** Math.ceil(Math.log2(length + 1));
  return 7 * size * Math.log2(size) + 2000;
}

export function convolutionWork(first: number, second: number): number {
  return Math.min(first * second, transformWork(first + second));
}

interface Workspace {
  readonly transform: FourierTransform;
  readonly signal: Float64Array;
  readonly spectrum: Float64Array;
  /** Of each demand met, which is the same in many projections. */
  readonly spectra: WeakMap<Float64Array, Float64Array>;
}
const workspaces = new Map<number, Workspace>();

function workspaceFor(length: number): Workspace {
  const size = 2 ** Math.ceil(Math.log2(length));
  if (!workspaces.has(size)) {
    const [signal, spectrum] = [new Float64Array(2 * size), new Float64Array(2 * size)];
    const transform = new FourierTransform(size);
    workspaces.set(size, { transform, signal, spectrum, spectra: new WeakMap() });
  }
  return workspaces.get(size)!;
}

function spectrumOf({ transform, signal }: Workspace, mass: Float64Array, out: Float64Array): void {
  signal.fill(0, mass.length, transform.size).set(mass);
  transform.realTransform(out, signal);
  transform.completeSpectrum(out);
}

function subtractByTransform(stocks: Weights, demand: Weights, low: number): Weights {
  const length = stocks.mass.length + demand.mass.length - 1;
  const workspace = workspaceFor(length);
  const { transform, signal, spectrum, spectra } = workspace;
  let factors = spectra.get(demand.mass);
  if (!factors) {
    spectra.set(demand.mass, (factors = new Float64Array(spectrum.length)));
    spectrumOf(workspace, demand.mass.toReversed(), factors);
  }
  spectrumOf(workspace, stocks.mass, spectrum);
  const noise = NOISE * spectrum[0];
  for (let at = 0; at < spectrum.length; at += 2) {
    const real = spectrum[at];
    spectrum[at] = real * factors[at] - spectrum[at + 1] * factors[at + 1];
    spectrum[at + 1] = real * factors[at + 1] + spectrum[at + 1] * factors[at];
  }
  transform.inverseTransform(signal, spectrum);
  let [first, last] = [0, length - 1];
  while (first < last && signal[2 * first] <= noise) first++;
  while (last > first && signal[2 * last] <= noise) last--;
  const mass = new Float64Array(last - first + 1);
  for (let at = first; at <= last; at++) mass[at - first] = Math.max(0, signal[2 * at]);
  return { low: low + first, mass };
}

/**
 * Sets `mass[shift + stock − taken]`, from the place `first` on, to the weight of all such pairs.
 * Two places are summed at once, which halves the reads and lets the additions overlap.
 */
function setDifferences(
  mass: Float64Array,
  shift: number,
  stocks: Float64Array,
  chances: Float64Array,
  first: number,
): void {
  const last = chances.length - 1;
  for (let place = Math.max(first, shift - last); place < mass.length; place += 2) {
    const away = shift - place;
    const [from, to] = [Math.max(0, -away), Math.min(stocks.length - 1, last - away)];
    let own = 0;
    let next = 0;
    let before = from + away > 0 ? chances[from + away - 1] : 0;
    for (let stock = from; stock <= to; stock++) {
      const weight = stocks[stock];
      const chance = chances[stock + away];
      own += weight * chance;
      next += weight * before;
      before = chance;
    }
    if (to + 1 < stocks.length && to + 1 >= from) next += stocks[to + 1] * before;
    mass[place] = own;
    if (place + 1 < mass.length) mass[place + 1] = next;
  }
}

/** The weights of stock − demand, where the two are independent. */
export function subtract(stocks: Weights, demand: Weights): Weights {
  const [width, last] = [stocks.mass.length, demand.mass.length - 1];
  const low = stocks.low - demand.low - last;
  if (last === 0) return { low, mass: stocks.mass };
  if (width * last > 2000 && width * last > transformWork(width + last)) {
    return subtractByTransform(stocks, demand, low);
  }
  const mass = zeros(width + last);
  setDifferences(mass, last, stocks.mass, demand.mass, 0);
  return { low, mass };
}

export function negated({ low, mass }: Weights): Weights {
  const reversed = zeros(mass.length);
  for (let at = 0; at < mass.length; at++) reversed[mass.length - 1 - at] = mass[at];
  return { low: 1 - low - mass.length, mass: reversed };
}

/** The sum of the parts, each times its factor. */
export function weighted(parts: readonly Weights[], factors: readonly number[]): Weights {
  const low = Math.min(...parts.map((part) => part.low));
  const mass = zeros(Math.max(...parts.map((part) => part.low + part.mass.length)) - low);
  parts.forEach((part, place) => {
    const [start, factor] = [part.low - low, factors[place]];
    for (let at = 0; at < part.mass.length; at++) mass[start + at] += factor * part.mass[at];
  });
  return { low, mass };
}

/** Moves all weight below `least` up to it. */
export function atLeast(weights: Weights, least: number): Weights {
  const { low, mass: given } = weights;
  if (low >= least) return weights;
  const mass = zeros(Math.max(1, low + given.length - least));
  for (let at = 0; at < given.length; at++) mass[Math.max(0, low + at - least)] += given[at];
  return { low: least, mass };
}

/** The same where stock cannot fall below 0. Demand's long tail then counts only by its sum. */
export function leftAfter(stocks: Weights, demand: Distribution): Weights {
  const width = stocks.mass.length;
  const high = stocks.low + width - 1 - demand.low;
  const isCut = stocks.low < demand.high && high > 0 && demand.high > demand.low;
  if (!isCut || width * Math.min(high, demand.mass.length) > 2 * transformWork(width + high)) {
    return subtract(stocks, demand);
  }
  const mass = zeros(high + 1);
  setDifferences(mass, stocks.low - demand.low, stocks.mass, demand.mass, 1);
  for (let at = 0; at < width; at++) {
    mass[0] += stocks.mass[at] * (1 - demand.cumulative(stocks.low + at - 1));
  }
  return { low: 0, mass };
}
