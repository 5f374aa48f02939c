import { AgentFactory, type AgentSetup } from '../agents/container.js';
import type { AgentOptions } from '../agents/contract.js';
import { InputError } from '../model/errors.js';
import type { Scenario } from '../model/scenario.js';
import { affordablePeriods } from './effort.js';
import { Episode, episodeOf } from './episode.js';
import { ExactCosts } from './exact-cost.js';
import { descend, searchBox, type Point } from './pattern-search.js';
import { lengthOf, periodsUntil, spanOf, weightedCost, type Span } from './span.js';

/** Periods played for each candidate in the first search. The last steps play more. */
const TUNING_PERIODS = 6000;
const POLISH_FACTOR = 8;
/** Multiplications that one exact cost may take, for each of those periods. */
const EXACT_WORK_PER_PERIOD = 2e4;
/** An option that is not whole is searched in this many steps. */
const STEPS = 400;
/** Periods that are discounted below this hardly change which candidate is best. */
const SLIGHT_DISCOUNT = 0.02;
const SHORTEST_EPISODE = 200;

interface Axis {
  readonly option: string;
  readonly least: number;
  readonly size: number;
  readonly step: number;
}

function axesOf({ agentClass, options = {} }: AgentSetup, scenario: Scenario): Axis[] {
  return Object.entries(agentClass.options ?? {}).flatMap(([option, declaration]): Axis[] => {
    if (!declaration.tune || option in options) return [];
    const [from, to] = declaration.tune(scenario);
    const { min = -Infinity, max = Infinity, integer } = declaration;
    const [least, most] = [Math.max(min, from), Math.min(max, to)];
    if (!(Number.isFinite(most - least) && least <= most)) {
      throw new InputError(
        `The range to tune "${option}" in is ${from} to ${to}. Give two finite numbers, the smaller first.`,
      );
    }
    if (!integer) return [{ option, least, size: STEPS, step: (most - least) / STEPS }];
    return [
      { option, least: Math.ceil(least), size: Math.floor(most) - Math.ceil(least), step: 1 },
    ];
  });
}

/** An infinite horizon is cut shorter than in a comparison, to fit a budget of so many periods. */
function tuningSpan(scenario: Scenario, budget: number): Span {
  const { discount = 1 } = scenario;
  const useful = discount < 1 ? periodsUntil(SLIGHT_DISCOUNT, discount) : Infinity;
  return spanOf(scenario, { periods: Math.min(useful, Math.max(SHORTEST_EPISODE, budget)) });
}

/**
 * Chooses the tunable options that were left out, on the scenario as agents know it. Every
 * candidate faces the same demand, from seeds that no comparison uses.
 */
export function tune(
  setup: AgentSetup,
  scenario: Scenario,
  periods = TUNING_PERIODS,
): { options: AgentOptions; note?: string } {
  const { agentClass, options = {} } = setup;
  const axes = axesOf(setup, scenario);
  if (axes.length === 0) return { options };
  const valuesAt = (point: Point): [string, number][] =>
    axes.map(({ option, least, step }, at) => [
      option,
      Number((least + step * point[at]).toPrecision(12)),
    ]);
  const setupAt = (point: Point): AgentSetup => ({
    ...setup,
    options: { ...options, ...Object.fromEntries(valuesAt(point)) },
  });
  const episodeSetup = episodeOf(scenario);
  const simulated = (budget: number) => (point: Point) => {
    const factory = new AgentFactory(setupAt(point));
    const span = tuningSpan(scenario, budget);
    let total = 0;
    for (let episode = 0; episode * lengthOf(span) < budget; episode++) {
      new Episode(episodeSetup, factory, `tuning ${episode}`, {
        onLedger: (entry) => (total += weightedCost(scenario, span, entry)),
      }).play(lengthOf(span));
    }
    return total;
  };

  const box = axes.map(({ size }) => size);
  const played = agentClass.ignoresBelief ? periods : affordablePeriods(scenario, periods);
  const rough = searchBox(box, simulated(played));
  const exactCosts = new ExactCosts(scenario, agentClass, EXACT_WORK_PER_PERIOD * periods);
  const exact = (point: Point): number => exactCosts.of(setupAt(point), 'tuning').cost ?? Infinity;
  const isExact = exact(rough) < Infinity;
  const strides = axes.map(({ step }) => (step === 1 ? 1 : 4));
  const best = descend(box, rough, strides, isExact ? exact : simulated(POLISH_FACTOR * played));
  const values = valuesAt(best).map(([option, value]) => `${option}=${value}`);
  const how = isExact ? 'simulation, then by exact cost' : 'simulation on other seeds';
  return { options: setupAt(best).options!, note: `Tuned by ${how}: ${values.join(', ')}.` };
}
