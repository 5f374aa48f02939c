import type { DemandModel } from '../../model/demand/model.js';
import { BeliefTree, type BeliefNode } from '../belief-tree.js';
import type { Controller, Memory } from '../controller.js';

/** What a policy believes and remembers. */
export interface Knowledge {
  readonly model: DemandModel;
  /** What the policy believes, if that is not the truth. */
  readonly assumed?: DemandModel;
  /** The policy never reads its belief, so all histories may share one. */
  readonly ignoresBelief?: boolean;
  /** The policy reads `lastSales`. */
  readonly readsLastSales?: boolean;
  /** The policy has this controller's memory. */
  readonly controller?: Controller;
}

/** All that a policy knows of the past. */
export interface InformationState {
  readonly id: number;
  readonly node: BeliefNode;
  /** A controller's, or else 2 × the last sales + 1 for a sell-out, if the policy reads those. */
  readonly memory: Memory | undefined;
  /** By 2 × sales + 1 for a sell-out. */
  next: (InformationState | undefined)[] | undefined;
}

/** Numbers the pairs of belief and memory as they are first met. */
export class InformationStates {
  readonly beliefs: BeliefTree;
  readonly all: InformationState[] = [];
  private readonly byNode = new Map<
    BeliefNode,
    InformationState | Map<Memory | undefined, InformationState>
  >();
  private readonly remembers: boolean;

  constructor(private readonly setup: Knowledge) {
    this.beliefs = new BeliefTree(setup.assumed ?? setup.model);
    this.remembers = !!setup.controller || !!setup.readsLastSales;
    this.of(this.beliefs.root, setup.controller?.start);
  }

  of(node: BeliefNode, memory?: Memory): InformationState {
    let known = this.byNode.get(node);
    if (!this.remembers) {
      if (!known) this.byNode.set(node, (known = this.add(node, memory)));
      return known as InformationState;
    }
    if (!(known instanceof Map)) this.byNode.set(node, (known = new Map()));
    if (!known.has(memory)) known.set(memory, this.add(node, memory));
    return known.get(memory)!;
  }

  after(
    state: InformationState,
    sales: number,
    soldOut: boolean,
    isLast: boolean,
  ): InformationState {
    // A belief about a rate belongs to one period, and those after the last would be the most.
    if (isLast && state.node.belief.evidence)
      return this.observing(state, state.node, sales, soldOut);
    const slot = 2 * sales + (soldOut ? 1 : 0);
    const known = state.next?.[slot];
    if (known) return known;
    const { ignoresBelief, controller } = this.setup;
    const node = ignoresBelief ? state.node : this.beliefs.after(state.node, sales, soldOut);
    const next = this.observing(state, node, sales, soldOut);
    // A controller's memory after an order seldom meets a second shelf.
    if (!controller) (state.next ??= [])[slot] = next;
    return next;
  }

  private observing(
    { memory }: InformationState,
    node: BeliefNode,
    sales: number,
    soldOut: boolean,
  ): InformationState {
    const { readsLastSales, controller } = this.setup;
    if (readsLastSales) return this.of(node, 2 * sales + Number(soldOut));
    return this.of(node, controller?.observe(memory!, sales, soldOut));
  }

  private add(node: BeliefNode, memory?: Memory): InformationState {
    const state = { id: this.all.length, node, memory, next: undefined };
    this.all.push(state);
    return state;
  }
}
