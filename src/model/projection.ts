import type { Shelf } from './belief.js';
import type { DemandModel, Rows } from './demand/model.js';
import { Distribution } from './distribution.js';
import { sum } from './inventory.js';

/** The joint weights of a state and a stock: `stocks[state][stock − least]`. */
interface Joint {
  readonly least: number;
  readonly stocks: readonly (Float64Array | undefined)[];
}

/** Adds to `target` the weights of stock − demand, held between two indices of the target. */
function subtractDemand(
  stocks: Float64Array,
  demand: Distribution,
  target: Float64Array,
  shift: number,
): void {
  const { low, mass } = demand;
  const top = target.length - 1;
  for (let stock = 0; stock < stocks.length; stock++) {
    const weight = stocks[stock];
    if (weight === 0) continue;
    const start = stock + shift - low;
    const above = Math.max(0, Math.min(mass.length, start));
    for (let index = 0; index < above; index++) {
      target[Math.min(top, start - index)] += weight * mass[index];
    }
    if (above < mass.length) target[0] += weight * (1 - demand.cumulative(low + above - 1));
  }
}

const certainties: Distribution[] = [];

/** Demand in a state. In a chain, which has no emission, the state is the demand. */
export function demandIn(emission: Rows | null, state: number): Distribution {
  return emission ? emission[state] : (certainties[state] ??= new Distribution([1], state));
}

/** About how many multiplications one projection takes. */
export function projectionWork(model: DemandModel, leadTime: number): number {
  if (leadTime === 0) return 0;
  const middle = model.states >> 1;
  const width =
    (model.emission(1)?.[middle].mass.length ?? 1) + model.transition(1)[middle].mass.length;
  const stocks = (model.largest * Math.min(leadTime, 4)) / 2;
  return (leadTime + 1) * model.states * (stocks * width + 300);
}

/**
 * The distribution of D − I in the period of arrival, from the state's distribution in `period`.
 * The oldest units sell first, so those left are always the newest: the total alone says how many
 * spoil, and ages need no distribution of their own.
 */
export function projectShortfall(
  model: DemandModel,
  period: number,
  state: Distribution,
  { stock, stockByAge, onOrder, leadTime }: Shelf,
): Distribution {
  const batches = stockByAge.map(Math.round);
  let most = Math.round(stock);
  let joint: Joint = {
    least: most,
    stocks: Array.from({ length: model.states }, (_, index) =>
      state.probability(index) > 0 ? Float64Array.of(state.probability(index)) : undefined,
    ),
  };
  for (let step = 0; step < leadTime; step++) {
    batches.pop();
    if (stockByAge.length > 0) most = Math.min(most, sum(batches));
    const least = Math.min(most, Math.max(0, joint.least - model.largest));
    const next: (Float64Array | undefined)[] = new Array(model.states).fill(undefined);
    const emission = model.emission(period + step);
    const left = new Float64Array(most - least + 1);
    joint.stocks.forEach((stocks, from) => {
      if (!stocks) return;
      subtractDemand(stocks, demandIn(emission, from), left.fill(0), joint.least - least);
      const { low, mass } = model.transition(period + step)[from];
      for (let index = 0; index < mass.length; index++) {
        if (mass[index] === 0) continue;
        const target = (next[low + index] ??= new Float64Array(left.length));
        for (let at = 0; at < left.length; at++) target[at] += mass[index] * left[at];
      }
    });
    const delivery = Math.round(onOrder[step] ?? 0);
    if (stockByAge.length > 0) batches.unshift(delivery);
    most += delivery;
    joint = { least: least + delivery, stocks: next };
  }
  const surplus = new Float64Array(most - joint.least + model.largest + 1);
  const emission = model.emission(period + leadTime);
  joint.stocks.forEach((stocks, at) => {
    if (stocks) subtractDemand(stocks, demandIn(emission, at), surplus, model.largest);
  });
  return new Distribution(surplus.reverse(), -most);
}
