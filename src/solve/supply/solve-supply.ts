import type { DemandModel } from '../../model/demand/model.js';
import type { Shop } from '../../model/shop.js';
import type { Budget } from '../budget.js';
import type { Incumbent } from '../incumbent.js';
import type { Steps } from '../steps.js';
import { CLASSIC_TERMS, seesAllDemand, SUPPLY_TERMS, type TermList } from '../terms.js';
import { BeliefGrid } from './beliefs.js';
import { firstExtent, limitsOf, widened, type ExtentEdge } from './extent.js';
import { supplyPlanOf } from './plan.js';
import { SupplyProblem } from './problem.js';
import { SupplyProgram } from './program.js';
import { usageOf, type Usage } from './usage.js';

export const SUPPLY_PROGRAM_TERMS: TermList = [...CLASSIC_TERMS, ...SUPPLY_TERMS, 'censored'];

const METHOD = 'a program over the open orders';
/** An edge of the extent moves if it may account for this share of the gap. */
const SHARE_OF_GAP = 0.1;

/** The edges of the extent that the policy goes to often enough to matter. */
function edgesToMove({ shop, extent }: SupplyProblem, usage: Usage, gap: number): ExtentEdge[] {
  const { order, holding, shortage, fixed } = shop.costs;
  const limits = limitsOf(shop);
  const edges = (Object.keys(extent) as ExtentEdge[]).filter((edge) => extent[edge] < limits[edge]);
  const gains = edges.map(
    (edge) => usage.extent[edge] * (fixed + (order + holding + shortage) * extent[edge]),
  );
  const least = Math.max(SHARE_OF_GAP * gap, Math.max(...gains) / 100);
  return edges.filter((_, at) => gains[at] > least);
}

/**
 * Solves a shop with random supply or two suppliers, on ever wider extents and finer beliefs. Each
 * round gives a lower bound and a policy. False if the next round is out of reach.
 */
export function* solveSupply(
  shop: Shop,
  model: DemandModel,
  incumbent: Incumbent,
  budget: Budget,
): Steps<boolean> {
  const beliefs = new BeliefGrid(model);
  let problem = yield* SupplyProblem.of(
    shop,
    model,
    beliefs,
    firstExtent(shop, model),
    budget.reach,
  );
  const { structure } = model;
  const isSeen = structure === 'independent' || (structure === 'chain' && seesAllDemand(shop));
  // Beliefs take many rounds, and only the last need be solved closely.
  let gap = isSeen ? 0 : Infinity;
  while (problem?.fits()) {
    const program: SupplyProgram = new SupplyProgram(problem);
    const { lower, stages } = yield* program.solve((cost) => {
      const size = Math.max(cost, incumbent.lower);
      return Math.max(incumbent.tolerance(size) / 2, Math.min(gap / 100, 1e-4 * size));
    });
    incumbent.offerBound(lower, METHOD);
    if (isSeen) incumbent.fullObservation = incumbent.lower;
    yield* incumbent.propose(METHOD, supplyPlanOf(problem, stages));
    yield 0;

    const left = Math.min(incumbent.upper - lower, Math.abs(lower));
    const usage: Usage = yield* usageOf(program, stages);
    const isRefined = beliefs.refine(usage.edges);
    const edges = edgesToMove(problem, usage, isRefined ? left : 0);
    const wider = widened(shop, problem.extent, edges);
    if (!isRefined && !wider && gap === 0) return true;
    gap = isRefined ? left : 0;
    const next: SupplyProblem | null =
      wider && (yield* SupplyProblem.of(shop, model, beliefs, wider, budget.reach));
    problem = next ?? (wider && !isRefined ? null : problem);
  }
  return false;
}
