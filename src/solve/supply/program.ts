import { isLongRunAverage } from '../../model/shop.js';
import type { Schedule } from '../schedule.js';
import {
  iterateValues,
  moveToward,
  risesOf,
  weightOfRise,
  type Rises,
} from '../value-iteration.js';
import type { Steps } from '../steps.js';
import { DemandStep } from './demand-step.js';
import type { SupplyStage } from './plan.js';
import { MOST_PLAN_ENTRIES, type SupplyProblem } from './problem.js';

export interface ProgramResult {
  /** At most the shop's optimum. */
  readonly lower: number;
  readonly stages: Schedule<SupplyStage>;
}

/** The distance from the program's optimum that will do, for a cost of about this much. */
export type Tolerance = (cost: number) => number;

/** The dynamic program over pipelines, beliefs and shelves, backward through the events of a period. */
export class SupplyProgram {
  /** By layer of beliefs. */
  readonly steps: DemandStep[];
  private readonly buffers: Float64Array[] = [];
  private orders = new Uint16Array(0);

  constructor(readonly problem: SupplyProblem) {
    this.steps = problem.beliefs.layers.map((_, place) => new DemandStep(problem, place));
  }

  *solve(tolerance: Tolerance): Steps<ProgramResult> {
    const { problem } = this;
    const { shop, cycle } = problem;
    const { horizon } = shop;
    for (const step of this.steps) yield* step.build();

    // Periods are backed up one by one until those that are left, from period 2, are whole cycles.
    const tail: SupplyStage[] = [];
    let values: Float64Array | null = horizon < Infinity ? null : this.table(2, 'rush');
    let period = horizon;
    for (; period > 1 && period < Infinity && (!values || (period - 1) % cycle > 0); period--) {
      values = yield* this.backUp(period, values, tail);
    }

    let steady: SupplyStage[] = [];
    let rise = 0;
    let cycles = (period - 1) / cycle;
    if (cycles > 0) {
      let start = values!;
      const sweep = function* (this: SupplyProgram): Steps<Rises> {
        [values, steady, cycles] = [start, [], cycles - 1];
        for (let own = cycle + 1; own > 1; own--) values = yield* this.backUp(own, values, steady);
        return risesOf(values, start);
      };
      const weight = (): number => weightOfRise(shop, cycle, cycles);
      const rises = yield* iterateValues({
        sweep: sweep.bind(this),
        isClose: ({ least, most }) =>
          weight() * (most - least) <= tolerance(weight() * least) ||
          tail.length * start.length > MOST_PLAN_ENTRIES,
        advance: () => {
          if (horizon === Infinity) return void moveToward(start, values!);
          start = values!;
          for (const stage of steady) tail.push(stage);
        },
        mostCycles: horizon < Infinity ? cycles : undefined,
      });
      rise = weight() * rises.least;
    }

    const first: SupplyStage[] = [];
    const total = (yield* this.backUp(1, values, first))[problem.opening];
    return {
      lower: isLongRunAverage(shop) ? rise : total + problem.discount * rise,
      stages: {
        first: first[0],
        steady: steady.reverse(),
        steadyUntil: horizon - tail.length,
        tail: tail.reverse(),
      },
    };
  }

  /** Zeros for the pipelines that an event of this period starts from. */
  table(
    period: number,
    event: 'rush' | 'order' | 'arrival',
    width = this.problem.widthOf(period),
  ): Float64Array {
    return new Float64Array(this.problem.movesIn(period)[event].pipelines * width);
  }

  private buffer(place: number, length: number): Float64Array {
    if (!(this.buffers[place]?.length >= length)) this.buffers[place] = new Float64Array(length);
    return this.buffers[place].subarray(0, length);
  }

  /** A period's values from the next one's, or from null after the last. Adds its choices to `stages`. */
  private *backUp(
    period: number,
    next: Float64Array | null,
    stages: SupplyStage[],
  ): Steps<Float64Array> {
    const { problem } = this;
    const { rows, shelves, shop, beliefs } = problem;
    const { rush, order, arrival } = problem.movesIn(period);
    const [width, nextWidth] = [problem.widthOf(period), problem.widthOf(period + 1)];
    const left = this.buffer(0, arrival.pipelines * nextWidth);
    if (next) yield* rows.backUp(arrival, next, nextWidth, left);
    else {
      const { salvage = 0 } = shop.costs;
      for (let at = 0; at < left.length; at++)
        left[at] = -salvage * shelves.levels[at % shelves.count];
    }
    const stocked = this.buffer(1, arrival.pipelines * width);
    yield* this.steps[beliefs.placeOf(period)].backUp(left, nextWidth, stocked);

    const rushed = this.buffer(0, order.pipelines * width);
    if (this.orders.length < rushed.length) this.orders = new Uint16Array(rushed.length);
    yield* rows.backUp(order, stocked, width, rushed, this.orders);
    const values = this.table(period, 'rush');
    const stage = {
      rushes: new Uint16Array(values.length),
      orders: new Uint16Array(values.length),
    };
    yield* rows.backUp(rush, rushed, width, values, stage.rushes);
    for (let entry = 0; entry < values.length; entry++) {
      stage.orders[entry] = this.orders[rows.after(rush, entry, stage.rushes[entry], width)];
    }
    stages.push(stage);
    return values;
  }
}
