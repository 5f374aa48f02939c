import { isLongRunAverage } from '../../model/shop.js';
import { earlierCycles, moveToward, risesOf, type Rises } from '../rises.js';
import type { Backup, Search } from './backup.js';
import { newChoices, type Choices, type PipelinePlan } from './plan.js';
import type { PipelineProgram } from './program.js';

/** Between two sweeps that try every order, the orders are kept until the rises are this much closer. */
const CLOSER = 0.06;
const MOST_KEPT_SWEEPS = 20;
/** Where the rises have not come closer in so many rounds, they never will. */
const PATIENCE = 300;

/** Modified policy iteration (Puterman and Shin 1978), on values that are relative to the first. */
export class PolicyIteration {
  /** At most the optimum, and at least the cost of `plan`. */
  lower = -Infinity;
  upper = Infinity;
  private readonly backup: Backup;
  private readonly values: Float64Array;
  private readonly spare: Float64Array[];
  private readonly steady: Choices[];
  private firstChoice = 0;
  private rises: Rises | undefined;
  private closest = Infinity;
  private stalled = 0;

  constructor(private readonly program: PipelineProgram) {
    const { size, cycle, space } = program;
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

  /** Evaluates the orders for a while, improves them, and bounds the optimum. */
  *round(tolerance: number): Generator<number, void> {
    const { shop, cycle, model } = this.program;
    const average = isLongRunAverage(shop);
    const weight = average ? 1 / cycle : earlierCycles(shop.discount!, cycle, Infinity);
    if (this.rises && (model.states === 1 || this.program.space.layout.leadTime === 0)) {
      const enough = Math.max(
        CLOSER * (this.rises.most - this.rises.least),
        tolerance / weight / 2,
      );
      for (let sweep = 0; sweep < MOST_KEPT_SWEEPS; sweep++) {
        const next = yield* this.sweepCycle('kept');
        const { least, most } = risesOf(next, this.values);
        moveToward(this.values, next);
        if (most - least < enough) break;
      }
    }
    let next = yield* this.sweepCycle('all');
    const { least, most } = (this.rises = risesOf(next, this.values));
    moveToward(this.values, next);
    this.stalled = most - least < 0.999 * this.closest ? 0 : this.stalled + 1;
    if (this.stalled === 0) this.closest = most - least;

    const { firstSteady, size, space } = this.program;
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
