import { AgentFactory } from '../agents/container.js';
import { AgentFailure } from '../agents/failure.js';
import { replayedDemand } from '../env/demand-source.js';
import type { LedgerEntry } from '../env/records.js';
import { AgentError } from '../model/errors.js';
import { dateOf } from '../forecast/calendar.js';
import { describeAgent, explained } from '../host/agent-class.js';
import type { Situation } from '../model/situation.js';
import { Episode } from '../sim/episode.js';
import { shopOf, type DataAgent, type ItemPlan } from './plan.js';
import type { Planner } from './planner.js';
import { withinTimeLimit } from './time-limit.js';

export interface Turn {
  readonly situation: Situation;
  readonly entry: LedgerEntry;
}

/** One agent ordering for every item of a shop, from the end of the planner's record on. */
export class ShopRun {
  private readonly episodes: (() => Turn)[] = [];
  private readonly factory: AgentFactory;

  /** `demands` holds each item's demand in the periods to be played. */
  constructor(
    private readonly agent: DataAgent,
    private readonly planner: Planner,
    private readonly plans: readonly ItemPlan[],
    private readonly demands: (item: number) => ArrayLike<number>,
  ) {
    this.factory = new AgentFactory(agent);
  }

  /** Plays an item's coming period. The caller ends the period in the record. */
  play(item: number): Turn {
    const { agent, planner } = this;
    const { record } = planner;
    try {
      const episode = this.episodes[item] ?? this.open(item);
      // The fit is brought up to date first, so that its time does not count against a plug-in.
      const turn = agent.plugIn && planner.fit ? withinTimeLimit(episode) : episode();
      if (turn.situation.periodsLeft > turn.situation.leadTime + 1) this.episodes[item] = episode;
      return turn;
    } catch (error) {
      if (!(error instanceof AgentFailure)) throw error;
      const { cause } = error;
      const place = `for "${record.series[item].item}" on ${dateOf(record, record.known)}`;
      throw new AgentError(`${describeAgent(agent, cause)} failed ${place}: ${explained(cause)}`, {
        cause,
      });
    }
  }

  /** Items share a fit, so each plays a period at a time. */
  private open(item: number): () => Turn {
    const { planner } = this;
    const plan = this.plans[item];
    const demand = this.demands(item);
    // The shop goes on after the last period played, so its last orders are placed as ever.
    const setup = {
      shop: shopOf(plan, demand.length + plan.terms.leadTime),
      belief: planner.belief(item),
      demand: replayedDemand(demand),
      item: planner.desk(item),
    };
    let [situation, entry, played]: [Situation?, LedgerEntry?, number?] = [];
    const episode = new Episode(setup, this.factory, planner.record.series[item].item, {
      onOrder: (seen) => (situation = seen),
      onLedger: (written) => (entry = written),
    });
    return () => {
      episode.play((played = (played ?? 0) + 1));
      return { situation: situation!, entry: entry! };
    };
  }
}
