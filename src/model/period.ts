import { charge, type Charges } from './costs.js';
import type { Inventory } from './inventory.js';
import { binomial, certainCount, type Chance } from './supply/chance.js';

// The rule of a period: `Inventory.receive`, then `Inventory.place`, and then `serve`. The
// environment plays it with one draw of each chance, and the solvers ask `outcomesOf` for them all.

/** Fractional sales leave stock such as 1e-16, which is an empty shelf. */
const CRUMB = 1e-9;

/** What demand did to a shelf, and what that cost. */
export class Service implements Charges {
  /** On the shelf when demand came. */
  level = 0;
  /** With backorders, the whole demand. */
  sales = 0;
  soldOut = false;
  /** Units discarded at the end of their shelf life. */
  waste = 0;
  holdingCost = 0;
  shortageCost = 0;
  wasteCost = 0;
}

/** The end of a period: demand comes, the shelf is charged, and what is left ages. Fills `service`. */
export function serve(inventory: Inventory, demand: number, service = new Service()): Service {
  const { costs, backorders } = inventory.terms;
  service.level = inventory.stock;
  service.sales = inventory.sell(demand);
  const left = inventory.stock;
  service.soldOut = !backorders && left < CRUMB;
  service.waste = inventory.close();
  const short = backorders ? Math.max(0, -left) : demand - service.sales;
  charge(service, costs, Math.max(0, left), short, service.waste);
  return service;
}

export interface InventoryOutcome {
  readonly inventory: Inventory;
  chance: number;
}

/**
 * Every inventory that an event can lead to, once each, with its chance. The event is played on a
 * copy for each way in which its questions can be answered, and `from` is left as it is.
 */
export function outcomesOf(
  from: Inventory,
  event: (inventory: Inventory, chance: Chance) => void,
): InventoryOutcome[] {
  // The answers count up like an odometer, the last question fastest.
  const answers: { count: number; readonly most: number }[] = [];
  const outcomes = new Map<number | string, InventoryOutcome>();
  let [asked, chance] = [0, 1];
  const answer: Chance = (trials, probability) => {
    const certain = certainCount(trials, probability);
    if (certain !== undefined) return certain;
    const counts = binomial(trials, probability);
    const { count } = (answers[asked++] ??= { count: counts.low, most: counts.high });
    chance *= counts.probability(count);
    return count;
  };
  do {
    [asked, chance] = [0, 1];
    const inventory = from.clone();
    event(inventory, answer);
    if (asked === 0) return [{ inventory, chance }];
    const key = inventory.key();
    const known = outcomes.get(key);
    if (known) known.chance += chance;
    else outcomes.set(key, { inventory, chance });
    while (answers.length > 0 && answers.at(-1)!.count++ === answers.at(-1)!.most) answers.pop();
  } while (answers.length > 0);
  return [...outcomes.values()];
}
