import { checkOrders, regularOf, rushOf, type Order } from '../../model/orders.js';
import type { Policy, Situation } from '../../model/situation.js';
import type { Controller } from '../controller.js';
import type { Masses } from './masses.js';
import { withRoom } from './numbering.js';
import type { StateGraph } from './state-graph.js';
import { Transitions } from './transitions.js';

/** A state that a policy met, and what it did there the first time. */
export interface Visit {
  readonly state: number;
  /** From the regular supplier: as asked for, but at most the largest allowed. */
  readonly order: number;
  readonly period: number;
  /** The expected number of visits, discounted. */
  readonly count: number;
}

/** A policy's orders at the states of a graph. It is asked again only where its order may have changed. */
export class Decisions {
  /** What each order costs, and the stocked states that it leads to. */
  readonly orders = new Transitions();
  /** By state: the last period in which its order is known to stand, and the first in which it was met. */
  private until = new Float64Array(64);
  private periods = new Int32Array(64);
  private firstOrders = new Float64Array(64);
  private counts = new Float64Array(64);
  private readonly met: number[] = [];

  constructor(
    private readonly graph: StateGraph,
    private readonly policy: Policy | Controller,
    /** From the first of these periods to the second, the order in a state is always the same. */
    private readonly steadyFrom: number,
    private readonly steadyUntil: number,
  ) {}

  stands(state: number, period: number): boolean {
    return state < this.until.length && this.until[state] >= period;
  }

  /** `answer` is the policy's, if it has been asked already. */
  decide(
    state: number,
    period: number,
    situation: Situation = this.graph.situation(state, period),
    answer?: Order,
  ): void {
    const { graph, policy } = this;
    const chosen =
      typeof policy === 'function'
        ? { order: answer ?? policy(situation), memory: undefined }
        : policy.decide(graph.memoryAt(state)!, situation);
    const asked = checkOrders(chosen.order, graph.shop);
    const order = Math.min(regularOf(asked), situation.maxOrder);
    const rush = Math.min(rushOf(asked), situation.maxRush ?? 0);
    graph.order(state, order, rush, chosen.memory, this.orders);
    if (state >= this.until.length) {
      this.until = withRoom(this.until, state + 1);
      this.periods = withRoom(this.periods, state + 1);
      this.firstOrders = withRoom(this.firstOrders, state + 1);
      this.counts = withRoom(this.counts, state + 1);
    }
    if (this.until[state] === 0) {
      this.met.push(state);
      this.periods[state] = period;
      this.firstOrders[state] = order;
    }
    this.until[state] = period < this.steadyFrom ? period : Math.max(period, this.steadyUntil);
  }

  /** Counts a visit to each state, with its probability times the weight. */
  count({ held, values, count }: Masses, weight: number): void {
    const { counts } = this;
    for (let at = 0; at < count && weight > 0; at++) counts[held[at]] += weight * values[held[at]];
  }

  *visits(): Generator<Visit> {
    for (const state of this.met) {
      const [order, period, count] = [
        this.firstOrders[state],
        this.periods[state],
        this.counts[state],
      ];
      yield { state, order, period, count };
    }
  }
}
