import type { DemandModel } from '../../model/demand/model.js';
import type { Shop } from '../../model/shop.js';
import { capsOf, usualPositions } from '../caps.js';
import type { Incumbent, Method } from '../incumbent.js';
import { planCost } from '../plans.js';
import { solveFinite } from './finite.js';
import { PolicyIteration } from './infinite.js';
import { pipelineCost, type Potential } from './plan-cost.js';
import type { PipelinePlan } from './plan.js';
import { PipelineProgram } from './program.js';

/** The multiplications that a program may be expected to take: about a minute's worth. */
export const MOST_PROGRAM_WORK = 6e10;
/** A space up to this size takes in every order up to `maxOrder`, so that its table is whole. */
const WHOLE_TABLE = 2e4;

/** A small program goes on to this gap, which costs less than showing that no heuristic is better. */
const SMALL_WORK = 2e7;
const SMALL_TOLERANCE = 5e-11;

export function withinReach(program: PipelineProgram | null): program is PipelineProgram {
  return program !== null && program.expectedWork <= MOST_PROGRAM_WORK;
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
  const position = Math.min(caps.position, (top + 1) * 2 ** widening - 1);
  return PipelineProgram.of({
    shop,
    model,
    caps: { ...caps, position },
    floor: floor * 2 ** widening,
  });
}

interface Result {
  readonly lower: number;
  readonly plan: PipelinePlan;
  /** Of the plan, where the program gives it. */
  readonly cost?: number;
  readonly potential?: Potential;
}

/** Runs a program until its bounds are as close as `toleranceAt` asks. */
export function* run(
  program: PipelineProgram,
  toleranceAt: (cost: number) => number,
  onRound?: (iteration: PolicyIteration) => void,
): Generator<number, Result> {
  const { shop, model, setup } = program;
  if (shop.horizon < Infinity) {
    const { value, plan } = yield* solveFinite(program, onRound !== undefined);
    return { lower: value, plan, cost: value };
  }
  const share = onRound && program.expectedWork < SMALL_WORK ? SMALL_TOLERANCE : Infinity;
  const iteration = new PolicyIteration(program, (cost) =>
    Math.min(0.9 * toleranceAt(cost), cost > 0 ? share * cost : Infinity),
  );
  do {
    yield* iteration.round();
    if (setup.caps.surplusCost === undefined) onRound?.(iteration);
  } while (iteration.isImproving && !iteration.isClose);
  if (iteration.surplusCost <= (setup.caps.surplusCost ?? Infinity)) {
    return { lower: iteration.lower, plan: iteration.plan, potential: iteration.potential };
  }
  const cautious = PipelineProgram.of({ ...setup, caps: capsOf(shop, model, { cautious: true }) });
  if (!withinReach(cautious)) return { lower: 0, plan: iteration.plan };
  return yield* run(cautious, toleranceAt, onRound);
}

const METHOD = 'dynamic programming over the pipeline';

/** The optimum for independent demand with lost sales. */
export function* solveLostSales(program: PipelineProgram, incumbent: Incumbent): Method {
  const offer = (plan: PipelinePlan, potential?: Potential): void => {
    const cost = pipelineCost(program.on(plan.layout), plan, potential);
    if (cost !== null) incumbent.offerPlan(plan, cost);
  };
  let latest: PipelinePlan | undefined;
  const offerLatest = (): void => latest && offer(latest);
  incumbent.onStop.add(offerLatest);
  const { lower, plan, cost, potential } = yield* run(
    program,
    (size) => incumbent.tolerance(size),
    (iteration) => {
      incumbent.offerBound(iteration.lower, METHOD);
      latest = iteration.plan;
      incumbent.hasUnprovenPlan = true;
    },
  );
  incumbent.onStop.delete(offerLatest);
  incumbent.offerBound((incumbent.fullObservation = lower), METHOD);
  if (cost === undefined) offer(plan, potential);
  else incumbent.offerPlan(plan, cost);
}

/**
 * Backorders have no least inventory position, so the program forgives those below a floor, and the
 * floor is lowered until that no longer shows. With `maxOrder`, the top is raised in the same way.
 * Returns the last program. If `plays`, its plans are ones that the shop can play.
 */
export function* solveBackorders(
  shop: Shop,
  model: DemandModel,
  incumbent: Incumbent,
  plays: boolean,
): Generator<number, PipelineProgram | null> {
  const method = plays ? 'dynamic programming over the inventory position' : 'a revealed regime';
  let last: { program: PipelineProgram; lower: number } | undefined;
  for (let widening = 0; ; widening++) {
    const program = programOf(shop, model, widening);
    if (!withinReach(program)) return last?.program ?? null;
    const tolerance = (cost: number): number => incumbent.tolerance(cost) / (plays ? 2 : 100);
    const { lower, plan } = yield* run(program, tolerance, plays ? () => undefined : undefined);
    const settled = !!last && Math.abs(lower - last.lower) <= 2 * tolerance(lower);
    if (settled || program.setup.caps.position >= capsOf(shop, model).position) {
      incumbent.offerBound(lower, method);
      if (plays) incumbent.fullObservation = incumbent.lower;
    }
    const cost = plays ? planCost(shop, model, plan) : null;
    if (cost !== null) incumbent.offerPlan(plan, cost);
    if (settled || incumbent.certified) return plays ? program : last!.program;
    last = { program, lower };
  }
}
