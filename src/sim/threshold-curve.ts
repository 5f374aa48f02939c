import { myopicThreshold } from '../model/costs.js';
import type { Scenario } from '../model/scenario.js';
import { PercentileCosts, searchThreshold } from '../solve/threshold-search.js';
import type { ThresholdCurve, ThresholdPoint } from './results.js';

const MOST_WORK = 1.5e9;

/**
 * Exact cost against threshold, at as many thresholds as the work allows. `chosen` is PT-opt's
 * threshold, if the run has it already.
 */
export function thresholdCurve(scenario: Scenario, chosen?: number): ThresholdCurve | null {
  const costs = new PercentileCosts(scenario);
  const pointAt = (threshold: number): ThresholdPoint[] => {
    const cost = costs.evaluate(threshold)?.cost;
    return cost === undefined ? [] : [{ threshold, cost }];
  };
  const [myopic] = pointAt(myopicThreshold(scenario.costs));
  if (!myopic) return null;
  const [best = myopic] = pointAt(chosen ?? searchThreshold(scenario)?.threshold ?? 1);
  const points = [myopic, best, ...pointAt(1)];
  for (let parts = 2; parts <= 256 && costs.work < MOST_WORK; parts *= 2) {
    // From the top, because low thresholds sell out for ever and take the most work.
    for (let part = parts - 1; part > 0 && costs.work < 2 * MOST_WORK; part -= 2) {
      points.push(...pointAt(part / parts));
    }
  }
  points.sort((first, second) => first.threshold - second.threshold);
  return { points, myopic: scenario.costs.fixed === 0 ? myopic : null, best };
}
