/** What a thread can be asked, by name. Inputs and results are plain data. */
export type Tasks = Record<string, (input: never) => unknown>;

export interface Task {
  readonly name: string;
  readonly input: unknown;
  /** By agent: whether it has a time limit. */
  readonly watched: readonly boolean[];
}

/** Why a task gave no reply, and where its thread was. */
export interface Mishap {
  readonly kind: 'hung' | 'crashed' | 'out of memory' | 'not plain data' | 'process ended';
  readonly detail: string;
  /** The place of the agent whose code ran, or −1. */
  readonly agent?: number;
  readonly episode?: number;
  readonly period?: number;
}

export interface Reply {
  readonly value?: unknown;
  readonly error?: Pick<Error, 'name' | 'message' | 'stack'>;
  readonly mishap?: Mishap;
}

/** Threads that serve one set of tasks. */
export interface Workers {
  run(task: Task, onReport: (report: unknown) => void): Promise<Reply>;
  close(): Promise<void>;
}

/** What the host offers beyond this thread. Node gives worker threads, and a page may give its own. */
export interface Machine {
  readonly cores: number;
  /** `entry` names the tasks, as in `sim-worker`. Threads for plug-ins must be able to be ended. */
  readonly start?: (entry: string, threads: number, forPlugIns: boolean) => Workers;
  /** In bytes: what this thread's heap has in use and may still take, and all that the machine has. */
  readonly memory?: () => { readonly used: number; readonly free: number; readonly total: number };
}

/** Until a host gives more, all work is done on the calling thread. */
let given: Machine = { cores: 1 };

export function useMachine(own: Machine): void {
  given = own;
}

export function machine(): Machine {
  return given;
}
