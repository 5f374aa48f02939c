import type { DemandModel } from '../../model/demand/model.js';
import { effectiveShelfLife, isLongRunAverage, type Shop } from '../../model/shop.js';
import type { Situation } from '../../model/situation.js';
import type { Budget } from '../budget.js';
import { capsOf, openingPosition, usualPositions } from '../caps.js';
import type { Potential } from '../exact/evaluate.js';
import { growingCaps } from '../growing-caps.js';
import type { Incumbent, Method } from '../incumbent.js';
import type { Steps } from '../steps.js';
import { solveFinite } from './finite.js';
import { PolicyIteration } from './infinite.js';
import type { PipelinePlan } from './plan.js';
import { PipelineProgram } from './program.js';
import { Sweeper } from './sweeper.js';

/** A space up to this size takes in every order up to `maxOrder`, so that its table is whole. */
const WHOLE_TABLE = 2e4;
/** A small program goes on to this gap, which costs less than showing that no heuristic is better. */
const SMALL_SWEEP = 2.5e5;
const SMALL_TOLERANCE = 5e-11;
/** The numbers that the exact cost of a plan may hold, for each inventory and in all. */
const SIZE_FOR_EACH = 300;
const MOST_SIZE = 8e8;

/** Between so many inventories, further sweeps on all threads cost a plan sooner than its states can be listed. */
const PINNED_SIZES = [1e5, 2e7];
const CLIMBING = 1e-3;
const OVER_THE_PIPELINE = 'dynamic programming over the pipeline';

export function withinReach(
  program: PipelineProgram | null,
  budget: Budget,
): program is PipelineProgram {
  return program !== null && program.expectedWork <= budget.reach;
}

/** With backorders, each `widening` doubles the range of inventory positions. */
export function programOf(shop: Shop, model: DemandModel, widening = 0): PipelineProgram | null {
  const caps = capsOf(shop, model);
  if (!shop.backorders) {
    const { maxOrder = Infinity, shelfLife = Infinity, leadTime } = shop;
    const isSmall = (maxOrder + 1) ** (shelfLife + leadTime) <= WHOLE_TABLE && caps.order > 0;
    return PipelineProgram.of({ shop, model, caps: isSmall ? { ...caps, order: maxOrder } : caps });
  }
  const { floor, top } = usualPositions(shop, model);
  const wanted = Math.max((top + 1) * 2 ** widening - 1, openingPosition(shop));
  return PipelineProgram.of({
    shop,
    model,
    caps: { ...caps, position: Math.min(caps.position, wanted) },
    floor: floor * 2 ** widening,
    openTop: wanted < caps.position,
  });
}

interface Result {
  /** The optimum within the caps, or a little less. */
  readonly lower: number;
  /** At least the cost of the plan in the program, and that cost where it is known. */
  readonly upper: number;
  readonly cost?: number;
  readonly plan: PipelinePlan;
  readonly potential?: Potential;
}

export interface Listener {
  /** The distance between the bounds that will do, at about this cost. */
  toleranceAt(cost: number): number;
  /** Hears of each lower bound, and of each plan with about its cost. Without that, none is kept. */
  onBound?(lower: number): void;
  onPlan?(plan: PipelinePlan, upper: number): void;
}

function* solveInfinite(
  program: PipelineProgram,
  sweeper: Sweeper,
  listener: Listener,
): Steps<Result & { surplusCost: number }> {
  const { shop, space, setup, cycle, model, size } = program;
  const share = listener.onPlan && program.sweepWork < SMALL_SWEEP ? SMALL_TOLERANCE : Infinity;
  const iteration = new PolicyIteration(program, sweeper, (cost) =>
    Math.min(0.9 * listener.toleranceAt(cost), cost > 0 ? share * cost : Infinity),
  );
  const isAssumed = setup.caps.surplusCost !== undefined;
  yield* iteration.run(() => {
    if (!isAssumed) listener.onBound?.(iteration.lower);
    listener.onPlan?.(iteration.plan, iteration.upper);
  });
  const pins =
    listener.onPlan && program.keepsOrders && size >= PINNED_SIZES[0] && size <= PINNED_SIZES[1];
  const cost = pins ? yield* iteration.pinCost() : undefined;
  const [{ lower, upper, plan, rises }, { values }] = [iteration, sweeper];
  const spread = (rises!.most - rises!.least) / Math.abs(rises!.most) || 0;
  const at = (situation: Situation): number => values[space.numberOf(situation)];
  const isShaped =
    isLongRunAverage(shop) &&
    cycle === 1 &&
    model.states === 1 &&
    !shop.backorders &&
    !setup.openTop;
  const surplusCost = isAssumed ? iteration.surplusCost : -Infinity;
  return {
    lower,
    upper,
    plan,
    cost,
    potential: isShaped ? { at, spread } : undefined,
    surplusCost,
  };
}

