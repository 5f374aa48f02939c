import { AgentFactory } from '../agents/container.js';
import type { LedgerEntry } from '../env/records.js';
import type { MarkovBelief } from '../model/markov-belief.js';
import type { Seed } from '../model/random.js';
import { episodeSeed } from '../model/random.js';
import type { Scenario } from '../model/scenario.js';
import { agentError, classOf } from '../host/agent-class.js';
import { episodeOf, playEpisode, type EpisodeListener, type EpisodeSetup } from './episode.js';
import { addValue } from './moments.js';
import { setupOf, type ReadyAgent } from './preparation.js';
import { watch } from '../host/heartbeat.js';
import type { TracedPeriod } from './results.js';
import { emptyTally, type Tally } from './tally.js';

const BLOCK_PERIODS = 10_000;
/** Beliefs are large, and pictures show only the first and last periods of a long episode. */
const PERIODS_WITH_BELIEF = 200;

export interface Job {
  readonly scenario: Scenario;
  readonly agents: readonly ReadyAgent[];
  readonly seed: Seed;
  readonly episodes: number;
  /** How many episodes' costs to keep. */
  readonly keptCosts: number;
}

/** Sums are formed block by block, and blocks depend on the horizon alone, not on the threads. */
export function blockSize({ horizon }: Scenario): number {
  return Math.ceil(BLOCK_PERIODS / horizon);
}

/** A job's agents in the one environment. In each episode, all face the same demand. */
export class Simulation {
  private readonly setup: EpisodeSetup;

  private constructor(
    private readonly job: Job,
    private readonly factories: readonly AgentFactory[],
  ) {
    this.setup = episodeOf(job.scenario);
  }

  static async of(job: Job): Promise<Simulation> {
    const factories = [];
    for (const [place, agent] of job.agents.entries()) {
      watch(place);
      factories.push(new AgentFactory(setupOf(agent, await classOf(agent.spec))));
    }
    watch(null);
    return new Simulation(job, factories);
  }

  /** By agent. */
  playBlock(block: number): Tally[] {
    const { scenario, episodes, keptCosts, agents } = this.job;
    const size = blockSize(scenario);
    const tallies = agents.map((_, place) => emptyTally(place));
    const costs = new Float64Array(agents.length);
    const listeners = tallies.map(({ totals }, place) => ({
      onLedger: (entry: LedgerEntry): void => {
        costs[place] += entry.cost;
        totals.ordering += entry.orderingCost;
        totals.holding += entry.holdingCost;
        totals.shortage += entry.shortageCost;
        totals.demand += entry.demand;
        totals.sales += entry.sales;
        totals.waste += entry.waste;
        if (entry.soldOut) totals.sellOuts++;
        if (entry.order < entry.requested) totals.cutOrders++;
      },
    }));
    const last = Math.min(episodes, (block + 1) * size);
    for (let episode = block * size + 1; episode <= last; episode++) {
      for (let place = 0; place < agents.length; place++) {
        const { cost, differences, firstCosts } = tallies[place];
        costs[place] = 0;
        this.play(place, episode, listeners[place]);
        addValue(cost, costs[place]);
        for (let other = 0; other < place; other++) {
          addValue(differences[other], costs[place] - costs[other]);
        }
        if (episode <= keptCosts) firstCosts.push(costs[place]);
      }
    }
    watch(null);
    return tallies;
  }

  /** The first episodes in full: by agent, episode and period. */
  trace(episodes: number): TracedPeriod[][][] {
    const traceOne = (place: number, episode: number): TracedPeriod[] => {
      const periods: TracedPeriod[] = [];
      let belief: TracedPeriod['belief'];
      this.play(place, episode, {
        onOrder: (situation) => {
          const { low, mass } = (situation.belief as MarkovBelief).demand;
          const shown = Math.min(situation.period, situation.periodsLeft) <= PERIODS_WITH_BELIEF;
          belief = { low, mass: shown ? Array.from(mass) : [] };
        },
        onLedger: (entry) => periods.push({ ...entry, belief }),
      });
      watch(null);
      return periods;
    };
    return this.factories.map((_, place) =>
      Array.from({ length: episodes }, (_, index) => traceOne(place, index + 1)),
    );
  }

  private play(place: number, episode: number, listener: EpisodeListener): void {
    const { seed, agents } = this.job;
    watch(place, episode);
    try {
      playEpisode(this.setup, this.factories[place], episodeSeed(seed, episode), listener);
    } catch (error) {
      throw agentError(agents[place].spec, error, seed, episode);
    }
  }
}
