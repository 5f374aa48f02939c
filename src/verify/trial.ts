import { AgentFactory } from '../agents/container.js';
import { replayedDemand } from '../env/demand-source.js';
import type { LedgerEntry } from '../env/records.js';
import { AgentError } from '../model/errors.js';
import type { Seed } from '../model/random.js';
import { episodeSeed } from '../model/random.js';
import type { Scenario } from '../model/scenario.js';
import type { Shop } from '../model/shop.js';
import type { Situation } from '../model/situation.js';
import { agentError, describeAgent, NOT_PLAIN_DATA } from '../agents/requests/blame.js';
import { loadCode } from '../agents/requests/load.js';
import type { AgentSpec } from '../agents/requests/spec.js';
import { Episode, episodeOf, type EpisodeSetup } from '../sim/episodes/episode.js';
import { prepareAgent, setupOf, type ReadyAgent } from '../sim/tuning/preparation.js';
import { lengthOf, spanOf, type Span } from '../sim/episodes/span.js';
import { watch } from '../agents/requests/heartbeat.js';
import type { PlugInKind } from '../agents/requests/plug-ins.js';
import { orderText } from '../model/orders.js';
import { forecastIn } from './forecasters.js';

/** The checks need a settled agent, not a well-tuned one. */
const BRIEF_PREPARATION = { tuningPeriods: 40, probedPeriods: 100 };

/** How much of an infinite horizon is played. */
const BRIEF_SPAN = { periods: 12, warmUp: 0 };

/** What the checks trust besides the agent. The tests swap in broken ones. */
export type Components = Partial<Pick<EpisodeSetup, 'environment' | 'belief'>>;

export interface EpisodeOptions {
  /** In place of sampled demand. */
  readonly demand?: readonly number[];
  /** In place of the scenario's shop. */
  readonly shop?: Shop;
  readonly onOrder?: (situation: Situation) => void;
}

export type Player = (episode: number, options?: EpisodeOptions) => LedgerEntry[];

/** An episode, with what the agent or the forecaster on trial said in each period. */
export interface Played {
  readonly ledger: readonly LedgerEntry[];
  readonly verb: 'ordered' | 'forecast';
  readonly answers: readonly string[];
}

let copies = 0;

/** One agent, prepared for one scenario. */
export class Trial {
  readonly span: Span;

  private constructor(
    readonly agent: ReadyAgent,
    readonly scenario: Scenario,
    private readonly seed: Seed,
    private readonly components: Components,
    readonly kind: PlugInKind,
  ) {
    this.span = spanOf(scenario, BRIEF_SPAN);
  }

  static async of(
    spec: AgentSpec,
    scenario: Scenario,
    seed: Seed,
    components: Components = {},
    kind: PlugInKind = 'agent',
  ): Promise<Trial> {
    const agent = await prepareAgent({ scenario, spec, seed, place: 0, ...BRIEF_PREPARATION });
    try {
      if (spec.plugIn) structuredClone(agent.prepared);
    } catch {
      throw new AgentError(`${describeAgent(spec)} ${NOT_PLAIN_DATA}`);
    }
    return new Trial(agent, scenario, seed, components, kind);
  }

  /** An isolated player that also notes what is said, to compare with another's. */
  async witness(): Promise<(episode: number, options?: EpisodeOptions) => Played> {
    const play = await this.player(true);
    return (episode, options) => {
      if (this.kind === 'agent') {
        const ledger = play(episode, options);
        const answers = ledger.map(({ requested, rush }) => orderText({ order: requested, rush }));
        return { ledger, verb: 'ordered', answers };
      }
      const answers: string[] = [];
      const onOrder = (situation: Situation): void => void answers.push(forecastIn(situation));
      return { ledger: play(episode, { ...options, onOrder }), verb: 'forecast', answers };
    };
  }

  /** Has a container of its own, and if `isolated`, a copy of its own of a plug-in's module. */
  async player(isolated = false): Promise<Player> {
    const { agent, scenario, seed, components } = this;
    watch(0);
    const code = await loadCode(agent.spec, isolated ? ++copies : 0);
    const factory = new AgentFactory(setupOf(agent, code));
    const usual = { ...episodeOf(scenario), ...components };
    return (episode, { demand, shop = usual.shop, onOrder } = {}) => {
      const ledger: LedgerEntry[] = [];
      const setup = { ...usual, shop, ...(demand && { demand: replayedDemand(demand) }) };
      watch(0, episode);
      try {
        new Episode(setup, factory, episodeSeed(seed, episode), {
          onLedger: (entry) => ledger.push(entry),
          onOrder,
        }).play(lengthOf(this.span));
      } catch (error) {
        throw agentError(agent.spec, error, seed, episode);
      } finally {
        watch(null);
      }
      return ledger;
    };
  }
}
