import { AgentError, InputError } from '../model/errors.js';
import { checkCount } from '../model/limits.js';
import type { Seed } from '../model/random.js';
import { describeAgent, describeOccasion, NOT_PLAIN_DATA } from '../agents/requests/blame.js';
import { plugInsOf, runsFiles, type AgentSpec } from '../agents/requests/spec.js';
import { machine, type Mishap, type Tasks, type Workers } from '../model/machine.js';

/** Without them, nothing may be given to a `Pool`. */
export function hasThreads(): boolean {
  return machine().start !== undefined;
}

export function threadCount(wanted: number | undefined): number {
  const count = wanted === undefined ? machine().cores : checkCount('threads', wanted);
  return hasThreads() ? count : 1;
}

/** Whom to name if a task hangs or takes its thread down. */
export interface Suspects {
  readonly agents: readonly AgentSpec[];
  readonly seed: Seed;
  /** Says when it happened, where an episode's number and a seed would not tell. */
  readonly occasion?: (episode: number, period: number) => string;
}

function errorOf(mishap: Mishap, { agents, seed, occasion }: Suspects): Error {
  const { kind, detail, episode = 0, period = 0 } = mishap;
  if (kind === 'process ended') {
    const files = agents
      .flatMap(plugInsOf)
      .map(({ file }) => file)
      .join(', ');
    return new AgentError(
      `The process that ran ${files} ended with ${detail}. Look for code that ends its own process, or that takes all the memory.`,
    );
  }
  const agent = agents[mishap.agent ?? -1];
  if (!agent && kind === 'out of memory') {
    return new InputError("This run is too large for this machine's memory. Make it smaller.");
  }
  if (!agent) return new Error(detail);
  const when = occasion?.(episode, period) ?? describeOccasion({ seed, episode, period });
  const deeds = {
    hung: `gave no answer for ${detail} ${when}. Look for an endless loop, or a call that waits for ever.`,
    crashed: `crashed its thread ${when}: ${detail}`,
    'out of memory': `ran out of memory ${when}.`,
    'not plain data': NOT_PLAIN_DATA,
  };
  return new AgentError(`${describeAgent(agent)} ${deeds[kind]}`);
}

/** Worker threads, started when first needed. Those that run plug-ins have a process of their own. */
export class Pool<Served extends Tasks> {
  private workers: Workers | undefined;

  constructor(
    private readonly entry: string,
    readonly threads: number,
  ) {}

  /** `onReport` gets whatever the task gives to `report`. */
  async run<Name extends keyof Served & string, Report = never>(
    name: Name,
    input: Parameters<Served[Name]>[0],
    suspects: Suspects,
    onReport?: (report: Report) => void,
  ): Promise<Awaited<ReturnType<Served[Name]>>> {
    const watched = suspects.agents.map(runsFiles);
    this.workers ??= machine().start!(this.entry, this.threads, watched.includes(true));
    const { value, error, mishap } = await this.workers.run({ name, input, watched }, (report) =>
      onReport?.(report as Report),
    );
    if (mishap) throw errorOf(mishap, suspects);
    if (!error) return value as Awaited<ReturnType<Served[Name]>>;
    if (error.name === 'InputError') throw new InputError(error.message);
    if (error.name === 'AgentError') throw new AgentError(error.message);
    throw Object.assign(new Error(error.message), error);
  }

  async close(): Promise<void> {
    await this.workers?.close();
  }
}
