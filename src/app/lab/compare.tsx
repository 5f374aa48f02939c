import type { JSX } from 'preact';
import { Ticks } from '../parts/fields.js';
import { useJob } from '../parts/job.js';
import { JobStatus } from '../parts/notices.js';
import type { Findings } from '../work/lab-jobs.js';
import { engine, Report, ScenarioPicker, SimulationFields, type Workspace } from './workspace.js';

export function Compare(workspace: Workspace): JSX.Element {
  const { catalog, notes, write, text } = workspace;
  const job = useJob<Findings>(() => engine.stop());
  const { agents, episodes, seed } = notes;
  const task = {
    text,
    seed,
    episodes: episodes ?? undefined,
    agents: agents[0] ? agents : undefined,
  };
  const run = (): void => {
    if (job.progress) engine.stop();
    job.run('Finding the optimum', (report) => engine.call('compare', task, report));
  };
  return (
    <>
      <ScenarioPicker {...workspace}>
        <SimulationFields {...workspace} />
      </ScenarioPicker>
      <details>
        <summary>Choose the agents: {agents.join(', ') || 'the scenario’s own'}</summary>
        <Ticks
          label="Agents"
          options={catalog.agents.map(({ name, description }) => ({
            value: name,
            title: description,
          }))}
          chosen={agents}
          onChange={(chosen) => write({ agents: chosen })}
        />
      </details>
      <div class="row">
        <button class="main" onClick={run}>
          Compare
        </button>
      </div>
      <JobStatus job={job} />
      {job.value && !job.progress && <Report {...job.value} />}
    </>
  );
}
