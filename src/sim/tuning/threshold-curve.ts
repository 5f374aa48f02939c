import { isMyopicAPercentile } from '../../agents/myopic.js';
import { myopicThreshold } from '../../model/costs.js';
import type { Scenario } from '../../model/scenario.js';
import { PercentileCosts, searchThreshold } from '../../solve/rules/threshold-search.js';
import { finished } from '../../solve/steps.js';
import type { ThresholdCurve, ThresholdPoint } from '../results.js';

const MOST_WORK = 1.5e9;

/**
 * Exact cost against threshold, at as many thresholds as the work allows. `chosen` is PT-opt's
 * threshold, if the run has it already.
 */
export function thresholdCurve(scenario: Scenario, chosen?: number): ThresholdCurve | null {
  const costs = new PercentileCosts(scenario);
  const pointAt = (threshold: number, mostWork?: number): ThresholdPoint | undefined => {
    const cost = finished(costs.evaluate(threshold, undefined, mostWork))?.cost;
    return cost === undefined ? undefined : { threshold, cost };
  };
  const isPercentile = isMyopicAPercentile(scenario);
  const myopic = isPercentile ? pointAt(myopicThreshold(scenario.costs)) : null;
  if (myopic === undefined) return null;
  const threshold = chosen ?? searchThreshold(scenario)?.threshold;
  const best = (threshold !== undefined && pointAt(threshold)) || myopic;
  if (!best) return null;
  const points = myopic ? [myopic, best] : [best];
  // Extreme thresholds take the most work. Past one that took too much, no more are tried.
  let [above, below] = [-1, 2];
  for (let parts = 1; parts <= 256 && costs.work < MOST_WORK; parts *= 2) {
    for (let part = Math.max(1, parts - 1); part > 0 && costs.work < 2 * MOST_WORK; part -= 2) {
      const next = part / parts;
      if (next <= above || next >= below) continue;
      const point = pointAt(next, MOST_WORK / 2);
      if (point) points.push(point);
      else if (next < best.threshold) above = next;
      else below = next;
      if (!point) costs.work += MOST_WORK / 2;
    }
  }
  points.sort((first, second) => first.threshold - second.threshold);
  return { points, myopic, best };
}
