import type { DemandModel } from '../model/demand/model.js';
import { demandModelOf, parseScenario, type Scenario } from '../model/scenario.js';
import type { Budget } from './budget.js';
import { capsOf, openingPosition, type Caps } from './caps.js';
import type { ChainProblem } from './chain/problem.js';
import { chainProblemOf, ChainSolver } from './chain/solve-chain.js';
import { graphFits } from './graph/size.js';
import { GRAPH_TERMS, solveGraph } from './graph/solve-graph.js';
import { growingCaps } from './growing-caps.js';
import { Incumbent, type Method } from './incumbent.js';
import { layoutOf } from './inventories/layout.js';
import { InventorySpace } from './inventories/space.js';
import { NEWSVENDOR_TERMS, newsvendorBound } from './newsvendor-bound.js';
import { PROGRAM_TERMS } from './pipeline/program.js';
import { informationOf, shorterLeadTimes } from './pipeline/relaxations.js';
import {
  programOf,
  run,
  solveBackorders,
  solveCapped,
  solveLostSales,
  withinReach,
} from './pipeline/solve-pipeline.js';
import { RATE_TERMS, solveRate } from './rate/solve-rate.js';
import { reliableShop } from './supply/reliable.js';
import { solveSupply, SUPPLY_PROGRAM_TERMS } from './supply/solve-supply.js';
import { accepts, seesAllDemand, unknownTerm } from './terms.js';

/** A program that takes less than this share of what is within reach is sure to end in time. */
const SURE = 1 / 4;
/** Before such a program, a quicker bound may take this share of its work. */
const QUICK_BOUND = 0.003;
/** The most that a bound may take where the optimum cannot follow it. */
const BOUND_WORK = 3e9;
/** A program that takes more than this comes after the quicker bounds. */
const QUICK_WORK = 5e8;
/** The full-observation bound is a figure of its own, and is found this closely. */
const FULL_OBSERVATION_TOLERANCE = 1e-10;
/** The optimum with a reliable supplier is only a bound, and not worth finding more closely. */
const RELIABLE_GAP = 1e-4;
const SEEN_SUPPLY_GAP = 1e-8;
/** A graph is tried under so many of the growing caps. */
const GRAPH_CAPS = 3;
const MUCH_LARGER = 8;
const TOO_MANY = 'the shelf and the pipeline have too many states for the time';
const NO_CAP = 'nothing limits the useful stock, as a capacity would';

/** Once a later method has overtaken it, a method's work counts this many times. */
const OVERTAKEN = 20;

/** The methods take turns by work done, and not by the clock, so that a run can be repeated. */
function* takeTurns(incumbent: Incumbent, rivals: { method: Method; spent: number }[]): Method {
  try {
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
  } finally {
    for (const { method } of rivals) method.return();
  }
}

function* lazily(start: () => Method | undefined): Method {
  yield* start() ?? [];
}

/** Chooses the methods for a scenario, from the quickest bound to the one that closes the gap. */
class Methods {
  private readonly model: DemandModel;

  constructor(
    private readonly scenario: Scenario,
    private readonly incumbent: Incumbent,
    private readonly budget: Budget,
  ) {
    this.model = demandModelOf(scenario);
  }

  *run(): Method {
    const { scenario, model, incumbent, budget } = this;
    const salvage = (scenario.costs.salvage ?? 0) * Math.max(0, openingPosition(scenario));
    incumbent.offerBound(0 - salvage, 'costs that are never negative');
    if (accepts(NEWSVENDOR_TERMS, scenario)) {
      incumbent.offerBound(newsvendorBound(scenario, model), 'a newsvendor in each period');
    }
    // Until a method has been chosen, it may be one that gives a plan.
    incumbent.isPlanComing = true;
    yield 0;

    const unknown = unknownTerm(scenario, model.unknownRate ? RATE_TERMS : PROGRAM_TERMS);
    const chain = chainProblemOf(scenario, budget.reach);
    const { demand, backorders } = scenario;
    const isRevealed = model.structure === 'chain' && seesAllDemand(scenario);
    if (unknown && accepts(SUPPLY_PROGRAM_TERMS, scenario)) yield* this.supply();
    else if (unknown) this.giveUp(`no solver covers "${unknown}"`);
    else if (chain) yield* this.chain(chain);
    else if (demand.kind === 'poisson-gamma') {
      const prior = { shape: demand.shape, rate: demand.rate };
      const isSolved = yield* solveRate(scenario, model, prior, incumbent, budget.reach);
      if (!isSolved) this.giveUp('the totals of demand and the inventories are too many');
    } else if (backorders) yield* this.backorders();
    else if (model.structure === 'independent' || isRevealed) yield* this.nothingHidden();
    else yield* this.hiddenDemand();
    incumbent.isPlanComing = false;
  }

  private giveUp(obstacle = TOO_MANY): void {
    this.incumbent.obstacle = obstacle;
    this.incumbent.isPlanComing = false;
  }

  private graphSpace(caps: Caps, floor?: number): InventorySpace | null {
    const { scenario, model, budget } = this;
    const layout = accepts(GRAPH_TERMS, scenario) && layoutOf(scenario, model, caps, floor);
    const space = layout && InventorySpace.of(layout);
    return space && graphFits(scenario, model, space, budget.reach) ? space : null;
  }

  private graphOn(space: InventorySpace, provesBound: boolean): Method {
    return lazily(() => solveGraph(this.scenario, this.model, space, this.incumbent, provesBound));
  }

