import { AgentFactory } from '../agents/container.js';
import { sum } from '../model/arithmetic.js';
import { AutoAgent } from './agents/auto.js';
import type { ItemContext } from './agents/item-context.js';
import type { Terms } from './agents/terms.js';
import { replayedDemand } from '../env/demand-source.js';
import { seededRandom } from '../model/random.js';
import { FittedBelief } from '../forecast/belief.js';
import type { Forecast } from '../forecast/forecast.js';
import { drawDemand } from '../forecast/hidden-demand.js';
import type { ShopFit } from '../forecast/shop-fit.js';
import { playEpisode } from '../sim/episode.js';
import { shopOf, type Progress } from './plan.js';

/** The moves of the threshold's log-odds that are tried. */
const SHIFTS = [-2, -1.2, -0.6, -0.2, 0.2, 0.6, 1.2];
/** A move of 1 must save this share of the cost, divided by the root of the periods replayed. */
const CAUTION = 1;

/** An item's forecasts in the periods to replay, each made before its period. */
export interface Rehearsal {
  readonly item: number;
  readonly terms: Terms;
  readonly forecasts: Forecast[];
}

/** The cost of an item's last periods under each shift. */
function rehearse(
  factory: AgentFactory,
  fit: ShopFit,
  end: number,
  { item, terms, forecasts }: Rehearsal,
): number[] {
  const { record } = fit;
  const { leadTime, costs } = terms;
  const first = end - forecasts.length;
  const random = seededRandom(record.series[item].item);
  const demand = forecasts.map((_, at) => drawDemand(fit, item, first + at, random));
  const beliefs: FittedBelief[] = forecasts.map(
    (forecast, at) =>
      new FittedBelief(
        () => forecast,
        () => beliefs[at + 1],
      ),
  );
  let tried = 0;
  let period = 0;
  const context: ItemContext = {
    terms,
    record,
    item,
    forecast: () => forecasts[period],
    shift: () => tried,
  };
  const anyQuantity = { ...terms, packSize: 1, minimumOrder: 0 };
  const shop = shopOf({ terms: anyQuantity, onHand: 0, onOrder: [] }, forecasts.length);
  const setup = { shop, belief: beliefs[0], demand: replayedDemand(demand), item: context };
  return SHIFTS.map((shift) => {
    let total = 0;
    tried = shift;
    period = 0;
    playEpisode(setup, factory, record.series[item].item, {
      onLedger({ cost, demand, stock }) {
        // No order can reach the first periods. Buying what is demanded is no fault of a threshold.
        total += ++period > leadTime ? cost - costs.order * demand : cost - costs.shortage * demand;
        if (period === forecasts.length) total -= costs.order * stock;
      },
    });
    return total;
  });
}

/** Where the parabola through the least of the costs and its neighbours is lowest. */
function lowestShift(costs: readonly number[]): number {
  const best = costs.indexOf(Math.min(...costs));
  if (best === 0 || best === costs.length - 1) return SHIFTS[best];
  const slope = (from: number): number =>
    (costs[from + 1] - costs[from]) / (SHIFTS[from + 1] - SHIFTS[from]);
  const [left, right] = [best - 1, best].map((from) => (SHIFTS[from] + SHIFTS[from + 1]) / 2);
  return left + ((right - left) * slope(best - 1)) / (slope(best - 1) - slope(best));
}

/** The one shift of all items' thresholds that costs least in a replay of the periods up to `end`. */
export function tuneShift(
  fit: ShopFit,
  end: number,
  rehearsals: readonly Rehearsal[],
  progress?: Progress,
): number {
  const usable = rehearsals.filter(
    ({ terms, forecasts }) => forecasts.length > 2 * terms.leadTime + 3,
  );
  const factory = new AgentFactory({ agentClass: AutoAgent });
  const byItem = usable.map((rehearsal, done) => {
    progress?.('Replaying items to choose the threshold', done, usable.length);
    return rehearse(factory, fit, end, rehearsal);
  });
  const costs = SHIFTS.map((_, index) => sum(byItem.map((item) => item[index])));
  const usual = costs[SHIFTS.findIndex((shift) => shift > 0)];
  if (!(usual > 0)) return 0;
  const periods = sum(usable.map(({ forecasts }) => forecasts.length));
  const penalty = (CAUTION * usual) / Math.sqrt(periods);
  return lowestShift(costs.map((cost, index) => cost + penalty * SHIFTS[index] ** 2));
}
