import { sum } from '../../model/arithmetic.js';
import { roundUp } from '../../model/orders.js';
import { priceAt } from '../../model/purchasing.js';
import type { BelowMinimum } from '../results.js';
import { netCost, valueOf, type Prices, type Risk } from './order-costs.js';

/** One item's order, before a supplier's minimum has had its say. */
export interface Wanted {
  readonly prices: Prices;
  readonly order: number;
  /** Called only if the minimum is missed, since it takes a projection. */
  readonly risk: () => Risk;
}

/** A top-up goes in equal steps of value: enough for every item to take one, within these limits. */
const STEPS = { least: 20, most: 400 };
/** Sums of prices are not exact, and must not miss a minimum by 1e-13. */
const ROUNDING = 1e-9;

interface Step {
  readonly quantity: number;
  /** The value that it adds to the supplier's order. */
  readonly added: number;
  readonly costOfValue: number;
}

/** An item that can be ordered now, with the expected cost of any quantity of it. */
class Candidate {
  quantity: number;
  readonly price: number;
  readonly risk: Risk;
  private readonly costs = new Map<number, number>();

  constructor(readonly line: Wanted) {
    this.quantity = line.order;
    this.price = priceAt(line.prices, line.order);
    this.risk = line.risk();
  }

  /** What ordering nothing now would cost, in lost sales less the holding that it saves. */
  waitingCost(): number {
    const { risk } = this;
    const { order, prices } = this.line;
    const lost = risk.lost(0) - risk.lost(order);
    const held = risk.periods * (risk.leftOver(order) - risk.leftOver(0));
    return prices.margin * lost - prices.holding * held;
  }

  cost(quantity: number): number {
    if (!this.costs.has(quantity)) {
      this.costs.set(quantity, netCost(this.line.prices, this.risk, quantity, this.price));
    }
    return this.costs.get(quantity)!;
  }

  /** A larger order that adds about `value`, and its cost for each unit of value that is of use. */
  step(value: number, missing: number): Step {
    const { prices } = this.line;
    const packs = Math.floor(Math.min(value, missing) / (this.price * prices.packSize));
    let [quantity, added] = [this.quantity, 0];
    // Just past a price break, a larger order is worth less.
    while (added <= 0) {
      quantity = roundUp(prices, quantity + prices.packSize * Math.max(1, packs));
      added = valueOf(prices, quantity) - valueOf(prices, this.quantity);
    }
    const cost = this.cost(quantity) - this.cost(this.quantity);
    return { quantity, added, costOfValue: cost / Math.min(missing, added) };
  }
}

/** Adds the units that cost least to buy early, until no value is missing. Returns their cost. */
function topUp(candidates: readonly Candidate[], missing: number): number {
  const value = missing / Math.min(STEPS.most, STEPS.least + candidates.length);
  const steps = candidates.map((candidate) => candidate.step(value, missing));
  for (;;) {
    let best = 0;
    steps.forEach(({ costOfValue }, at) => {
      if (costOfValue < steps[best].costOfValue) best = at;
    });
    candidates[best].quantity = steps[best].quantity;
    missing -= steps[best].added;
    if (missing <= ROUNDING) break;
    steps.forEach(({ added }, at) => {
      if (at === best || added > missing) steps[at] = candidates[at].step(value, missing);
    });
  }
  return sum(candidates.map((own) => own.cost(own.quantity) - own.cost(own.line.order)));
}

/**
 * Brings the lines of one supplier's order up to its minimum value, or down to nothing, whichever
 * costs less. Returns null if the order may stand as it is.
 */
export function meetMinimum(
  lines: readonly Wanted[],
  minimumValue: number,
): { orders: number[]; outcome: BelowMinimum } | null {
  const neededValue = sum(lines.map(({ order, prices }) => valueOf(prices, order)));
  const missing = minimumValue - neededValue;
  if (missing <= ROUNDING || lines.every(({ order }) => order === 0)) return null;

  const all = lines.map((line) => new Candidate(line));
  const waitingCost = sum(all.map((candidate) => candidate.waitingCost()));
  const selling = all.filter(({ price, risk }) => price > 0 && risk.rate > 0);
  // Waiting costs the same again at every delivery, so a top-up is shared among those it lasts for.
  const valueSold = sum(selling.map(({ price, risk }) => price * risk.rate * risk.periods));
  const topUpCost =
    selling.length > 0 ? topUp(selling, missing) / Math.max(1, minimumValue / valueSold) : null;
  const waits = topUpCost === null || waitingCost < topUpCost;
  return {
    orders: all.map(({ quantity }) => (waits ? 0 : quantity)),
    outcome: { decision: waits ? 'waiting' : 'topped-up', neededValue, topUpCost, waitingCost },
  };
}
