import { dateOf } from '../../forecast/calendar.js';
import type { Traces } from '../../forecast/trace.js';
import type { AgentSpec } from '../../agents/requests/spec.js';
import { summed, type Unsummed } from './summary.js';
import { neverStockedWarning } from '../backtest/service-warnings.js';
import { PoolDispatch, type Work } from '../work/dispatch.js';
import { closedDatesUntil, nextOrderPeriod } from './order-date.js';
import type { OrderTask } from './order-pool.js';
import type { ItemPlan, PlannedShop } from '../plan.js';
import { inItemOrder, joinTraces } from '../work/pools.js';
import type { BelowMinimum, Recommendation } from '../results.js';

/** The plans hold the stock just before the order. */
export interface RecommendRequest
  extends
    PlannedShop,
    Work,
    Pick<OrderTask, 'plan' | 'traced' | 'editable'>,
    Partial<Pick<Recommendation, 'openOrders' | 'recordedValue' | 'company'>> {
  readonly agent: AgentSpec;
  /** The period of the order, counted from 0. Default: the next in which an order is of use. */
  readonly period?: number;
}

const NO_FACTS = { email: null, address: null, leadTime: null, lastOrder: null, delays: null };

function suppliersOf(
  plans: readonly ItemPlan[],
  belowMinimum: ReadonlyMap<string | null, BelowMinimum>,
): Unsummed['suppliers'] {
  if (plans.every(({ supplier }) => !supplier)) return [];
  return [...new Map(plans.map(({ supplier }) => [supplier?.name ?? null, supplier]))]
    .map(([supplier, own]) => {
      const { email, address, leadTime, lastOrder, delays } = { ...NO_FACTS, ...own };
      return {
        supplier,
        minimumValue: own?.minimumValue ?? 0,
        belowMinimum: belowMinimum.get(supplier) ?? null,
        ...{ email, address, leadTime, lastOrder, delays },
      };
    })
    .sort((first, second) => Number(first.supplier === null) - Number(second.supplier === null));
}

/** What to order next, with the warnings about it and, if asked for, the items' histories to draw. */
export async function recommend(
  request: RecommendRequest,
): Promise<{ recommendation: Recommendation; warnings: string[]; traces?: Traces }> {
  const { history, plans, agent, plan, traced, editable } = request;
  const { openOrders = [], recordedValue = 0, company = {} } = request;
  const leadTimes = plans.map(({ terms }) => terms.leadTime);
  const first = request.period ?? nextOrderPeriod(request, leadTimes);
  const dispatch = new PoolDispatch(request, request);
  const pools = await dispatch.run(
    'order',
    { agent, first, plan, traced, editable },
    'Ordering groups of items',
  );
  const items = inItemOrder(
    dispatch.pools,
    pools.map((pool) => pool.items),
  );
  const due = items.filter((item) => item.due);
  const arrivals = new Set((due.length > 0 ? due : items).map(({ arrival }) => arrival));
  const lastDays = new Set(items.map(({ lastsUntil }) => lastsUntil));
  const belowMinimum = new Map(pools.flatMap((pool) => [...pool.belowMinimum]));
  return {
    recommendation: summed({
      frequency: history.frequency,
      agent: agent.label,
      orderDate: dateOf(history, first),
      arrivalDate: [...arrivals].sort()[0],
      closedDates: closedDatesUntil(request, [...lastDays].sort().at(-1)!),
      suppliers: suppliersOf(plans, belowMinimum),
      ...{ items, openOrders, recordedValue, company },
      budget: null,
    }),
    warnings: [
      ...new Set(pools.flatMap(({ warnings }) => warnings)),
      ...neverStockedWarning(pools.flatMap(({ neverStocked }) => neverStocked)),
    ],
    traces: traced
      ? joinTraces(
          dispatch.pools,
          pools.map(({ traces }) => traces!),
        )
      : undefined,
  };
}
