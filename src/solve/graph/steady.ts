import { annuity, isLongRunAverage } from '../../model/shop.js';
import { iterateValues, moveToward, risesOf, weightOfRise } from '../value-iteration.js';
import { carryForward } from './flow.js';
import type { LowerBound, Remixing } from './lower-bound.js';
import type { GraphProblem } from './problem.js';
import { Stage } from './stage.js';
import type { UpperBound } from './upper-bound.js';

const MOST_SWEEPS = 300;
/** In a long-run average, the first periods count for nothing, but decide where the shop settles. */
const TRANSIENT_WEIGHT = 0.01;

/** The periods from 2 on that share one cycle of stages: all of an infinite horizon, or most. */
export class SteadyCycle {
  readonly stages: Stage[];
  /** The relative values that the cycle starts from: a copy of the first stage, a cycle later. */
  private readonly loop: Stage;

  constructor(private readonly problem: GraphProblem) {
    this.loop = new Stage(problem, 2, true);
    this.stages = Array.from(
      { length: problem.cycle },
      (_, at) => new Stage(problem, at + 2, true),
    );
    this.stages.forEach((stage, at) => (stage.next = this.stages[at + 1] ?? this.loop));
  }

  /**
   * Relative value iteration, until the bound is within `tolerance` of what the nodes allow.
   * Returns what to add to the first stage's bounds, for so many cycles and then the stage `after`.
   * `slack` is how much of that is lost because the values have not settled, here or in `after`.
   */
  *settle(
    bounds: { lower: LowerBound; upper: UpperBound; remixing: Remixing },
    tolerance: number,
    cycles: number,
    after?: Stage,
  ): Generator<number, { rise: number; slack: number; slackAfter: number }> {
    const { loop, stages, problem } = this;
    const [first] = stages;
    const weight = weightOfRise(problem.shop, problem.cycle, cycles - 1);
    for (const stage of [loop, ...stages]) stage.grow();
    const rises = yield* iterateValues({
      *sweep(swept) {
        for (const stage of stages.toReversed()) {
          yield* bounds.lower.sweep(stage, swept < 2 ? bounds.remixing : undefined);
        }
        return risesOf(first.lower, loop.lower);
      },
      isClose: ({ least, most }) => weight * (most - least) <= tolerance,
      advance: () => moveToward(loop.lower, first.lower),
      mostCycles: MOST_SWEEPS,
    });
    loop.use = first.use;
    yield* iterateValues({
      *sweep() {
        for (const stage of stages.toReversed()) yield* bounds.upper.sweep(stage);
        const ofPlans = risesOf(first.upper, loop.upper);
        moveToward(loop.vectors, first.vectors, moveToward(loop.upper, first.upper));
        return ofPlans;
      },
      isClose: ({ least, most }) =>
        weight * Math.min(this.spreadInUse(first, least), most - least) <= 10 * tolerance,
      mostCycles: MOST_SWEEPS,
    });
    const end = after ? risesOf(after.lower, loop.lower) : { least: 0, most: 0 };
    const later = problem.discount ** (problem.cycle * cycles) || 0;
    const lost = after ? this.meanExcess(after, end.least) : 0;
    return {
      rise: weight * rises.least + (after ? later * end.least : 0),
      slack: weight * (rises.most - rises.least),
      slackAfter: later * lost,
    };
  }

  /** How far the plans' costs are from settled, at the entries in use and as often as they are. */
  private spreadInUse({ upper, use }: Stage, least: number): number {
    let [total, mean, square] = [0, 0, 0];
    for (let entry = 0; entry < use.length; entry++) {
      const rise = upper[entry] - this.loop.upper[entry] - least;
      total += use[entry];
      mean += use[entry] * rise;
      square += use[entry] * rise * rise;
    }
    return total > 0 ? 5 * Math.sqrt(Math.max(0, square / total - (mean / total) ** 2)) : Infinity;
  }

  private meanExcess({ lower, use }: Stage, least: number): number {
    let [total, excess] = [0, 0];
    for (let entry = 0; entry < use.length; entry++) {
      total += use[entry];
      excess += use[entry] * (lower[entry] - this.loop.lower[entry] - least);
    }
    return total > 0 ? excess / total : 0;
  }

  /**
   * Turns the first stage's use, which is that of period 2, into each stage's use over so many
   * cycles. Returns the use in the period after them.
   */
  spreadUse(cycles: number, least: number, precision: number): Float64Array {
    const { problem, stages } = this;
    const [first] = stages;
    const average = isLongRunAverage(problem.shop);
    const decay = problem.discount ** problem.cycle;
    const round = (start: Float64Array): Float64Array =>
      stages.reduce((from, stage) => {
        const to = new Float64Array(stage.next.lower.length);
        carryForward(problem, stage, { from, to, least });
        return to;
      }, start);
    let use: Float64Array = first.use.slice();
    let played = 0;
    first.use.fill(0);
    for (let moved = 1; moved > precision && played < Math.min(cycles - 1, MOST_SWEEPS); played++) {
      const weight = average ? TRANSIENT_WEIGHT : decay ** played;
      const next = round(use);
      moved = 0;
      for (let entry = 0; entry < use.length; entry++) {
        first.use[entry] += weight * use[entry];
        // Damped, so that a periodic policy settles too.
        const step = 0.8 * (next[entry] / decay - use[entry]);
        use[entry] += step;
        moved += Math.abs(step);
      }
    }
    const rest = average ? 1 / problem.cycle : decay ** played * annuity(decay, cycles - played);
    for (let entry = 0; entry < use.length; entry++) first.use[entry] += rest * use[entry];
    use = use.map((share) => share * (cycles < Infinity ? decay ** cycles : 0));
    return use;
  }
}
