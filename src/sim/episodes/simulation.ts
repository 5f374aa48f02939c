import { AgentFactory } from '../../agents/container.js';
import type { LedgerEntry } from '../../env/records.js';
import type { Belief } from '../../model/belief.js';
import { Distribution } from '../../model/distribution.js';
import { MarkovBelief } from '../../model/markov-belief.js';
import type { Seed } from '../../model/random.js';
import { episodeSeed } from '../../model/random.js';
import type { Scenario } from '../../model/scenario.js';
import { agentError } from '../../agents/requests/blame.js';
import { loadCode } from '../../agents/requests/load.js';
import { Episode, episodeOf, type EpisodeListener, type EpisodeSetup } from './episode.js';
import { inLockstep } from './lockstep.js';
import { addValue } from '../../model/moments.js';
import { CostSoFar } from './regret.js';
import { scenarioFor, setupOf, type ReadyAgent } from '../tuning/preparation.js';
import { watch } from '../../agents/requests/heartbeat.js';
import type { TracedPeriod } from '../results.js';
import { costWhenPaid, lengthOf, weightedCost, weightOf, type Span } from './span.js';
import { addEntry, emptyTally, type Tally } from './tally.js';

const BLOCK_PERIODS = 10_000;
/** Beliefs are large, and pictures show only the first and last periods of a long episode. */
const PERIODS_WITH_BELIEF = 200;

export interface Job {
  readonly scenario: Scenario;
  readonly span: Span;
  readonly agents: readonly ReadyAgent[];
  /** How many of the agents were asked for. One more may follow, to pair them with. */
  readonly listed: number;
  readonly seed: Seed;
  readonly episodes: number;
  /** The costs of the episodes up to this one are returned one by one. */
  readonly keptCosts: number;
  /** The place of the agent that regret is measured against, if regret is wanted. */
  readonly regretAgainst?: number;
}

/** The results of some consecutive episodes. */
export interface Block {
  /** By agent. */
  readonly tallies: readonly Tally[];
  /** By episode, then listed agent. */
  readonly costs: readonly (readonly number[])[];
}

/** Sums are formed block by block, and blocks depend on the span alone, not on the threads. */
export function blockSize(span: Span): number {
  return Math.ceil(BLOCK_PERIODS / lengthOf(span));
}

function tableOf(belief: Belief): TracedPeriod['belief'] {
  const { low, mass } =
    belief instanceof MarkovBelief ? belief.demand : new Distribution(belief.probabilities);
  return { low, mass: Array.from(mass) };
}

/** A job's agents in the one environment. In each episode, all face the same demand. */
export class Simulation {
  /** By agent. */
  private readonly setups: readonly EpisodeSetup[];

  private constructor(
    private readonly job: Job,
    private readonly factories: readonly AgentFactory[],
  ) {
    this.setups = job.agents.map((agent) => episodeOf(scenarioFor(agent, job.scenario)));
  }

  static async of(job: Job): Promise<Simulation> {
    const factories = [];
    for (const [place, agent] of job.agents.entries()) {
      watch(place);
      factories.push(new AgentFactory(setupOf(agent, await loadCode(agent.spec))));
    }
    watch(null);
    return new Simulation(job, factories);
  }

  playBlock(block: number): Block {
    const { scenario, span, episodes, keptCosts, agents, listed, seed, regretAgainst } = this.job;
    const { discount = 1 } = scenario;
    const size = blockSize(span);
    const tallies = agents.map((_, place) => emptyTally(place));
    const costs = new Float64Array(agents.length);
    const kept: number[][] = [];
    const middle = span.warmUp + Math.floor(span.periods / 2);
    const evenWeight = weightOf(scenario, span, lengthOf(span));
    let firstHalf = 0;
    const curves =
      regretAgainst === undefined ? [] : agents.map(() => new CostSoFar(scenario, span));
    const listeners = tallies.map(({ totals }, place) => ({
      onPeriod: (entry: LedgerEntry): void => {
        if (entry.period <= span.warmUp) return;
        const weight = discount < 1 ? weightOf(scenario, span, entry.period) : evenWeight;
        costs[place] += weight * costWhenPaid(entry, discount);
        if (curves.length > 0) curves[place].add(entry);
        if (entry.period === middle) firstHalf = costs[place];
        addEntry(totals, entry, weight, discount);
      },
    }));
    const last = Math.min(episodes, (block + 1) * size);
    const first = block * size + 1;
    const seeds = (): Seed[] =>
      Array.from({ length: last - first + 1 }, (_, at) => episodeSeed(seed, first + at));
    const factories = this.factories.map((factory, place) =>
      inLockstep(factory, agents[place], this.setups[place], seeds),
    );
    for (let episode = first; episode <= last; episode++) {
      for (let place = 0; place < agents.length; place++) {
        const { cost, drift, differences } = tallies[place];
        costs[place] = 0;
        this.play(place, episode, listeners[place], lengthOf(span), factories[place]);
        addValue(cost, costs[place]);
        addValue(drift, 2 * (costs[place] - 2 * firstHalf));
        for (let other = 0; other < place; other++) {
          addValue(differences[other], costs[place] - costs[other]);
        }
      }
      curves.forEach((own, place) => own.addRegret(tallies[place].regret, curves[regretAgainst!]));
      if (episode <= keptCosts) kept.push([...costs.subarray(0, listed)]);
    }
    watch(null);
    return { tallies, costs: kept };
  }

  /** The first episodes up to `lastPeriod`: by listed agent, episode and period. */
  trace(episodes: number, lastPeriod: number): TracedPeriod[][][] {
    const { scenario, span, listed, agents } = this.job;
    const traceOne = (place: number, episode: number): TracedPeriod[] => {
      const periods: TracedPeriod[] = [];
      let belief: TracedPeriod['belief'];
      const listener: EpisodeListener = {
        onOrder: (situation) => {
          const { period } = situation;
          const shown = Math.min(period, lastPeriod - period + 1) <= PERIODS_WITH_BELIEF;
          belief =
            shown && agents[place].believes ? tableOf(situation.belief) : { low: 0, mass: [] };
        },
        onLedger: (entry) =>
          periods.push({ ...entry, weightedCost: weightedCost(scenario, span, entry), belief }),
      };
      this.play(place, episode, listener, lastPeriod);
      watch(null);
      return periods;
    };
    return Array.from({ length: listed }, (_, place) =>
      Array.from({ length: episodes }, (_, index) => traceOne(place, index + 1)),
    );
  }

  private play(
    place: number,
    episode: number,
    listener: EpisodeListener,
    lastPeriod: number,
    factory = this.factories[place],
  ): void {
    const { seed, agents } = this.job;
    watch(place, episode);
    try {
      new Episode(this.setups[place], factory, episodeSeed(seed, episode), listener).play(
        lastPeriod,
      );
    } catch (error) {
      throw agentError(agents[place].spec, error, seed, episode);
    }
  }
}
