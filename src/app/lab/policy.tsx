import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { download } from '../parts/download.js';
import { useJob } from '../parts/job.js';
import { JobStatus } from '../parts/notices.js';
import { Figures } from '../parts/screen.js';
import type { Findings } from '../work/lab-jobs.js';
import { Editor } from './editor.js';
import { policyWorker } from './policy-worker.js';
import { engine, Report, ScenarioPicker, SimulationFields, type Workspace } from './workspace.js';

const STARTER = `import type { Situation } from 'fractile';

// Return a whole number. Keep nothing between calls, and the gap is exact.
export default function order(situation: Situation): number {
  const { belief, periodsLeft, leadTime } = situation;
  if (periodsLeft <= leadTime) return 0; // It would arrive too late.

  // The shortfall is demand less stock, when this order arrives.
  return belief.shortfall(situation).quantile(0.6);
}
`;

const SITUATION = [
  ['stock, onOrder', 'What is on the shelf, and a list of what is on its way'],
  ['period, periodsLeft, leadTime', 'Where the episode stands, and how long an order takes'],
  ['costs', 'Those of an order, of holding and of a shortage'],
  ['belief.mean, belief.quantile(p)', 'This period’s demand, given all that was seen'],
  ['belief.shortfall(situation)', 'Demand less stock, when this order arrives'],
];

export function Policy(workspace: Workspace): JSX.Element {
  const { notes, write, text } = workspace;
  const source = notes.policy ?? STARTER;
  const running = useRef<{ stop(): void }>(null);
  const stop = (): void => {
    running.current?.stop();
    engine.stop();
  };
  const job = useJob<Findings>(stop);
  const settings = { seed: notes.seed, episodes: notes.episodes ?? undefined };
  const run = (): void => {
    if (job.progress) stop();
    job.run('Running your policy', async (report) => {
      const [worker, scenario] = await Promise.all([
        policyWorker(source),
        engine.call('scenario', text),
      ]);
      running.current = worker;
      const task = { ...settings, scenario, agents: ['optimal', 'myopic'] };
      const comparison = await worker.call('compare', task, report).finally(() => worker.stop());
      return engine.call('findings', comparison);
    });
  };
  const gap = !job.progress && job.value?.gap;
  return (
    <>
      <ScenarioPicker {...workspace}>
        <SimulationFields {...workspace} />
      </ScenarioPicker>
      <Editor
        label="Your policy"
        language="typescript"
        text={source}
        onChange={(policy) => write({ policy })}
        onRun={run}
      />
      <details>
        <summary>What a situation holds</summary>
        <dl class="facts">
          {SITUATION.map(([names, meaning]) => (
            <>
              <dt>
                <code>{names}</code>
              </dt>
              <dd>{meaning}</dd>
            </>
          ))}
        </dl>
      </details>
      <div class="row">
        <button class="main" title="Ctrl-Enter" onClick={run}>
          Measure it
        </button>
        <button onClick={() => download('policy.ts', source)}>Download the policy</button>
        <button disabled={source === STARTER} onClick={() => write({ policy: null })}>
          Put back the example
        </button>
      </div>
      <JobStatus job={job} />
      {gap && (
        <>
          <Figures
            of={[
              {
                label: `Your gap to the ${gap.to}`,
                value: gap.text,
                note: gap.isExact ? 'Exact, with no simulation' : 'Simulated. The report says why',
              },
            ]}
          />
          <Report {...job.value!} />
        </>
      )}
    </>
  );
}
