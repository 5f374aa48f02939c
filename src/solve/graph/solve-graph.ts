import type { DemandModel } from '../../model/demand/model.js';
import { isLongRunAverage, type Shop } from '../../model/shop.js';
import type { Incumbent, Method } from '../incumbent.js';
import type { InventorySpace } from '../inventories/space.js';
import { CLASSIC_TERMS } from '../terms.js';
import { carryForward } from './flow.js';
import { Growth } from './growth.js';
import { LowerBound } from './lower-bound.js';
import type { GraphPlan } from './plan.js';
import { GraphProblem } from './problem.js';
import { FIRST_TAIL, roomFor, tailLength } from './size.js';
import { Stage } from './stage.js';
import { SteadyCycle } from './steady.js';
import { UpperBound } from './upper-bound.js';

export const GRAPH_TERMS = [...CLASSIC_TERMS, 'censored'];

const METHOD = 'a graph of beliefs';
/** An edge that accounts for this share of the gap becomes a node at once. */
const URGENT = 0.01;
/** So many passes in a row may find no node to add before the search ends. */
const PATIENCE = 12;

/** Bounds from a graph of beliefs, which grows where its two bounds differ most. */
class GraphSolver {
  private readonly lower: LowerBound;
  private readonly upper: UpperBound;
  private readonly first: Stage;
  private steady: SteadyCycle | undefined;
  /** In order, and then one past the horizon. */
  private tail: Stage[] = [];
  private wantedTail = FIRST_TAIL;
  /** The distance between this graph's bounds, about. */
  private gap = Infinity;
  /** The same, but at most twice what the mixtures account for. The rest is the plans lagging. */
  private workableGap = Infinity;
  /** Entries with less than this share of the gap get no work. It falls when a pass gains little. */
  private negligibleShare = 1e-3;

  constructor(
    private readonly problem: GraphProblem,
    private readonly incumbent: Incumbent,
    /** The space holds an optimal policy, so the lower bound is one for the shop. */
    private readonly provesBound: boolean,
  ) {
    this.lower = new LowerBound(problem);
    this.upper = new UpperBound(problem);
    this.first = new Stage(problem, 1);
    this.first.grow();
    this.first.use[0] = 1;
    this.arrange();
  }

  /** The last period that the steady cycle stands for. */
  private get steadyUntil(): number {
    return this.tail.length > 0 ? this.tail[0].period - 1 : Infinity;
  }

  private get cycles(): number {
    return (this.steadyUntil - 1) / this.problem.cycle;
  }

  *run(): Method {
    const { incumbent, problem } = this;
    for (let pass = 1, idle = 0, before = -Infinity; idle < PATIENCE; pass++) {
      const { lower, slack, slackAfter } = yield* this.backward(pass);
      if (this.provesBound) incumbent.offerBound(lower, METHOD);
      if (lower - before < 0.01 * this.gap) this.negligibleShare /= 3;
      before = lower;
      const growth = yield* this.forward(pass);
      const tolerance = incumbent.tolerance(lower);
      const plan = this.plan();
      if (this.steady) {
        this.gap = growth.gap + slack + slackAfter;
        const costing = incumbent.propose(this, plan, { about: lower + this.gap });
        if (!incumbent.plan || this.gap <= tolerance) yield* costing;
        if (slackAfter > Math.max(growth.gap, tolerance / 4)) this.arrange(2 * this.wantedTail);
      } else {
        const cost = this.first.upper[0] + problem.charges.opening;
        incumbent.offerPlan(plan, cost);
        this.gap = Math.min(this.gap, cost - lower);
      }
      this.workableGap = Math.min(this.gap, 2 * growth.gap);
      yield problem.takeWork() + 1e4;
      if (!this.provesBound && this.gap <= tolerance) return;
      idle =
        growth.addNodes(this.nodeCount, roomFor(problem, this.stages, this.nodeCount)) > 0
          ? 0
          : idle + 1;
    }
  }

  private get stages(): Stage[] {
    return [...(this.steady?.stages ?? []), ...this.tail];
  }

  private get nodeCount(): number {
    const layers = new Set(this.stages.map(({ layer }) => layer));
    return [...layers].reduce((total, { nodes }) => total + nodes.length, 0);
  }

  /** Lays out the stages, keeping those that there are. */
  private arrange(wantedTail = FIRST_TAIL): void {
    const { problem } = this;
    const { shop, cycle } = problem;
    const length = tailLength(shop, cycle, (this.wantedTail = wantedTail));
    this.steady = length === null ? undefined : (this.steady ?? new SteadyCycle(problem));
    const count = shop.horizon === Infinity ? 0 : (length ?? shop.horizon - 1) + 1;
    while (this.tail.length < count) {
      const stage = new Stage(problem, shop.horizon + 1 - this.tail.length);
      stage.next = this.tail[0];
      this.tail.unshift(stage);
    }
    this.first.next = this.steady?.stages[0] ?? this.tail[0];
  }

