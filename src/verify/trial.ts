import { AgentFactory, type AgentSetup } from '../agents/container.js';
import { createEnvironment } from '../env/environment.js';
import type { LedgerEntry } from '../env/records.js';
import type { Seed } from '../model/random.js';
import type { Scenario } from '../model/scenario.js';
import type { Situation } from '../model/situation.js';
import { agentError, classOf } from '../sim/agent-class.js';
import type { AgentSpec } from '../sim/agent-request.js';
import { episodeSeed, playEpisode } from '../sim/episode.js';
import { prepareAgent, setupOf, type ReadyAgent } from '../sim/preparation.js';
import { watch } from '../sim/pulse.js';

/** The checks need a settled agent, not a well-tuned one. */
const BRIEF_PREPARATION = { tuningPeriods: 40, probedPeriods: 100 };

/** What the checks trust besides the agent. The tests swap in broken ones. */
export interface Components {
  readonly createEnvironment?: typeof createEnvironment;
  readonly belief?: AgentSetup['belief'];
}

export interface EpisodeOptions {
  /** In place of sampled demand. */
  readonly demand?: readonly number[];
  /** The shop and the demand to play in, if not the agent's own scenario. */
  readonly world?: Scenario;
  readonly onOrder?: (situation: Situation) => void;
}

export type Player = (episode: number, options?: EpisodeOptions) => LedgerEntry[];

let copies = 0;

/** One agent, prepared for one scenario. */
export class Trial {
  private constructor(
    readonly agent: ReadyAgent,
    readonly scenario: Scenario,
    private readonly seed: Seed,
    private readonly components: Components,
  ) {}

  static async of(
    spec: AgentSpec,
    scenario: Scenario,
    seed: Seed,
    components: Components = {},
  ): Promise<Trial> {
    const agent = await prepareAgent({ scenario, spec, seed, place: 0, ...BRIEF_PREPARATION });
    return new Trial(agent, scenario, seed, components);
  }

  /** Has a container of its own, and if `isolated`, a copy of its own of a plug-in's module. */
  async player(isolated = false): Promise<Player> {
    const { agent, scenario, seed, components } = this;
    watch(0);
    const agentClass = await classOf(agent.spec, isolated ? ++copies : 0);
    const factory = new AgentFactory({
      ...setupOf(agent, agentClass, scenario),
      belief: components.belief,
    });
    const create = components.createEnvironment ?? createEnvironment;
    return (episode, { demand, world = scenario, onOrder } = {}) => {
      const ledger: LedgerEntry[] = [];
      const environment = create(world, { demand });
      watch(0, episode);
      try {
        playEpisode(environment, factory, episodeSeed(seed, episode), {
          onLedger: (entry) => ledger.push(entry),
          onOrder,
        });
      } catch (error) {
        throw agentError(agent.spec, error, seed, episode);
      } finally {
        watch(null);
      }
      return ledger;
    };
  }
}
