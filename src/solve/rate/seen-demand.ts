import type { Distribution } from '../../model/distribution.js';
import { mayOrderIn } from '../../model/orders.js';
import type { Shop } from '../../model/shop.js';
import { isByLevel, LevelSearch, TIE } from '../inventories/level-search.js';
import type { InventorySpace, Place } from '../inventories/space.js';
import { Losses, type PeriodCosts } from '../period-costs.js';
import { newChoices } from '../pipeline/plan.js';
import type { SeenChoices } from './plan.js';
import { predictive, type Prior } from './prior.js';

const WORK_BETWEEN_YIELDS = 3e6;
const MOST_KEPT_NUMBERS = 2e7;

/** The totals of demand before each period that are not negligible, up to one past the horizon. */
export function totalRanges(prior: Prior, horizon: number): { low: number; high: number }[] {
  return Array.from({ length: horizon + 1 }, (_, seen) =>
    seen === 0 || seen === horizon ? { low: 0, high: 0 } : predictive(prior, 0, 0, seen),
  ).map(({ low, high }) => ({ low, high }));
}

/**
 * The full-observation program for an unknown rate. The total n of all demand so far is then all
 * that matters of the past, and the next demand d is negative binomial:
 *
 *     V(n, x) = min over orders a of  c(a) + G(n, y) + γ Σ_d P(d | n) V′(n + d, x′)
 *
 * V is `values` of the period, and all after c(a) is `outcomeAt`.
 */
export class SeenDemandProgram {
  /** From period 1. */
  readonly stages: (SeenChoices & { values: Float64Array })[];
  readonly orderCosts: Float64Array;
  work = 0;
  private readonly pipelines: Int32Array;
  private readonly opening: Place;
  private readonly kept: (Float64Array | undefined)[][] = [];
  private readonly laterValues: number[][] = [];
  private room = MOST_KEPT_NUMBERS;

  constructor(
    readonly shop: Shop,
    readonly prior: Prior,
    readonly space: InventorySpace,
    private readonly charges: PeriodCosts,
  ) {
    space.link();
    this.orderCosts = space.orderCosts(shop);
    this.pipelines = space.pipelineNumbers();
    this.opening = space.opening(shop);
    this.stages = totalRanges(prior, shop.horizon).map(({ low, high }, seen) => {
      const size = (high - low + 1) * space.size;
      const values = seen === shop.horizon ? space.finalValues(shop) : new Float64Array(size);
      return { low, high, values, choices: newChoices(space.layout, size) };
    });
  }

  /** With nothing carried over and no fixed cost, a period's cost is convex in the order. */
  get isConvex(): boolean {
    return this.space.size === 1 && this.shop.costs.fixed === 0;
  }

  /** Period 1's one inventory has the number 0. */
  placeOf(period: number, inventory: number): Place {
    if (period === 1) return this.opening;
    const pipeline = this.pipelines[inventory];
    return { pipeline, shelf: inventory - this.space.offsets[pipeline] };
  }

  choiceCount(period: number, { pipeline, shelf }: Place): number {
    return mayOrderIn(this.shop, period) ? this.space.choices(pipeline, shelf) : 1;
  }

  /** The place in a stage's tables of a total's first inventory. */
  rowOf(period: number, total: number): number {
    const { low, high } = this.stages[period - 1];
    return (Math.max(low, Math.min(high, total)) - low) * this.space.size;
  }

  /** Backward induction. Yields the work, and returns the value in period 1. */
  *run(): Generator<number, number> {
    const { shop, space } = this;
    const levels = isByLevel(space) ? new LevelSearch(shop, space) : undefined;
    for (let period = shop.horizon; period >= 1; period--) {
      const { low, high, values, choices } = this.stages[period - 1];
      for (let total = low; total <= high; total++) {
        const [row, outcome] = [this.rowOf(period, total), this.outcomeAt(period, total)];
        if (levels && period > 1) {
          const byLevel = new Float64Array(space.size).map((_, shelf) => outcome(0, shelf));
          levels.fill(byLevel, mayOrderIn(shop, period), values, choices, row);
          this.work += levels.work;
        } else {
          for (let inventory = 0; inventory < (period > 1 ? space.size : 1); inventory++) {
            const byChoice = this.byChoice(period, inventory, outcome);
            const best = byChoice.reduce(
              (first, value, at) => (value < byChoice[first] - TIE * Math.abs(value) ? at : first),
              0,
            );
            values[row + inventory] = byChoice[best];
            choices[row + inventory] = best;
          }
        }
        if (this.work > WORK_BETWEEN_YIELDS) yield this.takeWork();
      }
    }
    return this.stages[0].values[0] + this.charges.opening;
  }

  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  /** By choice: how much more it costs than the best, where the total is known. */
  regrets(period: number, total: number, inventory: number): Float64Array {
    const entry = this.rowOf(period, total) + inventory;
    let regrets = (this.kept[period] ??= new Array(this.stages[period - 1].values.length))[entry];
    if (regrets) return regrets;
    const { low, values } = this.stages[period - 1];
    const outcome = this.outcomeAt(period, low + Math.floor(entry / this.space.size));
    regrets = this.byChoice(period, inventory, outcome).map((value) => value - values[entry]);
    if ((this.room -= regrets.length + 30) > 0) this.kept[period][entry] = regrets;
    return regrets;
  }

  /** With a single inventory: the expected value in the next period, whatever is ordered. */
  laterValue(period: number, total: number): number {
    return this.laterValues[period][this.rowOf(period, total)];
  }

  private byChoice(
    period: number,
    inventory: number,
    outcome: (base: number, stocked: number) => number,
  ): Float64Array {
    const { space, orderCosts } = this;
    const place = this.placeOf(period, inventory);
    return new Float64Array(this.choiceCount(period, place)).map(
      (_, choice) =>
        orderCosts[choice] +
        outcome(space.base(place.pipeline, choice), space.stocked(place.shelf, choice)),
    );
  }

  private outcomeAt(period: number, total: number): (base: number, stocked: number) => number {
    const { shop, prior, space, charges } = this;
    const { levels, expiring } = space.shelves;
    const demand = predictive(prior, period - 1, total);
    const charged =
      charges.ahead > 0 ? predictive(prior, period - 1, total, charges.ahead + 1) : demand;
    const [losses, weight] = [new Losses(charged), charges.weight(period)];
    this.work += 15 * demand.mass.length + 300;
    // With a single inventory, the future does not depend on the order.
    const only = space.size === 1 ? this.future(period, total, demand, 0, 0) : undefined;
    if (only !== undefined) (this.laterValues[period] ??= [])[this.rowOf(period, total)] = only;
    return (base, stocked) => {
      const future = only ?? this.future(period, total, demand, base, stocked);
      this.work += 12;
      return (
        weight * losses.cost(shop, levels[stocked], expiring[stocked]) +
        (shop.discount ?? 1) * future
      );
    };
  }

  private future(
    period: number,
    total: number,
    { low, mass }: Distribution,
    base: number,
    stocked: number,
  ): number {
    const { starts, left, lasts } = this.space.link();
    const { values, low: least, high: most } = this.stages[period];
    const [start, last, { size }] = [
      starts[stocked],
      Math.min(lasts[stocked], this.space.layout.largestDemand),
      this.space,
    ];
    let future = 0;
    for (let at = 0; at < mass.length; at++) {
      const row = Math.max(least, Math.min(most, total + low + at)) - least;
      future += mass[at] * values[row * size + base + left[start + Math.min(low + at, last)]];
    }
    this.work += 2 * mass.length;
    return future;
  }
}
