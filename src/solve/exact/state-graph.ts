import { leastCommonMultiple } from '../../model/arithmetic.js';
import { demandIn, type DemandModel } from '../../model/demand/model.js';
import type { Distribution } from '../../model/distribution.js';
import { orderCycleOf } from '../../model/orders.js';
import type { Shop } from '../../model/shop.js';
import { situationsOf, type Situation } from '../../model/situation.js';
import { BeliefTree, type BeliefNode } from '../belief-tree.js';
import { openingPosition } from '../caps.js';
import type { Controller, Memory } from '../controller.js';
import { Losses, PeriodCosts } from '../period-costs.js';
import { InventoryNodes, type InventoryNode } from './inventory-nodes.js';

/** All that the future depends on, before an order or, as a `Move`, after it. */
export interface State {
  readonly id: number;
  readonly node: BeliefNode;
  /** 0 in period 1, and then 1 + the true state of the last period + states × its phase. */
  readonly truth: number;
  readonly shelf: InventoryNode;
  /** A controller's, or else 2 × the last sales + 1 for a sell-out, if the policy reads those. */
  readonly memory: Memory | undefined;
  move: Move | undefined;
}

/** What demand does to a shelf that has been stocked. */
export interface Move {
  /** Expected holding, shortage and waste cost. */
  readonly cost: number;
  /** The expected stock at the end of the period. */
  readonly left: number;
  readonly targets: readonly number[];
  readonly probabilities: readonly number[];
}

export interface GraphSetup {
  readonly shop: Shop;
  readonly model: DemandModel;
  /** What the policy believes, if that is not the truth. */
  readonly assumed?: DemandModel;
  /** The policy never reads its belief, so all histories may share one. */
  readonly ignoresBelief?: boolean;
  /** With backorders, the policy reads only the sum of stock and open orders. */
  readonly byPosition?: boolean;
  /** The policy reads `lastSales`. */
  readonly readsLastSales?: boolean;
  /** The policy has this controller's memory. */
  readonly controller?: Controller;
}

/**
 * The states that policies reach, built as they are first met. Under the true model the policy's
 * belief also gives the probabilities. Otherwise a state carries the true hidden state beside it.
 */
export class StateGraph {
  readonly shop: Shop;
  readonly beliefs: BeliefTree;
  readonly states: State[] = [];
  readonly charges: PeriodCosts;
  private edges = 0;
  private readonly shelves: InventoryNodes;
  private readonly carriesTruth: boolean;
  private readonly truths: number;
  private readonly losses = new WeakMap<BeliefNode, Losses>();

  constructor(private readonly setup: GraphSetup) {
    const { shop, model, assumed = model, ignoresBelief = false, controller } = setup;
    const byPosition = setup.byPosition && shop.backorders && shop.leadTime <= shop.horizon;
    const initial = { stock: openingPosition(shop), onOrder: [] };
    this.shop = shop;
    this.beliefs = new BeliefTree(assumed);
    this.shelves = new InventoryNodes(byPosition ? { ...shop, leadTime: 0, initial } : shop);
    this.charges = new PeriodCosts(byPosition ? shop : { ...shop, leadTime: 0 }, model);
    this.carriesTruth = ignoresBelief || assumed !== model;
    this.truths = model.states * model.cycle + 1;
    this.stateOf(this.beliefs.root, 0, this.shelves.opening, controller?.start);
  }

  /** The periods after which the graph's rules repeat. */
  get cycle(): number {
    const cycles = [this.setup.model.cycle, this.beliefs.model.cycle];
    return cycles.reduce(leastCommonMultiple, orderCycleOf(this.shop).length);
  }

  get ignoresBelief(): boolean {
    return this.setup.ignoresBelief ?? false;
  }

  /** Observations seldom reset a belief about regimes or a rate, so the graph grows very fast. */
  get explodes(): boolean {
    return this.beliefs.model.structure === 'hidden' && !this.ignoresBelief;
  }

