import { newChoices } from '../pipeline/plan.js';
import type { BeliefNode, Edge } from './beliefs.js';
import { entryOf } from './entries.js';
import type { PlanStage } from './plan.js';
import type { GraphProblem } from './problem.js';
import type { Stage } from './stage.js';

const WORK_BETWEEN_YIELDS = 3e6;

/**
 * Gives each entry a plan: an order, and a node of the next period for each observation. A plan's
 * exact cost from each state s is its alpha vector:
 *
 *     α(s) = c(a) + G(s, y) + γ Σ_o P(o | s, y) β′(next node after o, x′)(s),   β = P α
 *
 * β is `stage.vectors`, by the last period's state, and β′ is that of `stage.next`. Whichever orders
 * and nodes are chosen, these are the costs of a policy that can be played.
 */
export class UpperBound {
  private readonly alpha: Float64Array;
  /** By next inventory: the nodes that the optimistic policy visits there. */
  private readonly visited = new Map<number, number[]>();
  private stage!: Stage;
  private costs: readonly Float64Array[] = [];
  private weight = 1;
  /** The node that followed the present entry's sell-out in the last pass. */
  private successor = 0;

  constructor(private readonly problem: GraphProblem) {
    this.alpha = new Float64Array(problem.model.states);
  }

  /** Fills the stage's plan and its costs. Yields the work. */
  *sweep(stage: Stage): Generator<number, void> {
    const { problem } = this;
    const { model, space, isChain } = problem;
    const { nodes } = stage.layer;
    this.stage = stage;
    this.costs = problem.charges.byShelf(stage.period, space.shelves);
    this.weight = problem.charges.weight(stage.period);
    this.visited.clear();
    const before: PlanStage | undefined = stage.plan;
    stage.plan = {
      choices: newChoices(space.layout, stage.lower.length),
      afterSellOut: new Int32Array(stage.lower.length),
      afterSales: new Int32Array(isChain ? 0 : nodes.length * (model.largest + 1)),
    };
    const usual = isChain ? 0 : this.usualInventory();
    for (let index = 0; index < nodes.length; index++) {
      if (!isChain) this.chooseAfterSales(index, usual);
      stage.forEachEntry(index, (entry, inventory, pipeline, shelf) => {
        this.successor = before?.afterSellOut[entry] ?? 0;
        const earlier = before?.choices[entry] ?? stage.choices[entry];
        if (isChain && (stage.use[entry] > 0 || earlier !== stage.choices[entry])) {
          this.descend(nodes[index], entry, pipeline, shelf, earlier);
        } else this.follow(nodes[index], entry, pipeline, shelf);
        this.backUp(index, entry, inventory, pipeline, shelf);
      });
      if (problem.work > WORK_BETWEEN_YIELDS) yield problem.takeWork();
    }
  }

  /** The next period's most used inventory, at which plans are compared after sales. */
  private usualInventory(): number {
    const { use } = this.stage.next;
    let most = 0;
    for (let entry = 1; entry < use.length; entry++) if (use[entry] > use[most]) most = entry;
    return most % this.problem.space.size;
  }

  private chooseAfterSales(index: number, inventory: number): void {
    const { stage, problem } = this;
    const { largest } = problem.model;
    const node = stage.layer.nodes[index];
    for (let sales = 0; sales <= Math.min(largest, problem.highestLevel); sales++) {
      const edge = node.afterSales(sales);
      stage.plan.afterSales[index * (largest + 1) + sales] = edge
        ? stage.next.cheapestPlan(edge.mixture!.nodes, inventory, edge)
        : this.likeliestCorner(sales);
    }
  }

  /** After an observation that a node holds impossible, as the plan may serve other beliefs. */
  private likeliestCorner(demand: number): number {
    const emission = this.problem.model.emission(this.stage.period);
    if (!emission) return Math.min(demand, this.problem.model.largest);
    const chances = emission.map((row) => row.probability(demand));
    return chances.indexOf(Math.max(...chances));
  }

  /** Gives an entry the optimistic order, and the best node of that order's mixture. */
  private follow(node: BeliefNode, entry: number, pipeline: number, shelf: number): void {
    const { space } = this.problem;
    const { plan, choices } = this.stage;
    const level = this.problem.levelOf(
      space.stocked(shelf, (plan.choices[entry] = choices[entry])),
    );
    const base = space.base(pipeline, choices[entry]);
    plan.afterSellOut[entry] = this.afterSellOut(node.afterSellOut(level), level, base, Infinity);
  }

  /** The next node after a sell-out. Every plan in use is tried if that could gain `leastGain`. */
  private afterSellOut(edge: Edge | null, level: number, base: number, leastGain: number): number {
    if (!edge) return this.likeliestCorner(level);
    if (edge.closed) return edge.mixture!.nodes[0];
    const { stage } = this;
    const { next } = stage;
    const mixture = stage.mixtureOf(edge, base);
    const near = next.cheapestPlan(mixture.nodes, base, edge, this.successor);
    if (leastGain === Infinity) return near;
    const gap = next.planCost(near, base, edge.posterior) - next.mixed(next.upper, mixture, base);
    if (edge.chance * gap <= leastGain) return near;
    if (!this.visited.has(base)) {
      const isUsed = (node: number): boolean =>
        next.use[entryOf(this.problem.entries, node, base)] > 0;
      this.visited.set(base, [...next.layer.nodes.keys()].filter(isUsed));
    }
    return next.cheapestPlan(this.visited.get(base)!, base, edge, near);
  }

