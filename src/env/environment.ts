import type { Observable } from 'rxjs';
import { purchaseCost } from '../model/costs.js';
import { InputError } from '../model/errors.js';
import { blankState, Inventory, type ShopState } from '../model/inventory.js';
import { warnOfUnknownOptions } from '../model/options.js';
import { checkOrders, regularOf, rushOf, type Order } from '../model/orders.js';
import { serve } from '../model/period.js';
import { episodeSeed, seededRandom, type Seed } from '../model/random.js';
import type { Scenario } from '../model/scenario.js';
import type { Shop } from '../model/shop.js';
import { sampledChance, type Chance } from '../model/supply/chance.js';
import { demandOf, replayedDemand, type DemandSource } from './demand-source.js';
import { PeriodRecord } from './period-record.js';
import type { LedgerEntry, Observation, TimeStep } from './records.js';
import { Stream } from './stream.js';

/**
 * One shop, played period by period. The events of a period are delivery, order, demand and
 * close. `reset` and `step` each run up to the next order, which is the caller's to give.
 */
export class Environment {
  private observationStream = new Stream<Observation>();
  private ledgerStream = new Stream<LedgerEntry>();
  private readonly record = new PeriodRecord();
  private readonly view = blankState();
  private inventory: Inventory;
  private nextDemand: ReturnType<DemandSource> = () => 0;
  private chance: Chance | undefined;
  private seed: Seed = 1;
  /** Those started since the seed was given. */
  private episodes = 0;
  private delivered = 0;
  /** @internal The coming one, or 0 before any episode. */
  period = 0;
  /** @internal Of the last period. */
  observation: Observation | null = null;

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
   * Starts an episode. The same seed gives the same demand and supply, whatever is ordered. With no
   * seed it goes on to a new episode, which follows from the last seed given, or from seed 1.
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
    this.observation = null;
    this.openPeriod();
    return this.timeStep(0);
  }

  step(order: Order): TimeStep {
    const { sales, cost, orderingCost, holdingCost, wasteCost, salvageCost } = this.play(order);
    const { costs, backorders } = this.shop;
    const reward = backorders
      ? 0 - cost
      : costs.shortage * sales - orderingCost - holdingCost - wasteCost - salvageCost;
    return this.timeStep(reward);
  }

  /** @internal Changes the inventory before the order, for what a real shop knows by date. */
  adjust(change: (inventory: Inventory) => void): void {
    change(this.inventory);
  }

  /** @internal The shop as the next order finds it. The next call overwrites it. */
  look(): ShopState {
    return this.inventory.state(this.period, this.shop.horizon, this.view);
  }

  /** @internal */
  get isDone(): boolean {
    return this.period > this.shop.horizon;
  }

  /**
   * @internal `step` for the episode loop. Making a record for each period would take most of its
   * time, so the next call overwrites the one returned.
   */
  play(given: Order): PeriodRecord {
    const { period, inventory, record, shop } = this;
    if (period === 0) throw new InputError('No episode has started. Call reset() before step().');
    if (this.isDone) throw new InputError('The episode is over. Call reset() for another.');

    const wanted = checkOrders(given, shop);
    record.period = period;
    record.delivered = this.delivered;
    record.requested = regularOf(wanted);
    record.rush = shop.rush ? inventory.rush(rushOf(wanted)) : 0;
    record.order = inventory.place(record.requested, this.chance);
    record.orderingCost = purchaseCost(shop, record.order, record.rush);
    const drawn = this.nextDemand();
    record.demand = drawn ?? 0;
    serve(inventory, record.demand, record);
    if (drawn === null) record.soldOut = false;
    record.stock = inventory.stock;
    record.salvageCost = period === shop.horizon ? 0 - (shop.costs.salvage ?? 0) * record.stock : 0;
    record.cost =
      record.orderingCost +
      record.holdingCost +
      record.shortageCost +
      record.wasteCost +
      record.salvageCost;

    if (this.ledgerStream.isObserved)
      this.ledgerStream.next(record.entry(shop, inventory.supplier));
    this.observation = record.observation(shop, drawn === null);
    this.observationStream.next(this.observation);
    this.openPeriod();
    return record;
  }

  private timeStep(reward: number): TimeStep {
    const state = this.inventory.state(this.period, this.shop.horizon);
    return { state, observation: this.observation, reward, done: this.isDone };
  }

  private openPeriod(): void {
    this.period++;
    if (this.isDone) this.completeStreams();
    else this.delivered = this.inventory.receive(this.chance);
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
