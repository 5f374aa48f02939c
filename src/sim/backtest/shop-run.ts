import { AgentError } from '../../model/errors.js';
import { dateOf } from '../../sales/fit/calendar.js';
import { describeAgent, explained } from '../agent-class.js';
import { AgentFailure } from '../episode.js';
import { DeskFactory } from './desk-factory.js';
import { ItemEpisode, type Turn } from './item-episode.js';
import { scenarioOf, type DataAgent, type ItemPlan } from './plan.js';
import type { Planner } from './planner.js';
import { withinTimeLimit } from './time-limit.js';

/** One agent ordering for every item of a shop, from the end of the planner's record on. */
export class ShopRun {
  private readonly episodes: ItemEpisode[] = [];
  private readonly factory: DeskFactory;

  /** `demands` holds each item's demand in the periods to be played. */
  constructor(
    private readonly agent: DataAgent,
    private readonly planner: Planner,
    private readonly plans: readonly ItemPlan[],
    private readonly demands: (item: number) => ArrayLike<number>,
  ) {
    this.factory = new DeskFactory(agent);
  }

  /** Plays an item's coming period. The caller ends the period in the record. */
  play(item: number): Turn {
    const { agent, planner } = this;
    const { record } = planner;
    try {
      const episode = this.episodes[item] ?? this.open(item);
      // The fit is brought up to date first, so that its time does not count against a plug-in.
      const turn =
        agent.plugIn && planner.fit
          ? withinTimeLimit(() => episode.playPeriod())
          : episode.playPeriod();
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

  private open(item: number): ItemEpisode {
    const { planner } = this;
    const plan = this.plans[item];
    const demand = this.demands(item);
    // The shop goes on after the last period played, so its last orders are placed as ever.
    const scenario = scenarioOf(plan, demand.length + plan.terms.leadTime);
    const seat = { scenario, desk: planner.desk(item), belief: planner.belief(item) };
    return new ItemEpisode(this.factory, seat, demand);
  }
}
