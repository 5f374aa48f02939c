import type { Observable } from 'rxjs';
import { purchaseCost } from '../model/costs.js';
import { InputError } from '../model/errors.js';
import { Inventory } from '../model/inventory.js';
import { warnOfUnknownOptions } from '../model/options.js';
import { checkOrders, regularOf, rushOf, type Order } from '../model/orders.js';
import { serve } from '../model/period.js';
import { episodeSeed, seededRandom, type Seed } from '../model/random.js';
import type { Scenario } from '../model/scenario.js';
import type { Shop } from '../model/shop.js';
import { sampledChance, type Chance } from '../model/supply/chance.js';
import { demandOf, replayedDemand, type DemandSource } from './demand-source.js';
import type { LedgerEntry, Observation, TimeStep } from './records.js';
import { Stream } from './stream.js';

/**
 * One shop, played period by period. The events of a period are delivery, order, demand and
 * close. `reset` and `step` each run up to the next order, which is the caller's to give.
 */
export class Environment {
  private observationStream = new Stream<Observation>();
  private ledgerStream = new Stream<LedgerEntry>();
  private inventory: Inventory;
  private nextDemand: ReturnType<DemandSource> = () => 0;
  private chance: Chance | undefined;
  private seed: Seed = 1;
  /** Those started since the seed was given. */
  private episodes = 0;
  private delivered = 0;
  private period = 0;

  constructor(
    readonly shop: Shop,
    private readonly source: DemandSource,
  ) {
    this.inventory = Inventory.opening(shop);
  }

  /** What the shop sees. Each episode has its own stream, which completes with it. */
  get observations(): Observable<Observation> {
    return this.observationStream.observable;
  }

  /** True demand and cost, which no agent may see. It completes with the episode. */
  get ledger(): Observable<LedgerEntry> {
    return this.ledgerStream.observable;
  }

  /**
   * Starts an episode. The same seed gives the same demand and supply, whatever is ordered. With no seed it
   * goes on to a new episode, which follows from the last seed given, or from seed 1.
   */
  reset(options?: Seed | { readonly seed?: Seed }): TimeStep {
    if (typeof options === 'object') warnOfUnknownOptions('reset', options, ['seed']);
    const seed = typeof options === 'object' ? options?.seed : options;
    if (seed !== undefined && seed !== null) {
      this.seed = seed;
      this.episodes = 0;
    }
    if (this.period > 0) {
      this.completeStreams();
      this.observationStream = new Stream();
      this.ledgerStream = new Stream();
      this.inventory = Inventory.opening(this.shop);
    }
    const episode = this.episodes++;
    const own = episode === 0 ? this.seed : episodeSeed(this.seed, episode);
    this.nextDemand = this.source(own);
    if (this.inventory.supplier) this.chance = sampledChance(seededRandom(`${own}/supply`));
    this.period = 0;
    return this.openPeriod(null, 0);
  }

  step(given: Order): TimeStep {
    const { period, inventory, delivered, shop } = this;
    const { costs, horizon, backorders } = shop;
    if (period === 0) throw new InputError('No episode has started. Call reset() before step().');
    if (period > horizon) throw new InputError('The episode is over. Call reset() for another.');

    const wanted = checkOrders(given, shop);
    const requested = regularOf(wanted);
    const rush = shop.rush ? inventory.rush(rushOf(wanted)) : 0;
    const order = inventory.place(requested, this.chance);
    const drawn = this.nextDemand();
    const demand = drawn ?? 0;
    const service = serve(inventory, demand);
    const { level, sales, waste, holdingCost, shortageCost, wasteCost } = service;
    const soldOut = service.soldOut && drawn !== null;
    const { stock } = inventory;

    const orderingCost = purchaseCost(shop, order, rush);
    const salvageCost = period === horizon ? 0 - (costs.salvage ?? 0) * stock : 0;
    const cost = orderingCost + holdingCost + shortageCost + wasteCost + salvageCost;
    const entry: LedgerEntry = {
      period,
      order,
      sales,
      soldOut,
      waste,
      stock,
      delivered,
      requested,
      level,
      demand,
      orderingCost,
      holdingCost,
      shortageCost,
      wasteCost,
      salvageCost,
      cost,
    };
    const seen: Observation = { period, order, sales, soldOut, waste, stock };
    if (shop.censored === false) Object.assign(seen, { sales: demand, soldOut: false });
    if (shop.rush) for (const record of [entry, seen]) Object.assign(record, { rush });
    if (shop.supply) {
      const { arrivals, rejected, isDown } = inventory.supplier!;
      Object.assign(entry, { arrivals, rejected, supplierDown: isDown });
    }
    this.ledgerStream.next(entry);
    // As a sell-out at 0, a closed period teaches a belief nothing.
    const observation: Observation =
      drawn === null ? { ...seen, soldOut: true, closed: true } : seen;
    this.observationStream.next(observation);
    const reward = backorders
      ? 0 - cost
      : costs.shortage * sales - orderingCost - holdingCost - wasteCost - salvageCost;
    return this.openPeriod(observation, reward);
  }

  /** @internal Changes the inventory before the order, for what a real shop knows by date. */
  adjust(change: (inventory: Inventory) => void): TimeStep['state'] {
    change(this.inventory);
    return this.inventory.state(this.period, this.shop.horizon);
  }

  private openPeriod(observation: Observation | null, reward: number): TimeStep {
    const { horizon } = this.shop;
    const done = ++this.period > horizon;
    if (done) this.completeStreams();
    else this.delivered = this.inventory.receive(this.chance);
    return { state: this.inventory.state(this.period, horizon), observation, reward, done };
  }

  private completeStreams(): void {
    this.ledgerStream.complete();
    this.observationStream.complete();
  }
}

/** The scenario's shop, with demand sampled from its model, or replayed from `demand`. */
export function createEnvironment(
  scenario: Scenario,
  options: { readonly demand?: readonly number[] } = {},
): Environment {
  warnOfUnknownOptions('createEnvironment', options, ['demand']);
  const { demand } = options;
  if (typeof scenario !== 'object' || !scenario.initial?.onOrder) {
    throw new InputError('createEnvironment needs a checked scenario. Get one from loadScenario.');
  }
  if (!demand) return new Environment(scenario, demandOf(scenario));
  const needed = scenario.horizon === Infinity ? Math.max(1, demand.length) : scenario.horizon;
  if (demand.length < needed || !demand.every((units) => units >= 0)) {
    throw new InputError(`Give a demand of at least 0 for each of ${needed} periods.`);
  }
  return new Environment(scenario, replayedDemand(demand));
}
