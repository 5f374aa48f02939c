import { sum } from '../../model/arithmetic.js';
import type { Situation } from '../../model/situation.js';

/** A unit with more periods than this in which to sell is taken to sell in the end. */
const LOOKAHEAD = 5;

/** Equally likely paths of demand over so many periods: by period, then path. */
type Paths = (periods: number) => readonly Float64Array[];

export interface Outlook {
  readonly paths: Paths;
  readonly meanDemand: number;
  /** The periods in which a unit ordered now can sell. */
  readonly life: number;
}

/** On each path, demand in the period of arrival less the stock that it finds without the order. */
function shortfallsOn(paths: readonly Float64Array[], situation: Situation): Float64Array {
  const { stock, stockByAge, onOrder, leadTime } = situation;
  const stocks = new Float64Array(paths[0].length).fill(stock);
  const batches = [...stockByAge];
  for (let wait = 0; wait < leadTime; wait++) {
    // The oldest units sell first, so no more can be left than the batches that are still fresh.
    const fresh = batches.pop() === undefined ? Infinity : sum(batches);
    const delivery = onOrder[wait] ?? 0;
    if (fresh < Infinity) batches.unshift(delivery);
    for (let path = 0; path < stocks.length; path++) {
      stocks[path] = Math.min(fresh, Math.max(0, stocks[path] - paths[wait][path])) + delivery;
    }
  }
  for (let path = 0; path < stocks.length; path++) {
    stocks[path] = paths[leadTime][path] - stocks[path];
  }
  return stocks;
}

function shareBelow(values: Float64Array, limit: number): number {
  let count = 0;
  for (let path = 0; path < values.length; path++) if (values[path] < limit) count++;
  return count / values.length;
}

/**
 * A percentile policy on sampled paths. A unit is ordered if the margin that it may save outweighs
 * a period's holding and the chance that it never sells.
 */
export function pathOrder(situation: Situation, outlook: Outlook): number {
  const { costs, leadTime } = situation;
  const { life, meanDemand } = outlook;
  const margin = costs.shortage - costs.order;
  const mayWaste = life <= LOOKAHEAD && costs.order > 0;
  const paths = outlook.paths(leadTime + (mayWaste ? life : 1));
  const shortfalls = shortfallsOn(paths, situation);
  const lifelong = shortfalls.slice();
  for (const later of paths.slice(leadTime + 1)) {
    for (let path = 0; path < later.length; path++) lifelong[path] += later[path];
  }
  const pays = (unit: number): boolean => {
    const spare = shareBelow(shortfalls, unit);
    const wasted = mayWaste ? shareBelow(lifelong, unit) : 0;
    return margin * (1 - spare) > costs.holding * spare + costs.order * wasted;
  };
  let order = 0;
  for (let most = shortfalls.reduce((a, b) => Math.max(a, b)); order < most;) {
    const middle = Math.ceil((order + most) / 2);
    if (pays(middle)) order = middle;
    else most = middle - 1;
  }
  if (costs.fixed === 0 || order === 0) return order;

  // Cover the economic number of periods, once waiting costs more than a period of such a cycle.
  const mismatch = (units: number): number =>
    shortfalls.reduce(
      (total, need) => total + Math.max(margin * (need - units), costs.holding * (units - need)),
      0,
    ) / shortfalls.length;
  const economic = Math.sqrt((2 * costs.fixed) / (costs.holding * meanDemand));
  const cover = Math.max(1, Math.min(life, economic));
  const extra = (cover - 1) * meanDemand;
  const cycleCost = costs.fixed / cover + (costs.holding * extra) / 2 + mismatch(order);
  return mismatch(0) > cycleCost ? order + Math.round(extra) : 0;
}
