import { isLongRunAverage } from '../../model/shop.js';
import { moveToward, risesOf, weightOfRise, type Rises } from '../value-iteration.js';
import type { Backup, Search } from './backup.js';
import type { Potential } from './plan-cost.js';
import { newChoices, type Choices, type PipelinePlan } from './plan.js';
import type { PipelineProgram } from './program.js';

/** Between two improvements, the orders are kept until the rises are this much closer. */
const CLOSER = 0.06;
const MOST_KEPT_SWEEPS = 8;
/** In a large space, up to so many descents come before each sweep that tries every order. */
const LARGE = 1e4;
const DESCENTS = 12;
/** Where the rises have not come closer in so many rounds, they never will. */
const PATIENCE = 300;

/** Modified policy iteration (Puterman and Shin 1978), on values that are relative to the first. */
export class PolicyIteration {
  /** At most the optimum, and at least the cost of `plan`. */
  lower = -Infinity;
  upper = Infinity;
  /** What a rise of 1 over a cycle adds to the cost. */
  private readonly weight: number;
  private readonly backup: Backup;
  private readonly values: Float64Array;
  private readonly spare: Float64Array[];
  private readonly steady: Choices[];
  private firstChoice = 0;
  private rises: Rises | undefined;
  private closest = Infinity;
  private stalled = 0;

  constructor(
    private readonly program: PipelineProgram,
    private readonly toleranceAt: (cost: number) => number,
  ) {
    const { shop, size, cycle, space } = program;
    this.weight = weightOfRise(shop, cycle);
    this.backup = program.newBackup();
    this.values = new Float64Array(size);
    const tables = cycle > 1 || program.firstSteady > 2 ? 2 : 1;
    this.spare = Array.from({ length: tables }, () => new Float64Array(size));
    this.steady = Array.from({ length: cycle }, () => newChoices(space.layout, size));
  }

  get plan(): PipelinePlan {
    const first = Int32Array.of(this.firstChoice);
    const steady = this.steady.map((choices) => choices.slice());
    const choices = { first, steady, steadyUntil: Infinity, tail: [] };
    return { kind: 'pipeline', layout: this.program.space.layout, choices };
  }

  get potential(): Potential {
    const { values, rises } = this;
    return { values, spread: (rises!.most - rises!.least) / Math.abs(rises!.most) || 0 };
  }

  /** Whether another round could still bring the bounds closer. */
  get isImproving(): boolean {
    const { rises } = this;
    return !rises || (rises.most - rises.least > 2e-15 * rises.scale && this.stalled < PATIENCE);
  }

  /** The most that one more unit on the shelf adds to a value. */
  get surplusCost(): number {
    const { values, program } = this;
    let most = 0;
    for (let row = 0; row < values.length; row += program.space.size) {
      program.space.forEach((at, _, shelf) => {
        if (shelf > 0) most = Math.max(most, values[row + at] - values[row + at - 1]);
      });
    }
    return most;
  }

  /** Improves the values cheaply, and then bounds the optimum by a sweep that tries every order. */
  *round(): Generator<number, void> {
    const { shop, model, space } = this.program;
    const { weight } = this;
    const average = isLongRunAverage(shop);
    if (model.states === 1 && space.layout.shelfLife < Infinity) yield* this.approach();
    let next = yield* this.sweepCycle('all');
    const { least, most } = (this.rises = risesOf(next, this.values));
    moveToward(this.values, next);
    this.stalled = most - least < 0.999 * this.closest ? 0 : this.stalled + 1;
    if (this.stalled === 0) this.closest = most - least;

    const { firstSteady, size } = this.program;
    for (let period = firstSteady - 1; period > 1 && !average; period--) {
      const earlier = this.spare.find((table) => table !== next)!;
      yield* this.backup.sweep(period, next, earlier, newChoices(space.layout, size), 'all');
      next = earlier;
    }
    const { value, choice } = this.backup.opening(next);
    const [start, factor] = average
      ? [0, weight]
      : [value, weight * shop.discount! ** (firstSteady - 1)];
    this.lower = Math.max(this.lower, start + factor * least);
    this.upper = start + factor * most;
    this.firstChoice = choice;
  }

  /** Whether the bounds are as close as was asked. */
  get isClose(): boolean {
    return this.upper - this.lower <= this.toleranceAt(this.lower);
  }

  /** Sweeps that prove nothing, but bring the values near those of the best policy. */
  private *approach(): Generator<number, void> {
    const descends = this.program.size > LARGE && this.program.shop.costs.fixed === 0;
    for (let turn = 0; turn < (descends ? DESCENTS : 1); turn++) {
      let rises = descends ? yield* this.step('descent') : this.rises;
      if (!rises) return;
      const wanted = this.toleranceAt(this.weight * Math.max(0, rises.least)) / this.weight;
      if (rises.most - rises.least <= wanted) return;
      const enough = Math.max(CLOSER * (rises.most - rises.least), wanted);
      for (let sweep = 0; sweep < MOST_KEPT_SWEEPS && rises.most - rises.least > enough; sweep++) {
        rises = yield* this.step('kept');
      }
    }
  }

  private *step(search: Search): Generator<number, Rises> {
    const next = yield* this.sweepCycle(search);
    const rises = risesOf(next, this.values);
    moveToward(this.values, next);
    return rises;
  }

  private *sweepCycle(search: Search): Generator<number, Float64Array> {
    const { cycle, firstSteady } = this.program;
    let later = this.values;
    for (let phase = cycle - 1; phase >= 0; phase--) {
      const values = this.spare[phase % 2];
      yield* this.backup.sweep(firstSteady + phase, later, values, this.steady[phase], search);
      later = values;
    }
    return later;
  }
}
