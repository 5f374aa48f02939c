import { NEGLIGIBLE } from '../demand/counts.js';
import { Distribution } from '../distribution.js';
import type { Random } from '../random.js';

/** Settles how many of so many trials succeed. All that is random in supply is asked of one. */
export type Chance = (trials: number, probability: number) => number;

const MOST_KEPT_TRIALS = 256;
const MOST_KEPT_PROBABILITIES = 1000;
const kept = new Map<number, Distribution[]>();

export function binomial(trials: number, probability: number): Distribution {
  if (trials > MOST_KEPT_TRIALS) return newBinomial(trials, probability);
  let byTrials = kept.get(probability);
  if (!byTrials) {
    if (kept.size > MOST_KEPT_PROBABILITIES) kept.clear();
    kept.set(probability, (byTrials = []));
  }
  return (byTrials[trials] ??= newBinomial(trials, probability));
}

/** Outwards from the mode, so that nothing underflows and the work grows like √trials. */
function newBinomial(trials: number, probability: number): Distribution {
  const odds = probability / (1 - probability);
  const mode = Math.min(trials, Math.floor((trials + 1) * probability));
  const [below, above] = [[1], [1]];
  for (let count = mode; count > 0 && below.at(-1)! > NEGLIGIBLE; count--) {
    below.push((below.at(-1)! * count) / (trials - count + 1) / odds);
  }
  for (let count = mode; count < trials && above.at(-1)! > NEGLIGIBLE; count++) {
    above.push((above.at(-1)! * (trials - count) * odds) / (count + 1));
  }
  return new Distribution(below.toReversed().concat(above.slice(1)), mode + 1 - below.length);
}

/** The answer where there is only one. */
export function certainCount(trials: number, probability: number): number | undefined {
  return trials === 0 || probability === 0 ? 0 : probability === 1 ? trials : undefined;
}

/**
 * Every question takes one number from the stream, even where the answer is certain. A period asks
 * the same questions whatever was ordered, so all agents meet the same delays, losses and outages.
 */
export function sampledChance(random: Random): Chance {
  return (trials, probability) => {
    const draw = random();
    if (trials === 1) return draw < probability ? 1 : 0;
    return certainCount(trials, probability) ?? binomial(trials, probability).quantile(draw);
  };
}
