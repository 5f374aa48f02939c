import type { Order } from '../../model/orders.js';
import { projectionWork } from '../../model/projection.js';
import { isLongRunAverage } from '../../model/shop.js';
import type { Policy, Situation } from '../../model/situation.js';
import { longestDelay } from '../../model/supply/terms.js';
import type { Controller } from '../controller.js';
import { finished, type Steps } from '../steps.js';
import { accepts, CLASSIC_TERMS, SUPPLY_TERMS } from '../terms.js';
import { Decisions, type Visit } from './decisions.js';
import { driftCheck, weightedPeriods } from './horizon.js';
import { Masses, ROUNDING } from './masses.js';
import { skipToLimit } from './slow-drift.js';
import type { StateGraph } from './state-graph.js';

export const EXACT_COST_TERMS = [...CLASSIC_TERMS, ...SUPPLY_TERMS, 'censored'];

/** Work is reported after whole periods. In between, it pauses about this often and reports none. */
const WORK_BETWEEN_REPORTS = 1e7;
const WORK_BETWEEN_PAUSES = 2e4;
/** The numbers that a state takes at least, with its edges, where deliveries are random too. */
const SIZE_WITH_DELAYS = 100;
/** After a skip to the limit, so many cycles show whether it was the limit. */
const CYCLES_AFTER_SKIP = 8;

/** Counted and not timed, so that every machine gives up on the same scenarios. */
export interface Allowance {
  /** Numbers in memory. */
  readonly size: number;
  /** About one unit for each multiplication. */
  readonly work: number;
}

export function usualAllowance(graph: StateGraph, mostWork = Infinity): Allowance {
  const [size, work] = graph.explodes ? [3e6, 3e8] : [4e7, 3e9];
  return { size, work: Math.min(work, mostWork) };
}

/**
 * Relative values from value iteration, and by what share their rises under the policy differ.
 * Adding their expected change leaves a long-run average as it is, but makes it nearly the same in
 * all states, whose probabilities then need not settle as far.
 */
export interface Potential {
  readonly at: (situation: Situation) => number;
  readonly spread: number;
}

export interface EvaluationOptions {
  /** Up to this period, the policy's order in a state does not depend on the period. */
  readonly steadyUntil?: number;
  /** And from this one on. */
  readonly steadyFrom?: number;
  /** States less likely than this are dropped. Above the default, the cost is only for a search. */
  readonly floor?: number;
  readonly allowance?: Allowance;
  /** Gives a whole period's orders at once, for a policy whose every call is slow. */
  readonly askAll?: (situations: readonly Situation[]) => readonly Order[];
  /** For a long-run average without a cycle. */
  readonly potential?: Potential;
}

