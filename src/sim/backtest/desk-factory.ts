import { NEVER } from 'rxjs';
import { BeliefTracker } from '../../agents/belief-tracker.js';
import { AgentFactory, type AgentSetup } from '../../agents/container.js';
import { DESK, type Desk } from '../../agents/data/desk.js';
import { TOKENS } from '../../agents/tokens.js';
import type { Belief } from '../../model/belief.js';
import type { Scenario } from '../../model/scenario.js';
import { NO_SHOP } from './plan.js';

/** One item's episode, as its agent is told of it. */
export interface Seat {
  readonly scenario: Scenario;
  readonly desk: Desk;
  readonly belief: Belief;
}

/** Builds the agents of all items. A container for each would weigh more than the item's fit. */
export class DeskFactory {
  private readonly factory: AgentFactory;
  private current: { seat: Seat; tracker: BeliefTracker } | undefined;

  constructor({ agentClass, options }: Pick<AgentSetup, 'agentClass' | 'options'>) {
    this.factory = new AgentFactory({
      agentClass,
      options,
      scenario: NO_SHOP,
      configure: (container) => {
        container.rebind(TOKENS.scenario).toDynamicValue(() => this.current!.seat.scenario);
        container.rebind(TOKENS.beliefTracker).toDynamicValue(() => this.current!.tracker);
        container.bind(DESK).toDynamicValue(() => this.current!.seat.desk);
      },
    });
  }

  /** Builds the agents of one item. */
  seated(seat: Seat): Pick<AgentFactory, 'create'> {
    return {
      create: (observations = NEVER, seed) => {
        const tracker = new BeliefTracker(seat.belief, observations);
        this.current = { seat, tracker };
        const { agent } = this.factory.create(observations, seed);
        // The container outlives this run, and must not keep a whole fit alive.
        this.current = undefined;
        return { agent, tracker };
      },
    };
  }
}
