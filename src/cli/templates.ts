import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { disk } from '../files/disk.js';

export function agentText(name: string): string {
  const words = name
    .split(/[^\p{L}\p{N}]+/u)
    .map((word) => word.replace(/^./u, (first) => first.toUpperCase()));
  const joined = words.join('');
  const usable = /^\p{Lu}/u.test(joined) && !['BeliefAgent', 'Situation', 'Math'].includes(joined);
  return `import { BeliefAgent, type Situation } from 'fractile';

export default class ${usable ? joined : `My${joined}`} extends BeliefAgent<{ threshold: number }> {
  // An option follows the file's name, as in :threshold=0.7
  static options = { threshold: { default: 0.8, min: 0, max: 1 } };

  // Return a whole number, 0 or more. Keep nothing between calls, and the cost is exact.
  order(situation: Situation): number {
    const { belief, periodsLeft, leadTime } = situation;
    if (periodsLeft <= leadTime) return 0; // It would arrive too late.

    // The shortfall is demand less stock, in the period in which this order arrives.
    return belief.shortfall(situation).quantile(this.options.threshold);
  }
}
`;
}

export const PYTHON_AGENT = `# An option follows the file's name, as in :threshold=0.7
def order(situation, threshold=0.8):
    """Return a whole number, 0 or more. Keep nothing between calls, and the cost is exact."""
    if situation.periods_left <= situation.lead_time:
        return 0  # It would arrive too late.

    # The shortfall is demand less stock, in the period in which this order arrives.
    return situation.belief.shortfall(situation).quantile(threshold)
`;

export const FORECASTER = `import type { Forecaster, Prediction, Sales } from 'fractile';

// It is told of each period in turn, the history first. Each episode or item has its own instance.
export default class implements Forecaster {
  private level = 0;
  private periods = 0;

  observe({ sales, soldOut }: Sales): void {
    // A sell-out says only that demand was at least the sales.
    const demand = soldOut ? Math.max(this.level, sales + Math.sqrt(sales)) : sales;
    this.level += Math.max(0.1, 1 / ++this.periods) * (demand - this.level);
  }

  // It may take "ahead", which is 0 for the coming period, and return { probabilities } or { samples }.
  forecast(): Prediction {
    // Never quite 0, because an empty shelf teaches nothing.
    const mean = this.level + 2 / (1 + this.periods);
    return { mean, variance: 1.5 * mean };
  }
}
`;

export const PYTHON_FORECASTER = `class Forecaster:
    """It is told of each period in turn, the history first. Each episode or item has its own."""

    def __init__(self):
        self.level, self.periods = 0.0, 0

    def observe(self, observation):
        demand = observation.sales
        if observation.sold_out:  # That says only that demand was at least the sales.
            demand = max(self.level, demand + demand**0.5)
        self.periods += 1
        self.level += max(0.1, 1 / self.periods) * (demand - self.level)

    def forecast(self, ahead):
        """ahead is 0 for the coming period. It may also return "probabilities" or "samples"."""
        mean = self.level + 2 / (1 + self.periods)  # Never 0: an empty shelf teaches nothing.
        return {"mean": mean, "variance": 1.5 * mean}
`;

export function scenarioText(name: string): string {
  const schema = pathToFileURL(join(disk().packageFolder, 'scenario.schema.json'));
  return `# yaml-language-server: $schema=${schema}
version: 1
name: ${JSON.stringify(name)}
horizon: 20
costs: { order: 1, holding: 0.5, shortage: 3 } # also: fixed, for each order
demand:
  kind: markov # or random-walk, poisson, geometric, negative-binomial, pmf, hidden
  transition: # row d is next period's demand after demand d; or the name of a CSV file
    - [0.6, 0.3, 0.1, 0]
    - [0.2, 0.5, 0.2, 0.1]
    - [0.1, 0.2, 0.5, 0.2]
    - [0, 0.1, 0.3, 0.6]
initial: { stock: 0 }
# leadTime: 1
# shelfLife: 2
# capacity: 10
# agents: [optimal, myopic, { percentile: { threshold: 0.8 } }, ./mine.ts]
`;
}
