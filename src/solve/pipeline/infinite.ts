import { isLongRunAverage } from '../../model/shop.js';
import type { Steps } from '../steps.js';
import { iterateValues, STEP, weightOfRise, type Rises } from '../value-iteration.js';
import type { Search } from './backup.js';
import { evaluatePolicy } from './policy-values.js';
import type { PipelinePlan } from './plan.js';
import type { PipelineProgram } from './program.js';
import type { Sweeper } from './sweeper.js';

/** Between two improvements, the orders are kept until the rises are this much closer. */
const CLOSER = 0.06;
const MOST_KEPT_SWEEPS = 8;
/** In a large space of goods that spoil, up to so many descents come before each full sweep. */
const DESCENTS = 12;
/** Rises this close, as a share of the cost, give a plan's cost as nearly as rounding matters. */
const PINNED = 1e-10;
const MOST_PINNING_SWEEPS = 150;
/** Values that have not settled in so many rounds drift slowly, and are solved for directly. */
const SLOW_ROUNDS = 100;

/** Modified policy iteration (Puterman and Shin 1978), on values less an offset that keeps them small. */
export class PolicyIteration {
  /** At most the optimum, and at least the cost of `plan`. */
  lower = -Infinity;
  upper = Infinity;
  /** Of the last sweep that tried every order. */
  rises: Rises | undefined;
  /** What a rise of 1 over a cycle adds to the cost. */
  private readonly weight: number;
  private firstChoice = 0;
  /** That of the last cycle, and that of the next. */
  private offset = 0;
  private nextOffset = 0;

  constructor(
    private readonly program: PipelineProgram,
    private readonly sweeper: Sweeper,
    private readonly toleranceAt: (cost: number) => number,
  ) {
    this.weight = weightOfRise(program.shop, program.cycle);
  }

  get plan(): PipelinePlan {
    const first = Int32Array.of(this.firstChoice);
    const steady = this.sweeper.choices.map((choices) => choices.slice());
    const choices = { first, steady, steadyUntil: Infinity, tail: [] };
    return { kind: 'pipeline', layout: this.program.space.layout, choices };
  }

  /** The most that one more unit on the shelf adds to a value. */
  get surplusCost(): number {
    const [{ space }, { values }] = [this.program, this.sweeper];
    let most = 0;
    for (let row = 0; row < values.length; row += space.size) {
      space.forEach((at, _, shelf) => {
        if (shelf > 0) most = Math.max(most, values[row + at] - values[row + at - 1]);
      });
    }
    return most;
  }

  /** Goes on until the bounds are as close as was asked. `onRound` may read them, and the plan. */
  *run(onRound: () => void): Steps {
    const { shop, firstSteady } = this.program;
    // The periods before the steady ones overwrite the values, so they wait until the end.
    const waiting = isLongRunAverage(shop) ? 0 : firstSteady - 2;
    yield* iterateValues({
      sweep: (rounds) => this.round(rounds),
      isClose: () => {
        if (waiting === 0) onRound();
        return this.upper - this.lower <= this.toleranceAt(this.lower);
      },
    });
    if (waiting === 0) return;
    for (let period = firstSteady - 1; period > 1; period--)
      yield* this.sweeper.sweep(period, 0, {});
    this.lower = -Infinity;
    yield* this.bound(firstSteady - 1);
  }

  /** Improves the values cheaply, and then bounds the optimum by a sweep that tries every order. */
  private *round(rounds: number): Steps<Rises> {
    const { program, sweeper } = this;
    if (program.keepsOrders) yield* this.approach(rounds);
    if (rounds >= SLOW_ROUNDS && (yield* evaluatePolicy(program, sweeper, this.offset))) {
      this.nextOffset = 0;
    }
    this.rises = yield* this.sweepCycle('all');
    yield* this.bound(1);
    return this.rises;
  }

  /** Keeps the orders until the rises pin the plan's cost, and returns it. Undefined if they do not. */
  *pinCost(): Steps<number | undefined> {
    const isClose = ({ least, most }: Rises): boolean =>
      this.weight * (most - least) <= PINNED * Math.abs(this.upper);
    if (isClose(this.rises!)) return this.upper;
    const sweep = (): Steps<Rises> => this.sweepCycle('kept');
    const rises = yield* iterateValues({ sweep, isClose, mostCycles: MOST_PINNING_SWEEPS });
    return isClose(rises) ? (yield* this.costs(1))(rises.most) : undefined;
  }

  private *bound(periods: number): Steps {
    const costAt = yield* this.costs(periods);
    this.lower = Math.max(this.lower, costAt(this.rises!.least));
    this.upper = costAt(this.rises!.most);
  }

  /** Chooses the first order, and returns the cost by rise. The steady cycle starts so many periods later. */
  private *costs(periods: number): Steps<(rise: number) => number> {
    const { shop } = this.program;
    const { value, choice } = yield* this.sweeper.opening();
    this.firstChoice = choice;
    // The values have moved only a step of the way, and have lost the offset.
    return (rise) =>
      isLongRunAverage(shop)
        ? this.weight * rise
        : value + shop.discount! ** periods * (this.offset + (1 - STEP + this.weight) * rise);
  }

  /** Sweeps that prove nothing, but bring the values near those of the best policy. */
  private *approach(rounds: number): Steps {
    const { descends } = this.program;
    for (let turn = 0; turn < (descends ? DESCENTS : 1); turn++) {
      const rises = descends ? yield* this.sweepCycle('descent') : this.rises;
      if (!rises) return;
      const wanted =
        this.toleranceAt(Math.max(0, this.lower, this.weight * rises.least)) / this.weight;
      if (rises.most - rises.least <= wanted) return;
      const enough = Math.max(CLOSER * (rises.most - rises.least), wanted);
      yield* iterateValues({
        sweep: () => this.sweepCycle('kept'),
        isClose: ({ least, most }) => most - least <= enough,
        // The first orders are poor, and not worth keeping for long.
        mostCycles: Math.min(MOST_KEPT_SWEEPS, descends ? Infinity : rounds),
      });
    }
  }

  private *sweepCycle(search: Search): Steps<Rises> {
    const { cycle, firstSteady } = this.program;
    for (let phase = cycle - 1; phase > 0; phase--) {
      yield* this.sweeper.sweep(firstSteady + phase, phase, { search, opens: phase === cycle - 1 });
    }
    const closes = { step: STEP, offset: (this.offset = this.nextOffset) };
    const rises = yield* this.sweeper.sweep(firstSteady, 0, { search, opens: cycle === 1, closes });
    this.nextOffset = STEP * rises.least;
    return rises;
  }
}
