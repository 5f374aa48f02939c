import type { Assessment } from '../../forecast/assessment.js';
import type { Traces } from '../../forecast/trace.js';
import { ratio, sum } from '../../model/arithmetic.js';
import type { ScenarioInput } from '../../model/scenario.js';
import { PoolDispatch, type Work } from '../work/dispatch.js';
import type { FitTask } from './fit-pool.js';
import type { PlannedShop } from '../plan.js';
import { inItemOrder, joinTraces } from '../work/pools.js';

/** Assesses every item, and describes each that has a plan as a scenario. */
export async function fitShop(
  request: FitTask & Work,
): Promise<{ assessment: Assessment; scenarios: ScenarioInput[] }> {
  const dispatch = new PoolDispatch(request, request);
  const pools = await dispatch.run('fit', { horizon: request.horizon }, 'Fitting groups of items');
  const parts = pools.map(({ assessment }) => assessment);
  const lostDemand = sum(parts.map((part) => part.lostDemand));
  const sales = sum(request.history.items.map((item) => sum(item.sales.filter(Boolean))));
  const items = inItemOrder(
    dispatch.pools,
    parts.map((part) => part.items),
  );
  const scenarios = pools.map((pool) => pool.scenarios);
  return {
    assessment: {
      ...parts[0],
      lostDemand,
      lostShare: ratio(lostDemand, lostDemand + sales),
      items,
    },
    scenarios: request.plans.length > 0 ? inItemOrder(dispatch.pools, scenarios) : [],
  };
}

export async function traceShop(request: PlannedShop & Work): Promise<Traces> {
  const dispatch = new PoolDispatch(request, request);
  return joinTraces(dispatch.pools, await dispatch.run('trace', {}, 'Fitting groups of items'));
}
