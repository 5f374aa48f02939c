import type { Weights } from '../../model/convolution.js';
import type { LastPeriod } from './last-period.js';
import { historyAfter, keyOf, store, type History, type Table } from './plan.js';
import type { Predictives } from './prior.js';
import type { SeenDemandProgram } from './seen-demand.js';
import { Totals } from './totals.js';

const WORK_BETWEEN_YIELDS = 3e6;
/** One search keeps at most so many histories, and looks at most so many periods ahead. */
const MOST_HISTORIES = 6e5;
const DEEPEST = 500;
/** Several levels are tried before a sell-out, so the history after it counts as this much rarer. */
const LEVELS_TRIED = 6;

interface Node {
  readonly period: number;
  readonly history: History;
  readonly totals: Weights;
  /** The chance of the history, given the levels that were stocked. */
  readonly chance: number;
  /** By sales that are no sell-out: their chance, and with one inventory their part of the excess. */
  readonly shares: number[];
  readonly parts: number[];
  /** Just before a `LastPeriod`: the rates' probabilities, and that period's cost if all were seen. */
  ending?: { readonly rates: Weights; readonly seenCost: number };
}

/**
 * Branch and bound over histories. A history's excess is what it costs above being told all demand
 * from now on. With R the `regrets` of the full-observation program, n the true total and o an
 * observation:
 *
 *     excess(h, x) = min over orders a of  Σ_n P(n | h) R(n, x, a) + γ Σ_o P(o | h) excess(h o, x′)
 *
 * No term is negative, so leaving out unlikely histories gives a lower bound.
 */
export class HistorySearch {
  readonly choices: Table = [];
  /** Whether a history was left out for being unlikely, and whether one was for lack of room. */
  cutShort = false;
  isFull = false;
  /** The histories visited. */
  count = 0;
  private readonly excesses: Table = [];

  constructor(
    private readonly seen: SeenDemandProgram,
    private readonly predictives: Predictives,
    private readonly totals: Totals,
    private readonly lastPeriod: LastPeriod | undefined,
    /** Histories less likely than this are left out. */
    private readonly least: number,
  ) {}

  /** Yields the work, and returns the excess in period 1. */
  run(): Generator<number, number> {
    return this.search(1, { total: 0, soldOut: [] }, 1, 0);
  }

  private *search(
    period: number,
    history: History,
    chance: number,
    inventory: number,
  ): Generator<number, number> {
    const { seen } = this;
    const totals = this.totals.given(history, period - 1);
    const node = { period, history, totals, chance, shares: [], parts: [] };
    const { first, count, regretOf } = this.regretsAt(node, inventory);
    let [best, chosen] = [regretOf(first, Infinity), first];
    if (period < seen.shop.horizon) {
      const afterFirst = yield* this.excessAfter(node, inventory, first, Infinity);
      best += afterFirst;
      // Where nothing is carried over, a higher level only shows more. So the excess after a lower
      // level is at least the one after a higher.
      const isMonotone = seen.space.size === 1;
      for (let choice = count - 1, floor = 0; choice >= 0; choice--) {
        if (choice === first && isMonotone) floor = Math.max(floor, afterFirst);
        const regret = choice === first ? Infinity : regretOf(choice, best - floor);
        if (regret + floor >= best) continue;
        const after = yield* this.excessAfter(
          node,
          inventory,
          choice,
          isMonotone ? Infinity : best - regret,
        );
        if (isMonotone) floor = Math.max(floor, after);
        if (regret + after < best) [best, chosen] = [regret + after, choice];
      }
    }
    const key = keyOf(history);
    store(this.excesses, period, key, inventory, best);
    store(this.choices, period, key, inventory, chosen);
    this.isFull ||= ++this.count > MOST_HISTORIES || period > DEEPEST;
    [seen.work, this.totals.work] = [seen.work + this.totals.work, 0];
    if (seen.work > WORK_BETWEEN_YIELDS) yield seen.takeWork();
    return best;
  }

