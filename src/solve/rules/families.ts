import type { Box, Point } from '../../model/pattern-search.js';
import { sum } from '../../model/arithmetic.js';
import { LIMITS } from '../../model/limits.js';
import { orderCycleOf, roundUp } from '../../model/orders.js';
import { seededRandom } from '../../model/random.js';
import { demandModelOf, type Scenario } from '../../model/scenario.js';
import { effectiveShelfLife } from '../../model/shop.js';
import { stillOpen } from '../../model/supply/arrivals.js';
import { longestDelay, usableShare } from '../../model/supply/terms.js';
import type { RulePlan } from './plan.js';
import { weightedPosition } from './weighted.js';

/** Rules that differ in a few numbers, each of which is a place on an axis. */
export interface Family {
  readonly box: Box;
  readonly start: Point;
  readonly strides: Point;
  planAt(point: Point): RulePlan;
}

/** A number to tune: where it starts, its limits, its finest step and its first stride. */
interface Axis {
  readonly start: number;
  readonly least: number;
  readonly most: number;
  readonly step: number;
  readonly stride: number;
}

const SAMPLED_PATHS = 40;
const SAMPLED_PERIODS = 100;
/** Thresholds are tuned by their log odds, up to this far from even. */
const MOST_LOG_ODDS = 14;

function familyOf(axes: readonly Axis[], planOf: (values: number[]) => RulePlan): Family {
  const placeOf = ({ least, most, step }: Axis, value: number): number =>
    Math.round((Math.max(least, Math.min(most, value)) - least) / step);
  return {
    box: axes.map((axis) => placeOf(axis, axis.most)),
    start: axes.map((axis) => placeOf(axis, axis.start)),
    strides: axes.map(({ stride, step }) => Math.ceil(stride / step)),
    planAt: (point) => planOf(axes.map(({ least, step }, at) => least + step * point[at])),
  };
}

/** Of one period's demand, from a sample, since that serves every model alike. */
function demandMoments(scenario: Scenario): { mean: number; deviation: number } {
  const [model, random] = [demandModelOf(scenario), seededRandom('moments')];
  const length = Math.min(scenario.horizon, Math.max(SAMPLED_PERIODS, model.cycle));
  const demands = Array.from({ length: SAMPLED_PATHS }, () =>
    Array.from({ length }, model.path(random)),
  ).flat();
  const mean = sum(demands) / demands.length;
  const variance = sum(demands.map((demand) => (demand - mean) ** 2)) / demands.length;
  return { mean, deviation: Math.sqrt(variance) };
}

/** The newsvendor's odds. With lost sales they fall with the lead time, as leftovers then last longer. */
function logOdds(scenario: Scenario): number {
  const { costs, backorders, leadTime, horizon } = scenario;
  const life = Math.min(effectiveShelfLife(scenario), horizon);
  const underage = Math.max(0, costs.shortage - (backorders ? 0 : costs.order));
  const overage = costs.holding + (costs.order + (costs.waste ?? 0)) / life;
  const factor = backorders ? 1 : Math.max(0.45, 0.88 ** leadTime);
  return Math.max(
    -MOST_LOG_ODDS,
    Math.min(MOST_LOG_ODDS, Math.log((factor * underage) / overage) || 0),
  );
}

/**
 * Rules for random delays. A point says what to order at the usual stock and open orders, which are
 * `order` times their chances of being `open`, so that the weights hardly move the best level.
 */
function weightedFamily(
  level: Axis,
  order: number,
  open: readonly number[],
  leastStock?: number,
): Family {
  const openOrders = open.map((chance, at) => ({ units: order * chance, age: at + 1, dueIn: 1 }));
  const onOrder = [order * sum(open)];
  const usual = {
    stock: Math.max(order, level.start - order - onOrder[0]),
    stockByAge: [],
    onOrder,
    openOrders,
  };
  const share = (start: number, stride: number): Axis => ({
    start,
    least: 0,
    most: 4,
    step: stride / 8,
    stride,
  });
  const units = {
    ...level,
    start: 0,
    least: -LIMITS.units,
    step: level.step / 8,
    stride: level.stride / 2,
  };
  const rounded = (value: number): number => Number(value.toFixed(3));
  return familyOf(
    [units, share(0.76, 0.32), share(0.9, 0.16), share(0.94, 0.08)],
    ([more, gain, stock, ageing]) => {
      const weights = {
        stock: rounded(gain * stock * ageing ** sum(open)),
        leastStock,
        order: rounded(gain),
        ageing: rounded(ageing),
      };
      const level = rounded(order + gain * more + weightedPosition(usual, weights));
      return { kind: 'position', level, least: 1, cap: LIMITS.units, weights };
    },
  );
}

