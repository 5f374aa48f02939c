import { isByLevel, TIE } from '../inventories/level-search.js';
import type { BeliefNode, Edge } from './beliefs.js';
import { entryOf } from './entries.js';
import { Mixer } from './mixer.js';
import type { GraphProblem } from './problem.js';
import type { Stage } from './stage.js';

const WORK_BETWEEN_YIELDS = 3e6;

/** How a sweep may choose new mixtures for a chain. */
export interface Remixing {
  readonly pass: number;
  /** An edge is left as it is if use × the gap of its bounds is below this. */
  readonly leastGain: number;
  /** The stage's mixtures also become the ones that other stages fall back on. */
  readonly shares: boolean;
  /** Only the entries that the optimistic policy gets to are backed up. */
  readonly usedOnly?: boolean;
}

/**
 * The lower bound's recursion. With b a node, x an inventory and o an observation after order a:
 *
 *     V(b, x) = min over a of  c(a) + G(b, y) + γ Σ_o P(o | b, y) Σ_k w_k V′(k, x′)
 *
 * V is `stage.lower` and V′ that of `stage.next`. y is the `stocked` shelf and G its `shelfCost`.
 * The w_k are the `Mixture` of the edge (b, o). They add up to the posterior after o, and the true
 * value is concave in the posterior, so V is never above it.
 */
export class LowerBound {
  private readonly mixer: Mixer;
  /** By shelf, where only the level matters: the node's `outcome`. */
  private readonly byLevel: Float64Array | undefined;
  /** By sales and inventory, for hidden regimes: the mixture's value. */
  private readonly mixedSales: Float64Array;
  /** By next inventory: each next node's value above its mixture of corners. */
  private readonly gains = new Map<number, Float64Array>();
  /** By state: the next period's least value at its corner, over all inventories. */
  private readonly leastValues: Float64Array;
  /** At the present node: no order has a lower discounted future than this. */
  private leastFuture = 0;
  private stage!: Stage;
  private costs: readonly Float64Array[] = [];
  private weight = 1;
  private afterSales: Float64Array;

  constructor(private readonly problem: GraphProblem) {
    const { model, space, isChain } = problem;
    this.mixer = new Mixer(model.states);
    this.leastValues = new Float64Array(model.states);
    this.byLevel = isByLevel(space) ? new Float64Array(space.size) : undefined;
    this.afterSales = this.mixedSales = new Float64Array(
      isChain ? 0 : (model.largest + 1) * space.size,
    );
  }

  /** Fills the stage's lower bounds and their orders. Yields the work. */
  *sweep(stage: Stage, remixing?: Remixing): Generator<number, void> {
    const { problem } = this;
    this.stage = stage;
    this.costs = problem.charges.byShelf(stage.period, problem.space.shelves);
    this.weight = problem.charges.weight(stage.period);
    this.afterSales = problem.isChain ? stage.next.lower : this.mixedSales;
    this.gains.clear();
    const { size } = problem.space;
    this.leastValues.fill(Infinity).forEach((least, state) => {
      for (let at = 0; at < size; at++)
        least = Math.min(least, stage.next.lower[state * size + at]);
      this.leastValues[state] = least;
    });
    for (let node = 0; node < stage.layer.nodes.length; node++) {
      this.backUp(node, remixing);
      problem.work += this.mixer.takeWork();
      if (problem.work > WORK_BETWEEN_YIELDS) yield problem.takeWork();
    }
  }

  private backUp(index: number, remixing?: Remixing): void {
    const { problem, stage } = this;
    const node = stage.layer.nodes[index];
    if (!problem.isChain) this.mixRegimes(node);
    let isFirst = true;
    stage.forEachEntry(index, (entry, inventory, pipeline, shelf) => {
      if (remixing?.usedOnly && stage.use[entry] === 0) return;
      if (isFirst && this.byLevel) {
        this.byLevel.fill(NaN);
        this.leastFuture = problem.discount * node.state.expected(this.leastValues);
      }
      isFirst = false;
      let value = this.search(node, entry, pipeline, shelf);
      const mayRemix = remixing && problem.isChain && stage.use[entry] > 0;
      while (mayRemix && this.remix(node, entry, pipeline, shelf, remixing)) {
        value = this.search(node, entry, pipeline, shelf);
      }
      const floor = node.replaced ? stage.mixed(stage.lower, node.replaced, inventory) : value;
      stage.lower[entry] = Math.max(value, floor);
    });
  }

  /** Writes the best order of an entry, and returns its value. */
  private search(node: BeliefNode, entry: number, pipeline: number, shelf: number): number {
    const { problem, stage, byLevel } = this;
    const { space, orderCosts } = problem;
    // A bound from an earlier pass still holds, so an order that was well ahead needs no rivals.
    if (!stage.isSteady && stage.runnersUp[entry] > stage.lower[entry]) {
      const value = this.valueOf(node, pipeline, shelf, stage.choices[entry]);
      if (value < stage.runnersUp[entry]) return value;
    }
    const count = stage.mayOrder ? space.choices(pipeline, shelf) : 1;
    let [best, runnerUp, before] = [Infinity, Infinity, Infinity];
    for (let choice = 0; choice < count; choice++) {
      if (byLevel) {
        // The period's own cost is convex in the level, so once it is too high and rising it stays so.
        const now = this.weight * problem.shelfCost(node, this.costs, space.stocked(shelf, choice));
        if (now >= before && orderCosts[choice] + now + this.leastFuture >= runnerUp) break;
        before = now;
      }
      const value = this.valueOf(node, pipeline, shelf, choice);
      const isBest = choice === 0 || value < best - TIE * Math.abs(best);
      runnerUp = Math.min(runnerUp, isBest ? best : value);
      if (!isBest) continue;
      best = value;
      stage.choices[entry] = choice;
    }
    stage.runnersUp[entry] = runnerUp;
    return best;
  }

