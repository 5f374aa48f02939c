import { groupBy, sum } from '../../model/arithmetic.js';
import { roundDown, roundUp } from '../../model/orders.js';
import { tidy } from '../../model/purchasing.js';
import { netCost, valueOf, type Prices, type Risk } from './order-costs.js';

/** An order that may be cut. */
export interface BudgetLine {
  readonly prices: Prices;
  readonly risk: Risk;
  readonly order: number;
  readonly supplier: string | null;
}

/** An order is weighed at so many quantities, besides its price breaks. */
const RUNGS = 48;

/** One item's order, raised to a quantity. */
interface Step {
  readonly line: number;
  readonly quantity: number;
  /** What it earns for each unit of money. */
  readonly earns: number;
}

function gainOf({ prices, risk }: BudgetLine, quantity: number): number {
  const cost = (units: number): number => netCost(prices, risk, units, prices.listPrice);
  return cost(0) - cost(quantity);
}

/** The corners of the concave hull of gain against value, so that each step earns less than the last. */
function stepsOf(own: BudgetLine, line: number): Step[] {
  const { prices, order } = own;
  const even = Array.from({ length: RUNGS }, (_, rung) => (order * (rung + 1)) / RUNGS);
  const quantities = [prices.packSize, ...even, ...prices.breaks.map(({ quantity }) => quantity)];
  const points = [...new Set(quantities.map((units) => Math.min(order, roundUp(prices, units))))]
    .sort((first, second) => first - second)
    .map((quantity) => ({
      quantity,
      value: valueOf(prices, quantity),
      gain: gainOf(own, quantity),
    }));
  const hull = [{ quantity: 0, value: 0, gain: 0, earns: Infinity }];
  for (const point of points) {
    const earns = (): number =>
      (point.gain - hull.at(-1)!.gain) / (point.value - hull.at(-1)!.value);
    while (
      hull.length > 1 &&
      (point.value <= hull.at(-1)!.value || earns() >= hull.at(-1)!.earns)
    ) {
      hull.pop();
    }
    hull.push({ ...point, earns: earns() });
  }
  return hull.slice(1).map(({ quantity, earns }) => ({ line, quantity, earns }));
}

/** The largest order of at most `most` units that costs no more than the money. */
function affordable(prices: Prices, most: number, money: number): number {
  if (valueOf(prices, most) <= money) return most;
  const tiers = [prices.listPrice, ...prices.breaks.map(({ price }) => price)];
  const orders = tiers.map((price) => tidy(roundDown(prices, Math.min(most, money / price))));
  return Math.max(0, ...orders.filter((order) => valueOf(prices, order) <= money));
}

/** The quantities so far, and the money that is left. */
class Basket {
  readonly quantities: number[];

  constructor(
    private readonly lines: readonly BudgetLine[],
    public left: number,
  ) {
    this.quantities = lines.map(({ prices, order }) => (prices.listPrice > 0 ? 0 : order));
  }

  /** Takes as much of each step as can be paid for, until it has spent `enough`. */
  take(steps: readonly Step[], enough = Infinity): void {
    const stop = this.left - enough;
    for (const { line, quantity } of steps) {
      if (this.left <= stop + 1e-9) return;
      const [{ prices }, had] = [this.lines[line], this.quantities[line]];
      const money = tidy(this.left + valueOf(prices, had));
      const needed = roundUp(prices, had + (this.left - stop) / prices.listPrice);
      const most = prices.breaks.length > 0 ? quantity : Math.min(quantity, needed);
      this.quantities[line] = Math.max(had, affordable(prices, most, money));
      this.left = money - valueOf(prices, this.quantities[line]);
    }
  }

  value(lines: readonly number[]): number {
    return tidy(sum(lines.map((line) => valueOf(this.lines[line].prices, this.quantities[line]))));
  }

  gain(): number {
    return sum(this.lines.map((line, at) => gainOf(line, this.quantities[at])));
  }
}

/**
 * Keeps the units that earn most for their price, and adds none. A supplier whose order falls below
 * its minimum gets either that minimum or nothing, whichever earns more.
 */
export function cutToBudget(
  lines: readonly BudgetLine[],
  minimums: ReadonlyMap<string | null, number>,
  budget: number,
): number[] {
  const steps = lines
    .flatMap((line, at) => (line.prices.listPrice > 0 ? stepsOf(line, at) : []))
    .sort((first, second) => second.earns - first.earns);
  const stepsBy = groupBy(steps, ({ line }) => lines[line].supplier);
  const linesBy = groupBy(lines.keys(), (line) => lines[line].supplier);
  const isShort = (basket: Basket, supplier: string | null): boolean =>
    basket.value(linesBy.get(supplier)!) < (minimums.get(supplier) ?? 0);
  const filled = (kept: ReadonlyMap<string | null, boolean>): Basket => {
    const basket = new Basket(lines, budget);
    for (const [supplier, isKept] of kept) {
      if (isKept) basket.take(stepsBy.get(supplier)!, minimums.get(supplier));
      else for (const line of linesBy.get(supplier)!) basket.quantities[line] = 0;
    }
    basket.take(steps.filter(({ line }) => kept.get(lines[line].supplier) !== false));
    return basket;
  };

  const kept = new Map<string | null, boolean>();
  for (let basket = filled(kept); ;) {
    const short = [...stepsBy.keys()].find(
      (own) => isShort(basket, own) && linesBy.get(own)!.some((at) => basket.quantities[at] > 0),
    );
    if (short === undefined) return basket.quantities;
    const raised = kept.has(short) ? undefined : filled(new Map(kept).set(short, true));
    const dropped = filled(new Map(kept).set(short, false));
    const keeps = !!raised && !isShort(raised, short) && raised.gain() > dropped.gain();
    kept.set(short, keeps);
    basket = keeps ? raised : dropped;
  }
}