  private *chain(problem: ChainProblem): Method {
    const { scenario, model, incumbent } = this;
    const solver = new ChainSolver(problem, incumbent);
    yield* solver.start();
    const graph = lazily(() => {
      const space = this.graphSpace(capsOf(scenario, model, { censored: true }));
      return space ? this.graphOn(space, true) : undefined;
    });
    // The search closes most gaps within this much work, and the graph would only slow it.
    const headStart = 2e3 * model.states ** 2 * Math.min(scenario.horizon, 100);
    yield* takeTurns(incumbent, [
      { method: solver.searchRuns(), spent: 0 },
      { method: graph, spent: headStart },
    ]);
  }

  private *supply(): Method {
    const { scenario, model, incumbent, budget } = this;
    const { shop, prepaid } = reliableShop(scenario);
    incumbent.offerBound(newsvendorBound(shop, model) - prepaid, 'a newsvendor in each period');
    if (model.structure === 'chain' && !seesAllDemand(scenario)) {
      const seen = parseScenario({ ...scenario, censored: false });
      const bound = new Incumbent(seen, SEEN_SUPPLY_GAP);
      for (const work of solveSupply(seen, model, bound, budget)) {
        if (bound.certified) break;
        yield work;
      }
      if (bound.lower > -Infinity) incumbent.offerBound(bound.lower, informationOf(model));
      if (bound.certified) incumbent.fullObservation = bound.lower;
    }
    if (yield* solveSupply(scenario, model, incumbent, budget)) return;
    this.giveUp();
    const reliable = new Incumbent(shop, RELIABLE_GAP);
    for (const work of methodsFor(shop, reliable, budget)) {
      incumbent.offerBound(reliable.lower - prepaid, 'a reliable supplier');
      if (reliable.likelyGap <= RELIABLE_GAP) break;
      yield work;
    }
    incumbent.offerBound(reliable.lower - prepaid, 'a reliable supplier');
  }

  private *backorders(): Method {
    const { scenario, model, incumbent, budget } = this;
    const plays = model.structure !== 'hidden';
    const program = yield* solveBackorders(scenario, model, incumbent, budget, plays);
    if (!program) return this.giveUp();
    if (plays) return;
    const { caps, floor, openTop } = program.setup;
    const proven = openTop ? this.graphSpace(capsOf(scenario, model), floor) : null;
    const space = proven ?? this.graphSpace(caps, floor);
    if (!space) return this.giveUp();
    const provesBound = !openTop || space === proven;
    if (!provesBound) incumbent.obstacle = NO_CAP;
    yield* this.graphOn(space, provesBound);
  }

  private *nothingHidden(): Method {
    const { scenario, model, incumbent, budget } = this;
    const program = programOf(scenario, model);
    if (!withinReach(program, budget)) {
      this.giveUp();
      return yield* takeTurns(incumbent, [
        { method: shorterLeadTimes(scenario, model, incumbent, budget), spent: 0 },
        { method: solveCapped(scenario, model, incumbent, budget), spent: 0 },
      ]);
    }
    const { expectedWork } = program;
    const isSure = expectedWork <= (budget.isTimed ? SURE * budget.reach : QUICK_WORK * 4);
    // An infinite horizon that is cut short has a poor plan, which is not worth waiting for.
    incumbent.isPlanComing = isSure || scenario.horizon < Infinity;
    const mostWork = (isSure ? QUICK_BOUND : 0.2) * expectedWork;
    if (expectedWork > QUICK_WORK / 10)
      yield* shorterLeadTimes(scenario, model, incumbent, budget, mostWork);
    yield* solveLostSales(program, incumbent, budget);
  }

  private *hiddenDemand(): Method {
    const { scenario, model, incumbent, budget } = this;
    const seenCaps = capsOf(scenario, model);
    const wide = this.graphSpace(capsOf(scenario, model, { censored: true }));
    yield 0;
    // The caps of a shop that sees all demand leave a smaller space. A graph on it proves no bound.
    let narrow = this.graphSpace(seenCaps);
    if (wide && narrow && wide.size <= MUCH_LARGER * narrow.size) narrow = null;
    let tries = wide || narrow ? 0 : GRAPH_CAPS;
    for (const caps of tries ? growingCaps(scenario, model, seenCaps) : []) {
      yield 0;
      const space = tries-- > 0 ? this.graphSpace(caps) : null;
      if (!space) break;
      narrow = space;
    }
    if (!wide) incumbent.obstacle = TOO_MANY;
    incumbent.isPlanComing = !!(wide ?? narrow);
    yield 0;

    const program = programOf(scenario, model);
    const mostWork = Math.min(BOUND_WORK, budget.reach / (incumbent.isPlanComing ? 4 : 1));
    if (!program || program.expectedWork > Math.min(mostWork, QUICK_WORK)) {
      yield* shorterLeadTimes(scenario, model, incumbent, budget, mostWork);
    }
    if (program && program.expectedWork <= mostWork) {
      const { lower } = yield* run(program, budget, {
        toleranceAt: (cost) => FULL_OBSERVATION_TOLERANCE * cost,
        onBound: (bound) => incumbent.offerBound(bound, informationOf(model)),
      });
      if (model.structure === 'chain' && lower > -Infinity) incumbent.fullObservation = lower;
    }
    const spaces = [narrow, wide].filter((space) => space !== null);
    yield* takeTurns(
      incumbent,
      spaces.map((space) => ({ method: this.graphOn(space, space === wide), spent: 0 })),
    );
  }
}

export function methodsFor(scenario: Scenario, incumbent: Incumbent, budget: Budget): Method {
  return new Methods(scenario, incumbent, budget).run();
}
