// What `fractile` and `fractile/browser` both export. It stays: test/public-names.test.ts pins it.
import 'reflect-metadata';

export { inject } from 'inversify';

export { BeliefAgent } from '../agents/belief-agent.js';
export type { BeliefTracker } from '../agents/belief-tracker.js';
export type {
  Agent,
  AgentClass,
  AgentOptions,
  OptionDeclarations,
  Preparation,
  PreparationContext,
} from '../agents/contract.js';
export type { AgentFunction } from '../agents/function-agent.js';
export type { Forecaster, Prediction, Sales } from '../forecast/forecasters/contract.js';
export type { Hints } from '../model/hints.js';
export { TOKENS } from '../agents/tokens.js';
export { createEnvironment, type Environment } from '../env/environment.js';
export type { LedgerEntry, Observation, TimeStep } from '../env/records.js';
export type { Belief } from '../model/belief.js';
export type { Costs } from '../model/costs.js';
export { customDemand, type CustomDemand } from '../model/demand/custom.js';
export { AgentError, InputError } from '../model/errors.js';
export type { Order } from '../model/orders.js';
export type { Random } from '../model/random.js';
export type { Scenario, ScenarioInput } from '../model/scenario.js';
export type { Situation } from '../model/situation.js';
export type { AgentRequest } from '../agents/requests/resolve.js';
export { compare, type CompareOptions } from './compare.js';
export { solve, type SolveOptions } from './solve.js';
export type { Optimum } from '../sim/results.js';
export type { AgentResult, Comparison, Sweep, SweepPoint, SweepValue } from '../sim/results.js';
export { loadScenario } from '../files/scenario/load.js';
export { sweep, type SweepOptions } from './sweep.js';
export { backtest, type BacktestOptions, type BacktestResult } from './backtest.js';
export { fit, type FitOptions, type FitResult } from './fit.js';
export { forecast, type ForecastOptions, type ForecastResult } from './forecast.js';
export { inspect, type InspectResult } from './inspect.js';
export { recommend, type RecommendOptions, type RecommendResult } from './recommend.js';
export { orders, type OrdersOptions, type OrdersResult } from './orders.js';
export type { Decisions } from './shop-options.js';
export type { OrderLine } from '../model/purchasing.js';
export { reviseOrders, type Revision } from '../plan/orders/revise.js';
export { changeOrders, recordOrders, type OrderChange } from '../plan/purchasing/order-list.js';
export { purchaseOrdersOf, type PurchaseOrder } from '../plan/purchasing/purchase-orders.js';
export type { Attention, ItemOrder, OpenLine, SupplierOrder } from '../plan/results.js';
export { documentOf } from '../report/purchasing/documents.js';
export { explainOrder } from '../report/sales/explanation.js';
export type { InspectOptions } from './shop-options.js';
export type { TableSource } from '../files/sheets.js';
export { suite, type SuiteOptions } from './suite.js';
export type { SuiteInput } from '../sim/suites/schema.js';
export type { Score, SuiteCase, SuiteResult } from '../sim/suites/scores.js';
export type { Regret } from '../sim/episodes/regret.js';
export type { ForecasterRequest } from '../agents/requests/resolve.js';
export { catalog, type Catalog } from './catalog.js';
