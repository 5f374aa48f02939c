import type { Observable } from 'rxjs';
import { BeliefTracker } from '../../agents/belief-tracker.js';
import { AgentFactory, type AgentSetup } from '../../agents/container.js';
import { DESK, type Desk } from '../../agents/data/desk.js';
import { TOKENS } from '../../agents/tokens.js';
import type { Environment } from '../../env/environment.js';
import type { Observation } from '../../env/records.js';
import type { Belief } from '../../model/belief.js';
import type { Seed } from '../../model/random.js';
import type { Scenario } from '../../model/scenario.js';
import { playEpisode, type EpisodeListener } from '../episode.js';
import { NO_SHOP } from './plan.js';

type Made = ReturnType<AgentFactory['create']>;

/** One item's episode, as its agent is told of it. */
export interface Seat {
  readonly scenario: Scenario;
  readonly desk: Desk;
  readonly belief: Belief;
  tracker?: BeliefTracker;
  /** Set once the episode has started, so that it goes on with the same agent after a pause. */
  made?: Made;
}

/** Builds the agents of all items. A container for each would weigh more than the item's fit. */
export class DeskFactory extends AgentFactory {
  private readonly seats: Seat[];

  constructor({ agentClass, options }: Pick<AgentSetup, 'agentClass' | 'options'>) {
    const seats: Seat[] = [];
    super({
      agentClass,
      options,
      scenario: NO_SHOP,
      configure(container) {
        container.rebind(TOKENS.scenario).toDynamicValue(() => seats[0].scenario);
        container.rebind(TOKENS.beliefTracker).toDynamicValue(() => seats[0].tracker);
        container.bind(DESK).toDynamicValue(() => seats[0].desk);
      },
    });
    this.seats = seats;
  }

  play(seat: Seat, environment: Environment, listener: EpisodeListener): void {
    const { record, item } = seat.desk;
    this.seats[0] = seat;
    playEpisode(environment, this, record.series[item].item, listener);
    // The container outlives this run, and must not keep a whole fit alive.
    this.seats.pop();
  }

  override create(observations: Observable<Observation>, seed?: Seed): Made {
    const [seat] = this.seats;
    const tracker = (seat.tracker ??= new BeliefTracker(seat.belief, observations));
    return (seat.made ??= { agent: super.create(observations, seed).agent, tracker });
  }
}
