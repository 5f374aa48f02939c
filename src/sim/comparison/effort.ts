import { projectionWork } from '../../model/projection.js';
import { demandModelOf, type Scenario } from '../../model/scenario.js';

/** Multiplications in a period up to which a run is not shortened. */
const PERIOD_WORK = 3000;

/** So many periods, or fewer where projecting stock or tracking a rate makes each one slow. */
export function affordablePeriods(scenario: Scenario, periods: number): number {
  const model = demandModelOf(scenario);
  const tracking = model.unknownRate ? (model.states * model.largest) / 4 : 0;
  const work = projectionWork(model, scenario) + tracking;
  return Math.ceil(periods * Math.min(1, PERIOD_WORK / work));
}
