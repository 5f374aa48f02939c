import { sum } from '../../model/arithmetic.js';
import type { DemandModel } from '../../model/demand/model.js';
import { orderingCost } from '../../model/costs.js';
import type { Shop } from '../../model/shop.js';
import { effectiveShelfLife } from '../../model/shop.js';
import { boundOnly, boundsOf, type Progress, type Solution, type Solver } from '../solution.js';
import { PipelineProgram, type ProgramResult } from './program.js';

/** Multiplications that the optimum is worth, and that a mere bound is. */
const OPTIMUM_WORK = 6e10;
const BOUND_WORK = 3e9;

function* finish(
  program: PipelineProgram,
  meanwhile: Solution,
): Generator<Progress, ProgramResult> {
  const running = program.run();
  for (let step = running.next(); ; step = running.next()) {
    if (step.done) return step.value;
    yield { solution: meanwhile, work: step.value };
  }
}

/** A shop with a shorter lead time can do all that this one does, by ordering later. */
function quickerShop(shop: Shop, leadTime: number): { shop: Shop; prepaid: number } {
  const { stock, onOrder } = shop.initial;
  const prepaid = sum(onOrder.slice(leadTime).map((order) => orderingCost(shop.costs, order)));
  const initial = { stock, onOrder: onOrder.slice(0, leadTime) };
  return { shop: { ...shop, leadTime, capacity: undefined, initial }, prepaid };
}

/** Why no policy can be certified here, whatever the size. */
function obstacleOf(shop: Shop, model: DemandModel): string | undefined {
  if (model.structure === 'independent') return undefined;
  if (model.structure === 'hidden') return 'the regimes of demand are hidden';
  const feature = shop.leadTime > 0 ? 'a lead time' : `a shelf life of ${effectiveShelfLife(shop)}`;
  return `demand is a Markov chain and there is ${feature}`;
}

/** The optimum for independent demand, and elsewhere the best lower bound within reach. */
export function* solvePipeline(shop: Shop, model: DemandModel, quick: Solution): Solver {
  const program = new PipelineProgram(shop, model);
  const known = obstacleOf(shop, model);
  if (!known && program.expectedWork <= OPTIMUM_WORK) {
    const { value, plan } = yield* finish(program, quick);
    const bounds = boundsOf(value, value, 0, 'dynamic programming over the pipeline');
    return { ...bounds, fullObservation: value, firstOrder: plan.periods[0][0], plan };
  }

  const count = Number.isFinite(program.size) ? program.size.toPrecision(2) : 'countless';
  const obstacle = known ?? `the shelf and the pipeline have too many states (${count})`;
  const fallback = { ...quick, obstacle };
  const told = model.structure === 'hidden' ? 'a revealed regime' : 'full observation';
  if (program.expectedWork <= BOUND_WORK) {
    const { value } = yield* finish(program, fallback);
    const fullObservation = model.structure === 'chain' ? value : null;
    return { ...boundOnly(value, told, obstacle), fullObservation };
  }

  let best: { program: PipelineProgram; prepaid: number } | undefined;
  for (let leadTime = 0; leadTime < shop.leadTime; leadTime++) {
    const quicker = quickerShop(shop, leadTime);
    const relaxed = new PipelineProgram(quicker.shop, model);
    if (relaxed.expectedWork > BOUND_WORK) break;
    best = { program: relaxed, prepaid: quicker.prepaid };
  }
  if (!best) return fallback;
  const lower = (yield* finish(best.program, fallback)).value - best.prepaid;
  const method = `${told} with lead time ${best.program.layout.leadTime}`;
  return lower > quick.lower ? boundOnly(lower, method, obstacle) : fallback;
}
