// The baseline: plain branch and bound over runs of sell-outs, for the paper's shop.
import { demandModelOf, type Scenario } from '../src/model/scenario.js';

class OutOfTime extends Error {}

/** The optimum, or null if it takes longer than this. */
export function branchAndBound(scenario: Scenario, milliseconds: number): number | null {
  const { horizon, costs } = scenario;
  const model = demandModelOf(scenario);
  const levels = Array.from({ length: model.states }, (_, level) => level);
  const matrix = model.transition(1).map((row) => levels.map((demand) => row.probability(demand)));
  const deadline = performance.now() + milliseconds;
  /** By period, last demand and stock. */
  const values: number[][][] = [];
  values[horizon + 1] = levels.map(() => levels.map(() => 0));

  /** The cost of a level if a sell-out showed the demand, which is a lower bound. */
  function revealed(period: number, belief: number[], level: number): number {
    let cost = costs.order * level;
    for (let demand = 0; demand < belief.length; demand++) {
      if (belief[demand] === 0) continue;
      const left = Math.max(0, level - demand);
      const mismatch = costs.holding * left + costs.shortage * Math.max(0, demand - level);
      cost += belief[demand] * (mismatch + values[period + 1][demand][left]);
    }
    return cost;
  }

  function exact(period: number, belief: number[], level: number, bound: number): number {
    if (performance.now() > deadline) throw new OutOfTime();
    const tail = levels.filter((demand) => demand >= level && belief[demand] > 0);
    if (tail.length < 2 || period === horizon) return bound;
    const next = levels.map(() => 0);
    let [chance, seen] = [0, 0];
    for (const demand of tail) {
      chance += belief[demand];
      seen += belief[demand] * values[period + 1][demand][0];
      for (let to = 0; to < next.length; to++) next[to] += belief[demand] * matrix[demand][to];
    }
    // Past this, a run is too unlikely to show in the result.
    if (chance * weight < 1e-12) return bound;
    const outer = weight;
    weight *= chance;
    const value = best(
      period + 1,
      next.map((mass) => mass / chance),
    );
    weight = outer;
    return bound - seen + chance * value;
  }

  function best(period: number, belief: number[]): number {
    const bounds = levels.map((level) => revealed(period, belief, level));
    let least = Infinity;
    for (const level of levels.toSorted((first, second) => bounds[first] - bounds[second])) {
      if (bounds[level] >= least) break;
      least = Math.min(least, exact(period, belief, level, bounds[level]));
    }
    return least;
  }

  let weight = 1;
  try {
    for (let period = horizon; period > 1; period--) {
      values[period] = matrix.map((belief) => {
        let least = Infinity;
        const fromTop = levels.toReversed().map((level) => {
          const bound = revealed(period, belief, level);
          if (bound < least) least = Math.min(least, exact(period, belief, level, bound));
          return least - costs.order * level;
        });
        return fromTop.reverse();
      });
    }
    return best(
      1,
      levels.map((demand) => model.initial.probability(demand)),
    );
  } catch (error) {
    if (error instanceof OutOfTime) return null;
    throw error;
  }
}
