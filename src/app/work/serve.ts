import { messageOf } from '../../model/errors.js';
import type { Call, Jobs, Reply, Report } from './protocol.js';

const QUIET_MILLISECONDS = 100;

function failureOf(error: unknown): string {
  const isExpected = error instanceof Error && ['InputError', 'AgentError'].includes(error.name);
  return isExpected ? error.message : `This is a fault in Fractile: ${messageOf(error)}`;
}

/** Answers the page's calls in this worker. They share a disk, so they take turns. */
export function serve(jobs: Jobs): void {
  const send: (reply: Reply) => void = self.postMessage.bind(self);
  let queue = Promise.resolve();
  self.onmessage = ({ data: { id, name, input } }: MessageEvent<Call>): void => {
    let last = { label: '', time: 0 };
    const report: Report = (progress) => {
      const time = performance.now();
      if (progress.label === last.label && time - last.time < QUIET_MILLISECONDS) return;
      last = { label: progress.label, time };
      send({ id, progress });
    };
    queue = queue
      .then(async () => send({ id, value: await jobs[name](input as never, report) }))
      .catch((error: unknown) => send({ id, failure: failureOf(error) }));
  };
}
