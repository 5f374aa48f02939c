import type { Helpers } from '../budget.js';
import type { Rises } from '../value-iteration.js';
import { Backup, type Search } from './backup.js';
import { encode, FIELDS, PartRunner, RESULTS, type SharedTables } from './parts.js';
import { newChoices, type Choices } from './plan.js';
import type { PipelineProgram } from './program.js';

/** A sweep in fewer parts than this is not shared, and neither is a program with less work. */
const FEWEST_PARTS = 16;
const LEAST_SHARED_WORK = 1e8;
/** Each helper numbers the inventories for itself. All of them may take so many bytes for that. */
const HELPERS_BYTES = 1.5e9;

export interface Move {
  readonly step: number;
  readonly offset: number;
}

/** Holds a program's tables, and sweeps them with the helpers' threads and its own. */
export class Sweeper {
  private readonly backup: Backup;
  private readonly tables: SharedTables;
  private readonly runner: PartRunner;
  /** Places in the tables: the latest values, and those that the cycle started from. */
  private latest = 0;
  private start = 0;
  private helpersFailed: Error | undefined;

  constructor(program: PipelineProgram, helpers: Helpers | undefined, choiceTables: number) {
    const { space, size, cycle, setup } = program;
    const { parts } = (this.backup = new Backup(program));
    const ownBytes = 40 * space.pipelines.count + 4 * space.link().left.length;
    const isLarge = parts >= FEWEST_PARTS && program.expectedWork >= LEAST_SHARED_WORK;
    const most = isLarge ? Math.min(parts / 4, HELPERS_BYTES / ownBytes) : 0;
    const count = Math.floor(Math.min(helpers?.count ?? 0, most));
    const Memory = count > 0 ? SharedArrayBuffer : ArrayBuffer;
    const numbers = (length: number): Float64Array => new Float64Array(new Memory(8 * length));
    this.tables = {
      values: Array.from({ length: cycle > 1 ? 3 : 2 }, () => numbers(size)),
      choices: Array.from({ length: choiceTables }, () => newChoices(space.layout, size, Memory)),
      order: numbers(FIELDS.length + 1),
      progress: new Int32Array(new Memory(4 * (parts + 1))),
      results: numbers(RESULTS * parts),
    };
    this.runner = new PartRunner(this.backup, this.tables);
    for (let helper = 0; helper < count; helper++) {
      const job = { setup: { ...setup, model: undefined }, tables: this.tables };
      helpers!.run(job).catch((error: Error) => (this.helpersFailed = error));
    }
  }

  /** By last state × inventories + inventory. */
  get values(): Float64Array {
    return this.tables.values[this.latest];
  }

  /** Those that the last cycle started from. They last until the next sweep. */
  get startingValues(): Float64Array {
    return this.tables.values[this.start];
  }

  get choices(): readonly Choices[] {
    return this.tables.choices;
  }

  opening(): ReturnType<Backup['opening']> {
    return this.backup.opening(this.values);
  }

  /**
   * Backs the values up over one period, and writes a table of choices. A cycle `opens` with its
   * last period. The sweep of its first period `closes` it, and returns the rises.
   */
  *sweep(
    period: number,
    choices: number,
    { search = 'all', opens = true, closes }: { search?: Search; opens?: boolean; closes?: Move },
  ): Generator<number, Rises> {
    const { tables, runner, latest: later } = this;
    const { progress, results } = tables;
    const { parts } = this.backup;
    if (opens) this.start = later;
    const values = tables.values.findIndex((_, at) => at !== later && at !== this.start);
    const { step = 1, offset = 0 } = closes ?? {};
    const start = closes ? this.start : -1;
    encode({ period, search, later, values, choices, start, step, offset }, tables.order);
    if (parts >= FEWEST_PARTS) {
      progress.fill(0, 1);
      Atomics.store(progress, 0, parts);
      Atomics.notify(progress, 0);
    }
    let [least, most, scale] = [Infinity, -Infinity, 0];
    for (let part = 0, at = 0; part < parts; part++, at += RESULTS) {
      if (parts < FEWEST_PARTS) yield* runner.run(part);
      else {
        while (Atomics.load(progress, 1 + part) === 0) {
          if (this.helpersFailed) throw this.helpersFailed;
          if (!runner.runFree()) yield 0;
        }
        // In the order of the parts, so that a limit on work falls alike with any number of threads.
        yield results[at];
      }
      least = Math.min(least, results[at + 1]);
      most = Math.max(most, results[at + 2]);
      scale = Math.max(scale, results[at + 3]);
    }
    yield 500;
    this.latest = values;
    return { least, most, scale };
  }

  /** Lets the helpers go. */
  close(): void {
    Atomics.store(this.tables.progress, 0, -1);
    Atomics.notify(this.tables.progress, 0);
  }
}
