import type { Observation } from '../env/records.js';
import { beliefOf } from '../forecast/follow.js';
import type { Forecaster, JointForecaster } from '../forecast/forecasters/contract.js';
import { IndependentPeriods } from '../forecast/independent-periods.js';
import type { Belief } from '../model/belief.js';
import { blindView, hintsOf } from '../model/blind.js';
import type { Hints } from '../model/hints.js';
import { MarkovBelief } from '../model/markov-belief.js';
import { seededRandom } from '../model/random.js';
import { assumedScenario, demandModelOf, type Scenario } from '../model/scenario.js';
import type { Shop } from '../model/shop.js';
import { BAYES, BUILT_IN_FORECASTERS } from './forecasters.js';

/** What is known of an item's demand before the first order. */
export interface Background {
  readonly hints: Hints;
  /** Their periods count up to 0. */
  readonly history: () => readonly Observation[];
  /** Whether the shop is known to be closed in a coming period. */
  readonly isClosed?: (period: number) => boolean;
  /** The least difference between two quantities. Default 1. */
  readonly grain?: () => number;
}

/** What an agent knows at the start of an episode. */
export interface AgentKnowledge extends Background {
  /** It must not hold the true demand if agents assume another, unless `scenario` hides it. */
  readonly shop: Shop;
  /** What `TOKENS.scenario` gives, if that is not `shop`. */
  readonly scenario?: () => Shop;
  /** The default forecaster, and its belief about period 1. */
  readonly forecaster: string;
  readonly belief: Belief;
  /** What `ITEM_CONTEXT` gives, where the episode comes from a sales file. */
  readonly item?: unknown;
}

export const NO_BACKGROUND: Background = { hints: {}, history: () => [] };

/** A forecaster's belief about period 1. `name` stands for it in messages. */
export function firstBelief(
  { shop, history, isClosed, grain }: Background & { readonly shop: Shop },
  name: string,
  create: () => Forecaster | JointForecaster,
): Belief {
  const start = (): JointForecaster => {
    const forecaster = create();
    const isJoint = BUILT_IN_FORECASTERS.has(name) && !('forecast' in forecaster);
    return isJoint ? forecaster : new IndependentPeriods(forecaster as Forecaster, name, grain?.());
  };
  // A real shop's orders must follow from its records alone, and not from when a run started.
  const explores = BUILT_IN_FORECASTERS.get(name)?.explores && !shop.goesOn;
  return beliefOf({
    start,
    history,
    isClosed,
    exploresAfter: explores ? shop.leadTime : undefined,
  });
}

function historyOf({ history = [] }: Scenario): readonly Observation[] {
  return history.map((sales, at) => {
    const period = at + 1 - history.length;
    return Object.freeze({ period, order: 0, sales, soldOut: false, waste: 0, stock: 0 });
  });
}

/** What a scenario tells agents: the model that they assume, or if it is blind, only its hints. */
export function knowledgeOf(scenario: Scenario): AgentKnowledge {
  const shop = assumedScenario(scenario);
  let history: readonly Observation[] | undefined;
  const background = {
    shop,
    hints: hintsOf(shop),
    history: () => (history ??= historyOf(scenario)),
  };
  if (!scenario.blind) {
    const belief = MarkovBelief.initial(demandModelOf(shop));
    return { ...background, forecaster: BAYES, belief };
  }
  const create = BUILT_IN_FORECASTERS.get('auto')!.create!;
  const belief = firstBelief(background, 'auto', () => create(background.hints, seededRandom(0)));
  const view = blindView(scenario);
  return { ...background, scenario: () => view, forecaster: 'auto', belief };
}
