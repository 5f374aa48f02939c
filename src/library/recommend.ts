import { checkFolder, checkOutputs, writeOutput } from '../files/output.js';
import { sourceName, type TableSource } from '../files/sheets.js';
import { dateOf, periodOf } from '../forecast/calendar.js';
import type { AgentRequest, ForecasterRequest } from '../agents/requests/resolve.js';
import type { Traces } from '../forecast/trace.js';
import type { OrderLine } from '../model/purchasing.js';
import type { PurchaseOrder } from '../plan/purchasing/purchase-orders.js';
import { budgetWarning, OwnOrders, withDraft } from './planning/own-orders.js';
import { dayAfterSales, staleWarnings, todayOf } from './planning/stale.js';
import { WEEK } from '../plan/orders/order-pool.js';
import { InputError } from '../model/errors.js';
import { LIMITS } from '../model/limits.js';
import { dataAgents } from '../plan/agents.js';
import { backtest } from '../plan/backtest/backtest.js';
import { LONGEST_WAIT, nextOrderPeriod, periodAfterSales } from '../plan/orders/order-date.js';
import { recommend as order, type RecommendRequest } from '../plan/orders/recommend.js';
import type { Backtest } from '../plan/backtest/results.js';
import type { Recommendation } from '../plan/results.js';
import { ordersCsv } from '../report/sales/orders-csv.js';
import { RESULT_VERSION } from '../sim/results.js';
import { ItemPlans } from './planning/item-plans.js';
import { checkMemory } from './memory.js';
import { Warnings, type Observer } from './observer.js';
import * as is from './option-checks.js';
import { inputsOf, openShop } from './open-shop.js';
import { loadShop, type ShopInput } from './shop-input.js';
import { AGENTS_CHECK, SHOP_CHECKS, type ShopOptions } from './shop-options.js';
import { pageSource } from './shop-report.js';
import { sourcesOf } from '../agents/requests/spec.js';

export interface RecommendOptions extends ShopOptions {
  /** The ISO date of the order. Default: the period after the sales. */
  readonly date?: string;
  /** Also lists the orders expected in so many periods, this one included. */
  readonly plan?: number;
  /** The one agent that orders. Default: `auto`. */
  readonly agents?: AgentRequest | readonly AgentRequest[];
  /** For `auto`, and for any other agent that reads a belief. */
  readonly forecaster?: ForecasterRequest;
  /** The most that the orders may be worth. */
  readonly budget?: number;
  /** Suppliers to order from even if they are not due, or `all`. */
  readonly orderNow?: string | readonly string[];
  /** Adds the orders to the saved shop's own list. */
  readonly record?: boolean;
  /** In place of that list. */
  readonly recorded?: readonly OrderLine[];
  /** The ISO date by which sales are stale. Default for a saved shop: the clock's. */
  readonly today?: string;
  /** A folder in which to write each purchase order as a page, a workbook and CSV. */
  readonly documents?: string;
  /** Adds what `reviseOrders` needs, and each item's history and forecast. */
  readonly editable?: boolean;
  /** The paths of files to write. */
  readonly csv?: string;
  readonly xlsx?: string;
  readonly report?: string;
}

export interface RecommendResult extends Recommendation {
  readonly version: typeof RESULT_VERSION;
  readonly warnings: readonly string[];
  /** Those of the order date: the ones to place, and the ones that are recorded. */
  readonly purchaseOrders: readonly (PurchaseOrder & { readonly recorded: boolean })[];
  /** With `editable`. */
  readonly traces?: Traces;
}

const CHECKS = {
  ...SHOP_CHECKS,
  date: is.date,
  plan: is.whole(1, LIMITS.leadTime + 1),
  agents: AGENTS_CHECK,
  forecaster: is.forecaster,
  budget: is.number(0),
  orderNow: is.names,
  record: is.truth,
  recorded: {
    wanted: 'a list of order lines',
    read: (given: unknown) => (Array.isArray(given) ? (given as OrderLine[]) : undefined),
  },
  today: is.date,
  documents: is.path,
  editable: is.truth,
  csv: is.path,
  xlsx: is.path,
  report: is.path,
};

/** The periods, beyond the lead time, in a report's short backtest. */
const RECENT = { day: 28, week: 8, month: 6 };

/** A date in an unfinished week or month stands for the first whole one after it. */
function periodOn(date: string, input: ShopInput, source: string): number {
  const { history } = input;
  const period = periodOf(history, date);
  const first = periodAfterSales(input);
  const last = first + LONGEST_WAIT[history.frequency];
  if (period >= history.dates.length && period <= last) return Math.max(first, period);
  const problem = period < first ? 'is within the sales of' : 'is long after the sales of';
  throw new InputError(
    `--date ${date} ${problem} ${source}. Give a date from ${dateOf(history, first)} to ${dateOf(history, last)}.`,
  );
}

