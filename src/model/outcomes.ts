import type { DemandOutlook, Shelf } from './belief.js';
import { shelfCost } from './costs.js';
import { demandIn } from './demand/model.js';
import type { Distribution } from './distribution.js';
import { Inventory } from './inventory.js';
import { seededRandom } from './random.js';
import type { Terms } from './shop.js';

// Follows whole inventories into the coming periods, for shops in which the ages of units matter.

/** One way in which the shop may stand at the start of a period. */
export interface ProjectedState {
  readonly state: number;
  readonly inventory: Inventory;
  weight: number;
}

/** Up to so many branches in a period, all are followed. Past that, a fixed sample is. */
const MOST_BRANCHES = 20_000;
const SAMPLE = 1000;
/** About how many multiplications a period takes at most. */
export const OUTCOME_WORK = 100 * MOST_BRANCHES;

type Visitor = (outcome: ProjectedState, value: number, weight: number) => void;

/** Visits each outcome with each value of its distribution. Values above `top` count as one. */
function branch(
  outcomes: readonly ProjectedState[],
  step: number,
  distributionOf: (outcome: ProjectedState) => Distribution,
  topOf: (outcome: ProjectedState) => number,
  visit: Visitor,
): void {
  const widthOf = (outcome: ProjectedState): number => {
    const { low, high } = distributionOf(outcome);
    return Math.max(0, Math.min(high, topOf(outcome)) - low) + 1;
  };
  const exact = outcomes.reduce((total, outcome) => total + widthOf(outcome), 0) <= MOST_BRANCHES;
  const random = seededRandom(`${step}/${outcomes.length}`);
  let owed = 0.5;
  for (const outcome of outcomes) {
    const distribution = distributionOf(outcome);
    const last = distribution.low + widthOf(outcome) - 1;
    for (let value = distribution.low; exact && value <= last; value++) {
      const chance = value < last ? distribution.probability(value) : distribution.atLeast(last);
      if (chance > 0) visit(outcome, value, outcome.weight * chance);
    }
    for (owed += exact ? 0 : SAMPLE * outcome.weight; owed >= 1; owed--) {
      visit(outcome, distribution.sample(random), 1 / SAMPLE);
    }
  }
}

class Merger {
  private readonly byState: Map<number | string, ProjectedState>[] = [];
  readonly outcomes: ProjectedState[] = [];

  add(state: number, inventory: Inventory, weight: number): void {
    const known = (this.byState[state] ??= new Map());
    const key = inventory.key();
    if (!known.has(key)) {
      known.set(key, { state, inventory, weight: 0 });
      this.outcomes.push(known.get(key)!);
    }
    known.get(key)!.weight += weight;
  }
}

/** Plays one period with no order. Returns the next period's outcomes and the expected waste. */
function played(
  outcomes: readonly ProjectedState[],
  outlook: DemandOutlook,
  step: number,
): { outcomes: ProjectedState[]; waste: number } {
  const [sold, moved] = [new Merger(), new Merger()];
  let waste = 0;
  const demandOf = ({ state }: ProjectedState): Distribution =>
    demandIn(outlook.emission(step), state);
  const stockOf = ({ inventory }: ProjectedState): number => inventory.stock;
  branch(outcomes, step, demandOf, stockOf, ({ state, inventory }, demand, weight) => {
    const next = inventory.clone();
    next.sell(demand);
    waste += weight * next.close();
    next.receive();
    sold.add(state, next, weight);
  });
  const rowOf = ({ state }: ProjectedState): Distribution => outlook.transition(step)[state];
  const move: Visitor = ({ inventory }, state, weight) => moved.add(state, inventory, weight);
  branch(sold.outcomes, ~step, rowOf, () => Infinity, move);
  return { outcomes: moved.outcomes, waste };
}

/** How the shop may stand when an order placed now arrives, without that order. */
export function outcomesOnArrival(
  outlook: DemandOutlook,
  shelf: Shelf,
  terms: Terms,
): ProjectedState[] {
  const inventory = Inventory.holding({ ...terms, orderPeriods: undefined }, shelf);
  const { low, mass } = outlook.state;
  let outcomes = Array.from(mass, (weight, at) => ({ state: low + at, inventory, weight }));
  for (let step = 0; step < shelf.leadTime; step++)
    ({ outcomes } = played(outcomes, outlook, step));
  return outcomes;
}

/** The expected holding, shortage and waste cost of the periods to cover, as the order varies. */
export function costOfCover(
  outlook: DemandOutlook,
  shelf: Shelf,
  terms: Terms,
): (order: number) => number {
  const { leadTime, coverPeriods = 1 } = shelf;
  const { costs } = terms;
  const arrivals = outcomesOnArrival(outlook, shelf, terms);
  return (order) => {
    let outcomes = arrivals.map((outcome) => ({
      ...outcome,
      inventory: outcome.inventory.clone(),
    }));
    for (const { inventory } of outcomes) inventory.shelve(order);
    let cost = 0;
    for (let step = leadTime; step < leadTime + coverPeriods; step++) {
      for (const { state, inventory, weight } of outcomes) {
        const { low, mass } = demandIn(outlook.emission(step), state);
        for (let at = 0; at < mass.length; at++) {
          const left = inventory.stock - low - at;
          cost += weight * mass[at] * shelfCost(costs, Math.max(0, left), Math.max(0, -left));
        }
      }
      const next = played(outcomes, outlook, step);
      cost += (costs.waste ?? 0) * next.waste;
      outcomes = next.outcomes;
    }
    return cost;
  };
}
