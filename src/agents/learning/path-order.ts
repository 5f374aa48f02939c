import { roundDown, roundUp } from '../../model/orders.js';
import { periodsToCover } from '../../model/projection.js';
import type { Situation } from '../../model/situation.js';
import { shortfallsOn, type Paths } from './shortfalls.js';
import type { UnitCosts } from './unit-costs.js';

/** In periods of mean demand. Free holding would otherwise ask for an endless batch. */
const LONGEST_BATCH = 1000;

export interface Outlook {
  /** Samples paths of so many periods. */
  readonly paths: (periods: number) => Paths;
  readonly meanDemand: number;
}

function shareBelow(values: Float64Array, limit: number): number {
  let count = 0;
  for (let path = 0; path < values.length; path++) if (values[path] < limit) count++;
  return count / values.length;
}

/**
 * On each path, how many ordered units sell before they spoil or the horizon ends. With LIFO, later
 * deliveries of about `overtaking` units a period sell first.
 */
function soldInTheEnd(shortfalls: Float64Array, later: Paths, overtaking: number): Float64Array {
  return shortfalls.map((shortfall, path) => {
    let [reached, most] = [shortfall, shortfall];
    for (const demands of later) most = Math.max(most, (reached += demands[path] - overtaking));
    return most;
  });
}

/** The expected holding and shortage cost of the periods to cover, after an order of so many units. */
function mismatchOf(shortfalls: Paths, unit: UnitCosts, units: number): number {
  let total = 0;
  shortfalls.forEach((needs, step) => {
    const missing = unit.waiting + (step === shortfalls.length - 1 ? unit.margin : 0);
    for (const need of needs) {
      total += need > units ? missing * (need - units) : unit.holding * (units - need);
    }
  });
  return total / shortfalls[0].length;
}

/** The largest order, up to `most`, whose last unit pays. */
function largestThatPays(most: number, pays: (units: number) => boolean): number {
  let order = 0;
  while (order < most) {
    const middle = Math.ceil((order + most) / 2);
    if (pays(middle)) order = middle;
    else most = middle - 1;
  }
  return order;
}

/**
 * With a fixed cost, it orders for the economic number of reviews, once waiting costs more than one
 * review of such a cycle does on average.
 */
function batchOrder(
  order: number,
  mismatch: (units: number) => number,
  { costs, coverPeriods = 1 }: Situation,
  { holding, life }: UnitCosts,
  meanDemand: number,
): number {
  const economic = Math.sqrt((2 * costs.fixed) / (holding * meanDemand));
  const periods = Math.max(coverPeriods, Math.min(life, economic, LONGEST_BATCH));
  const extra = (periods - coverPeriods) * meanDemand;
  const perPeriod = costs.fixed / periods + (holding * extra) / 2;
  return mismatch(0) > perPeriod * coverPeriods + mismatch(order) ? order + Math.round(extra) : 0;
}

/**
 * A percentile policy on sampled paths. A unit is ordered if the shortage that it may save outweighs
 * its holding and the risk that it never sells.
 */
export function pathOrder(situation: Situation, unit: UnitCosts, outlook: Outlook): number {
  const { costs, leadTime, terms, stockByAge } = situation;
  const { meanDemand } = outlook;
  const covered = periodsToCover(situation);
  const paths = outlook.paths(leadTime + (unit.unsold > 0 ? unit.life : covered));
  const shortfalls = shortfallsOn(paths, situation);
  const whole = shortfalls.at(-1)!;
  const overtaking = terms?.issuing === 'lifo' && stockByAge.length > 0 ? meanDemand : 0;
  const sold = soldInTheEnd(whole, paths.slice(leadTime + covered), overtaking);
  const most = whole.reduce((one, other) => Math.max(one, other));
  const order = largestThatPays(most, (units) => {
    let [saved, lost, spare] = [0, unit.unsold && unit.unsold * shareBelow(sold, units), 0];
    for (const needs of shortfalls) {
      spare = shareBelow(needs, units);
      saved += unit.waiting * (1 - spare);
      lost += unit.holding * spare;
    }
    return saved + unit.margin * (1 - spare) > lost;
  });
  if (order === 0) return 0;

  const mismatch = (units: number): number => mismatchOf(shortfalls, unit, units);
  const wanted = costs.fixed > 0 ? batchOrder(order, mismatch, situation, unit, meanDemand) : order;
  if (!terms || roundUp(terms, wanted) === wanted || wanted > order) return wanted;
  // The shop would round up, but the pack below may cost less.
  const [fewer, more] = [roundDown(terms, order), roundUp(terms, order)];
  const waste = (units: number): number =>
    (unit.unsold * sold.reduce((total, sales) => total + Math.max(0, units - sales), 0)) /
    sold.length;
  return mismatch(fewer) + waste(fewer) < mismatch(more) + waste(more) ? fewer : more;
}
