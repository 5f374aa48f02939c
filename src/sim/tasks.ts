import { prepareAgent } from './tuning/preparation.js';
import type { TracedPeriod } from './results.js';
import { Simulation, type Block, type Job } from './episodes/simulation.js';

export interface JobTask {
  readonly id: number;
  readonly job?: Job;
}

let held: { id: number; simulation: Simulation } | undefined;

async function simulationFor({ id, job }: JobTask): Promise<Simulation | undefined> {
  if (held?.id !== id) held = job && { id, simulation: await Simulation.of(job) };
  return held?.simulation;
}

/**
 * What a comparison asks of a thread. `blocks` and `trace` return null if this thread has not yet
 * been sent the job.
 */
export const simulationTasks = {
  prepare: prepareAgent,
  async blocks(task: JobTask & { from: number; to: number }): Promise<Block[] | null> {
    const simulation = await simulationFor(task);
    const length = task.to - task.from;
    return simulation
      ? Array.from({ length }, (_, at) => simulation.playBlock(task.from + at))
      : null;
  },
  async trace(
    task: JobTask & { episodes: number; lastPeriod: number },
  ): Promise<TracedPeriod[][][] | null> {
    return (await simulationFor(task))?.trace(task.episodes, task.lastPeriod) ?? null;
  },
};

export type SimulationTasks = typeof simulationTasks;
