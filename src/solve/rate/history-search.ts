import logGamma from '@stdlib/math-base-special-gammaln';
import type { Weights } from '../../model/convolution.js';
import { Distribution } from '../../model/distribution.js';
import type { Memory } from '../controller.js';
import { historyAfter, keyOf, type History } from './plan.js';
import type { Predictives } from './prior.js';
import type { SeenDemandProgram } from './seen-demand.js';

const WORK_BETWEEN_YIELDS = 3e6;
/** One search keeps at most so many histories, and looks at most so many periods ahead. */
const MOST_HISTORIES = 6e5;
const DEEPEST = 500;
/** Totals with less of a history's probability than this are dropped. */
const NEGLIGIBLE = 1e-14;

interface Node {
  readonly period: number;
  readonly history: History;
  /** Of the true total of demand so far. */
  readonly totals: Distribution;
  /** The chance of the history, given the levels that were stocked. */
  readonly chance: number;
}

/**
 * Branch and bound over histories. A history's `excess` is what it costs above being told all
 * demand from now on. That is never negative, so taking it as 0 for unlikely histories gives a
 * lower bound.
 */
export class HistorySearch {
  /** By period from 1, history and inventory. */
  readonly choices: Map<Memory, Map<number, number>>[] = [];
  /** Whether a history was left out for being unlikely, and whether one was for lack of room. */
  cutShort = false;
  isFull = false;
  private readonly excesses: Map<Memory, Map<number, number>>[] = [];
  private count = 0;

  constructor(
    private readonly seen: SeenDemandProgram,
    private readonly predictives: Predictives,
    /** Histories less likely than this are left out. */
    private readonly least: number,
  ) {}

  /** Yields the work, and returns the excess in period 1. */
  run(): Generator<number, number> {
    const history = { total: 0, soldOut: [] };
    return this.search({ period: 1, history, totals: new Distribution([1]), chance: 1 }, 0);
  }

  private *search(node: Node, inventory: number): Generator<number, number> {
    const { seen } = this;
    const { period, totals } = node;
    const { mass, low } = totals;
    const regrets = Array.from(mass, (_, at) => seen.regrets(period, low + at, inventory));
    const mode = totals.quantile(0.5) - low;
    const guess = seen.stages[period - 1].choices[seen.rowOf(period, low + mode) + inventory];
    const count = regrets[0].length;
    let [best, chosen] = [Infinity, guess];
    seen.work += 30 * mass.length + count + 300;
    // Upward from the guess and then downward, so that good orders come first and prune the rest.
    for (let turn = 0; turn < count; turn++) {
      const choice = guess + turn < count ? guess + turn : count - 1 - turn;
      if (!(mass[mode] * regrets[mode][choice] < best)) continue;
      let excess = 0;
      for (let at = 0; at < mass.length && excess < best; at++)
        excess += mass[at] * regrets[at][choice];
      seen.work += mass.length;
      if (excess < best && period < seen.shop.horizon) {
        excess += yield* this.excessAfter(node, inventory, choice, best - excess);
      }
      if (excess < best) [best, chosen] = [excess, choice];
    }
    const key = keyOf(node.history);
    store(this.excesses, period, key, inventory, best);
    store(this.choices, period, key, inventory, chosen);
    this.isFull ||= ++this.count > MOST_HISTORIES || period > DEEPEST;
    if (seen.work > WORK_BETWEEN_YIELDS) yield seen.takeWork();
    return best;
  }

  /** The expected excess of the next period. It may stop once that passes the cutoff. */
  private *excessAfter(
    node: Node,
    inventory: number,
    choice: number,
    cutoff: number,
  ): Generator<number, number> {
    const { seen } = this;
    const { space, shop } = seen;
    const { starts, left } = space.link();
    const { period, history, totals } = node;
    const { pipeline, shelf } = seen.placeOf(period, inventory);
    const [base, stocked] = [space.base(pipeline, choice), space.stocked(shelf, choice)];
    const level = Math.min(space.shelves.levels[stocked], space.layout.largestDemand);
    const demands = Array.from(totals.mass, (_, at) =>
      this.predictives.after(period - 1, totals.low + at),
    );
    let excess = 0;
    for (let sales = level; sales >= 0 && excess < cutoff; sales--) {
      const soldOut = sales === level;
      let share = 0;
      for (let at = 0; at < demands.length; at++) {
        share +=
          totals.mass[at] *
          (soldOut ? 1 - demands[at].cumulative(level - 1) : demands[at].probability(sales));
      }
      seen.work += 2 * demands.length + 60;
      if (!(share > NEGLIGIBLE)) continue;
      const after = historyAfter(history, sales, soldOut);
      const next = base + left[starts[stocked] + sales];
      let later = this.excesses[period]?.get(keyOf(after))?.get(next);
      if (later === undefined) {
        const seenBefore = period - 1 - history.soldOut.length;
        const chance =
          (node.chance * share) / (soldOut ? 1 : shareOfOrderings(sales, after.total, seenBefore));
        this.cutShort ||= chance < this.least;
        if (chance < this.least || this.isFull) continue;
        const weights = this.totalsAfter(totals, demands, sales, soldOut);
        later = yield* this.search(
          { period: period + 1, history: after, totals: trimmed(weights, share), chance },
          next,
        );
      }
      excess += (shop.discount ?? 1) * share * later;
    }
    return excess;
  }

  private totalsAfter(
    { low, mass }: Distribution,
    demands: readonly Distribution[],
    sales: number,
    soldOut: boolean,
  ): Weights {
    if (!soldOut)
      return {
        low: low + sales,
        mass: mass.map((share, at) => share * demands[at].probability(sales)),
      };
    const next = new Float64Array(mass.length + Math.max(0, demands.at(-1)!.high - sales) + 1);
    demands.forEach((demand, at) => {
      const last = Math.min(demand.high, next.length - 1 - at + sales);
      for (let units = Math.max(sales, demand.low); units <= last; units++) {
        next[at + units - sales] += mass[at] * demand.mass[units - demand.low];
      }
      this.seen.work += Math.max(0, last - sales);
    });
    return { low: low + sales, mass: next };
  }
}

function store(
  tables: Map<Memory, Map<number, number>>[],
  period: number,
  key: Memory,
  inventory: number,
  value: number,
): void {
  const table = (tables[period - 1] ??= new Map());
  table.set(key, (table.get(key) ?? new Map()).set(inventory, value));
}

function trimmed({ low, mass }: Weights, total: number): Distribution {
  let [first, last] = [0, mass.length - 1];
  while (first < last && mass[first] < NEGLIGIBLE * total) first++;
  while (last > first && mass[last] < NEGLIGIBLE * total) last--;
  return new Distribution(mass, low, first, last);
}

/** Of the ways for `before` + 1 Poisson demands to add up to `total`, the share that ends in `last`. */
function shareOfOrderings(last: number, total: number, before: number): number {
  if (before === 0) return 1;
  const ways = logGamma(total + 1) - logGamma(last + 1) - logGamma(total - last + 1);
  return Math.exp(ways + (total - last) * Math.log(before) - total * Math.log(before + 1));
}
