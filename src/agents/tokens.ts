/** What an agent can ask the container for, with `@inject`. True demand is not among it. */
export const TOKENS = {
  /** `Observable<Observation>`: this episode's closed periods. */
  observations: Symbol.for('fractile.observations'),
  /** `Scenario`: as agents know it, with `assumedDemand` in place of the truth. */
  scenario: Symbol.for('fractile.scenario'),
  /** `BeliefTracker`: this episode's belief, kept up to date. */
  beliefTracker: Symbol.for('fractile.beliefTracker'),
  /** `Random`: seeded for this episode, and apart from the demand's. */
  random: Symbol.for('fractile.random'),
  /** `AgentOptions`: as given, with defaults and tuned values filled in. */
  options: Symbol.for('fractile.options'),
  /** What the class's static `prepare` returned as `prepared`. */
  prepared: Symbol.for('fractile.prepared'),
} as const;

/** For the built-in agents that need an item's history. It is no part of the public tokens. */
export const ITEM_CONTEXT = Symbol.for('fractile.itemContext');

/** For a belief agent's first parameter, which may be meant for the options or have a default. */
export const FIRST_ARGUMENT = Symbol.for('fractile.firstArgument');