function unfinishedWarning(input: ShopInput): string[] {
  const { history, days } = input;
  const first = periodAfterSales(input);
  if (first === history.dates.length) return [];
  const { frequency } = history;
  return [
    `the sales end on ${days!.dates.at(-1)}, within a ${frequency}. Orders start with the next whole ${frequency}, on ${dateOf(history, first)}, and the stock is taken to be as it will be then. To order now, use --order-every ${frequency === 'week' ? 7 : 30} in place of --period.`,
  ];
}

/** How the agent would have done of late, from no stock. Null if too little came before that. */
async function recentBacktest(
  request: RecommendRequest,
  itemPlans: ItemPlans,
): Promise<Backtest | null> {
  const { frequency, dates } = request.history;
  const wait = request.plans.reduce((most, { terms }) => Math.max(most, terms.leadTime), 0);
  const periods = RECENT[frequency] + wait;
  const from = dates.length - periods;
  if (from < RECENT[frequency]) return null;
  const plans = itemPlans.replayedFrom(from, periods, new Map());
  return backtest({ ...request, plans, from, agents: [request.agent] });
}

/** Says what to order next, from a sales file or an array of rows. */
export async function recommend(
  source: TableSource,
  options: RecommendOptions = {},
  /** @internal */ observer: Observer = {},
): Promise<RecommendResult> {
  const { sales, settings } = openShop('recommend', source, options, CHECKS);
  const { date, plan, csv, xlsx, report, threads, editable } = settings;
  const [agent, ...others] = await dataAgents(settings.agents, settings.forecaster);
  if (others.length > 0) {
    throw new InputError('recommend takes one agent. To compare several, use backtest.');
  }
  const inputs = [...inputsOf(sales, settings), ...sourcesOf([agent])];
  const own = new OwnOrders(settings, inputs);
  checkOutputs([csv, xlsx, report], [...inputs, own.listPath]);
  checkFolder(settings.documents);

  const warnings = new Warnings(observer);
  const input = await loadShop(sales, settings, { warnings, observer, addsNewItems: true });
  warnings.add(...staleWarnings(sales, input, settings, todayOf(settings)));
  const orders = own.joinedWith(input, date ?? dayAfterSales(input));
  const itemPlans = new ItemPlans(input, settings, warnings, orders);
  const period =
    date === undefined
      ? nextOrderPeriod(input, itemPlans.leadTimes)
      : periodOn(date, input, sourceName(sales, 'sales file'));
  const orderDate = dateOf(input.history, period);
  const { company, draft: drafted } = input.decided;
  const draft = drafted?.date === orderDate ? drafted : undefined;
  const { plans, openOrders } = itemPlans.orderingIn(
    period,
    Math.max(plan ?? 1, WEEK),
    date ?? dayAfterSales(input),
    [...(settings.orderNow ?? []), ...(draft?.orderNow ?? [])],
  );
  itemPlans.warnOfAssumptions();
  warnings.add(
    ...unfinishedWarning(input),
    ...budgetWarning(settings.budget, input.history, plans),
  );

  const shop = { history: input.history, days: input.days, plans };
  const revises = editable || settings.budget !== undefined || draft !== undefined;
  checkMemory(shop, {
    planned: plan,
    report: report !== undefined,
    workbook: xlsx !== undefined,
    editable: revises,
  });
  const request = { ...shop, agent, period, plan, threads, progress: observer.progress };
  const ordered = await order({
    ...{ ...request, openOrders, company },
    recordedValue: own.valueOn(orderDate),
    traced: report !== undefined || editable,
    editable: revises,
  });
  const revised = revises
    ? withDraft(ordered.recommendation, draft?.quantities, settings.budget, own)
    : ordered.recommendation;
  const items = revised.items.map((item, at) =>
    editable
      ? { ...item, terms: itemPlans.termsOf(at) }
      : revises
        ? { ...item, basis: undefined, forecast: undefined }
        : item,
  );
  const recommendation = { ...revised, items };
  warnings.add(...ordered.warnings);
  const purchaseOrders = await own.place(recommendation, input, observer);
  if (csv !== undefined) writeOutput(csv, ordersCsv(recommendation));
  if (xlsx !== undefined) {
    const { ordersWorkbook } = await import('../report/sales/orders-workbook.js');
    writeOutput(xlsx, await ordersWorkbook(recommendation));
  }
  if (report !== undefined) {
    const { ordersPage } = await import('../report/sales/orders-page.js');
    const origin = pageSource('recommend', source, options, observer);
    const context = { ...origin, traces: ordered.traces!, warnings: warnings.texts };
    const recent = await recentBacktest(request, itemPlans);
    writeOutput(report, ordersPage(recommendation, recent, context));
  }
  return {
    version: RESULT_VERSION,
    warnings: warnings.texts,
    ...recommendation,
    purchaseOrders,
    ...(editable && { traces: ordered.traces }),
  };
}