  /**
   * In a chain, the optimistic order may rest on a weak bound, so the last pass's order and
   * the neighbours are tried too.
   */
  private descend(
    node: BeliefNode,
    entry: number,
    pipeline: number,
    shelf: number,
    earlier: number,
  ): void {
    const { problem, stage } = this;
    const { space } = problem;
    const { next, plan } = stage;
    const leastGain = stage.use[entry] > 0 ? problem.negligibleGap / stage.use[entry] : Infinity;
    let least = Infinity;
    const improves = (choice: number): boolean => {
      const [base, stocked] = [space.base(pipeline, choice), space.stocked(shelf, choice)];
      const level = problem.levelOf(stocked);
      const edge = node.afterSellOut(level);
      const successor = this.afterSellOut(edge, level, base, leastGain);
      const soldOut = edge ? edge.chance * next.planCost(successor, base, edge.posterior) : 0;
      const cost =
        problem.orderCosts[choice] +
        this.weight * problem.shelfCost(node, this.costs, stocked) +
        problem.discount * (problem.belowLevel(node, next.upper, base, stocked) + soldOut);
      if (cost + 1e-14 * Math.abs(cost) >= least) return false;
      least = cost;
      plan.choices[entry] = choice;
      plan.afterSellOut[entry] = successor;
      return true;
    };
    const start = stage.choices[entry];
    improves(start);
    if (earlier !== start) improves(earlier);
    if (least - stage.lower[entry] < leastGain && (!next.isSteady || leastGain === Infinity))
      return;
    const count = stage.mayOrder ? space.choices(pipeline, shelf) : 1;
    for (let choice = start + 1; choice < count && improves(choice);) choice++;
    for (let choice = start - 1; choice >= 0 && improves(choice);) choice--;
  }

  private backUp(
    index: number,
    entry: number,
    inventory: number,
    pipeline: number,
    shelf: number,
  ): void {
    const { problem, stage, alpha, costs, weight } = this;
    const { model, space, entries, discount, isChain } = problem;
    const { states } = model;
    const { next, plan } = stage;
    const node = stage.layer.nodes[index];
    const choice = plan.choices[entry];
    const [base, stocked] = [space.base(pipeline, choice), space.stocked(shelf, choice)];
    const successor = plan.afterSellOut[entry];
    const ordering = problem.orderCosts[choice];
    const slot = inventory < 0 ? -1 : entries.slots[inventory];
    if (isChain && slot < 0) {
      // Only a known demand leads here, so the cost at the node is all that is needed.
      const edge = node.afterSellOut(problem.levelOf(stocked));
      const soldOut = edge ? edge.chance * next.planCost(successor, base, edge.posterior) : 0;
      const future = problem.belowLevel(node, next.upper, base, stocked) + soldOut;
      stage.upper[entry] =
        ordering + weight * problem.shelfCost(node, costs, stocked) + discount * future;
      return;
    }

    const soldOut = (successor * entries.shared.length + entries.slots[base]) * states;
    for (let state = 0; state < states; state++) {
      const future = isChain
        ? this.futureInChain(state, base, stocked, soldOut)
        : this.futureInRegime(index, state, base, stocked, soldOut);
      alpha[state] = ordering + weight * costs[state][stocked] + discount * future;
    }
    stage.upper[entry] = node.state.expected(alpha);
    const rows = slot < 0 ? [] : model.leadingTo(stage.period);
    const start = (index * entries.shared.length + slot) * states;
    for (let row = 0; row < rows.length; row++) {
      stage.vectors[start + row] = rows[row].expected(alpha);
      problem.work += rows[row].mass.length + 8;
    }
  }

  private futureInChain(demand: number, base: number, stocked: number, soldOut: number): number {
    const { problem } = this;
    const { next } = this.stage;
    if (demand >= problem.levelOf(stocked)) return next.vectors[soldOut + demand];
    const { left, starts } = problem.sales;
    return next.upper[demand * problem.space.size + base + left[starts[stocked] + demand]];
  }

  private futureInRegime(
    index: number,
    state: number,
    base: number,
    stocked: number,
    soldOut: number,
  ): number {
    const { problem, stage } = this;
    const { model, space, sales } = problem;
    const { vectors } = stage.next;
    const { afterSales } = stage.plan;
    const demand = model.emission(stage.period)![state];
    const { low, mass } = demand;
    const level = problem.levelOf(stocked);
    const count = Math.min(mass.length, level - low);
    const [row, start] = [index * (model.largest + 1) + low, sales.starts[stocked] + low];
    let future =
      count < mass.length ? (1 - demand.cumulative(level - 1)) * vectors[soldOut + state] : 0;
    for (let at = 0; at < count; at++) {
      const entry = afterSales[row + at] * space.size + base + sales.left[start + at];
      future += mass[at] * vectors[entry * model.states + state];
    }
    problem.work += count > 0 ? 2 * count + 10 : 10;
    return future;
  }
}
