import { dateOf } from '../../forecast/calendar.js';
import { isPortable, runsFiles, type AgentSpec } from '../../agents/requests/spec.js';
import { hasThreads, Pool, threadCount, type Suspects } from '../../sim/pool.js';
import type { PlannedShop, PoolTask, Progress } from '../plan.js';
import { poolsFor, shopOfPool } from './pools.js';
import { describeTurn } from '../run/shop-run.js';
import { POOL_TASKS, type PoolTasks } from './tasks.js';
import { nextTurn } from '../../model/turn.js';

export interface Work {
  /** Default: all cores, where the shop has more than one pool of items. */
  readonly threads?: number;
  readonly progress?: Progress;
}

type Input<Name extends keyof PoolTasks> = Parameters<PoolTasks[Name]>[0];
type Output<Name extends keyof PoolTasks> = Awaited<ReturnType<PoolTasks[Name]>>;

function suspectsIn({ agent, history, first }: PlannedShop & Partial<PoolTask>): Suspects {
  const occasion = (episode: number, period: number): string =>
    episode === 0
      ? 'while it was loaded'
      : describeTurn(
          history.items[episode - 1].item,
          dateOf(history, first! + Math.max(0, period - 1)),
        );
  return { agents: agent ? [agent] : [], seed: 0, occasion };
}

/** Runs a task on each pool of a shop's items. Plug-ins always run in the host's threads. */
export class PoolDispatch {
  readonly pools: readonly (readonly number[])[];
  private readonly threads: number;

  constructor(
    private readonly shop: PlannedShop,
    private readonly work: Work,
  ) {
    this.pools = poolsFor(shop);
    this.threads = Math.min(threadCount(work.threads), this.pools.length);
  }

  /** The results, by pool. `label` names the work in the progress reports. */
  async run<Name extends keyof PoolTasks>(
    name: Name,
    settings: Omit<Input<Name>, keyof PlannedShop | 'pool'> & { readonly agent?: AgentSpec },
    label: string,
  ): Promise<Output<Name>[]> {
    const { shop, pools, threads } = this;
    const { agent } = settings;
    const { progress } = this.work;
    const remote =
      hasThreads() &&
      (!agent || isPortable(agent)) &&
      (threads > 1 || (!!agent && runsFiles(agent)));
    const host = remote ? new Pool<PoolTasks>('plan-worker', threads) : undefined;
    const local = POOL_TASKS[name] as (input: Input<Name>, progress?: Progress) => unknown;

    const results: Promise<unknown>[] = [];
    const start = async (pool: number): Promise<unknown> => {
      const input = { ...settings, ...shopOfPool(shop, pools[pool]), pool } as Input<Name>;
      if (host) return host.run(name, input, suspectsIn(input));
      // inversify holds its containers by weak references, which free nothing until the event loop
      // turns. Without this, every pool's fit would stay in memory to the end.
      await nextTurn();
      return local(input, pools.length === 1 ? progress : undefined);
    };
    try {
      // Few pools are out at a time, which keeps memory flat. The earliest failure is reported.
      for (let done = 0; done < pools.length; done++) {
        if (pools.length > 1) progress?.(label, done, pools.length);
        while (results.length < Math.min(pools.length, done + (host ? 2 * threads : 1))) {
          results.push(start(results.length));
          results.at(-1)!.catch(() => undefined);
        }
        await results[done];
      }
      return (await Promise.all(results)) as Output<Name>[];
    } finally {
      await host?.close();
    }
  }
}
