import type { Observable } from 'rxjs';
import { orderingCost } from '../model/costs.js';
import { InputError } from '../model/errors.js';
import { Inventory } from '../model/inventory.js';
import { warnOfUnknownOptions } from '../model/options.js';
import { checkOrder } from '../model/orders.js';
import { episodeSeed, type Seed } from '../model/random.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';
import type { Shop } from '../model/shop.js';
import { replayedDemand, sampledDemand, type DemandSource } from './demand-source.js';
import type { LedgerEntry, Observation, TimeStep } from './records.js';
import { Stream } from './stream.js';

/** Fractional sales leave stock such as 1e-16, which is an empty shelf. */
const CRUMB = 1e-9;

/**
 * One shop, played period by period. The events of a period are delivery, order, demand and
 * close. `reset` and `step` each run up to the next order, which is the caller's to give.
 */
export class Environment {
  private observationStream = new Stream<Observation>();
  private ledgerStream = new Stream<LedgerEntry>();
  private inventory: Inventory;
  private nextDemand: ReturnType<DemandSource> = () => 0;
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
   * Starts an episode. The same seed gives the same demand, whatever is ordered. With no seed it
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
    this.nextDemand = this.source(episode === 0 ? this.seed : episodeSeed(this.seed, episode));
    this.period = 0;
    return this.openPeriod(null, 0);
  }

  step(requested: number): TimeStep {
    const { period, inventory, delivered } = this;
    const { costs, horizon, backorders, fractional } = this.shop;
    if (period === 0) throw new InputError('No episode has started. Call reset() before step().');
    if (period > horizon) throw new InputError('The episode is over. Call reset() for another.');

    const order = inventory.place(checkOrder(requested, fractional));
    const level = inventory.stock;
    const drawn = this.nextDemand();
    const demand = drawn ?? 0;
    const sales = inventory.sell(demand);
    const left = inventory.stock;
    const soldOut = drawn === null || (!backorders && left < CRUMB);
    const waste = inventory.close();
    const { stock } = inventory;

    const ordering = orderingCost(costs, order);
    const holdingCost = costs.holding * Math.max(0, left);
    const shortageCost = costs.shortage * (backorders ? Math.max(0, -left) : demand - sales);
    const wasteCost = (costs.waste ?? 0) * waste;
    const salvageCost = period === horizon ? 0 - (costs.salvage ?? 0) * stock : 0;
    const cost = ordering + holdingCost + shortageCost + wasteCost + salvageCost;
    this.ledgerStream.next({
      period,
      order,
      sales,
      soldOut: soldOut && drawn !== null,
      waste,
      stock,
      delivered,
      requested,
      level,
      demand,
      orderingCost: ordering,
      holdingCost,
      shortageCost,
      wasteCost,
      salvageCost,
      cost,
    });
    const seen: Observation = { period, order, sales, soldOut, waste, stock };
    // As a sell-out at 0, a closed period teaches a belief nothing.
    const observation: Observation = drawn === null ? { ...seen, closed: true } : seen;
    this.observationStream.next(observation);
    const reward = backorders
      ? 0 - cost
      : costs.shortage * sales - ordering - holdingCost - wasteCost - salvageCost;
    return this.openPeriod(observation, reward);
  }

  private openPeriod(observation: Observation | null, reward: number): TimeStep {
    const { horizon } = this.shop;
    const done = ++this.period > horizon;
    if (done) this.completeStreams();
    else this.delivered = this.inventory.receive();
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
  if (!demand) return new Environment(scenario, sampledDemand(demandModelOf(scenario)));
  const needed = scenario.horizon === Infinity ? Math.max(1, demand.length) : scenario.horizon;
  if (demand.length < needed || !demand.every((units) => units >= 0)) {
    throw new InputError(`Give a demand of at least 0 for each of ${needed} periods.`);
  }
  return new Environment(scenario, replayedDemand(demand));
}