  private valueOf(node: BeliefNode, pipeline: number, shelf: number, choice: number): number {
    const { problem, byLevel } = this;
    const stocked = problem.space.stocked(shelf, choice);
    let outcome = byLevel ? byLevel[stocked] : NaN;
    if (Number.isNaN(outcome)) {
      outcome = this.outcome(node, problem.space.base(pipeline, choice), stocked);
    }
    if (byLevel) byLevel[stocked] = outcome;
    problem.work += 8;
    return problem.orderCosts[choice] + outcome;
  }

  /** The period's cost and the value that follows. An empty shelf leaves the inventory `base`. */
  private outcome(node: BeliefNode, base: number, stocked: number): number {
    const { problem, stage } = this;
    const { next } = stage;
    const level = problem.levelOf(stocked);
    let future = problem.belowLevel(node, this.afterSales, base, stocked);
    const { low, high, mass } = node.demand;
    const edge = problem.isChain ? node.sellOuts[Math.max(level, low)] : node.afterSellOut(level);
    if (edge?.mixture) {
      const own = edge.own?.get(stage.key)?.mixture;
      let value = next.mixed(next.lower, edge.mixture, base);
      if (own && own !== edge.mixture) value = Math.max(value, next.mixed(next.lower, own, base));
      future += edge.chance * value;
    } else if (problem.isChain) {
      for (let demand = Math.max(level, low); demand <= high; demand++) {
        future += mass[demand - low] * next.lower[demand * problem.space.size + base];
      }
      problem.work += Math.max(0, high - level);
    }
    return this.weight * problem.shelfCost(node, this.costs, stocked) + problem.discount * future;
  }

  /** In a chain: chooses the best mixture for the sell-out after an entry's order, once a pass. */
  private remix(
    node: BeliefNode,
    entry: number,
    pipeline: number,
    shelf: number,
    { pass, leastGain, shares }: Remixing,
  ): boolean {
    const { problem, stage } = this;
    const { next } = stage;
    const choice = stage.choices[entry];
    const [base, stocked] = [
      problem.space.base(pipeline, choice),
      problem.space.stocked(shelf, choice),
    ];
    const edge = node.afterSellOut(problem.levelOf(stocked));
    if (!edge || edge.closed || edge.own?.get(stage.key)?.pass === pass) return false;
    const before = stage.mixtureOf(edge, base);
    const plan = next.cheapestPlan(before.nodes, base, edge);
    const gap = next.planCost(plan, base, edge.posterior) - next.mixed(next.upper, before, base);
    if (!stage.isSteady && stage.use[entry] * edge.chance * gap < leastGain) return false;
    const found = this.mixer.best(edge.posterior, next.layer.nodes, this.gainsAt(base));
    const isBetter = next.mixed(next.lower, found, base) > next.mixed(next.lower, before, base);
    const mixture = isBetter ? found : before;
    (edge.own ??= new Map()).set(stage.key, { mixture, pass });
    if (shares || !edge.mixture) edge.mixture = mixture;
    if (isBetter) this.byLevel?.fill(NaN);
    return isBetter;
  }

  private gainsAt(inventory: number): Float64Array {
    const { problem } = this;
    const { lower, layer } = this.stage.next;
    let gains = this.gains.get(inventory);
    if (gains) return gains;
    this.gains.set(inventory, (gains = new Float64Array(layer.nodes.length)));
    for (let node = problem.model.states; node < gains.length; node++) {
      const { low, mass } = layer.nodes[node].posterior;
      gains[node] = lower[entryOf(problem.entries, node, inventory)];
      for (let at = 0; at < mass.length; at++) {
        gains[node] -= mass[at] * lower[(low + at) * problem.space.size + inventory];
      }
      problem.work += mass.length;
    }
    return gains;
  }

  /**
   * With hidden regimes every observation needs a mixture. Each takes the nodes nearest to its
   * posterior, which are those of a Delaunay triangulation, and serves all periods.
   */
  private mixRegimes(node: BeliefNode): void {
    const { problem, mixedSales } = this;
    const { next } = this.stage;
    const { size, layout } = problem.space;
    const { nodes, spreads } = next.layer;
    const refresh = (edge: Edge): Edge => {
      if (edge.closed || edge.nodesSeen === nodes.length) return edge;
      edge.mixture = this.mixer.best(edge.posterior, nodes, spreads);
      edge.nodesSeen = nodes.length;
      return edge;
    };
    const last = Math.min(node.demand.high, problem.highestLevel);
    for (let sales = node.demand.low; sales <= last; sales++) {
      if (!layout.seesAllDemand) refresh(node.afterSellOut(sales)!);
      const edge = node.afterSales(sales);
      const row = sales * size;
      mixedSales.fill(0, row, row + size);
      const { nodes: parts, weights } = edge ? refresh(edge).mixture! : { nodes: [], weights: [] };
      for (let part = 0; part < parts.length; part++) {
        const [start, weight] = [parts[part] * size, weights[part]];
        for (let at = 0; at < size; at++) mixedSales[row + at] += weight * next.lower[start + at];
      }
      problem.work += 30 + size * parts.length;
    }
    if (last < node.demand.low && !layout.seesAllDemand) refresh(node.afterSellOut(0)!);
  }
}
