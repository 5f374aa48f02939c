import { fork, type ChildProcess } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { builtFile } from './built-file.js';
import type { Reply, Task, Workers } from '../model/machine.js';

/** Windows has none, but there a process's children end with it. */
const HAS_GROUPS = process.platform !== 'win32';

export interface Question {
  readonly id: number;
  readonly task: Task;
}

export interface Answer {
  readonly id: number;
  readonly report?: unknown;
  readonly reply?: Reply;
}

interface Listener {
  readonly onReport: (report: unknown) => void;
  readonly onReply: (reply: Reply) => void;
}

/** Ends a plug-ins' process, and whatever they started. */
export function killWithChildren(pid: number): void {
  try {
    process.kill(HAS_GROUPS ? -pid : pid, 'SIGKILL');
  } catch {
    // They have all ended already.
  }
}

/**
 * `Threads` in a child process. A thread that waits in a system call cannot be ended, but a process
 * can. Its standard output is our standard error, so that nothing it writes reaches the results.
 */
export class PlugInProcess implements Workers {
  private readonly child: ChildProcess;
  private readonly listeners = new Map<number, Listener>();
  private readonly ended: Promise<Reply>;
  private end: Reply | undefined;
  private questions = 0;

  constructor(entry: string, threads: number) {
    this.child = fork(fileURLToPath(builtFile('plug-in-host')), [entry, `${threads}`], {
      stdio: ['ignore', 2, 2, 'ipc'],
      serialization: 'advanced',
      detached: HAS_GROUPS,
      execArgv: [],
    });
    this.child.on('message', ({ id, report, reply }: Answer) => {
      if (!reply) return this.listeners.get(id)?.onReport(report);
      this.listeners.get(id)?.onReply(reply);
      this.listeners.delete(id);
    });
    this.ended = new Promise((resolve) => {
      const endWith = (detail: string): void => {
        this.end ??= { mishap: { kind: 'process ended', detail } };
        for (const { onReply } of this.listeners.values()) onReply(this.end);
        resolve(this.end);
      };
      this.child.on('error', ({ message }) => endWith(`the error "${message}"`));
      this.child.on('exit', (code, signal) => endWith(signal ?? `exit code ${code}`));
    });
  }

  async run(task: Task, onReport: Listener['onReport']): Promise<Reply> {
    if (this.end) return this.end;
    const question: Question = { id: ++this.questions, task };
    return new Promise((onReply) => {
      this.listeners.set(question.id, { onReport, onReply });
      this.child.send(question);
    });
  }

  async close(): Promise<void> {
    if (this.child.pid !== undefined) killWithChildren(this.child.pid);
    await this.ended;
  }
}
