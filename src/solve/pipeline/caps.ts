import type { DemandModel } from '../../model/demand/model.js';
import { Distribution, mixture } from '../../model/distribution.js';
import type { Shop } from '../../model/shop.js';
import { effectiveShelfLife } from '../../model/shop.js';
import { periodsWorthOrdering } from '../chain/problem.js';

/** Multiplications that finding a cap may take. Past them, a looser cap serves. */
const MOST_WORK = 1e8;

/** Some optimal policy keeps within both. docs/method.md gives the reasons. */
export interface Caps {
  readonly order: number;
  /** Of stock plus orders on their way, this one included. */
  readonly position: number;
}

/** A demand that is at least as likely to be high as any period's, whatever came before. */
function envelope(model: DemandModel): Distribution {
  const tails = new Float64Array(model.largest + 2);
  for (let period = 1; period <= model.cycle + 1; period++) {
    const emission = model.emission(period);
    for (const state of model.leadingTo(period)) {
      const demand = emission ? mixture(state, emission, model.largest + 1) : state;
      for (let units = demand.high, tail = 0; units >= 0; units--) {
        tails[units] = Math.max(tails[units], (tail += demand.probability(units)));
      }
    }
  }
  return new Distribution(tails.subarray(0, -1).map((tail, units) => tail - tails[units + 1]));
}

/** P(total ≤ y) for y below `size`, as one period's demand after another is added. */
function* totals({ low, mass }: Distribution, size: number): Generator<Float64Array, never> {
  let below = new Float64Array(size).fill(1);
  for (;;) {
    const before = below;
    below = before.map((_, level) => {
      let sum = 0;
      const count = Math.min(mass.length, level - low + 1);
      for (let index = 0; index < count; index++) sum += mass[index] * before[level - low - index];
      return sum;
    });
    yield below;
  }
}

/**
 * The last unit that can pay for itself, with `ahead` periods of demand before it arrives and `life`
 * periods to sell in. It saves at most one shortage, and is held until demand reaches it.
 */
function lastUsefulUnit(
  { costs }: Shop,
  demand: Distribution,
  { ahead, life, most }: { ahead: number; life: number; most: number },
): number {
  const periods = Math.min(ahead + life, Math.floor(MOST_WORK / (most * demand.mass.length + 1)));
  if (periods <= ahead) return most;
  const sums = totals(demand, most);
  const held = new Float64Array(most);
  let unsold: Float64Array = held;
  let period = 0;
  while (period < periods && (period <= ahead || unsold[most - 1] > 1e-9)) {
    unsold = sums.next().value;
    if (++period > ahead) unsold.forEach((chance, unit) => (held[unit] += chance));
  }
  const useless = held.findIndex((periodsHeld, unit) => {
    const sold = period === ahead + life ? 1 - unsold[unit] : 1;
    return costs.shortage * sold < costs.order + costs.holding * periodsHeld - 1e-12;
  });
  return useless < 0 ? most : useless;
}

/** The shortage / (shortage + holding) quantile of the demand of `leadTime` + 1 periods. */
function coveringQuantile({ costs, leadTime }: Shop, demand: Distribution, most: number): number {
  if (leadTime > 0 && (leadTime + 1) * most * demand.mass.length > 10 * MOST_WORK) return most;
  const threshold = costs.shortage / (costs.shortage + costs.holding) + 1e-12;
  let level = 0;
  if (leadTime === 0) while (level < most && !(demand.cumulative(level) >= threshold)) level++;
  else {
    const sums = totals(demand, most);
    for (let period = 0; period < leadTime; period++) sums.next();
    level = sums.next().value.findIndex((chance) => chance >= threshold);
  }
  return level < 0 ? most : level;
}

export function capsOf(shop: Shop, model: DemandModel): Caps {
  const { horizon, leadTime, costs, capacity = Infinity } = shop;
  const shelfLife = effectiveShelfLife(shop);
  const life = Math.max(0, Math.min(shelfLife, horizon - leadTime));
  if (life === 0) return { order: 0, position: 0 };
  const demand = envelope(model);
  if (shelfLife < Infinity) {
    const most = Math.min(capacity, demand.high * life);
    // Late in the horizon a unit has less time, to be held and to sell.
    const lives = Array.from({ length: Math.min(life, 64) }, (_, cut) => life - cut);
    const useful = lives.map((left) =>
      lastUsefulUnit(shop, demand, { ahead: 0, life: left, most }),
    );
    return { order: life > 64 ? most : Math.max(...useful), position: capacity };
  }
  const order = Math.min(capacity, demand.high * periodsWorthOrdering(costs, life));
  const most = Math.min(capacity, demand.high * leadTime + order);
  const steady = model.structure === 'independent' && model.cycle === 1;
  const position =
    costs.fixed === 0 && (steady || leadTime === 0)
      ? coveringQuantile(shop, demand, most)
      : lastUsefulUnit(shop, demand, { ahead: leadTime, life, most });
  // A unit that is unlikely to sell when it arrives does better to come a period later.
  const onePeriod =
    costs.fixed === 0 && steady ? coveringQuantile({ ...shop, leadTime: 0 }, demand, order) : order;
  return { order: Math.min(onePeriod, position), position };
}
