import { mayOrderIn } from '../../model/orders.js';
import { newChoices, type Choices } from '../pipeline/plan.js';
import type { Edge, Layer } from './beliefs.js';
import { entryCount, entryOf } from './entries.js';
import type { Mixture } from './mixture.js';
import type { PlanStage } from './plan.js';
import type { GraphProblem } from './problem.js';

function grown(values: Float64Array, length: number): Float64Array {
  if (values.length === length) return values;
  const longer = new Float64Array(length);
  longer.set(values);
  return longer;
}

/** The tables of one period, or of all the periods in which one place of the cycle repeats. */
export class Stage {
  readonly layer: Layer;
  readonly mayOrder: boolean;
  /** The stage whose tables are the future of this one. */
  next!: Stage;
  /** By entry: the lower bound, and its order, which is the optimistic policy. */
  lower: Float64Array = new Float64Array(0);
  choices: Choices = new Uint8Array(0);
  /** By entry: how often the optimistic policy gets there, discounted. */
  use: Float64Array = new Float64Array(0);
  /** By entry: the cost of its plan at its own node. */
  upper: Float64Array = new Float64Array(0);
  /** By (node × shared inventories + slot) × states + last state: the cost of the entry's plan. */
  vectors: Float64Array = new Float64Array(0);
  plan!: PlanStage;

  constructor(
    private readonly problem: GraphProblem,
    readonly period: number,
    readonly isSteady = false,
  ) {
    this.layer = problem.layerOf(period);
    this.mayOrder = mayOrderIn(problem.shop, period);
  }

  /** Tells stages apart, where an edge keeps a mixture for each. */
  get key(): number {
    return this.isSteady ? -this.period : this.period;
  }

  /** Makes room for the nodes that the layer has gained. */
  grow(): void {
    const { entries, model, space } = this.problem;
    const { length } = this.layer.nodes;
    const count = this.period === 1 ? 1 : entryCount(entries, length);
    this.lower = grown(this.lower, count);
    this.upper = grown(this.upper, count);
    this.use = grown(this.use, count);
    this.vectors = grown(this.vectors, length * entries.shared.length * model.states);
    if (this.choices.length < count) this.choices = newChoices(space.layout, count);
  }

  /** Calls `visit` with each entry of a node, its inventory, and that inventory's two parts. */
  forEachEntry(
    node: number,
    visit: (entry: number, inventory: number, pipeline: number, shelf: number) => void,
  ): void {
    const { entries, opening, pipelines, space } = this.problem;
    if (this.period === 1) return visit(0, -1, opening.pipeline, opening.shelf);
    const isCorner = node < entries.corners;
    const count = isCorner ? entries.inventories : entries.shared.length;
    const first = entryOf(entries, node, isCorner ? 0 : entries.shared[0]);
    for (let at = 0; at < count; at++) {
      const inventory = isCorner ? at : entries.shared[at];
      const pipeline = pipelines[inventory];
      visit(first + at, inventory, pipeline, inventory - space.offsets[pipeline]);
    }
  }

  /** The mixture's part of a table of this stage, at an inventory. */
  mixed(table: Float64Array, { nodes, weights }: Mixture, inventory: number): number {
    const { entries } = this.problem;
    let total = 0;
    for (let at = 0; at < nodes.length; at++) {
      total += weights[at] * table[entryOf(entries, nodes[at], inventory)];
    }
    this.problem.work += 2 * nodes.length;
    return total;
  }

  /** The mixture of an edge of this stage that gives the best bound at the next inventory. */
  mixtureOf(edge: Edge, inventory: number): Mixture {
    const { next } = this;
    const shared = edge.mixture ?? revealed(edge);
    const own = edge.own?.get(this.key)?.mixture;
    if (!own || own === shared) return shared;
    return next.mixed(next.lower, own, inventory) >= next.mixed(next.lower, shared, inventory)
      ? own
      : shared;
  }

  /** The cost of a node's plan at an inventory, where the last state has this distribution. */
  planCost(node: number, inventory: number, { low, mass }: Edge['posterior']): number {
    const { entries, model } = this.problem;
    const start = (node * entries.shared.length + entries.slots[inventory]) * model.states + low;
    let cost = 0;
    for (let at = 0; at < mass.length; at++) cost += mass[at] * this.vectors[start + at];
    this.problem.work += mass.length + 4;
    return cost;
  }

  /** Of these nodes, the one whose plan costs least after an edge. */
  cheapestPlan(nodes: readonly number[], inventory: number, { posterior }: Edge): number {
    if (nodes.length === 1) return nodes[0];
    let [best, least] = [nodes[0], Infinity];
    for (const node of nodes) {
      const cost = this.planCost(node, inventory, posterior);
      if (cost >= least) continue;
      best = node;
      least = cost;
    }
    return best;
  }
}

function revealed({ posterior }: Edge): Mixture {
  const nodes = Array.from(posterior.mass, (_, at) => posterior.low + at);
  return { nodes, weights: Array.from(posterior.mass) };
}
