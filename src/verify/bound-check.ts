import { sum } from '../model/arithmetic.js';
import { purchaseCost } from '../model/costs.js';
import { assumedScenario, demandModelOf } from '../model/scenario.js';
import { weightedCost } from '../sim/episodes/span.js';
import { solveWith } from '../solve/solve.js';
import type { Trial } from './trial.js';

/** The chance of a false alarm on one scenario. A million scenarios make it one in a billion. */
const FALSE_ALARM = 1e-15;
const FIRST_LOOK = 50;
const EPISODES = 3200;
const ROUNDING = 1e-9;

/**
 * Hoeffding (1963), Theorem 1: at most the chance that the mean of `count` independent costs in
 * [0, most] is this low, if their expectation is at least `bound`.
 */
export function chanceOfMean(mean: number, bound: number, most: number, count: number): number {
  if (mean >= bound) return 1;
  const [seen, expected] = [mean / most, bound / most];
  const term = (share: number, other: number): number =>
    share > 0 ? share * Math.log(share / other) : 0;
  return Math.exp(-count * (term(seen, expected) + term(1 - seen, Math.max(0, 1 - expected))));
}

/** The agent's expected cost is not below the lower bound, which is at least the FO bound. */
export async function boundFault(trial: Trial): Promise<string | undefined> {
  const { scenario, agent } = trial;
  const { lower, method } = await solveWith(scenario, {
    gap: 1e-6,
    boundOnly: true,
    workLimit: 2e7,
  });
  const bound = lower - ROUNDING * (1 + Math.abs(lower));
  const below = `is below the bound of ${lower} from ${method}`;
  if (agent.exactCost !== null && agent.exactCost < bound) {
    return `Its exact cost, ${agent.exactCost}, ${below}.`;
  }

  // Hoeffding's inequality needs costs in a known range from 0.
  const { horizon, leadTime, costs, initial, backorders } = scenario;
  if (horizon === Infinity || backorders || costs.salvage) return undefined;

  // Cutting its orders to a capacity bounds the cost, and leaves a policy that the bound covers.
  const { largest } = demandModelOf(scenario);
  const capacity = Math.min(scenario.capacity ?? Infinity, (largest + 1) * (leadTime + 2));
  const held = Math.max(capacity, initial.stock + sum(initial.onOrder));
  const mismatch = Math.max((costs.holding + (costs.waste ?? 0)) * held, costs.shortage * largest);
  const most =
    horizon * (purchaseCost(scenario, capacity, scenario.rush ? capacity : 0) + mismatch);
  const shop = { ...assumedScenario(scenario), capacity };
  const play = await trial.player();
  let total = 0;
  for (let episode = 1; episode <= EPISODES; episode++) {
    total += sum(play(episode, { shop }).map((entry) => weightedCost(scenario, trial.span, entry)));
    // Passing early can only make an alarm rarer.
    if (episode >= FIRST_LOOK && total >= 0.97 * bound * episode) return undefined;
  }
  const mean = total / EPISODES;
  const chance = chanceOfMean(mean, bound, most, EPISODES);
  if (!(chance < FALSE_ALARM)) return undefined;
  return `Its mean cost over ${EPISODES} episodes, ${mean}, ${below}. By luck, that has a chance of at most ${chance.toExponential(0)}.`;
}