/** The rules that the solver tunes. Between them they hold those of the built-in agents. */
export function familiesOf(scenario: Scenario): Family[] {
  const { costs, leadTime, horizon, backorders, rush, supply, orderPeriods } = scenario;
  const { mean, deviation } = demandMoments(scenario);
  const life = Math.min(effectiveShelfLife(scenario), horizon);
  const review = Math.min(life, Math.max(...orderCycleOf(scenario).reviewPeriods));
  const odds = logOdds(scenario);
  const economic = Math.sqrt((2 * costs.fixed * mean) / costs.holding) || 0;
  const batch = Math.min(economic, mean * (Math.min(life, 400) - 1));
  const step = Math.max(1, Math.round(deviation / 16));
  const units = (start: number, stride: number, least = 0): Axis => ({
    ...{ start, least, most: LIMITS.units, step },
    stride: Math.max(1, stride),
  });
  // The logistic distribution stands in for the normal.
  const levelFor = (periods: number): Axis => {
    const spread = deviation * Math.sqrt(periods);
    const level = mean * periods + Math.min(3, odds / 1.7) * spread;
    return units(level, spread / 2 + batch / 8, backorders ? -LIMITS.units : 0);
  };
  const open = supply && longestDelay(supply) > 0 ? stillOpen(supply, leadTime) : null;
  const whole = levelFor(Math.min(horizon, (open ? sum(open) + 1 : leadTime) + review));
  const share = Math.max(0.01, usableShare(supply));
  const batches =
    costs.fixed > 0 || roundUp(scenario, 1) > 1 ? [units(batch, (batch + deviation) / 4)] : [];
  const caps = leadTime > 1 && !backorders && batches.length === 0;
  const usualOrder =
    (mean * review + (caps || rush ? deviation / 2 : 3 * deviation) + 2 * batch) / share;
  // With backorders and one supplier, a cap on orders only delays them.
  const cap = backorders && !rush ? [] : [units(Math.ceil(usualOrder), deviation / 2 + batch / 4)];
  const position = familyOf(
    [
      { ...whole, start: (whole.start + batch / 2) / share },
      ...cap,
      ...batches,
      ...(rush ? [levelFor(rush.leadTime + 1)] : []),
    ],
    ([level, ...others]) => ({
      kind: 'position',
      level,
      cap: cap.length > 0 ? others.shift()! : LIMITS.units,
      least: 1 + (batches.length > 0 ? others.shift()! : 0),
      rushLevel: others.shift(),
    }),
  );

  const threshold = {
    start: odds,
    least: -MOST_LOG_ODDS,
    most: MOST_LOG_ODDS,
    step: 0.05,
    stride: 0.4,
  };
  const percentile = familyOf([threshold, ...(costs.fixed > 0 ? batches : [])], ([log, more]) => ({
    kind: 'heuristic',
    threshold:
      log <= -MOST_LOG_ODDS
        ? 0
        : Number((1 / (1 + Math.exp(-log))).toFixed(Math.abs(log) < 4 ? 3 : 7)),
    ...(more > 0 && { batch: more }),
  }));
  // Elsewhere the myopic order is that of a percentile.
  const differs = costs.fixed > 0 || orderPeriods || rush || scenario.issuing === 'lifo';
  const myopic = familyOf([], () => ({ kind: 'heuristic', threshold: null }));
  const weighs = open && !rush && batches.length === 0;
  const weighted = weighs
    ? [weightedFamily(whole, mean / share, open, backorders ? undefined : Math.round(0.9 * mean))]
    : [];
  return [position, ...weighted, percentile, ...(differs ? [myopic] : [])];
}
