import { demandIn } from '../../model/demand/model.js';
import { LevelSearch } from '../inventories/level-search.js';
import type { Steps } from '../steps.js';
import { mixValues, type Expectation } from './expectation.js';
import { futureAtTop, reachTop } from './open-top.js';
import type { Choices } from './plan.js';
import type { PipelineProgram } from './program.js';

const WORK_BETWEEN_YIELDS = 3e6;

interface LevelSweep {
  readonly period: number;
  readonly later: Float64Array;
  readonly values: Float64Array;
  readonly choices: Choices;
  /** By state. */
  readonly demands: readonly Expectation[];
  readonly shelfCosts: readonly Float64Array[];
  /** On `shelfCosts`. */
  readonly weight: number;
  readonly mayOrder: boolean;
}

/** The Bellman equation where only the level after the order matters, so that each level is valued once. */
export class LevelBackup {
  private readonly search: LevelSearch;
  /** By state and level, and the same mixed for one last state. */
  private readonly byLevel: Float64Array[];
  private readonly mixed: Float64Array;

  constructor(private readonly program: PipelineProgram) {
    const { shop, model, space } = program;
    this.search = new LevelSearch(shop, space);
    this.byLevel = Array.from({ length: model.states }, () => new Float64Array(space.size));
    this.mixed = new Float64Array(space.size);
  }

  *fill(sweep: LevelSweep): Steps {
    const { period, later, values, choices, demands, shelfCosts, weight, mayOrder } = sweep;
    const { byLevel, mixed, search } = this;
    const { shop, model, space, setup } = this.program;
    const [{ size }, { discount = 1 }] = [space, shop];
    const atTop = new Float64Array(model.states);
    let work = 0;
    for (const [state, own] of byLevel.entries()) {
      const [next, costs] = [later.subarray(state * size, (state + 1) * size), shelfCosts[state]];
      demands[state].atEveryLevel(next, own);
      for (let at = 0; at < size; at++) own[at] = weight * costs[at] + discount * own[at];
      if (setup.openTop) {
        const future = futureAtTop(shop, space, next, demandIn(model.emission(period), state));
        atTop[state] = weight * costs[size - 1] + discount * future;
      }
      work += 8 * size + demands[state].work;
      demands[state].work = 0;
      if (work < WORK_BETWEEN_YIELDS) continue;
      yield work;
      work = 0;
    }
    for (const [at, row] of model.leadingTo(period).entries()) {
      search.fill(mixValues(row, byLevel, size, mixed), mayOrder, values, choices, at * size);
      if (setup.openTop) {
        const own = values.subarray(at * size, (at + 1) * size);
        reachTop(shop, own, row.expected(atTop), mayOrder ? setup.caps.order : 0);
      }
      work += search.work + (row.mass.length > 1 ? row.mass.length * size : 0);
      if (work < WORK_BETWEEN_YIELDS) continue;
      yield work;
      work = 0;
    }
    yield work;
  }
}
