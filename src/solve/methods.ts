import type { DemandModel } from '../model/demand/model.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';
import { capsOf, openingPosition } from './caps.js';
import { chainProblemOf, ChainSolver } from './chain/solve-chain.js';
import { graphFits } from './graph/size.js';
import { GRAPH_TERMS, solveGraph } from './graph/solve-graph.js';
import type { Incumbent, Method } from './incumbent.js';
import { layoutOf } from './inventories/layout.js';
import { InventorySpace } from './inventories/space.js';
import { NEWSVENDOR_TERMS, newsvendorBound } from './newsvendor-bound.js';
import { PROGRAM_TERMS } from './pipeline/program.js';
import { informationOf, shorterLeadTimes } from './pipeline/relaxations.js';
import {
  MOST_PROGRAM_WORK,
  programOf,
  run,
  solveBackorders,
  solveLostSales,
  withinReach,
} from './pipeline/solve-pipeline.js';
import { RATE_TERMS, solveRate } from './rate/solve-rate.js';
import { accepts, unknownTerm } from './terms.js';

/** A program that takes more than this may be stopped, so the quicker bounds come before it. */
const QUICK_WORK = 5e8;
/** The most that a bound may take where the optimum cannot follow it. */
const BOUND_WORK = 3e9;
/** The full-observation bound is a figure of its own, and is found this closely. */
const FULL_OBSERVATION_TOLERANCE = 1e-10;
const MUCH_LARGER = 8;
const TOO_MANY = 'the shelf and the pipeline have too many states';

/** Once a later method has overtaken it, a method's work counts this many times. */
const OVERTAKEN = 20;

/** The methods take turns by work done, and not by the clock, so that a run can be repeated. */
function* takeTurns(incumbent: Incumbent, rivals: { method: Method; spent: number }[]): Method {
  for (let leader = 0; rivals.some(({ spent }) => spent < Infinity);) {
    const rival = rivals.reduce((first, other) => (other.spent < first.spent ? other : first));
    const { lower } = incumbent;
    const turn = rival.method.next();
    if (incumbent.lower > lower) leader = rivals.indexOf(rival);
    if (turn.done) rival.spent = Infinity;
    else {
      rival.spent += rivals.indexOf(rival) < leader ? OVERTAKEN * turn.value : turn.value;
      yield turn.value;
    }
  }
}

function graphSpace(
  scenario: Scenario,
  model: DemandModel,
  censored: boolean,
): InventorySpace | null {
  if (!accepts(GRAPH_TERMS, scenario)) return null;
  const layout = layoutOf(scenario, model, capsOf(scenario, model, { censored }));
  const space = layout && InventorySpace.of(layout);
  return space && graphFits(scenario, model, space) ? space : null;
}

function* lazily(start: () => Method | undefined): Method {
  yield* start() ?? [];
}

/** Chooses the methods for a scenario, from the quickest bound to the one that closes the gap. */
export function* methodsFor(scenario: Scenario, incumbent: Incumbent): Method {
  const model = demandModelOf(scenario);
  const salvage = (scenario.costs.salvage ?? 0) * Math.max(0, openingPosition(scenario));
  incumbent.offerBound(0 - salvage, 'costs that are never negative');
  if (accepts(NEWSVENDOR_TERMS, scenario)) {
    incumbent.offerBound(newsvendorBound(scenario, model), 'a newsvendor in each period');
  }
  const unknown = unknownTerm(scenario, model.unknownRate ? RATE_TERMS : PROGRAM_TERMS);
  if (unknown) {
    incumbent.obstacle = `no solver covers "${unknown}"`;
    return;
  }

  const chain = chainProblemOf(scenario);
  if (chain) {
    const solver = new ChainSolver(chain, incumbent);
    yield* solver.start();
    const graph = lazily(() => {
      const space = graphSpace(scenario, model, true);
      return space ? solveGraph(scenario, model, space, incumbent) : undefined;
    });
    // The search closes most gaps within this much work, and the graph would only slow it.
    const headStart = 2e3 * model.states ** 2 * Math.min(scenario.horizon, 100);
    return yield* takeTurns(incumbent, [
      { method: solver.searchRuns(), spent: 0 },
      { method: graph, spent: headStart },
    ]);
  }

  const { demand } = scenario;
  if (demand.kind === 'poisson-gamma') {
    const prior = { shape: demand.shape, rate: demand.rate };
    if (yield* solveRate(scenario, model, prior, incumbent)) return;
    incumbent.obstacle = 'the totals of demand and the inventories are too many';
    return;
  }

  if (scenario.backorders) {
    const seen = model.structure !== 'hidden';
    const program = yield* solveBackorders(scenario, model, incumbent, seen);
    if (
      !program ||
      (!seen && !(accepts(GRAPH_TERMS, scenario) && graphFits(scenario, model, program.space)))
    )
      incumbent.obstacle = TOO_MANY;
    else if (!seen) yield* solveGraph(scenario, model, program.space, incumbent);
    return;
  }

  const program = programOf(scenario, model);
  const isExact = model.structure === 'independent';
  const wide = isExact ? null : graphSpace(scenario, model, true);
  // The caps of a shop that sees all demand leave a smaller space. A graph on it proves no bound.
  const narrow = isExact ? null : graphSpace(scenario, model, false);
  const isNarrowWanted = narrow && (!wide || wide.size > MUCH_LARGER * narrow.size);
  const spaces = [isNarrowWanted ? narrow : null, wide].filter((space) => space !== null);
  if (isExact ? !withinReach(program) : spaces.length === 0) incumbent.obstacle = TOO_MANY;
  const mostWork = isExact ? MOST_PROGRAM_WORK : BOUND_WORK;
  if (!program || program.expectedWork > QUICK_WORK) {
    yield* shorterLeadTimes(scenario, model, incumbent, mostWork);
  }
  if (isExact && withinReach(program)) yield* solveLostSales(program, incumbent);
  if (!isExact && program && program.expectedWork <= mostWork) {
    const { lower } = yield* run(program, (cost) => FULL_OBSERVATION_TOLERANCE * cost);
    incumbent.offerBound(lower, informationOf(model));
    if (model.structure === 'chain') incumbent.fullObservation = lower;
  }
  const graphs = spaces.map((space) => ({
    method: lazily(() => solveGraph(scenario, model, space, incumbent, space === wide)),
    spent: 0,
  }));
  yield* takeTurns(incumbent, graphs);
}