export interface Evaluation {
  /** Discounted, or per period for a long-run average. */
  readonly cost: number;
  readonly work: number;
  visits(): Iterable<Visit>;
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
 * Null if the states are too many.
 */
export function* evaluating(
  graph: StateGraph,
  policy: Policy | Controller,
  options: EvaluationOptions = {},
): Steps<Evaluation | null> {
  const { shop, beliefs, cycle, moves } = graph;
  if (!accepts(EXACT_COST_TERMS, shop)) return null;
  const { horizon, discount = 1, costs } = shop;
  const { steadyUntil = 0, steadyFrom = 1, allowance = usualAllowance(graph) } = options;
  const { askAll, potential } = options;
  const floor = options.floor ?? ROUNDING / Math.min(1, Math.max(1e-7, potential?.spread ?? 1));
  const askWork = 100 + (graph.ignoresBelief ? 0 : projectionWork(beliefs.model, shop));
  const asksBetweenPauses = Math.ceil(WORK_BETWEEN_PAUSES / askWork);
  const decisions = new Decisions(graph, policy, steadyFrom, steadyUntil);
  const [before, stocked, cycleAgo] = emptyMasses(graph);
  const built = (): number => beliefs.work + 20 * graph.size;
  let work = -built();
  let [lastCount, growingFor] = [1, 0];

  /** Sees early that the allowance will not do, so that giving up is cheap. */
  function isHopeless(period: number, unasked: number): boolean {
    const { count } = before;
    const growth = count / lastCount;
    [lastCount, growingFor] = [count, growth > 1.5 ? growingFor + 1 : 0];
    // States multiply until the whole pipeline varies, though ever more slowly.
    const delay = longestDelay(shop.supply);
    const ahead = Math.min(shop.leadTime + delay - growingFor, horizon - period);
    const size = count * growth ** (ahead / 2) * (delay > 0 ? SIZE_WITH_DELAYS : 1);
    if (count > 2000 && growingFor > 0 && size > allowance.size) return true;
    return unasked * askWork > allowance.work - work - built();
  }

  function* decide(states: readonly number[], period: number): Steps {
    work += states.length * askWork;
    const situations = askAll && states.map((state) => graph.situation(state, period));
    const answers = situations?.length ? askAll!(situations) : undefined;
    for (let at = 0; at < states.length; at++) {
      decisions.decide(states[at], period, situations?.[at], answers?.[at]);
      if ((at + 1) % asksBetweenPauses === 0) yield 0;
    }
  }

  /** False past the allowance. */
  function* buildMoves(period: number): Steps<boolean> {
    let pause = 0;
    for (const state of stocked.where((one) => !moves.has(one))) {
      if (Math.max(graph.size + beliefs.size, graph.sizeOfMove(state)) > allowance.size)
        return false;
      graph.buildMove(state, period);
      if (built() < pause) continue;
      if (pause > 0) yield 0;
      pause = built() + 100 * WORK_BETWEEN_PAUSES;
    }
    return true;
  }

  /** The period's cost, or null past the allowance. It stands for `weight` periods, discounted. */
  function* play(period: number, weight: number): Steps<number | null> {
    const unasked = before.where((state) => !decisions.stands(state, period));
    if (isHopeless(period, unasked.length)) return null;
    yield* decide(unasked, period);
    const shaping = weight > 0 ? potential : undefined;
    const shape = (): number =>
      shaping ? before.mean((state) => shaping.at(graph.situation(state, period))) : 0;
    let cost = -shape();
    decisions.count(before, weight);
    work += 20 * before.count;
    cost += decisions.orders.carry(before, stocked.reserve(graph.count)).cost;
    if (!(yield* buildMoves(period))) return null;
    if (period === horizon && costs.salvage) {
      cost -= discount * costs.salvage * stocked.mean((state) => graph.left(state, period));
    }
    const moved = moves.carry(stocked, before.reserve(graph.count));
    work += 2 * moved.edges;
    cost += graph.charges.weight(period) * moved.cost + shape();
    before.trim(floor);
    return work + built() <= allowance.work ? cost : null;
  }

  const until = Math.min(steadyUntil, horizon - Math.max(1, graph.charges.ahead));
  const repetition = {
    cycle,
    until,
    floor,
    settled: (potential ? 1e3 : 100) * (options.floor ? ROUNDING : floor),
  };
  const drift = isLongRunAverage(shop) && steadyUntil === Infinity ? driftCheck(cycle) : undefined;
  let [total, reported, nextSkip] = [0, 0, 0];
  before.add(0, 1);
  for (const [period, weight] of weightedPeriods(shop, repetition, before, cycleAgo)) {
    const cost = period < Infinity ? yield* play(period, weight) : null;
    if (cost === null) return null;
    total += weight * cost;
    const trend = nextSkip === 0 ? drift?.(period, cost) : undefined;
    if (trend === 'endless') return null;
    if (weight === 0 && (trend || period === nextSkip)) {
      const skipped = !askAll && (yield* skipToLimit(graph, decisions, before, period + 1));
      if (!skipped && (trend === 'rising' || nextSkip > 0)) return null;
      if (skipped) nextSkip = period + CYCLES_AFTER_SKIP * cycle;
    }
    const unreported = work + built() - reported;
    yield unreported < WORK_BETWEEN_REPORTS ? 0 : unreported;
    if (unreported >= WORK_BETWEEN_REPORTS) reported += unreported;
  }
  if (!isLongRunAverage(shop)) total += graph.charges.opening;
  return { cost: total, work: work + built(), visits: () => decisions.visits() };
}

export function evaluate(...setup: Parameters<typeof evaluating>): Evaluation | null {
  return finished(evaluating(...setup));
}