  /** The numbers held apart from beliefs, as a measure of memory. */
  get size(): number {
    const { leadTime, shelfLife = 0, horizon } = this.shop;
    const shelf = 80 + 2 * (leadTime + Math.min(shelfLife, horizon));
    return 30 * this.states.length + 2 * this.edges + shelf * this.shelves.size;
  }

  situation({ node, shelf, memory }: State, period: number): Situation {
    const { shop, setup } = this;
    const situation = situationsOf(shop)(shelf.inventory.state(period, shop.horizon), node.belief);
    if (!setup.readsLastSales) return situation;
    const code = memory as number | undefined;
    const lastSales = code === undefined ? null : { sales: code >> 1, soldOut: code % 2 === 1 };
    return { ...situation, lastSales } as Situation;
  }

  afterOrder({ node, truth, shelf }: State, order: number, memory?: Memory): State {
    return this.stateOf(node, truth, this.shelves.afterOrder(shelf, order), memory);
  }

  moveOf(state: State, period: number): Move {
    return (state.move ??= this.buildMove(state, period));
  }

  private buildMove({ node, truth, shelf, memory }: State, period: number): Move {
    const { shop, charges } = this;
    const { model, ignoresBelief, controller, readsLastSales } = this.setup;
    const { stock: level, stockByAge } = shelf.inventory.state(period, shop.horizon);
    const expiring = stockByAge.at(-1) ?? 0;
    const sellsOutAt = shop.backorders ? Infinity : level;
    // A belief about a rate belongs to one period, and those after the last would be the most.
    const keepsBelief = ignoresBelief || (node.belief.evidence && period === shop.horizon);
    const targets: number[] = [];
    const probabilities: number[] = [];
    let [cost, left] = [0, 0];
    const addOutcomes = (demand: Distribution, weight: number, nextTruth: number): void => {
      const add = (sales: number, probability: number): void => {
        if (probability === 0) return;
        const soldOut = sales === sellsOutAt;
        const next = keepsBelief ? node : this.beliefs.after(node, sales, soldOut);
        const remembered = readsLastSales
          ? 2 * sales + Number(soldOut)
          : controller?.observe(memory!, sales, soldOut);
        const after = this.shelves.afterSales(shelf, sales);
        targets.push(this.stateOf(next, nextTruth, after, remembered).id);
        probabilities.push(weight * probability);
        if (shop.costs.salvage) left += weight * probability * this.shelves.left(shelf, sales);
      };
      for (let units = demand.low; units <= demand.high && units < sellsOutAt; units++) {
        add(units, demand.mass[units - demand.low]);
      }
      add(level, demand.atLeast(sellsOutAt));
    };

    if (!this.carriesTruth) addOutcomes(node.belief.demand, 1, 0);
    if (this.carriesTruth || charges.ahead > 0) {
      const row = truth === 0 ? 0 : (truth - 1) % model.states;
      const { low, mass } = this.carriesTruth ? model.leadingTo(period)[row] : node.belief.state;
      const first = 1 + model.states * ((period - 1) % model.cycle);
      mass.forEach((weight, index) => {
        if (weight === 0) return;
        const state = low + index;
        cost += weight * charges.losses(period, state).cost(shop, level, expiring);
        if (this.carriesTruth)
          addOutcomes(demandIn(model.emission(period), state), weight, first + state);
      });
    } else {
      if (!this.losses.has(node)) this.losses.set(node, new Losses(node.belief.demand));
      cost = this.losses.get(node)!.cost(shop, level, expiring);
    }
    this.edges += targets.length;
    return { cost, left, targets, probabilities };
  }

  private stateOf(node: BeliefNode, truth: number, shelf: InventoryNode, memory?: Memory): State {
    const key = this.carriesTruth ? shelf.id * this.truths + truth : shelf.id;
    let ids = (node.states ??= new Map()).get(memory);
    if (!ids) node.states.set(memory, (ids = new Map()));
    const known = ids.get(key);
    if (known !== undefined) return this.states[known];
    const state: State = { id: this.states.length, node, truth, shelf, memory, move: undefined };
    ids.set(key, state.id);
    this.states.push(state);
    return state;
  }
}
