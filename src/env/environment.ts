import type { Observable } from 'rxjs';
import { orderingCost } from '../model/costs.js';
import { InputError } from '../model/errors.js';
import { Inventory, type Shop } from '../model/inventory.js';
import { checkOrder } from '../model/order.js';
import type { Seed } from '../model/random.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';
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
  private nextDemand: () => number = () => 0;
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

  /** Starts an episode. The same seed gives the same demand, whatever is ordered. */
  reset({ seed = 1 }: { readonly seed?: Seed } = {}): TimeStep {
    if (this.period > 0) {
      this.completeStreams();
      this.observationStream = new Stream();
      this.ledgerStream = new Stream();
      this.inventory = Inventory.opening(this.shop);
    }
    this.nextDemand = this.source(seed);
    this.period = 0;
    return this.openPeriod(null, 0);
  }

  step(requested: number): TimeStep {
    const { period, inventory, delivered } = this;
    const { costs, horizon } = this.shop;
    if (period === 0) throw new InputError('No episode has started. Call reset() before step().');
    if (period > horizon) throw new InputError('The episode is over. Call reset() for another.');

    const order = inventory.place(checkOrder(requested));
    const level = inventory.stock;
    const demand = this.nextDemand();
    const sales = inventory.sell(demand);
    const soldOut = inventory.stock < CRUMB;
    const holdingCost = costs.holding * inventory.stock;
    const waste = inventory.close();

    const { stock } = inventory;
    const ordering = orderingCost(costs, order);
    const shortageCost = costs.shortage * (demand - sales);
    const observation: Observation = { period, order, sales, soldOut, waste, stock };
    this.ledgerStream.next({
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
      orderingCost: ordering,
      holdingCost,
      shortageCost,
      cost: ordering + holdingCost + shortageCost,
    });
    this.observationStream.next(observation);
    return this.openPeriod(observation, costs.shortage * sales - ordering - holdingCost);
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
  { demand }: { readonly demand?: readonly number[] } = {},
): Environment {
  if (typeof scenario !== 'object' || !scenario.initial?.onOrder) {
    throw new InputError('createEnvironment needs a checked scenario. Get one from loadScenario.');
  }
  if (!demand) return new Environment(scenario, sampledDemand(demandModelOf(scenario)));
  if (demand.length < scenario.horizon || !demand.every((units) => units >= 0)) {
    throw new InputError(`Give a demand of at least 0 for each of ${scenario.horizon} periods.`);
  }
  return new Environment(scenario, replayedDemand(demand));
}
