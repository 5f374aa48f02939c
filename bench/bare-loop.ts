// The baseline: the percentile policy in one loop, with no environment, streams or container.
import { seededRandom } from '../src/model/random.js';
import { demandModelOf, type Scenario } from '../src/model/scenario.js';

function quantile(probabilities: Float64Array, threshold: number): number {
  let level = 0;
  for (let sum = probabilities[0]; sum < threshold && level < probabilities.length - 1;) {
    sum += probabilities[++level];
  }
  return level;
}

/** The mean cost of an episode. */
export function bareLoop(scenario: Scenario, threshold: number, episodes: number): number {
  const { horizon, costs } = scenario;
  const model = demandModelOf(scenario);
  const size = model.states;
  const [initial, ...rows] = [model.initial, ...model.transition(1)].map((row) =>
    Float64Array.from({ length: size }, (_, demand) => row.probability(demand)),
  );
  const buffers = [new Float64Array(size), new Float64Array(size)];
  const random = seededRandom(1);
  let total = 0;
  for (let episode = 0; episode < episodes; episode++) {
    let [belief, truth, stock] = [initial, initial, 0];
    for (let period = 0; period < horizon; period++) {
      const level = Math.max(stock, quantile(belief, threshold - 1e-12));
      const demand = quantile(truth, 1 - random());
      total += costs.order * (level - stock);
      stock = Math.max(0, level - demand);
      total += costs.holding * stock + costs.shortage * Math.max(0, demand - level);
      truth = rows[demand];
      if (demand < level) belief = truth;
      else {
        const next = buffers[period % 2].fill(0);
        let tail = 0;
        for (let from = level; from < size; from++) tail += belief[from];
        for (let from = level; from < size; from++) {
          for (let to = 0; to < size; to++) next[to] += (belief[from] / tail) * rows[from][to];
        }
        belief = next;
      }
    }
  }
  return total / episodes;
}
