import { orderingCost } from '../../model/costs.js';
import { checkOrder, roundUp } from '../../model/orders.js';
import { projectionWork } from '../../model/projection.js';
import { isLongRunAverage } from '../../model/shop.js';
import type { Policy, Situation } from '../../model/situation.js';
import type { Controller } from '../controller.js';
import { accepts, CLASSIC_TERMS } from '../terms.js';
import { divergenceCheck, weightedPeriods } from './horizon.js';
import { Masses, ROUNDING } from './masses.js';
import type { State, StateGraph } from './state-graph.js';

export const EXACT_COST_TERMS = [...CLASSIC_TERMS];

const WORK_BETWEEN_PAUSES = 1e7;

/** Counted and not timed, so that every machine gives up on the same scenarios. */
export interface Budget {
  /** Numbers in memory. */
  readonly size: number;
  /** About one unit for each multiplication. */
  readonly work: number;
}

export function usualBudget(graph: StateGraph, mostWork = Infinity): Budget {
  const [size, work] = graph.explodes ? [3e6, 3e8] : [4e7, 3e9];
  return { size, work: Math.min(work, mostWork) };
}

export interface EvaluationOptions {
  /** Up to this period, the policy's order in a state does not depend on the period. */
  readonly steadyUntil?: number;
  /** And from this one on. */
  readonly steadyFrom?: number;
  /** States less likely than this are dropped. Above the default, the cost is only for a search. */
  readonly floor?: number;
  readonly budget?: Budget;
  /** Gives a whole period's orders at once, for a policy whose every call is slow. */
  readonly askAll?: (situations: readonly Situation[]) => readonly number[];
}

export interface Evaluation {
  /** Discounted, or per period for a long-run average. */
  readonly cost: number;
  readonly work: number;
  /** Each state met, with the expected number of visits and the state after its first order. */
  readonly visits: readonly Visit[];
}

export interface Visit {
  readonly state: State;
  readonly stocked: State;
  /** As asked for, but at most the largest allowed. */
  readonly order: number;
  readonly period: number;
  readonly count: number;
}

interface Decision extends Visit {
  count: number;
  /** The last period in which the order is known to stand, and what it leads to and costs. */
  until: number;
  target: number;
  cost: number;
}

const scratch = new WeakMap<StateGraph, Masses[]>();

/** A search evaluates hundreds of policies on one graph, and would spend its time allocating. */
function emptyMasses(graph: StateGraph): Masses[] {
  const masses = scratch.get(graph) ?? [new Masses(), new Masses(), new Masses()];
  scratch.set(graph, masses);
  for (const one of masses) one.clear();
  return masses;
}

/**
 * Equation 12: the expected cost of a deterministic policy, found by carrying the probability of
 * every state forward. Runs of sell-outs that start in different periods share their states.
 * Null if the states are too many. It yields its work now and then, so that a solver can stop.
 */
