import {
  demandBound,
  ObservationVector,
  type PartName,
  type Sizes,
} from '../../env/observation-vector.js';
import { sum } from '../../model/arithmetic.js';
import { hintsOf } from '../../model/blind.js';
import { LIMITS } from '../../model/limits.js';
import { roundUp } from '../../model/orders.js';
import { assumedScenario, demandModelOf, type Scenario } from '../../model/scenario.js';
import { missedOrders } from '../../model/supply/arrivals.js';
import { isBlind } from '../../model/supply/supplier.js';
import { longestDelay, usableShare } from '../../model/supply/terms.js';
import { spanOf } from '../../sim/episodes/span.js';
import { largestUsefulOrder } from '../../solve/caps.js';

type Range = readonly [number, number];

const SELDOM = 0.05;

export interface Settings {
  readonly belief?: boolean;
  readonly periods?: number;
  /** In place of the order that no optimal policy exceeds. */
  readonly largestOrder?: number;
}

/** What a client needs for its spaces of actions and observations. */
export interface Spaces {
  readonly largestOrder: number;
  /** Where there is a rush supplier. An action is then a pair of orders. */
  readonly largestRush?: number;
  readonly periods: number;
  readonly parts: readonly { name: PartName; size: number; range: Range }[];
}

export function vectorOf(scenario: Scenario, belief = false, sizes?: Sizes): ObservationVector {
  const assumed = assumedScenario(scenario);
  return new ObservationVector(assumed, hintsOf(assumed), belief, sizes);
}

/** It follows from what agents are told, since the solver's cap would be a clue to the demand. */
function largestBlindOrder(scenario: Scenario): number {
  const { history = [], leadTime, orderPeriods, costs, maxOrder, capacity } = scenario;
  const hints = hintsOf(scenario);
  const seen = history.reduce((most, demand) => Math.max(most, demand), 0);
  const demand = Math.max(1, demandBound(hints), hints.max === undefined ? 2 * seen : seen);
  const batch = Math.sqrt((2 * costs.fixed * demand) / (costs.holding || Infinity));
  const cover = demand * (leadTime + (orderPeriods?.every ?? 1));
  return Math.min(Math.ceil(cover + batch), maxOrder ?? Infinity, capacity ?? Infinity);
}

function largestOrderIn(scenario: Scenario): number {
  if (isBlind(scenario)) return largestBlindOrder(scenario);
  const usual = Math.max(
    ...[...new Set([scenario, assumedScenario(scenario)])].map(largestUsefulOrder),
  );
  const { supply, maxOrder = Infinity } = scenario;
  if (!supply) return usual;
  // An order may have to make up for others that were late or never came, and for its own losses.
  const others =
    longestDelay(supply) + missedOrders(supply, 1).filter((chance) => chance > SELDOM).length;
  const wanted = Math.ceil((usual * others) / Math.max(SELDOM, usableShare(supply)));
  return Math.max(usual, Math.min(maxOrder, wanted));
}

function largestRushIn(scenarios: readonly Scenario[], largestOrder: number): number | undefined {
  const limits = scenarios.flatMap(({ rush }) => (rush ? [rush.maxOrder ?? largestOrder] : []));
  return limits.length > 0 ? Math.max(...limits) : undefined;
}

function rangesOf(
  scenario: Scenario,
  { largestOrder, largestRush = 0, periods }: Omit<Spaces, 'parts'>,
  cycle: number,
): Record<PartName, Range> {
  const { initial, backorders } = scenario;
  const largest = scenario.blind ? LIMITS.units : demandModelOf(scenario).largest;
  const opening = Math.max(0, initial.stock) + sum(initial.onOrder);
  const most = roundUp(scenario, largestOrder) + largestRush;
  const mostStock = opening + periods * most;
  const mayPileUp = isBlind(scenario) || !!scenario.supply || !!scenario.rush;
  const seesAll = backorders || scenario.censored === false;
  return {
    stock: [backorders ? Math.min(0, initial.stock) - periods * largest : 0, mostStock],
    stock_by_age: [0, mostStock],
    on_order: [0, mayPileUp ? mostStock : Math.max(most, ...initial.onOrder)],
    open_orders: [0, mostStock],
    supplier_down: [0, 1],
    periods_left: [0, periods],
    phase: [0, cycle - 1],
    last_sales: [0, Math.max(1, scenario.blind && !seesAll ? mostStock : largest)],
    last_sold_out: [0, 1],
    belief: [0, 1],
  };
}

/** The smallest spaces that hold those of each scenario. */
export function spacesOf(scenarios: readonly Scenario[], settings: Settings): Spaces {
  const { belief, largestOrder = Math.max(...scenarios.map(largestOrderIn)) } = settings;
  const spans = scenarios.map((one) => spanOf(one, { periods: settings.periods, warmUp: 0 }));
  const largestRush = largestRushIn(scenarios, largestOrder);
  const extent = {
    largestOrder,
    largestRush,
    periods: Math.max(...spans.map(({ periods }) => periods)),
  };
  const vectors = scenarios.map((one) => vectorOf(one, belief));
  const ranges = scenarios.map((one, at) => rangesOf(one, extent, vectors[at].cycle));
  const parts = (Object.keys(vectors[0].sizes) as PartName[]).map((name) => ({
    name,
    size: Math.max(...vectors.map(({ sizes }) => sizes[name] ?? 0)),
    range: [
      Math.min(...ranges.map((own) => own[name][0])),
      Math.max(...ranges.map((own) => own[name][1])),
    ] as const,
  }));
  return { ...extent, parts: parts.filter(({ size }) => size > 0) };
}
