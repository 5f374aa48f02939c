import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { useJob } from '../../parts/job.js';
import { JobStatus } from '../../parts/notices.js';
import { Section } from '../../parts/screen.js';
import { newEngine, type Engine } from '../../work/client.js';
import type { Report } from '../../work/protocol.js';
import { withoutFlags } from '../words.js';

const engine = newEngine();

/** A section whose work is too long to do unasked. It has a worker of its own, which leaving ends. */
export function OnRequest<Value>(props: {
  title: string;
  note: string;
  button: string;
  work: (engine: Engine, report: Report) => Promise<Value>;
  show: (value: Value) => JSX.Element;
}): JSX.Element {
  const job = useJob<Value>(() => engine.stop());
  useEffect(() => () => engine.stop(), []);
  const run = (): void => job.run('Reading your files', (report) => props.work(engine, report));
  return (
    <Section title={props.title} note={props.note}>
      <div class="row">
        <button aria-disabled={!!job.progress} onClick={() => job.progress || run()}>
          {props.button}
        </button>
      </div>
      <JobStatus job={{ ...job, failure: job.failure && withoutFlags(job.failure) }} />
      {job.value && !job.progress && props.show(job.value)}
    </Section>
  );
}
