import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../model/errors.js';
import { Stopped } from '../work/client.js';
import type { Progress, Report } from '../work/protocol.js';

interface Standing<Value> {
  /** The last result. It stays while the next is being worked out. */
  readonly value?: Value;
  readonly progress?: Progress;
  readonly failure?: string;
  readonly stopped?: boolean;
}

export interface Job<Value> extends Standing<Value> {
  readonly run: (label: string, work: (report: Report) => Promise<Value>) => void;
  readonly stop: () => void;
}

/** Work that a screen waits for. Only the latest run counts. `end` ends the workers that do it. */
export function useJob<Value>(end: () => void): Job<Value> {
  const [standing, setStanding] = useState<Standing<Value>>({});
  const runs = useRef({ latest: 0, isBusy: false }).current;
  useEffect(() => () => void (runs.isBusy && end()), []);
  const run: Job<Value>['run'] = (label, work) => {
    const own = ++runs.latest;
    const report: Report = (progress) => {
      if (own === runs.latest) setStanding(({ value }) => ({ value, progress }));
    };
    const finish = (last: Standing<Value>): void => {
      if (own !== runs.latest) return;
      runs.isBusy = false;
      setStanding(last);
    };
    runs.isBusy = true;
    report({ label });
    work(report).then(
      (value) => finish({ value }),
      (error) =>
        finish(error instanceof Stopped ? { stopped: true } : { failure: messageOf(error) }),
    );
  };
  return { ...standing, run, stop: end };
}
