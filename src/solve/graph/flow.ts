import type { Edge } from './beliefs.js';
import { entryOf } from './entries.js';
import type { Mixture } from './mixture.js';
import type { GraphProblem } from './problem.js';
import type { Stage } from './stage.js';

/** One way in which the optimistic policy leaves a stage by an edge. */
export interface Passage {
  readonly edge: Edge;
  readonly mixture: Mixture;
  /** The next inventory, and how often it is reached this way. */
  readonly inventory: number;
  readonly use: number;
}

/**
 * Carries `from`, by the stage's entries, over one period of the optimistic policy and adds it to
 * `to`. Flows below `least` are dropped. `onPassage` hears of each open edge.
 */
export function carryForward(
  problem: GraphProblem,
  stage: Stage,
  { from, to, least }: { from: Float64Array; to: Float64Array; least: number },
  onPassage?: (passage: Passage) => void,
): void {
  const { space, entries, discount, isChain } = problem;
  const { starts, left } = problem.sales;
  const follow = (edge: Edge | null, inventory: number, share: number): void => {
    const use = edge ? share * edge.chance : 0;
    if (use <= least) return;
    const mixture = stage.mixtureOf(edge!, inventory);
    const { nodes, weights } = mixture;
    for (let at = 0; at < nodes.length; at++)
      to[entryOf(entries, nodes[at], inventory)] += use * weights[at];
    problem.work += 20 + 3 * nodes.length;
    if (!edge!.closed) onPassage?.({ edge: edge!, mixture, inventory, use });
  };
  stage.layer.nodes.forEach((node, index) =>
    stage.forEachEntry(index, (entry, _, pipeline, shelf) => {
      if (from[entry] <= least) return;
      const share = discount * from[entry];
      const choice = stage.choices[entry];
      const [base, stocked] = [space.base(pipeline, choice), space.stocked(shelf, choice)];
      const level = problem.levelOf(stocked);
      const { low, high, mass } = node.demand;
      for (let sales = low; sales <= high && sales < level; sales++) {
        const inventory = base + left[starts[stocked] + sales];
        if (isChain) to[sales * space.size + inventory] += share * mass[sales - low];
        else follow(node.afterSales(sales), inventory, share);
      }
      problem.work += 20 + 2 * Math.min(level, mass.length);
      follow(node.afterSellOut(level), base, share);
    }),
  );
  problem.work += 3 * from.length;
}
