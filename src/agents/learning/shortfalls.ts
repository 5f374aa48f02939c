import { sum } from '../../model/arithmetic.js';
import { periodsToCover } from '../../model/projection.js';
import type { Situation } from '../../model/situation.js';

/** Equally likely paths of demand: by period from this one on, then by path. */
export type Paths = readonly Float64Array[];

/** With LIFO, on each path: the stock that an order finds, by age. */
function newestFirstArrivals(paths: Paths, situation: Situation): number[][] {
  const { stockByAge, onOrder, leadTime } = situation;
  return Array.from(paths[0], (_, path) => {
    const batches = [...stockByAge];
    for (let wait = 0; wait < leadTime; wait++) {
      sellNewestFirst(batches, paths[wait][path]);
      batches.unshift(onOrder[wait] ?? 0);
    }
    return batches;
  });
}

/** Also discards the oldest batch. Returns the demand that was not met. */
function sellNewestFirst(batches: number[], demand: number): number {
  for (let age = 0; age < batches.length; age++) {
    const sold = Math.min(batches[age], demand);
    batches[age] -= sold;
    demand -= sold;
  }
  batches.pop();
  return demand;
}

function newestFirstShortfalls(paths: Paths, situation: Situation, periods: number): Paths {
  const shortfalls = Array.from({ length: periods }, () => new Float64Array(paths[0].length));
  newestFirstArrivals(paths, situation).forEach((batches, path) => {
    for (let step = 0, lost = 0; step < periods; step++) {
      const demand = paths[situation.leadTime + step][path];
      shortfalls[step][path] = lost + demand - sum(batches);
      lost += sellNewestFirst(batches, demand);
    }
  });
  return shortfalls;
}

/**
 * For each period that an order placed now must cover, on each path: the demand from its arrival to
 * the end of that period, less the stock that the shop has without it.
 */
export function shortfallsOn(paths: Paths, situation: Situation): Paths {
  const { stock, stockByAge, onOrder, leadTime, terms } = situation;
  const periods = periodsToCover(situation);
  if (terms?.issuing === 'lifo' && stockByAge.length > 1) {
    return newestFirstShortfalls(paths, situation, periods);
  }
  const stocks = new Float64Array(paths[0].length).fill(stock);
  const batches = [...stockByAge];
  const shortfalls = [];
  for (let step = 0; step < leadTime + periods; step++) {
    const hasArrived = step >= leadTime;
    if (hasArrived) shortfalls.push(paths[step].map((demand, path) => demand - stocks[path]));
    if (shortfalls.length === periods) break;
    // The oldest units sell first, so no more can be left than the batches that are still fresh.
    const fresh = batches.pop() === undefined ? Infinity : sum(batches);
    const delivery = onOrder[step] ?? 0;
    if (fresh < Infinity) batches.unshift(delivery);
    const least = hasArrived || terms?.backorders ? -Infinity : 0;
    for (let path = 0; path < stocks.length; path++) {
      stocks[path] = Math.min(fresh, Math.max(least, stocks[path] - paths[step][path])) + delivery;
    }
  }
  return shortfalls;
}
