import type { ComponentChildren, JSX } from 'preact';
import type { Progress } from '../work/protocol.js';
import type { Job } from './job.js';

interface Message {
  readonly text: string;
  /** What can be done about it. */
  readonly children?: ComponentChildren;
}

export function Problem({ text, children }: Message): JSX.Element {
  return (
    <div class="notice problem" role="alert">
      <p>{text}</p>
      {children}
    </div>
  );
}

export function Notice({
  text,
  children,
  needsALook,
}: Message & { needsALook?: boolean }): JSX.Element {
  return (
    <div class={needsALook ? 'notice question' : 'notice'} role="status">
      <p>{text}</p>
      {children}
    </div>
  );
}

export function Busy(props: { progress: Progress; onStop: () => void }): JSX.Element {
  const { label, done, total } = props.progress;
  return (
    <div class="busy">
      <span role="status">{label}…</span>
      {total ? (
        <progress aria-label={label} value={done} max={total} />
      ) : (
        <progress key="endless" aria-label={label} />
      )}
      <button type="button" onClick={props.onStop}>
        Stop
      </button>
    </div>
  );
}

/** A job's progress, or why it has no result. */
export function JobStatus(props: {
  job: Omit<Job<unknown>, 'run'>;
  retry?: () => void;
}): JSX.Element | null {
  const { job, retry } = props;
  const again = retry && <button onClick={retry}>Try again</button>;
  if (job.progress) return <Busy progress={job.progress} onStop={job.stop} />;
  if (job.failure) return <Problem text={job.failure}>{again}</Problem>;
  return job.stopped ? <Notice text="Stopped.">{again}</Notice> : null;
}
