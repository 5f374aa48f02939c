import { dateOf } from '../../forecast/calendar.js';
import type { Traces } from '../../forecast/trace.js';
import type { AgentSpec } from '../../agents/requests/spec.js';
import { sum } from '../../model/arithmetic.js';
import { neverStockedWarning } from '../backtest/service-warnings.js';
import { PoolDispatch, type Work } from '../work/dispatch.js';
import { closedDatesUntil, nextOrderPeriod } from './order-date.js';
import type { OrderTask } from './order-pool.js';
import type { ItemPlan, PlannedShop } from '../plan.js';
import { inItemOrder, joinTraces } from '../work/pools.js';
import type { BelowMinimum, ItemOrder, Recommendation, SupplierOrder } from '../results.js';

/** The plans hold the stock just before the order. */
export interface RecommendRequest extends PlannedShop, Work, Pick<OrderTask, 'plan' | 'traced'> {
  readonly agent: AgentSpec;
  /** The period of the order, counted from 0. Default: the next in which an order is of use. */
  readonly period?: number;
}

function valueOf(items: readonly ItemOrder[]): number {
  return Number(sum(items.map(({ value }) => value)).toPrecision(12));
}

function supplierOrders(
  items: readonly ItemOrder[],
  plans: readonly ItemPlan[],
  belowMinimum: ReadonlyMap<string | null, BelowMinimum>,
): SupplierOrder[] {
  if (plans.every(({ supplier }) => !supplier)) return [];
  const groups = new Map<string | null, { minimumValue: number; ordered: ItemOrder[] }>();
  items.forEach((item, at) => {
    const minimumValue = plans[at].supplier?.minimumValue ?? 0;
    if (!groups.has(item.supplier)) groups.set(item.supplier, { minimumValue, ordered: [] });
    if (item.order > 0) groups.get(item.supplier)!.ordered.push(item);
  });
  return [...groups]
    .map(([supplier, { minimumValue, ordered }]) => ({
      supplier,
      lines: ordered.length,
      value: valueOf(ordered),
      minimumValue,
      belowMinimum: belowMinimum.get(supplier) ?? null,
    }))
    .sort((first, second) => Number(first.supplier === null) - Number(second.supplier === null));
}

/** What to order next, with the warnings about it and, if asked for, the items' histories to draw. */
export async function recommend(
  request: RecommendRequest,
): Promise<{ recommendation: Recommendation; warnings: string[]; traces?: Traces }> {
  const { history, plans, agent, plan, traced } = request;
  const leadTimes = plans.map(({ terms }) => terms.leadTime);
  const first = request.period ?? nextOrderPeriod(request, leadTimes);
  const dispatch = new PoolDispatch(request, request);
  const pools = await dispatch.run(
    'order',
    { agent, first, plan, traced },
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
    recommendation: {
      frequency: history.frequency,
      agent: agent.label,
      orderDate: dateOf(history, first),
      arrivalDate: [...arrivals].sort()[0],
      closedDates: closedDatesUntil(request, [...lastDays].sort().at(-1)!),
      value: valueOf(items),
      suppliers: supplierOrders(items, plans, belowMinimum),
      items,
    },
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
