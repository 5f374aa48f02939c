import { dot } from '../../model/arithmetic.js';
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
  /** By entry: a lower bound on what any other order costs. */
  runnersUp: Float64Array = new Float64Array(0);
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

  /** Takes in the nodes that the layer has gained. They start from the mixtures that they replaced. */
  grow(): void {
    const { entries, model, space } = this.problem;
    const { length } = this.layer.nodes;
    const count = this.period === 1 ? 1 : entryCount(entries, length);
    if (this.lower.length === count) return;
    const width = entries.shared.length * model.states;
    const known = this.vectors.length / width;
    this.lower = grown(this.lower, count);
    this.runnersUp = grown(this.runnersUp, count).fill(-Infinity, this.runnersUp.length);
    this.upper = grown(this.upper, count);
    this.use = grown(this.use, count);
    this.vectors = grown(this.vectors, length * width);
    const { choices, vectors } = this;
    (this.choices = newChoices(space.layout, count)).set(choices);
    for (let index = known; index < length; index++) {
      const { replaced } = this.layer.nodes[index];
      if (!replaced) continue;
      this.forEachEntry(index, (entry, inventory) => {
        this.lower[entry] = this.mixed(this.lower, replaced, inventory);
        this.upper[entry] = this.mixed(this.upper, replaced, inventory);
      });
      replaced.nodes.forEach((node, part) => {
        for (let at = 0; at < width; at++) {
          vectors[index * width + at] += replaced.weights[part] * vectors[node * width + at];
        }
      });
    }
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
    const shared = edge.mixture ?? edge.revealed;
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
    this.problem.work += mass.length + 4;
    return dot(mass, this.vectors, start, mass.length);
  }

  /** Of these nodes and one other, the one whose plan costs least after an edge. */
  cheapestPlan(nodes: readonly number[], inventory: number, edge: Edge, other = nodes[0]): number {
    if (nodes.length === 1 && other === nodes[0]) return other;
    const { vectors, problem } = this;
    const { low, mass } = edge.posterior;
    const { length } = mass;
    const { shared, slots } = problem.entries;
    const stride = shared.length * problem.model.states;
    const offset = slots[inventory] * problem.model.states + low;
    let [best, least] = [other, this.planCost(other, inventory, edge.posterior)];
    for (let place = 0; place < nodes.length; place++) {
      const cost = dot(mass, vectors, nodes[place] * stride + offset, length);
      if (cost >= least) continue;
      best = nodes[place];
      least = cost;
    }
    problem.work += nodes.length * (length + 4);
    return best;
  }
}
