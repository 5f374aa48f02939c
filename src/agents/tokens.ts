/** What an agent can ask the container for, with `@inject`. True demand is not among it. */
export const TOKENS = {
  /** `Observable<Observation>`: this episode's closed periods. */
  observations: Symbol.for('fractile.observations'),
  /** `Observable<Observation>`: the periods before the first order. It plays them at once, and ends. */
  history: Symbol.for('fractile.history'),
  /** `Hints`: what is known of demand beforehand, such as its largest value. */
  hints: Symbol.for('fractile.hints'),
  /** `Scenario`: as agents know it. It has `assumedDemand` for the truth, or if it is blind, no demand. */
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

/** For the baseline on a sales file, which reads the whole shop's sales. It is not public. */
export const ITEM_CONTEXT = Symbol.for('fractile.itemContext');

/** For a belief agent's first parameter, which may be meant for the options or have a default. */
export const FIRST_ARGUMENT = Symbol.for('fractile.firstArgument');
