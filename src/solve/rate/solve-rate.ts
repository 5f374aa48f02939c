import { sum } from '../../model/arithmetic.js';
import type { DemandModel } from '../../model/demand/model.js';
import type { Shop } from '../../model/shop.js';
import { capsOf, usualPositions } from '../caps.js';
import type { Incumbent } from '../incumbent.js';
import { layoutOf } from '../inventories/layout.js';
import { isByLevel } from '../inventories/level-search.js';
import { InventorySpace } from '../inventories/space.js';
import { PeriodCosts } from '../period-costs.js';
import { CLASSIC_TERMS, seesAllDemand } from '../terms.js';
import { HistorySearch } from './history-search.js';
import { LastPeriod } from './last-period.js';
import { rateCost } from './plan-cost.js';
import type { RatePlan } from './plan.js';
import { predictive, Predictives, type Prior } from './prior.js';
import { SeenDemandProgram, totalRanges } from './seen-demand.js';
import { Totals } from './totals.js';

export const RATE_TERMS = [...CLASSIC_TERMS, 'censored'];

const MOST_VALUES = 4e7;
const MOST_WORK = 2e10;
/** The first search leaves out histories that are less likely than this. */
const FIRST_CUT_OFF = 0.03;
/** Each search should take about this many times the work of the one before. */
const WORK_GROWTH = 5;

function spaceOf(
  shop: Shop,
  model: DemandModel,
  prior: Prior,
  depth: number,
  censored: boolean,
  reach: number,
): InventorySpace | null {
  const floor = shop.backorders ? depth * usualPositions(shop, model).floor : 0;
  const layout = layoutOf(shop, model, capsOf(shop, model, { censored }), floor);
  const space = layout && InventorySpace.of(layout);
  const width = predictive(prior, 0, 0).mass.length;
  if (!space || width * shop.horizon ** 2 > 10 * MOST_VALUES) return null;
  const rows = sum(totalRanges(prior, shop.horizon).map(({ low, high }) => high - low + 1));
  const orders = isByLevel(space) ? 1 : layout.sizes.length;
  const perRow = space.size === 1 ? 12 * orders + 15 * width : space.size * orders * width;
  const fits = Math.max(rows, model.states) * Math.max(space.size, model.states) <= 5 * MOST_VALUES;
  return fits && rows * space.size <= MOST_VALUES && rows * perRow <= Math.min(reach, MOST_WORK)
    ? space
    : null;
}

/** Bounds for an unknown Poisson rate. Returns false if they are out of reach. */
export function* solveRate(
  shop: Shop,
  model: DemandModel,
  prior: Prior,
  incumbent: Incumbent,
  reach: number,
  depth = 1,
): Generator<number, boolean> {
  const wide = spaceOf(shop, model, prior, depth, true, reach);
  // The smaller space is enough for a shop that sees all demand, but not for a bound on histories.
  const space = wide ?? spaceOf(shop, model, prior, depth, false, reach);
  if (!space) return false;
  yield 0;
  const charges = new PeriodCosts(shop, model);
  const seen = new SeenDemandProgram(shop, prior, space, charges);
  const fullObservation = yield* seen.run();
  incumbent.offerBound((incumbent.fullObservation = fullObservation), 'full observation');
  const stages = seen.stages.map(({ low, high, choices }) => ({ low, high, choices }));
  const plain: RatePlan = { kind: 'rate', prior, layout: space.layout, seen: stages, searched: [] };
  const last = seen.isConvex && shop.horizon > 1 ? new LastPeriod(seen, model, charges) : undefined;
  const { cost, belowFloor } = yield* rateCost(seen, model, charges, plain, last);
  if (belowFloor > 1e-13) return yield* solveRate(shop, model, prior, incumbent, reach, 4 * depth);
  incumbent.offerPlan(plain, cost);
  yield 0;

  const [predictives, totals] = [new Predictives(prior), new Totals(prior)];
  for (
    let [least, stride, visited] = [FIRST_CUT_OFF, 5, 0];
    !seesAllDemand(shop);
    least /= stride
  ) {
    const search = new HistorySearch(seen, predictives, totals, last, least);
    const excess = yield* search.run();
    if (wide) incumbent.offerBound(fullObservation + excess, 'a search of histories');
    const plan = { ...plain, searched: search.choices };
    incumbent.offerPlan(plan, (yield* rateCost(seen, model, charges, plan, last)).cost);
    yield 0;
    if (search.isFull || !search.cutShort) break;
    const growth = search.count / visited;
    stride = growth < WORK_GROWTH / 2 ? stride ** 2 : growth > WORK_GROWTH ? 5 : stride;
    visited = search.count;
  }
  return true;
}
