import { leastCommonMultiple } from '../../model/arithmetic.js';
import { demandIn } from '../../model/demand/model.js';
import type { Distribution } from '../../model/distribution.js';
import type { MarkovBelief } from '../../model/markov-belief.js';
import { orderCycleOf } from '../../model/orders.js';
import type { Shop } from '../../model/shop.js';
import { situationsOf, type Situation } from '../../model/situation.js';
import type { BeliefNode, BeliefTree } from '../belief-tree.js';
import { openingPosition } from '../caps.js';
import type { Memory } from '../controller.js';
import { Losses, PeriodCosts } from '../period-costs.js';
import { seesAllDemand } from '../terms.js';
import { InformationStates, type Knowledge } from './information-states.js';
import { ShelfNodes, type InventoryNode } from './inventory-nodes.js';
import { Numbering } from './numbering.js';
import { Pipelines } from './pipelines.js';
import { Transitions } from './transitions.js';

export interface GraphSetup extends Knowledge {
  readonly shop: Shop;
  /** With backorders, the policy reads only the sum of stock and open orders. */
  readonly byPosition?: boolean;
}

/** The places of a state's parts. The truth is 0 in period 1, and then 1 + the last period's state + states × its phase. */
const [KNOWN, TRUTH, PIPELINE, SHELF] = [0, 1, 2, 3];

/**
 * The states that policies reach, before an order or after it, numbered as they are first met.
 * Under the true model the policy's belief also gives the probabilities. Otherwise a state carries
 * the true hidden state beside it.
 */
export class StateGraph {
  readonly shop: Shop;
  readonly beliefs: BeliefTree;
  readonly charges: PeriodCosts;
  /** What demand does to each stocked state. Its cost is the expected holding, shortage and waste. */
  readonly moves = new Transitions();
  private readonly states = new Numbering();
  private readonly inventories = new Numbering();
  private readonly known: InformationStates;
  private readonly shelves: ShelfNodes;
  private readonly pipelines: Pipelines;
  private readonly carriesTruth: boolean;
  private readonly losses = new WeakMap<BeliefNode, Losses>();

  constructor(private readonly setup: GraphSetup) {
    const { shop, model, assumed = model, ignoresBelief = false } = setup;
    const { horizon, backorders, leadTime } = shop;
    const isReliable = !shop.supply && !shop.rush;
    const byPosition = setup.byPosition && backorders && isReliable && leadTime <= horizon;
    const initial = { stock: byPosition ? openingPosition(shop) : shop.initial.stock, onOrder: [] };
    this.shop = shop;
    this.known = new InformationStates(setup);
    this.beliefs = this.known.beliefs;
    this.shelves = new ShelfNodes(shop, initial.stock);
    this.pipelines = new Pipelines(byPosition ? { ...shop, leadTime: 0, initial } : shop);
    this.charges = new PeriodCosts(byPosition ? shop : { ...shop, leadTime: 0 }, model);
    this.carriesTruth = ignoresBelief || assumed !== model;
    const { pipeline, units } = this.pipelines.opening;
    this.stateOf(0, 0, pipeline, this.shelves.opening, units);
  }

