import { sum } from '../../model/arithmetic.js';
import { LIMITS } from '../../model/limits.js';
import { MarkovBelief } from '../../model/markov-belief.js';
import { regularOf, rushOf, type Order } from '../../model/orders.js';
import { OUTCOME_WORK } from '../../model/outcomes.js';
import { myopicOrders, percentileOrders } from '../../model/policies.js';
import { projectionWork } from '../../model/projection.js';
import { demandModelOf, type Scenario } from '../../model/scenario.js';
import { tooLateToOrder, type Situation } from '../../model/situation.js';
import { weightedPosition, weightsText, type Weights } from './weighted.js';

/** One of the paper's heuristics. */
export interface HeuristicPlan {
  readonly kind: 'heuristic';
  /** Of the percentile policy, or null for the myopic one. */
  readonly threshold: number | null;
  /** Units added to each regular order, to spread a fixed cost. */
  readonly batch?: number;
}

/** A rule on the inventory position. Base stock, (s, S), a constant order and dual index are all such. */
export interface PositionPlan {
  readonly kind: 'position';
  /** Orders up to the level, if that takes at least `least` units, but never more than the cap. */
  readonly level: number;
  readonly least: number;
  readonly cap: number;
  /** Rush orders bring what will be there by their arrival up to this. */
  readonly rushLevel?: number;
  /** Without them, every unit counts as 1. With them, the order is rounded. */
  readonly weights?: Weights;
}

export type RulePlan = HeuristicPlan | PositionPlan;

function positionOrder(plan: PositionPlan, situation: Situation): Order {
  const { stock, onOrder, periodsLeft, terms, maxRush = 0 } = situation;
  const { level, least, cap, rushLevel, weights } = plan;
  const wait = terms?.rush?.leadTime ?? Infinity;
  const soon = wait < periodsLeft ? stock + sum(onOrder.slice(0, wait)) : Infinity;
  const rush = Math.max(0, Math.min(maxRush, (rushLevel ?? 0) - soon));
  const position = weights ? weightedPosition(situation, weights) : stock + sum(onOrder);
  const wanted = Math.round(level - position) - rush;
  const order = wanted < least || tooLateToOrder(situation) ? 0 : Math.min(cap, wanted);
  return rush > 0 ? { order, rush } : order;
}

export function ruleOrder(plan: RulePlan, situation: Situation): Order {
  if (plan.kind === 'position') return positionOrder(plan, situation);
  const { threshold, batch } = plan;
  const order =
    threshold === null ? myopicOrders(situation) : percentileOrders(situation, threshold);
  if (!batch || regularOf(order) === 0 || situation.periodsLeft <= situation.leadTime + 1)
    return order;
  return { order: regularOf(order) + batch, rush: rushOf(order) };
}

/** Multiplications for one order of a heuristic, about. */
export function orderWork(
  scenario: Scenario,
  { threshold }: Pick<HeuristicPlan, 'threshold'>,
): number {
  const { shelfLife = 1, issuing, orderPeriods, leadTime, rush } = scenario;
  const model = demandModelOf(scenario);
  // Backorders spread ever wider over the lead time, since no empty shelf stops them.
  const spread = scenario.backorders && model.states > 1 ? 1 + leadTime / 4 : 1;
  const projection = (rush ? 2 : 1) * spread * projectionWork(model, scenario);
  if (threshold !== null) return projection;
  // The myopic order projects each period that it covers, and where goods spoil, each order too.
  const covered = orderPeriods?.every ?? 1;
  const spoils = shelfLife > 1 && (issuing === 'lifo' || covered > 1);
  const peak = 1 + MarkovBelief.initial(model).quantile(0.999);
  const outcomes = Math.min(OUTCOME_WORK, 100 * model.states * peak ** (1 + leadTime));
  return covered * (projection + (spoils ? Math.min(60, peak) * outcomes : 0));
}

/** The rule as a phrase, from which it can be rebuilt. */
export function ruleText(plan: RulePlan): string {
  if (plan.kind === 'heuristic') {
    const { threshold, batch } = plan;
    const rule =
      threshold === null ? 'the myopic order' : `the percentile order with threshold ${threshold}`;
    return batch ? `${rule}, and ${batch} more whenever it orders` : rule;
  }
  const { level, least, cap, rushLevel, weights } = plan;
  return [
    `an order up to the position ${level}`,
    ...(least > 1 ? [`placed at ${level - least} or less`] : []),
    ...(weights ? [weightsText(weights)] : cap < LIMITS.units ? [`of at most ${cap}`] : []),
    ...(rushLevel === undefined ? [] : [`after a rush order up to ${rushLevel}`]),
  ].join(', ');
}
