import fc from 'fast-check';
import type { LedgerEntry } from '../env/records.js';
import { AgentError, DeclinedError, InputError } from '../model/errors.js';
import { warnOfUnknownOptions } from '../model/options.js';
import { seededRandom, type Seed } from '../model/random.js';
import type { Scenario } from '../model/scenario.js';
import { resolveAgents, type AgentRequest } from '../agents/requests/resolve.js';
import type { AgentSpec } from '../agents/requests/spec.js';
import { CHECKS } from './checks.js';
import { scenarios, type ScenarioOptions } from './generators.js';
import type { CheckName, CheckResult } from './results.js';
import { Trial, type Components } from './trial.js';
import type { PlugInKind } from '../agents/requests/plug-ins.js';
import { forForecasters, isForecasterName } from './forecasters.js';

const SHORTER_RUNS = 50;
const LONGEST_HORIZON = 8;

export interface CheckTask {
  readonly spec: AgentSpec;
  readonly name: CheckName;
  /** Default: `agent`. */
  readonly kind?: PlugInKind;
  readonly seed: Seed;
  readonly runs: number;
  readonly scope?: ScenarioOptions['scope'];
  /** In place of random ones. */
  readonly scenario?: Scenario;
  readonly components?: Components;
}

export async function specOf(agent: AgentRequest): Promise<AgentSpec> {
  if (isForecasterName(agent)) return { name: agent, label: agent, builtIn: agent, options: {} };
  const specs = await resolveAgents([agent]);
  if (specs.length > 1)
    throw new InputError(`${specs.length} agents are named. Verify one at a time.`);
  return specs[0];
}

/** fast-check takes whole numbers only. */
export function numericSeed(seed: Seed): number {
  return Math.floor(seededRandom(seed)() * 2 ** 31);
}

/** Throws what is wrong. False if the agent declined the scenario, as `optimal` does some. */
async function holds(task: Omit<CheckTask, 'runs'>, scenario: Scenario): Promise<boolean> {
  let trial;
  try {
    trial = await Trial.of(task.spec, scenario, task.seed, task.components, task.kind);
  } catch (error) {
    if (error instanceof DeclinedError) return false;
    throw error;
  }
  const fault = await CHECKS[task.kind ?? 'agent'][task.name]!.fault(trial);
  if (fault) throw new AgentError(fault);
  return true;
}

export async function runCheck(
  task: CheckTask,
  onScenario?: (scenario: Scenario) => void,
): Promise<CheckResult> {
  const { name, seed, runs, scope, scenario: only, kind = 'agent' } = task;
  let tried = 0;
  let failure: { scenario: Scenario; error: unknown } | undefined;
  const search = (arbitrary: fc.Arbitrary<Scenario>, numRuns: number): Promise<unknown> => {
    const drawn = kind === 'forecaster' && !only ? forForecasters(arbitrary) : arbitrary;
    const property = fc.asyncProperty(drawn, async (scenario) => {
      // Many steps of shrinking change only a choice that the scenario does not use.
      if (JSON.stringify(scenario) === JSON.stringify(failure?.scenario)) return false;
      onScenario?.(scenario);
      const counts = Number(!failure);
      try {
        if (await holds(task, scenario)) tried += counts;
        return true;
      } catch (error) {
        tried += counts;
        failure = { scenario, error };
        return false;
      }
    });
    return fc.check(property, { seed: numericSeed(seed), numRuns });
  };
  await (only ? search(fc.constant(only), 1) : search(scenarios({ scope }), runs));
  // Shrinking changes one thing at a time, and a shorter failure may need several changes.
  const failsLater = (horizon: number): boolean =>
    !only && horizon < Math.min(failure?.scenario.horizon ?? 0, LONGEST_HORIZON);
  for (let horizon = 1; failsLater(horizon); horizon++) {
    const shorter = scenarios({ scope, longestHorizon: horizon });
    await search(
      shorter.filter((scenario) => scenario.horizon <= horizon),
      SHORTER_RUNS,
    );
  }
  const result = { name, claim: CHECKS[kind][name]!.claim, scenarios: tried };
  if (failure) {
    const { scenario, error } = failure;
    // A file that does not load, or a wrong option, is bad input and no failed check.
    if (!(error instanceof AgentError)) throw error;
    return { ...result, passed: false, message: error.message, scenario };
  }
  if (tried > 0) return { ...result, passed: true };
  return {
    ...result,
    passed: false,
    message: 'It declined every scenario, so nothing was checked.',
  };
}

export interface PropertyOptions {
  /** Default: `scenarios()`. */
  readonly scenarios?: fc.Arbitrary<Scenario>;
  /** Of the episodes. fast-check's own seed chooses the scenarios. Default 1. */
  readonly seed?: Seed;
}

/** The checks of `fractile verify` as fast-check properties, by name, for `fc.assert`. */
export function agentProperties(
  agent: AgentRequest,
  options: PropertyOptions = {},
): Record<CheckName, fc.IAsyncProperty<[Scenario]>> {
  warnOfUnknownOptions('agentProperties', options, ['scenarios', 'seed']);
  const { scenarios: arbitrary = scenarios(), seed = 1 } = options;
  let spec: Promise<AgentSpec> | undefined;
  const propertyOf = (name: CheckName): fc.IAsyncProperty<[Scenario]> =>
    fc.asyncProperty(arbitrary, async (scenario) => {
      fc.pre(await holds({ spec: await (spec ??= specOf(agent)), name, seed }, scenario));
    });
  const names = Object.keys(CHECKS.agent) as CheckName[];
  return Object.fromEntries(names.map((name) => [name, propertyOf(name)])) as ReturnType<
    typeof agentProperties
  >;
}

/**
 * The ledger of one episode, for properties of your own. `demand` replaces the sampled demand.
 * Of an infinite horizon, 12 periods are played.
 */
export async function play(
  agent: AgentRequest,
  scenario: Scenario,
  options: { readonly seed?: Seed; readonly demand?: readonly number[] } = {},
): Promise<LedgerEntry[]> {
  warnOfUnknownOptions('play', options, ['seed', 'demand']);
  const { seed = 1, demand } = options;
  const trial = await Trial.of(await specOf(agent), scenario, seed);
  return (await trial.player())(1, { demand });
}