/** Runs a program until its bounds are as close as the listener asks. */
export function* run(program: PipelineProgram, budget: Budget, listener: Listener): Steps<Result> {
  const { shop, model, setup, cycle } = program;
  const sweeper = new Sweeper(program, budget.helpers, shop.horizon < Infinity ? 1 : cycle);
  let result;
  try {
    result =
      shop.horizon < Infinity
        ? yield* solveFinite(program, sweeper, !!listener.onPlan)
        : yield* solveInfinite(program, sweeper, listener);
  } finally {
    sweeper.close();
  }
  if (!('surplusCost' in result) || result.surplusCost <= (setup.caps.surplusCost ?? Infinity)) {
    listener.onBound?.(result.lower);
    return result;
  }
  const cautious = PipelineProgram.of({ ...setup, caps: capsOf(shop, model, { cautious: true }) });
  return withinReach(cautious, budget)
    ? yield* run(cautious, budget, listener)
    : { ...result, lower: -Infinity };
}

/** Solves a program of a shop from which nothing is hidden, and offers its plan. */
function* offerPlan(
  program: PipelineProgram,
  incumbent: Incumbent,
  budget: Budget,
  method?: string,
  /** The bound of a narrower program. While the bound still climbs, the plan's cost can wait. */
  before?: number,
): Steps<Result> {
  const { shop, setup, size, expectedWork } = program;
  // Forgiven backorders and an open top make the program's own figure too low.
  const isRelaxed = shop.backorders || setup.openTop;
  const allowance = {
    size: Math.min(MOST_SIZE, 4e7 + SIZE_FOR_EACH * size),
    work: 3e9 + expectedWork,
  };
  const result = yield* run(program, budget, {
    toleranceAt: (cost) => incumbent.tolerance(cost) / (isRelaxed ? 2 : 1),
    onBound: (lower) => method && incumbent.offerBound(lower, method),
    onPlan: (plan, about) =>
      void incumbent.propose('program', plan, { allowance, about: isRelaxed ? Infinity : about }),
  });
  const { plan, lower, upper, cost, potential } = result;
  if (method && lower > -Infinity) incumbent.fullObservation = incumbent.lower;
  if (cost !== undefined && !isRelaxed) {
    incumbent.proposals.delete('program');
    incumbent.offerPlan(plan, cost);
  } else {
    const isClimbing = lower - (before ?? lower) > CLIMBING * Math.abs(lower);
    const about = isRelaxed ? Infinity : upper;
    const costing = incumbent.propose('program', plan, { allowance, potential, about });
    if (!isClimbing) yield* costing;
    const isTight = !isRelaxed && upper - lower <= incumbent.tolerance(upper);
    // Where the plan reaches too many states to list, the rises still pin its cost to within the gap.
    if (isTight && incumbent.proposals.delete('program')) incumbent.offerPlan(plan, upper);
  }
  return result;
}

/** The optimum with lost sales, where nothing that matters is hidden. */
export function* solveLostSales(
  program: PipelineProgram,
  incumbent: Incumbent,
  budget: Budget,
): Method {
  yield* offerPlan(program, incumbent, budget, OVER_THE_PIPELINE);
}

/** The same under ever wider caps, until the costs no longer move. Only an open top proves a bound. */
export function* solveCapped(
  shop: Shop,
  model: DemandModel,
  incumbent: Incumbent,
  budget: Budget,
): Method {
  const proven = capsOf(shop, model);
  const isByLevel = shop.leadTime === 0 && effectiveShelfLife(shop) === Infinity;
  let before = Infinity;
  for (const guessed of growingCaps(shop, model, proven)) {
    const openTop =
      isByLevel &&
      proven.surplusCost === undefined &&
      guessed.position >= Math.max(model.largest, openingPosition(shop)) &&
      guessed.position < proven.position;
    const caps = openTop ? { order: proven.order, position: guessed.position } : guessed;
    const program = PipelineProgram.of({ shop, model, caps, openTop });
    if (!withinReach(program, budget)) return;
    const { upper } = yield* offerPlan(
      program,
      incumbent,
      budget,
      openTop ? OVER_THE_PIPELINE : undefined,
    );
    if (Math.abs(before - upper) <= incumbent.tolerance(upper) && openTop === isByLevel) return;
    before = upper;
  }
}

/**
 * Backorders have no least inventory position, so the program forgives those below a floor, and the
 * floor is lowered until that no longer shows. An open top is raised in the same way. Returns the
 * last program. If `plays`, its plans are ones that the shop can play.
 */
export function* solveBackorders(
  shop: Shop,
  model: DemandModel,
  incumbent: Incumbent,
  budget: Budget,
  plays: boolean,
): Steps<PipelineProgram | null> {
  const bounding: Listener = {
    toleranceAt: (cost) => incumbent.tolerance(cost) / 100,
    onBound: (lower) => incumbent.offerBound(lower, 'a revealed regime'),
  };
  let last: { program: PipelineProgram; lower: number } | undefined;
  for (let widening = 0; ; widening++) {
    const program = programOf(shop, model, widening);
    if (!withinReach(program, budget)) return plays ? (last?.program ?? null) : null;
    const { lower } = plays
      ? yield* offerPlan(
          program,
          incumbent,
          budget,
          'dynamic programming over the inventory position',
          last?.lower,
        )
      : yield* run(program, budget, bounding);
    const tolerance = plays ? incumbent.tolerance(lower) : 2 * bounding.toleranceAt(lower);
    if (last && Math.abs(lower - last.lower) <= tolerance) return last.program;
    last = { program, lower };
  }
}
