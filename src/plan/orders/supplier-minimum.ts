import { sum } from '../../model/arithmetic.js';
import { roundUp } from '../../model/orders.js';
import type { Situation } from '../../model/situation.js';
import { Need } from '../../agents/auto/need.js';
import type { Terms } from '../terms.js';
import type { BelowMinimum } from '../results.js';

/** One item's order, before a supplier's minimum has had its say. */
export interface OrderLine {
  readonly terms: Terms;
  readonly situation: Situation;
  readonly order: number;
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
  readonly need: Need;
  private readonly costs = new Map<number, number>();

  constructor(readonly line: OrderLine) {
    this.quantity = line.order;
    this.price = line.terms.costs.order;
    this.need = new Need(line.situation.belief, line.situation);
  }

  /** What ordering nothing now would cost, in lost sales less the holding that it saves. */
  waitingCost(): number {
    const { need, price } = this;
    const { order, terms } = this.line;
    const lost = need.lost(0) - need.lost(order);
    const held = need.periods * (need.leftOver(order) - need.leftOver(0));
    return (terms.costs.shortage - price) * lost - terms.costs.holding * held;
  }

  /** Lost sales in the stretch, and leftovers that are held until they sell or spoil. */
  cost(quantity: number): number {
    if (this.costs.has(quantity)) return this.costs.get(quantity)!;
    const { need, price } = this;
    const { costs, shelfLife = Infinity } = this.line.terms;
    const left = need.leftOver(quantity);
    const selling = Math.min(left / need.rate, shelfLife - need.periods);
    const spoiled = left - selling * need.rate;
    const held = left * need.periods + ((left + spoiled) * selling) / 2;
    const cost =
      (costs.shortage - price) * need.lost(quantity) +
      costs.holding * held +
      price * spoiled +
      (quantity > 0 ? costs.fixed : 0);
    this.costs.set(quantity, cost);
    return cost;
  }

  /** A larger order that adds about `value`, and its cost for each unit of value that is of use. */
  step(value: number, missing: number): Step {
    const { price } = this;
    const { terms } = this.line;
    const packs = Math.floor(Math.min(value, missing) / (price * terms.packSize));
    const quantity = roundUp(terms, this.quantity + terms.packSize * Math.max(1, packs));
    const added = (quantity - this.quantity) * price;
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
  lines: readonly OrderLine[],
  minimumValue: number,
): { orders: number[]; outcome: BelowMinimum } | null {
  const neededValue = sum(lines.map(({ order, terms }) => order * terms.costs.order));
  const missing = minimumValue - neededValue;
  if (missing <= ROUNDING || lines.every(({ order }) => order === 0)) return null;

  const all = lines.map((line) => new Candidate(line));
  const waitingCost = sum(all.map((candidate) => candidate.waitingCost()));
  const selling = all.filter(({ price, need }) => price > 0 && need.rate > 0);
  // Waiting costs the same again at every delivery, so a top-up is shared among those it lasts for.
  const valueSold = sum(selling.map(({ price, need }) => price * need.rate * need.periods));
  const topUpCost =
    selling.length > 0 ? topUp(selling, missing) / Math.max(1, minimumValue / valueSold) : null;
  const waits = topUpCost === null || waitingCost < topUpCost;
  return {
    orders: all.map(({ quantity }) => (waits ? 0 : quantity)),
    outcome: { decision: waits ? 'waiting' : 'topped-up', neededValue, topUpCost, waitingCost },
  };
}
