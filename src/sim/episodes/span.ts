import type { LedgerEntry } from '../../env/records.js';
import { leastCommonMultiple } from '../../model/arithmetic.js';
import { InputError } from '../../model/errors.js';
import { orderCycleOf } from '../../model/orders.js';
import { demandModelOf, type Scenario } from '../../model/scenario.js';
import { isLongRunAverage, type Shop } from '../../model/shop.js';

/** A discounted episode without an end is played until the discount falls below this. */
const NEGLIGIBLE_DISCOUNT = 1e-6;
const NOTICEABLE_DISCOUNT = 1e-3;
const AVERAGED_PERIODS = 1000;
const WARM_UP_PERIODS = 200;
const MOST_PERIODS = 10_000_000;

export interface SpanOptions {
  /**
   * With an infinite horizon, the periods of an episode whose costs count. Default: about 1,000, or
   * with a discount, until it is below 1e-6.
   */
  readonly periods?: number;
  /** With an infinite horizon, the periods played before those. Default: about 200, or 0 with a discount. */
  readonly warmUp?: number;
}

/** An episode plays `warmUp` periods that do not count, and then `periods` that do. */
export type Span = Required<SpanOptions>;

function checked(name: keyof Span, count: number, least: number): number {
  if (Number.isInteger(count) && count >= least && count <= MOST_PERIODS) return count;
  throw new InputError(
    `"${name}" is ${count}. Give a whole number from ${least} to ${MOST_PERIODS}.`,
  );
}

/** The periods after which both the seasons and the order periods repeat. */
export function cycleOf(scenario: Scenario): number {
  return leastCommonMultiple(demandModelOf(scenario).cycle, orderCycleOf(scenario).length);
}

function averagingSpan(scenario: Scenario): Span {
  const { leadTime, shelfLife = 0 } = scenario;
  // An average over part of a cycle would favour some of its periods.
  const cycle = cycleOf(scenario);
  return {
    warmUp: Math.max(WARM_UP_PERIODS, 20 * leadTime + 2 * shelfLife),
    periods: cycle * Math.ceil(AVERAGED_PERIODS / cycle),
  };
}

/** The number of periods after which the discount is below `weight`. */
export function periodsUntil(weight: number, discount: number): number {
  return Math.floor(Math.log(weight) / Math.log(discount)) + 1;
}

/** How long an episode lasts. A finite horizon is played whole, whatever the options. */
export function spanOf(scenario: Scenario, options: SpanOptions = {}): Span {
  const { horizon, discount = 1 } = scenario;
  if (horizon < Infinity) return { warmUp: 0, periods: horizon };
  const usual = isLongRunAverage(scenario)
    ? averagingSpan(scenario)
    : { warmUp: 0, periods: periodsUntil(NEGLIGIBLE_DISCOUNT, discount) };
  if (options.periods === undefined && usual.periods > MOST_PERIODS) {
    throw new InputError(
      `With a discount of ${discount}, an episode would last more than the limit of ${MOST_PERIODS} periods. Remove the discount to get the long-run average, or give --periods.`,
    );
  }
  return {
    warmUp: checked('warmUp', options.warmUp ?? usual.warmUp, 0),
    periods: checked('periods', options.periods ?? usual.periods, 1),
  };
}

/** The last period to play. */
export function lengthOf({ warmUp, periods }: Span): number {
  return warmUp + periods;
}

/** What a cost of 1 in this period adds to the episode's cost. */
export function weightOf(shop: Shop, { warmUp, periods }: Span, period: number): number {
  const { discount = 1 } = shop;
  if (period <= warmUp) return 0;
  if (discount < 1) return discount ** (period - warmUp - 1);
  return isLongRunAverage(shop) ? 1 / periods : 1;
}

/** Salvage is paid a period later than the rest. */
export function costWhenPaid({ cost, salvageCost }: LedgerEntry, discount: number): number {
  return cost - (1 - discount) * salvageCost;
}

/** What an entry adds to the episode's cost. */
export function weightedCost(shop: Shop, span: Span, entry: LedgerEntry): number {
  return weightOf(shop, span, entry.period) * costWhenPaid(entry, shop.discount ?? 1);
}

/**
 * Whether simulated costs mean what exact costs and bounds do. A discounted cost that is counted
 * after a warm-up starts from wherever the agent has led the shop, and not from the initial state.
 */
export function measuresFromStart({ discount = 1 }: Shop, { warmUp }: Span): boolean {
  return discount === 1 || warmUp === 0;
}

/** Says so if episodes end while later periods would still add much to a discounted cost. */
export function truncationWarning(shop: Shop, { periods }: Span): string | undefined {
  const { horizon, discount = 1 } = shop;
  const rest = discount ** periods;
  if (horizon < Infinity || discount === 1 || rest < NOTICEABLE_DISCOUNT) return undefined;
  return `Episodes end after ${periods} periods, so simulated costs leave out about ${(100 * rest).toFixed(1)}% of the discounted total. Exact costs and bounds include it. Leave out --periods to simulate it too.`;
}
