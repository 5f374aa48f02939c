import fc from 'fast-check';
import type { LedgerEntry } from '../env/records.js';
import { AgentError, DeclinedError, InputError, messageOf } from '../model/errors.js';
import { seededRandom, type Seed } from '../model/random.js';
import type { Scenario } from '../model/scenario.js';
import { resolveAgents, type AgentRequest, type AgentSpec } from '../sim/agent-request.js';
import { CHECKS } from './checks.js';
import { scenarios } from './generators.js';
import type { CheckName, CheckResult } from './results.js';
import { Trial, type Components } from './trial.js';

export interface CheckTask {
  readonly spec: AgentSpec;
  readonly name: CheckName;
  readonly seed: Seed;
  readonly runs: number;
  /** In place of random ones. */
  readonly scenario?: Scenario;
  readonly components?: Components;
}

export async function specOf(agent: AgentRequest): Promise<AgentSpec> {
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
    trial = await Trial.of(task.spec, scenario, task.seed, task.components);
  } catch (error) {
    if (error instanceof DeclinedError) return false;
    throw error;
  }
  const fault = await CHECKS[task.name].fault(trial);
  if (fault) throw new AgentError(fault);
  return true;
}

export async function runCheck(
  task: CheckTask,
  onScenario?: (scenario: Scenario) => void,
): Promise<CheckResult> {
  const { name, seed, runs, scenario: only } = task;
  let [tried, failed] = [0, false];
  const property = fc.asyncProperty(only ? fc.constant(only) : scenarios(), async (scenario) => {
    onScenario?.(scenario);
    const counts = Number(!failed);
    try {
      if (await holds(task, scenario)) tried += counts;
    } catch (error) {
      [tried, failed] = [tried + counts, true];
      throw error;
    }
  });
  const run = await fc.check(property, { seed: numericSeed(seed), numRuns: only ? 1 : runs });
  const result = { name, claim: CHECKS[name].claim, scenarios: tried };
  if (run.failed) {
    // A file that does not load, or a wrong option, is bad input and no failed check.
    if (!(run.errorInstance instanceof AgentError)) throw run.errorInstance;
    const [scenario] = run.counterexample!;
    return { ...result, passed: false, message: messageOf(run.errorInstance), scenario };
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
  { scenarios: arbitrary = scenarios(), seed = 1 }: PropertyOptions = {},
): Record<CheckName, fc.IAsyncProperty<[Scenario]>> {
  let spec: Promise<AgentSpec> | undefined;
  const propertyOf = (name: CheckName): fc.IAsyncProperty<[Scenario]> =>
    fc.asyncProperty(arbitrary, async (scenario) => {
      fc.pre(await holds({ spec: await (spec ??= specOf(agent)), name, seed }, scenario));
    });
  const names = Object.keys(CHECKS) as CheckName[];
  return Object.fromEntries(names.map((name) => [name, propertyOf(name)])) as ReturnType<
    typeof agentProperties
  >;
}

/** The ledger of one episode, for properties of your own. `demand` replaces the sampled demand. */
export async function play(
  agent: AgentRequest,
  scenario: Scenario,
  { seed = 1, demand }: { readonly seed?: Seed; readonly demand?: readonly number[] } = {},
): Promise<LedgerEntry[]> {
  const trial = await Trial.of(await specOf(agent), scenario, seed);
  return (await trial.player())(1, { demand });
}
