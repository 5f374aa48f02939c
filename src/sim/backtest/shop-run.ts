import { AgentError } from '../../model/errors.js';
import { dateOf } from '../../sales/fit/calendar.js';
import { AgentFailure } from '../episode.js';
import { ItemEpisode, type Turn } from './item-episode.js';
import { scenarioOf, type DataAgent, type ItemPlan } from './plan.js';
import type { Planner } from './planner.js';

/** One agent ordering for every item of a shop, from the end of the planner's record on. */
export class ShopRun {
  private readonly episodes: ItemEpisode[] = [];

  /** `demands` holds each item's demand in the periods to be played. */
  constructor(
    private readonly agent: DataAgent,
    private readonly planner: Planner,
    private readonly plans: readonly ItemPlan[],
    private readonly demands: (item: number) => ArrayLike<number>,
  ) {}

  /** Plays an item's coming period. The caller ends the period in the record. */
  play(item: number): Turn {
    const { record } = this.planner;
    try {
      const episode = this.episodes[item] ?? this.open(item);
      const turn = episode.playPeriod();
      if (turn.situation.periodsLeft > turn.situation.leadTime + 1) this.episodes[item] = episode;
      return turn;
    } catch (error) {
      if (!(error instanceof AgentFailure)) throw error;
      const place = `for ${record.series[item].item} on ${dateOf(record, record.known)}`;
      throw new AgentError(`The agent "${this.agent.name}" failed ${place}: ${error.message}`, {
        cause: error.cause,
      });
    }
  }

  private open(item: number): ItemEpisode {
    const { planner } = this;
    const { agentClass, options } = this.agent;
    const plan = this.plans[item];
    const demand = this.demands(item);
    // The shop goes on after the last period played, so its last orders are placed as ever.
    const scenario = scenarioOf(plan, demand.length + plan.terms.leadTime);
    const setup = { agentClass, options, scenario, belief: planner.belief(item) };
    return new ItemEpisode(setup, planner.desk(item), demand, planner.record.series[item].item);
  }
}
