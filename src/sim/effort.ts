import { projectionWork } from '../model/projection.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';

/** Multiplications in a period up to which a run is not shortened. */
const PERIOD_WORK = 3000;

/** So many periods, or fewer where projecting stock over the lead time makes each one slow. */
export function affordablePeriods(scenario: Scenario, periods: number): number {
  const work = projectionWork(demandModelOf(scenario), scenario);
  return Math.ceil(periods * Math.min(1, PERIOD_WORK / work));
}
