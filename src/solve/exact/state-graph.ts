import { mismatchCost } from '../../model/costs.js';
import type { DemandModel } from '../../model/demand/model.js';
import { demandIn } from '../../model/demand/model.js';
import type { Distribution } from '../../model/distribution.js';
import type { Shop } from '../../model/shop.js';
import type { Situation } from '../../model/situation.js';
import { situationsOf } from '../../model/situation.js';
import { BeliefTree, type BeliefNode } from '../belief-tree.js';
import { Shelves, type ShelfNode } from './shelves.js';

/** All that the future depends on, before an order or, as a `Move`, after it. */
export interface State {
  readonly id: number;
  readonly node: BeliefNode;
  /** 0 in period 1, and then 1 + the true state of the last period + states × its phase. */
  readonly truth: number;
  readonly shelf: ShelfNode;
  move: Move | undefined;
}

/** What demand does to a shelf that has been stocked. */
export interface Move {
  /** Expected holding and shortage cost. */
  readonly cost: number;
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
}

/**
 * The states that policies reach, built as they are first met. Under the true model the policy's
 * belief also gives the probabilities. Otherwise a state carries the true hidden state beside it.
 */
export class StateGraph {
  readonly shop: Shop;
  readonly beliefs: BeliefTree;
  readonly states: State[] = [];
  private edges = 0;
  private readonly shelves: Shelves;
  private readonly carriesTruth: boolean;
  private readonly truths: number;

  constructor(private readonly setup: GraphSetup) {
    const { shop, model, assumed = model, ignoresBelief = false } = setup;
    this.shop = shop;
    this.beliefs = new BeliefTree(assumed);
    this.shelves = new Shelves(shop);
    this.carriesTruth = ignoresBelief || assumed !== model;
    this.truths = model.states * model.cycle + 1;
    this.stateOf(this.beliefs.root, 0, this.shelves.opening);
  }

  /** The periods after which the graph's rules repeat. */
  get cycle(): number {
    const [truth, assumed] = [this.setup.model.cycle, this.beliefs.model.cycle];
    return truth === assumed ? truth : truth * assumed;
  }

  get ignoresBelief(): boolean {
    return this.setup.ignoresBelief ?? false;
  }

  /** Observations seldom reset a belief about regimes, so the graph grows exponentially. */
  get explodes(): boolean {
    return this.beliefs.model.structure === 'hidden' && !this.ignoresBelief;
  }

  /** The numbers held apart from beliefs, as a measure of memory. */
  get size(): number {
    const { leadTime, shelfLife = 0, horizon } = this.shop;
    const shelf = 80 + 2 * (leadTime + Math.min(shelfLife, horizon));
    return 30 * this.states.length + 2 * this.edges + shelf * this.shelves.size;
  }

  situation({ node, shelf }: State, period: number): Situation {
    return situationsOf(this.shop)(shelf.inventory.state(period, this.shop.horizon), node.belief);
  }

  afterOrder({ node, truth, shelf }: State, order: number): State {
    return this.stateOf(node, truth, this.shelves.afterOrder(shelf, order));
  }

  moveOf(state: State, period: number): Move {
    return (state.move ??= this.buildMove(state, period));
  }

  private buildMove({ node, truth, shelf }: State, period: number): Move {
    const { model, ignoresBelief } = this.setup;
    const level = shelf.inventory.stock;
    const targets: number[] = [];
    const probabilities: number[] = [];
    let cost = 0;
    const addOutcomes = (demand: Distribution, weight: number, nextTruth: number): void => {
      const add = (sales: number, probability: number): void => {
        if (probability === 0) return;
        const next = ignoresBelief ? node : this.beliefs.after(node, sales, sales === level);
        targets.push(this.stateOf(next, nextTruth, this.shelves.afterSales(shelf, sales)).id);
        probabilities.push(weight * probability);
      };
      for (let units = demand.low; units <= demand.high; units++) {
        const probability = demand.mass[units - demand.low];
        cost += weight * probability * mismatchCost(this.shop.costs, level, units);
        if (units < level) add(units, probability);
      }
      add(level, demand.atLeast(level));
    };

    if (this.carriesTruth) {
      const { low, mass } = model.leadingTo(period)[truth === 0 ? 0 : (truth - 1) % model.states];
      const first = 1 + model.states * ((period - 1) % model.cycle);
      mass.forEach((weight, index) => {
        const demand = demandIn(model.emission(period), low + index);
        if (weight > 0) addOutcomes(demand, weight, first + low + index);
      });
    } else addOutcomes(node.belief.demand, 1, 0);
    this.edges += targets.length;
    return { cost, targets, probabilities };
  }

  private stateOf(node: BeliefNode, truth: number, shelf: ShelfNode): State {
    const key = this.carriesTruth ? shelf.id * this.truths + truth : shelf.id;
    const known = (node.states ??= new Map<number, number>()).get(key);
    if (known !== undefined) return this.states[known];
    const state: State = { id: this.states.length, node, truth, shelf, move: undefined };
    node.states.set(key, state.id);
    this.states.push(state);
    return state;
  }
}