  /** The first sum of the recursion, and the choice for which it is least. It stops at a cutoff. */
  private regretsAt(
    { period, totals }: Node,
    inventory: number,
  ): { first: number; count: number; regretOf: (choice: number, cutoff: number) => number } {
    const { seen } = this;
    const { mass, low } = totals;
    const regrets: Float64Array[] = [];
    let middle = 0;
    for (let at = 0; at < mass.length; at++) {
      regrets.push(seen.regrets(period, low + at, inventory));
      if (mass[at] > mass[middle]) middle = at;
    }
    const regretOf = (choice: number, cutoff: number): number => {
      let regret = 0;
      // From the middle outward, where the weight is.
      let at = middle;
      for (; at < mass.length && regret < cutoff; at++) regret += mass[at] * regrets[at][choice];
      seen.work += 4 * (at - middle) + 6;
      for (at = middle - 1; at >= 0 && regret < cutoff; at--)
        regret += mass[at] * regrets[at][choice];
      return regret;
    };
    const count = regrets[0].length;
    const guess = seen.stages[period - 1].choices[seen.rowOf(period, low + middle) + inventory];
    let [first, least] = [guess, Infinity];
    for (const step of [1, -1]) {
      for (
        let choice = step > 0 ? guess : guess - 1;
        choice >= 0 && choice < count;
        choice += step
      ) {
        const regret = regretOf(choice, least);
        if (regret < least) [first, least] = [choice, regret];
        else if (seen.isConvex) break;
      }
    }
    seen.work += 10 * mass.length + 2000;
    return { first, count, regretOf };
  }

  /** The second sum of the recursion. It may stop once it passes the cutoff. */
  private *excessAfter(
    node: Node,
    inventory: number,
    choice: number,
    cutoff: number,
  ): Generator<number, number> {
    const { seen } = this;
    const { space, shop } = seen;
    const { starts, left } = space.link();
    const { period, history, parts } = node;
    const { pipeline, shelf } = seen.placeOf(period, inventory);
    const [base, stocked] = [space.base(pipeline, choice), space.stocked(shelf, choice)];
    const level = Math.min(space.shelves.levels[stocked], space.layout.largestDemand);
    if (this.lastPeriod && period === shop.horizon - 1) return this.lastExcess(node, level);
    let excess = 0;
    for (let sales = level; sales >= 0 && excess < cutoff; sales--) {
      const soldOut = sales === level;
      seen.work += 10;
      if (!soldOut && parts[sales] !== undefined) {
        excess += parts[sales];
        continue;
      }
      const share = soldOut
        ? this.shareOf(node, sales, true)
        : (node.shares[sales] ??= this.shareOf(node, sales, false));
      const after = historyAfter(history, sales, soldOut);
      const next = base + left[starts[stocked] + sales];
      let later = share > 0 ? this.excesses[period]?.get(keyOf(after))?.get(next) : 0;
      if (later === undefined) {
        const seenPeriods = period - history.soldOut.length;
        const chance =
          (node.chance * share) /
          (soldOut ? LEVELS_TRIED : Totals.shareOfOrderings(sales, after.total, seenPeriods));
        this.cutShort ||= chance < this.least;
        later =
          chance >= this.least && !this.isFull
            ? yield* this.search(period + 1, after, Math.min(1, chance), next)
            : 0;
      }
      seen.work += 400;
      const part = (shop.discount ?? 1) * share * later;
      if (!soldOut && space.size === 1) parts[sales] = part;
      excess += part;
    }
    return excess;
  }

  /** The same sum, where the next period is the last and is solved in full. */
  private lastExcess(node: Node, level: number): number {
    const [{ seen }, last] = [this, this.lastPeriod!];
    const { period, history, totals, parts } = node;
    const { rates, seenCost } = (node.ending ??= {
      rates: last.posterior(history, period - 1),
      seenCost: totals.mass.reduce(
        (cost, chance, at) => cost + chance * seen.laterValue(period, totals.low + at),
        0,
      ),
    });
    // Here `parts` adds up over the sales below a level.
    for (let below = parts.length; below <= level; below++) {
      parts[below] = below && parts[below - 1] + last.costAfter(rates, below - 1, false);
    }
    return (
      (seen.shop.discount ?? 1) * (parts[level] + last.costAfter(rates, level, true) - seenCost)
    );
  }

  private shareOf({ period, totals }: Node, sales: number, soldOut: boolean): number {
    let share = 0;
    for (let at = 0; at < totals.mass.length; at++) {
      const demand = this.predictives.after(period - 1, totals.low + at);
      share +=
        totals.mass[at] * (soldOut ? 1 - demand.cumulative(sales - 1) : demand.probability(sales));
    }
    this.seen.work += 6 * totals.mass.length;
    return share;
  }
}
