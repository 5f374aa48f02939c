import { sum } from './arithmetic.js';
import { priorOf, type Hints } from './hints.js';
import { LIMITS } from './limits.js';
import { demandModelOf, hasTrace, parseScenario, type Scenario } from './scenario.js';

/** What a blind agent is told of a scenario. A name or a description might give the demand away. */
const TOLD = [
  ...['version', 'horizon', 'discount', 'costs', 'blind', 'history', 'censored', 'leadTime'],
  ...['shelfLife', 'capacity', 'maxOrder', 'packSize', 'minimumOrder', 'orderPeriods', 'issuing'],
  ...['backorders', 'rush', 'unit'],
];
/** A stand-in's demand must stay within the limits on a distribution. */
const LARGEST_MEAN = LIMITS.demand / 50;

/** Where a scenario is not blind, a learner reads only these two facts from its model. */
export function hintsOf(scenario: Scenario): Hints {
  const { blind } = scenario;
  if (blind) return blind === true ? Object.freeze({}) : blind;
  const { largest, cycle } = demandModelOf(scenario);
  return Object.freeze({ max: largest, cycle });
}

/** A blind scenario as its agents know it. It has neither `demand` nor `supply`. */
export function blindView(scenario: Scenario): Scenario {
  const { stock, onOrder } = scenario.initial;
  const told = Object.entries(scenario).filter(([field]) => TOLD.includes(field));
  const initial = Object.freeze({ stock, onOrder });
  return Object.freeze({ ...Object.fromEntries(told), initial }) as unknown as Scenario;
}

/** The same shop with a steady demand that is guessed from the history, or else from the hints. */
export function standIn(scenario: Scenario): Scenario {
  const { history = [] } = scenario;
  let { mean, variance } = priorOf(hintsOf(scenario));
  if (history.length > 1) {
    mean = sum(history) / history.length;
    variance = sum(history.map((demand) => (demand - mean) ** 2)) / (history.length - 1) - mean;
  }
  variance = mean + Math.max(0, Math.min(mean ** 2, variance));
  const demand =
    mean <= LARGEST_MEAN
      ? { kind: 'negative-binomial', mean, variance }
      : { kind: 'normal', mean: Math.min(mean, LIMITS.demand), variance, max: LIMITS.demand };
  return parseScenario({ ...blindView(scenario), demand });
}

const unblinded = new WeakMap<Scenario, Scenario>();

/** The scenario for the solver, and for the agents that are told its model even if it is blind. */
export function toldScenario(scenario: Scenario): Scenario {
  if (!scenario.blind || hasTrace(scenario)) return scenario;
  if (!unblinded.has(scenario))
    unblinded.set(scenario, parseScenario({ ...scenario, blind: null }));
  return unblinded.get(scenario)!;
}

/** Whether every episode meets the same demand and the same deliveries. */
export function isDeterministic({ demand, supply = {} }: Scenario): boolean {
  return demand.kind === 'trace' && Object.keys(supply).every((term) => term === 'trace');
}
