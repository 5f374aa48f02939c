import type { DemandOutlook } from './belief.js';
import { demandIn } from './demand/model.js';
import { mixture } from './distribution.js';
import type { Forecast } from './forecast.js';
import type { Random } from './random.js';

/** The same demand, with step 0 so many periods later. */
export function later(outlook: DemandOutlook, periods: number): DemandOutlook {
  let { state } = outlook;
  for (let step = 0; step < periods; step++) {
    const rows = outlook.transition(step);
    state = mixture(state, rows, rows.length);
  }
  return {
    state,
    transition: (step) => outlook.transition(periods + step),
    emission: (step) => outlook.emission(periods + step),
  };
}

/** One way in which the coming periods may go. */
export function samplePath(outlook: DemandOutlook, periods: number, random: Random): number[] {
  let state = outlook.state.sample(random);
  return Array.from({ length: periods }, (_, step) => {
    if (step > 0) state = outlook.transition(step - 1)[state].sample(random);
    return demandIn(outlook.emission(step), state).sample(random);
  });
}

/** The moments of the first periods. A demand of 1 in the outlook stands for `unit` pieces. */
export function momentsOf(outlook: DemandOutlook, length: number, unit = 1): Forecast {
  const [means, variances]: number[][] = [[], []];
  let { low } = outlook.state;
  let chances = Array.from(outlook.state.mass);
  // By state: its chance, times the demand that is expected to have come before it.
  let before = chances.map(() => 0);
  let [total, products, covariance] = [0, 0, 0];
  for (let step = 0; ; step++) {
    const emission = outlook.emission(step);
    let [mean, square] = [0, 0];
    chances.forEach((chance, at) => {
      if (chance === 0) return;
      const demand = demandIn(emission, low + at);
      const own = demand.mean();
      mean += chance * own;
      square += chance * (demand.variance() + own * own);
      covariance += before[at] * own;
      before[at] += chance * own;
    });
    products += total * mean;
    total += mean;
    means.push(unit * mean);
    variances.push(unit * unit * Math.max(0, square - mean * mean));
    if (step + 1 >= length) break;

    const rows = outlook.transition(step);
    const next = { chances: rows.map(() => 0), before: rows.map(() => 0) };
    chances.forEach((chance, at) => {
      const { mass, low: first } = rows[low + at];
      for (let to = 0; chance > 0 && to < mass.length; to++) {
        next.chances[first + to] += chance * mass[to];
        next.before[first + to] += before[at] * mass[to];
      }
    });
    [low, chances, before] = [0, next.chances, next.before];
  }
  const shared = products > 0 ? Math.max(0, covariance / products - 1) : 0;
  return { means, variances, shared, grain: 1 };
}
