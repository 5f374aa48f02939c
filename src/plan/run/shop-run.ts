import { AgentFailure } from '../../agents/failure.js';
import type { LedgerEntry } from '../../env/records.js';
import { dateOf } from '../../forecast/calendar.js';
import { describeAgent, explained } from '../../agents/requests/blame.js';
import { watch } from '../../agents/requests/heartbeat.js';
import { AgentError } from '../../model/errors.js';
import { regularOf, roundUp } from '../../model/orders.js';
import type { Situation } from '../../model/situation.js';
import { Episode } from '../../sim/episodes/episode.js';
import type { LoadedAgent } from '../agents.js';
import { ShopAgents } from './shop-agents.js';
import { moneyPricesOf, pricesOf, type ItemPlan } from '../plan.js';
import { Need } from '../../agents/auto/need.js';
import { valueOf, withBestBreak } from '../orders/order-costs.js';
import { HALF_YEAR } from '../orders/stock-outlook.js';
import { Commitments } from './commitments.js';
import type { Planner } from './planner.js';
import type { BelowMinimum } from '../results.js';
import { meetMinimum } from '../orders/supplier-minimum.js';

/** One item's part in a period. */
export interface Turn {
  readonly situation: Situation;
  /** The agent's order, and the same after a price break. Then comes the supplier's minimum. */
  readonly wanted: number;
  readonly atBreak: number;
  readonly order: number;
}

/** Where an agent was when it failed or hung. */
export function describeTurn(item: string, date: string): string {
  return `for "${item}" on ${date}`;
}

/**
 * One agent ordering for every item of a shop, with an episode for each. Items share a fit and
 * suppliers, so they go through the periods together: `ask` for all orders, and then `place` them.
 */
export class ShopRun {
  /** By supplier, for the orders last asked for. */
  readonly belowMinimum = new Map<string, BelowMinimum>();
  readonly commitments: readonly (Commitments | undefined)[];
  private readonly agents: ShopAgents;
  private readonly episodes: Episode[];
  /** By item, the units that expired as the coming period began. */
  private readonly expired: number[] = [];
  /** The items of each supplier that has a minimum. */
  private readonly bound = new Map<string, number[]>();

  /** `demand` gives an item's demand in the coming period, or null if there is none to play. */
  constructor(
    private readonly agent: LoadedAgent,
    private readonly planner: Planner,
    private readonly plans: readonly ItemPlan[],
    demand: (item: number) => number | null,
  ) {
    const agents = (this.agents = new ShopAgents(agent, planner, plans));
    this.commitments = plans.map(Commitments.of);
    const withBookings = (item: number): number | null => {
      const booked = this.commitments[item]?.booked();
      return booked ? booked + (demand(item) ?? 0) : demand(item);
    };
    this.episodes = plans.map((_, item) => {
      const setup = {
        demand: () => () => withBookings(item),
        ...agents.knowledge(item),
      };
      return new Episode(setup, agents.factory, planner.record.series[item].item);
    });
    plans.forEach(({ supplier }, item) => {
      if (!supplier?.minimumValue) return;
      if (!this.bound.get(supplier.name)?.push(item)) this.bound.set(supplier.name, [item]);
    });
  }

  /** Each item's order in the coming period, as its supplier would take it. */
  ask(): Turn[] {
    this.agents.prepare();
    const turns = this.episodes.map((episode, item) => {
      const known = this.commitments[item];
      if (known) episode.adjust((inventory) => (this.expired[item] = known.open(inventory)));
      const view = (own: Situation): Situation =>
        known && own.maxOrder > 0 ? known.applyTo(own, own.belief) : own;
      const { situation, order } = this.asAgent(item, () => episode.ask(view));
      const wanted = Math.min(
        roundUp(this.plans[item].terms, regularOf(order)),
        situation.maxOrder,
      );
      const atBreak = this.atBestBreak(item, situation, wanted);
      return { situation, wanted, atBreak, order: atBreak };
    });
    this.belowMinimum.clear();
    for (const [name, items] of this.bound) {
      const due = items.filter((item) => turns[item].situation.maxOrder > 0);
      const lines = due.map((item) => {
        const { situation, order } = turns[item];
        const risk = (): Need => new Need(situation.belief, situation);
        return { order, risk, prices: pricesOf(this.plans[item]) };
      });
      const met = meetMinimum(lines, this.plans[items[0]].supplier!.minimumValue);
      if (!met) continue;
      this.belowMinimum.set(name, met.outcome);
      due.forEach((item, line) => (turns[item].order = met.orders[line]));
    }
    return turns;
  }

  /** Plays the period. The caller then ends it in the planner's record. */
  place(turns: readonly Turn[]): LedgerEntry[] {
    return this.episodes.map((episode, item) => {
      const entry = this.asAgent(item, () => episode.place(turns[item].order));
      this.commitments[item]?.close(entry.sales + entry.waste);
      const [plan, expired = 0] = [this.plans[item], this.expired[item]];
      if (!plan.listing?.breaks && expired === 0) return entry;
      const saved = entry.order * plan.terms.costs.order - valueOf(pricesOf(plan), entry.order);
      const { cost, orderingCost, waste } = entry;
      const paid = { cost: cost - saved, orderingCost: orderingCost - saved };
      return { ...entry, ...paid, waste: waste + expired };
    });
  }

  private atBestBreak(item: number, situation: Situation, wanted: number): number {
    const plan = this.plans[item];
    if (wanted === 0 || !plan.listing?.breaks) return wanted;
    const need = new Need(situation.belief, situation);
    const longest = HALF_YEAR[this.planner.record.frequency];
    return withBestBreak(moneyPricesOf(plan), need, wanted, longest);
  }

  /** Runs work that calls the agent's code, under the host's watch. */
  private asAgent<Result>(item: number, work: () => Result): Result {
    watch(0, item + 1);
    try {
      return work();
    } catch (error) {
      if (!(error instanceof AgentFailure)) throw error;
      const { cause } = error;
      const { record } = this.planner;
      const turn = describeTurn(record.series[item].item, dateOf(record, record.known));
      const message = `${describeAgent(this.agent, cause)} failed ${turn}: ${explained(cause)}`;
      throw new AgentError(message, { cause });
    } finally {
      watch(null);
    }
  }
}
