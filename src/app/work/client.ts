import type { EngineJobs } from './engine.js';
import type { Jobs, Reply, Report } from './protocol.js';

const CRASHED = 'The calculation broke off. Nothing that was saved is harmed.';

/** The work was ended on purpose. */
export class Stopped extends Error {}

interface Waiting {
  readonly resolve: (value: never) => void;
  readonly reject: (error: Error) => void;
  readonly report?: Report;
}

/** A worker that starts when it is first called, and again after a stop or a crash. */
export class Client<Served extends Jobs> {
  private worker: Worker | undefined;
  private readonly waiting = new Map<number, Waiting>();
  private calls = 0;

  constructor(
    private readonly start: () => Worker,
    private readonly describeCrash: (event: ErrorEvent) => string = () => CRASHED,
  ) {}

  call<Name extends keyof Served & string>(
    name: Name,
    input: Parameters<Served[Name]>[0],
    report?: Report,
  ): Promise<Awaited<ReturnType<Served[Name]>>> {
    return new Promise((resolve, reject) => {
      const id = ++this.calls;
      this.worker ??= this.started();
      this.waiting.set(id, { resolve, reject, report });
      this.worker.postMessage({ id, name, input });
    });
  }

  /** Ending the worker is the only way to stop code that never pauses. */
  stop(reason: Error = new Stopped()): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.waiting.values()) reject(reason);
    this.waiting.clear();
  }

  private started(): Worker {
    const worker = this.start();
    worker.onmessage = ({ data }: MessageEvent<Reply | null>): void => {
      const call = data && this.waiting.get(data.id);
      if (!call) return;
      if (data.progress) return call.report?.(data.progress);
      this.waiting.delete(data.id);
      if (data.failure === undefined) call.resolve(data.value as never);
      else call.reject(new Error(data.failure));
    };
    worker.onerror = (event): void => {
      event.preventDefault();
      this.stop(new Error(this.describeCrash(event)));
    };
    worker.onmessageerror = (): void => this.stop(new Error(CRASHED));
    return worker;
  }
}

export type Engine = Client<EngineJobs>;

export function newEngine(): Engine {
  return new Client(() => new Worker(BUILT.engine, { type: 'module' }));
}