export function* evaluating(
  graph: StateGraph,
  policy: Policy | Controller,
  { steadyUntil = 0, steadyFrom = 1, floor = ROUNDING, budget, askAll }: EvaluationOptions = {},
): Generator<number, Evaluation | null> {
  const { shop, states, beliefs, cycle } = graph;
  if (!accepts(EXACT_COST_TERMS, shop)) return null;
  const { horizon, discount = 1, costs } = shop;
  const limit = budget ?? usualBudget(graph);
  const askWork = 100 + (graph.ignoresBelief ? 0 : projectionWork(beliefs.model, shop));
  const decisions: (Decision | undefined)[] = [];
  const visits: Visit[] = [];
  const [before, stocked, cycleAgo] = emptyMasses(graph);
  const built = (): number => beliefs.work + 20 * graph.size;
  const tooLarge = (): boolean => graph.size + beliefs.size > limit.size;
  let work = -built();
  let cost = 0;

  function decide(
    state: State,
    period: number,
    situation = graph.situation(state, period),
    answer?: number,
  ): Decision {
    const chosen =
      typeof policy === 'function'
        ? { order: answer ?? policy(situation), memory: undefined }
        : policy.decide(state.memory!, situation);
    const order = Math.min(checkOrder(chosen.order), situation.maxOrder);
    const after = graph.afterOrder(state, order, chosen.memory);
    while (decisions.length <= state.id) decisions.push(undefined);
    let decision = decisions[state.id];
    if (!decision) {
      decision = { state, stocked: after, order, period, count: 0, until: 0, target: 0, cost: 0 };
      visits.push((decisions[state.id] = decision));
    }
    decision.until = period < steadyFrom ? period : Math.max(period, steadyUntil);
    decision.target = after.id;
    decision.cost = orderingCost(costs, roundUp(shop, order));
    stocked.reserve(states.length);
    work += askWork;
    return decision;
  }

  function unasked(period: number): Int32Array {
    return before.held
      .subarray(0, before.count)
      .filter((id) => (decisions[id]?.until ?? 0) < period);
  }

  function decideAll(period: number, ask: NonNullable<typeof askAll>): void {
    const ids = unasked(period);
    const situations = Array.from(ids, (id) => graph.situation(states[id], period));
    const orders = ids.length > 0 ? ask(situations) : [];
    ids.forEach((id, at) => decide(states[id], period, situations[at], orders[at]));
  }

  let [lastCount, growingFor] = [1, 0];

  /** Sees early that the budget will not do, so that giving up is cheap. */
  function hopeless(period: number): boolean {
    const { count } = before;
    const growth = count / lastCount;
    [lastCount, growingFor] = [count, growth > 1.5 ? growingFor + 1 : 0];
    // States multiply until the whole pipeline varies, though ever more slowly.
    const ahead = Math.min(shop.leadTime - growingFor, shop.horizon - period);
    if (count > 2000 && growingFor > 0 && count * growth ** (ahead / 2) > limit.size) return true;
    const left = limit.work - work - built();
    if (count * askWork < left) return false;
    return unasked(period).length * askWork > left;
  }

  const diverges = isLongRunAverage(shop) ? divergenceCheck(cycle) : undefined;

  /** `weight` is the discounted number of periods that this one stands for. False past the budget. */
  function play(period: number, weight: number): boolean {
    if (hopeless(period)) return false;
    if (askAll) decideAll(period, askAll);
    const charged = graph.charges.weight(period);
    const salvage = period === horizon ? discount * (costs.salvage ?? 0) : 0;
    let periodCost = 0;
    for (let index = 0; index < before.count; index++) {
      const id = before.held[index];
      const mass = before.values[id];
      let decision = id < decisions.length ? decisions[id] : undefined;
      if (!decision || decision.until < period) decision = decide(states[id], period);
      decision.count += weight * mass;
      periodCost += mass * decision.cost;
      stocked.add(decision.target, mass);
    }
    work += 20 * before.count;
    before.clear();
    for (let index = 0; index < stocked.count; index++) {
      const state = states[stocked.held[index]];
      const mass = stocked.values[state.id];
      if (!state.move && tooLarge()) return false;
      const { cost: mismatch, left, targets, probabilities } = graph.moveOf(state, period);
      periodCost += mass * (charged * mismatch - salvage * left);
      before.reserve(states.length);
      for (let edge = 0; edge < targets.length; edge++) {
        before.add(targets[edge], mass * probabilities[edge]);
      }
      work += 2 * targets.length;
    }
    stocked.clear();
    before.trim(floor);
    cost += weight * periodCost;
    return work + built() <= limit.work && !diverges?.(period, periodCost);
  }

  const until = Math.min(steadyUntil, horizon - Math.max(1, graph.charges.ahead));
  let paused = 0;
  before.add(0, 1);
  for (const [period, weight] of weightedPeriods(shop, { cycle, until, floor }, before, cycleAgo)) {
    if (period === Infinity || !play(period, weight)) return null;
    if (work + built() < paused + WORK_BETWEEN_PAUSES) continue;
    yield work + built() - paused;
    paused = work + built();
  }
  if (!isLongRunAverage(shop)) cost += graph.charges.opening;
  return { cost, work: work + built(), visits };
}

export function evaluate(...setup: Parameters<typeof evaluating>): Evaluation | null {
  return finished(evaluating(...setup));
}

/** Runs a pausing computation to its end. */
export function finished<Result>(steps: Generator<unknown, Result>): Result {
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}