  get count(): number {
    return this.states.count;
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

  /** At least the numbers held apart from beliefs, as a measure of memory. */
  get size(): number {
    const { leadTime, shelfLife = 0, horizon } = this.shop;
    const inventory = 80 + 2 * (leadTime + Math.min(shelfLife, horizon));
    return 30 * this.count + 2 * this.moves.edges + inventory * this.inventories.count;
  }

  beliefAt(state: number): MarkovBelief {
    return this.known.all[this.part(state, KNOWN)].node.belief;
  }

  memoryAt(state: number): Memory | undefined {
    return this.known.all[this.part(state, KNOWN)].memory;
  }

  stockAt(state: number): number {
    return this.shelfAt(state).inventory.stock;
  }

  situation(state: number, period: number): Situation {
    const held = this.pipelines.state(
      this.part(state, PIPELINE),
      this.shelfAt(state).inventory,
      period,
    );
    const situation = situationsOf(this.shop)(held, this.beliefAt(state));
    if (!this.setup.readsLastSales) return situation;
    const code = this.memoryAt(state) as number | undefined;
    const lastSales = code === undefined ? null : { sales: code >> 1, soldOut: code % 2 === 1 };
    return { ...situation, lastSales } as Situation;
  }

  /** Writes what orders cost, and the stocked states that they lead to. They must be allowed. */
  order(
    state: number,
    order: number,
    rush: number,
    memory: Memory | undefined,
    to: Transitions,
  ): void {
    const shelf = this.shelfAt(state);
    const pipeline = this.part(state, PIPELINE);
    const purchase = this.pipelines.afterOrder(pipeline, shelf.inventory.stock, order, rush);
    const before = this.known.all[this.part(state, KNOWN)];
    const { id } = before.memory === memory ? before : this.known.of(before.node, memory);
    to.open(state, purchase.deliveries.length);
    for (const { pipeline, units, chance } of purchase.deliveries) {
      to.add(state, this.stateOf(id, this.part(state, TRUTH), pipeline, shelf, units), chance);
    }
    to.costs[state] = purchase.cost;
  }

  /** The expected stock at the end of the period, of a stocked state. */
  left(state: number, period: number): number {
    const shelf = this.shelfAt(state);
    let left = 0;
    this.forEachSale(state, period, (sales, _, chance) => {
      left += chance * this.shelves.afterSales(shelf, sales).inventory.stock;
    });
    return left;
  }

  /** About the numbers that `buildMove` would add to those held. */
  sizeOfMove(state: number): number {
    const { demand } = this.beliefAt(state);
    const level = seesAllDemand(this.shop) ? Infinity : this.stockAt(state);
    const sales = Math.min(demand.mass.length, level - demand.low);
    return sales * (this.explodes ? 2 * demand.mass.length : 2);
  }

  /** Adds a stocked state to `moves`. */
  buildMove(state: number, period: number): void {
    const { shop, charges, moves, shelves, known } = this;
    const before = known.all[this.part(state, KNOWN)];
    const shelf = this.shelfAt(state);
    const deliveries = this.pipelines.afterPeriod(this.part(state, PIPELINE));
    moves.open(state);
    this.forEachSale(state, period, (sales, soldOut, chance, truth) => {
      const { id } = known.after(before, sales, soldOut, period === shop.horizon);
      const left = shelves.afterSales(shelf, sales);
      for (let at = 0; at < deliveries.length; at++) {
        const { pipeline, units, chance: share } = deliveries[at];
        moves.add(state, this.stateOf(id, truth, pipeline, left, units), chance * share);
      }
    });

    const { stock: level, stockByAge } = shelf.inventory.state(period, shop.horizon);
    const costOf = (losses: Losses): number => losses.cost(shop, level, stockByAge.at(-1) ?? 0);
    if (this.carriesTruth || charges.ahead > 0) {
      const { low, mass } = this.hiddenState(state, period);
      moves.costs[state] = mass.reduce(
        (cost, weight, at) => cost + (weight && weight * costOf(charges.losses(period, low + at))),
        0,
      );
    } else {
      const { node } = before;
      if (!this.losses.has(node)) this.losses.set(node, new Losses(node.belief.demand));
      moves.costs[state] = costOf(this.losses.get(node)!);
    }
  }

  /** Of this period's state of demand. */
  private hiddenState(state: number, period: number): Distribution {
    if (!this.carriesTruth) return this.beliefAt(state).state;
    const [truth, { model }] = [this.part(state, TRUTH), this.setup];
    return model.leadingTo(period)[truth === 0 ? 0 : (truth - 1) % model.states];
  }

  /** Visits what the shop may observe at a stocked state, with the next state's truth. */
  private forEachSale(
    state: number,
    period: number,
    visit: (sales: number, soldOut: boolean, chance: number, truth: number) => void,
  ): void {
    const { model } = this.setup;
    const level = seesAllDemand(this.shop) ? Infinity : this.stockAt(state);
    const visitAll = (demand: Distribution, weight: number, truth: number): void => {
      const { low, high, mass } = demand;
      for (let units = low; units <= high && units < level; units++) {
        if (mass[units - low] > 0) visit(units, false, weight * mass[units - low], truth);
      }
      if (level <= high) visit(level, true, weight * demand.atLeast(level), truth);
    };
    if (!this.carriesTruth) return visitAll(this.beliefAt(state).demand, 1, 0);
    const { low, mass } = this.hiddenState(state, period);
    const first = 1 + model.states * ((period - 1) % model.cycle);
    mass.forEach((weight, at) => {
      if (weight > 0)
        visitAll(demandIn(model.emission(period), low + at), weight, first + low + at);
    });
  }

  private part(state: number, place: number): number {
    return this.states.lists[4 * state + place];
  }

  private shelfAt(state: number): InventoryNode {
    return this.shelves.all[this.part(state, SHELF)];
  }

  /** `units` are added to the shelf. */
  private stateOf(
    known: number,
    truth: number,
    pipeline: number,
    shelf: InventoryNode,
    units: number,
  ): number {
    const { id } = units === 0 ? shelf : this.shelves.afterOrder(shelf, units);
    const { count } = this.states;
    const state = this.states.numberOf(known, truth, pipeline, id);
    if (state === count) this.inventories.numberOf(0, 0, pipeline, id);
    return state;
  }
}
