import { demandModelOf, type Scenario } from '../../model/scenario.js';
import { finished } from '../steps.js';
import { Backup, type Search } from './backup.js';
import type { Choices } from './plan.js';
import { PipelineProgram, type ProgramSetup } from './program.js';

/** All that the threads of a program share. The arrays lie in shared memory if there are helpers. */
export interface SharedTables {
  readonly values: readonly Float64Array[];
  readonly choices: readonly Choices[];
  /** The present sweep, as `encode` writes it. */
  readonly order: Float64Array;
  /** Entry 0 counts the parts that nobody has taken, and is −1 at the end. Then 1 for each that is done. */
  readonly progress: Int32Array;
  /** By part, `RESULTS` numbers: its work, the least and greatest rise, and the largest value. */
  readonly results: Float64Array;
}
export const RESULTS = 4;

/** One sweep. Its tables are given by their places in `SharedTables`. */
export interface SweepOrder {
  readonly period: number;
  readonly search: Search;
  readonly later: number;
  readonly values: number;
  readonly choices: number;
  /** The values that rises are measured from, or −1. */
  readonly start: number;
  /** The values move this share of the way from those, less the offset. */
  readonly step: number;
  readonly offset: number;
}

export const FIELDS = ['period', 'later', 'values', 'choices', 'start', 'step', 'offset'] as const;
const SEARCHES: readonly Search[] = ['all', 'descent', 'kept'];

export function encode(order: SweepOrder, numbers: Float64Array): void {
  numbers.set([...FIELDS.map((field) => order[field]), SEARCHES.indexOf(order.search)]);
}

function decode(numbers: Float64Array): SweepOrder {
  const [period, later, values, choices, start, step, offset, search] = numbers;
  return { period, later, values, choices, start, step, offset, search: SEARCHES[search] };
}

/** Does parts of sweeps. A part's numbers do not depend on the thread that takes it. */
export class PartRunner {
  private order!: SweepOrder;
  /** The place in `results` of the present part. */
  private place = 0;

  constructor(
    private readonly backup: Backup,
    private readonly tables: SharedTables,
  ) {}

  /** Yields the part's work. */
  *run(part: number): Generator<number, void> {
    const { values, choices, results, progress } = this.tables;
    const order = (this.order = decode(this.tables.order));
    const { period, search } = order;
    const [later, filled] = [values[order.later], values[order.values]];
    this.backup.begin({ period, search, later, values: filled, choices: choices[order.choices] });
    results.set([0, Infinity, -Infinity, 0], (this.place = RESULTS * part));
    for (const work of this.backup.fill(part, this.measure)) {
      results[this.place] += work;
      yield work;
    }
    Atomics.store(progress, 1 + part, 1);
  }

  /** Runs a part that nobody has taken. False if there is none. */
  runFree(): boolean {
    const { progress } = this.tables;
    const left = Atomics.load(progress, 0);
    if (left <= 0) return false;
    const isOurs = Atomics.compareExchange(progress, 0, left, left - 1) === left;
    if (isOurs) finished(this.run(this.backup.parts - left));
    return true;
  }

  /** `risesOf` and `moveToward` in one pass, while the values are still in the cache. */
  private readonly measure = (from: number, to: number): void => {
    const { order, tables, place } = this;
    if (order.start < 0) return;
    const { step, offset } = order;
    const { results } = tables;
    const values = tables.values[order.values];
    const start = tables.values[order.start];
    let least = results[place + 1];
    let most = results[place + 2];
    let scale = results[place + 3];
    for (let at = from; at < to; at++) {
      const rise = values[at] - start[at];
      if (rise < least) least = rise;
      if (rise > most) most = rise;
      if (Math.abs(values[at]) > scale) scale = Math.abs(values[at]);
      if (step < 1) values[at] = start[at] + step * rise - offset;
    }
    // Neighbouring parts share a line of the cache, so it is written only if need be.
    if (least < results[place + 1]) results[place + 1] = least;
    if (most > results[place + 2]) results[place + 2] = most;
    if (scale > results[place + 3]) results[place + 3] = scale;
  };
}

/** What a helping thread is sent, as plain data. */
export interface SweepJob {
  /** It gives the model of demand. */
  readonly scenario: Scenario;
  readonly setup: Omit<ProgramSetup, 'model'>;
  readonly tables: SharedTables;
}

/** Takes parts of a program's sweeps until the program ends. The host runs it on another thread. */
export function helpSweep({ scenario, setup, tables }: SweepJob): void {
  const program = PipelineProgram.of({ ...setup, model: demandModelOf(scenario) })!;
  const runner = new PartRunner(new Backup(program), tables);
  while (Atomics.load(tables.progress, 0) >= 0) {
    if (!runner.runFree()) Atomics.wait(tables.progress, 0, 0);
  }
}