  private *backward(
    pass: number,
  ): Generator<number, { lower: number; slack: number; slackAfter: number }> {
    const { problem, lower, upper, first, steady, tail, incumbent } = this;
    const tolerance = incumbent.tolerance(Math.max(0, incumbent.lower));
    problem.negligibleGap = this.gap < Infinity ? this.negligibleShare * this.workableGap : 0;
    const remixing = { pass, leastGain: problem.negligibleGap, shares: !steady };
    for (const stage of tail.toReversed()) {
      stage.grow();
      if (!stage.next) this.fillEnd(stage);
      else {
        yield* lower.sweep(stage, remixing);
        yield* upper.sweep(stage);
      }
    }
    const bounds = { lower, upper, remixing: { ...remixing, shares: true } };
    const closeness = Math.max(
      tolerance / 4,
      Math.min(this.gap, 0.01 * Math.abs(incumbent.lower)) / 20,
    );
    const settled = steady && (yield* steady.settle(bounds, closeness, this.cycles, tail[0]));
    const { rise = 0, slack = 0, slackAfter = 0 } = settled ?? {};
    yield* lower.sweep(first, remixing);
    yield* upper.sweep(first);
    const total = first.lower[0] + problem.discount * rise + problem.charges.opening;
    return { lower: isLongRunAverage(problem.shop) ? rise : total, slack, slackAfter };
  }

  /** After the horizon, only salvage is left, whatever is believed. */
  private fillEnd(stage: Stage): void {
    const { space, shop, entries, model } = this.problem;
    const values = space.finalValues(shop);
    stage.layer.nodes.forEach((_, node) => {
      stage.forEachEntry(node, (entry, inventory) => {
        stage.lower[entry] = stage.upper[entry] = values[inventory];
      });
      entries.shared.forEach((inventory, slot) => {
        const start = (node * entries.shared.length + slot) * model.states;
        stage.vectors.fill(values[inventory], start, start + model.states);
      });
    });
  }

  /** Follows the optimistic policy, to see how often it uses each entry and each edge. */
  private *forward(pass: number): Generator<number, Growth> {
    const { problem, first, steady, tail } = this;
    const growth = new Growth(problem, pass);
    const closeness = Math.min(1, this.gap / Math.abs(this.incumbent.lower)) || 0;
    const least = 1e-5 * closeness;
    const carry = (stage: Stage, arrival: Stage, to = arrival.use.fill(0)): void =>
      carryForward(problem, stage, { from: stage.use, to, least }, (passage) =>
        growth.consider(stage, arrival, passage),
      );
    carry(first, first.next);
    // The first period's gap is no part of a long-run average.
    if (isLongRunAverage(problem.shop)) growth.clear();
    if (steady) {
      const { stages } = steady;
      const after = steady.spreadUse(
        this.cycles,
        least / Math.min(this.cycles, 1e4),
        1e-2 * Math.sqrt(closeness),
      );
      if (tail.length > 0) tail[0].use = after;
      stages.forEach((stage, at) => {
        const isLast = at === stages.length - 1;
        if (isLast) carry(stage, stages[0], new Float64Array(after.length));
        else carry(stage, stages[at + 1]);
      });
    }
    for (const stage of tail.slice(0, -1)) {
      stage.grow();
      stage.next.grow();
      if (problem.isChain) {
        const remixing = {
          pass,
          leastGain: problem.negligibleGap,
          shares: !steady,
          usedOnly: true,
        };
        yield* this.lower.sweep(stage, remixing);
      }
      carry(stage, stage.next);
      if (problem.isChain && stage.next.next)
        growth.addUrgent(URGENT * this.workableGap, roomFor(problem, this.stages, this.nodeCount));
      yield problem.takeWork();
    }
    return growth;
  }

  private plan(): GraphPlan {
    const { space, entries } = this.problem;
    const stages = {
      first: this.first.plan,
      steady: this.steady?.stages.map(({ plan }) => plan) ?? [],
      steadyUntil: this.steadyUntil,
      tail: this.tail.slice(0, -1).map(({ plan }) => plan),
    };
    return { kind: 'graph', layout: space.layout, entries, stages };
  }
}

export function solveGraph(
  shop: Shop,
  model: DemandModel,
  space: InventorySpace,
  incumbent: Incumbent,
  provesBound = true,
): Method {
  return new GraphSolver(new GraphProblem(shop, model, space), incumbent, provesBound).run();
}
