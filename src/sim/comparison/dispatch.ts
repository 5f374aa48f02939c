import { isPortable, runsFiles } from '../../agents/requests/spec.js';
import type { Pool, Suspects } from '../pool.js';
import type { TracedPeriod } from '../results.js';
import { blockSize, Simulation, type Block, type Job } from '../episodes/simulation.js';
import { addTally, emptyTally, type Tally } from '../episodes/tally.js';
import type { JobTask, SimulationTasks } from '../tasks.js';
import { nextTurn } from '../../model/turn.js';

/** Twice the time that threads take to start and warm up. A shorter run is faster without them. */
const WORTH_THREADS_MILLISECONDS = 1500;
const MOST_BLOCKS_IN_A_TASK = 32;
let jobs = 0;

export interface Threading {
  /** Left out inside a worker, which plays everything itself. */
  readonly pool?: Pool<SimulationTasks>;
  /** The user asked for the pool's threads, however short the run. */
  readonly insist?: boolean;
}

export interface AgentCost {
  readonly label: string;
  readonly cost: number;
}

export interface PlayListener {
  readonly onProgress?: (episodes: number, total: number) => void;
  /** Called for one episode after another, whichever threads played them. */
  readonly onEpisode?: (episode: number, costs: readonly AgentCost[]) => void;
}

/** Shares a job's blocks between this thread and the pool. Plug-in files play only in the pool. */
export class Dispatch {
  private readonly id = ++jobs;
  private readonly pool: Pool<SimulationTasks> | undefined;
  private readonly mustPool: boolean;
  private local: Promise<Simulation> | undefined;

  constructor(
    private readonly job: Job,
    private readonly threading: Threading,
  ) {
    const specs = job.agents.map(({ spec }) => spec);
    this.pool = specs.every(isPortable) ? threading.pool : undefined;
    this.mustPool = !!this.pool && specs.some(runsFiles);
  }

  /** By agent. Blocks are added in their order, so the sums are the same to the last bit. */
  async play({ onProgress, onEpisode }: PlayListener): Promise<Tally[]> {
    const { job, pool } = this;
    const size = blockSize(job.span);
    const blocks = Math.ceil(job.episodes / size);
    const tallies = job.agents.map((_, place) => emptyTally(place));
    const started = performance.now();
    let [sent, done] = [0, 0];
    const width = (): number => {
      const elapsed = performance.now() - started;
      const left = elapsed > 150 && done > 0 ? (elapsed * (blocks - done)) / done : 0;
      const worthIt = this.threading.insist || left > WORTH_THREADS_MILLISECONDS;
      return pool && worthIt && blocks > 1 ? pool.threads : 1;
    };
    const pending: Promise<Block[]>[] = [];
    for (let threads = 1; done < blocks;) {
      threads = Math.max(threads, width());
      const remote = threads > 1 || this.mustPool;
      // Twice as many tasks as threads are out, so that no thread waits for this one.
      while (sent < blocks && pending.length < (threads > 1 ? 2 * threads : 1)) {
        const share = Math.min((blocks - sent) / (4 * threads), sent / 2, MOST_BLOCKS_IN_A_TASK);
        const [from, to] = [sent, (sent += remote ? Math.max(1, Math.floor(share)) : 1)];
        const task = remote
          ? this.send((input) => pool!.run('blocks', { ...input, from, to }, this.suspects))
          : this.simulation().then((simulation) => [simulation.playBlock(from)]);
        // Only the earliest failure is reported.
        task.catch(() => undefined);
        pending.push(task);
      }
      for (const block of await pending.shift()!) {
        block.tallies.forEach((tally, place) => addTally(tallies[place], tally));
        block.costs.forEach((costs, at) => {
          const named = costs.map((cost, place) => ({ label: job.agents[place].spec.label, cost }));
          onEpisode?.(done * size + at + 1, named);
        });
        done++;
      }
      onProgress?.(Math.min(job.episodes, done * size), job.episodes);
      // Lets a signal, such as Ctrl-C, be heard.
      if (done < blocks) await nextTurn();
    }
    return tallies;
  }

  async trace(episodes: number, lastPeriod: number): Promise<TracedPeriod[][][]> {
    return this.mustPool
      ? this.send((input) =>
          this.pool!.run('trace', { ...input, episodes, lastPeriod }, this.suspects),
        )
      : (await this.simulation()).trace(episodes, lastPeriod);
  }

  private get suspects(): Suspects {
    return { agents: this.job.agents.map(({ spec }) => spec), seed: this.job.seed };
  }

  private simulation(): Promise<Simulation> {
    return (this.local ??= Simulation.of(this.job));
  }

  /** A job can hold a large plan, so it is sent only when a thread says that it lacks it. */
  private async send<Result>(run: (input: JobTask) => Promise<Result | null>): Promise<Result> {
    const { id, job } = this;
    return (await run({ id })) ?? (await run({ id, job }))!;
  }
}
