import { isPortable, runsFiles, type AgentSpec } from '../agents/requests/spec.js';
import { hasThreads, Pool } from '../sim/pool.js';
import { AgentError, InputError, suggest } from '../model/errors.js';
import { checkCount } from '../model/limits.js';
import type { Seed } from '../model/random.js';
import { parseScenario, type Scenario } from '../model/scenario.js';
import { RESULT_VERSION } from '../sim/results.js';
import { CHECKS } from './checks.js';
import { forecasterOnTrial, kindOf } from './forecasters.js';
import { runCheck, type CheckTask } from './properties.js';
import type { CheckName, CheckResult, Verification } from './results.js';
import { SCOPES } from './scopes.js';
import type { VerificationTasks } from './tasks.js';
import { findWorstCase } from './worst-case.js';

export interface VerificationSettings {
  /** Default 1. */
  readonly seed?: Seed;
  /** Scenarios for each check. Default 100. */
  readonly runs?: number;
  /** The kinds of scenario to generate, as in `scenarios`. Default `all`. */
  readonly scope?: (typeof SCOPES)[number];
  /** Checks this scenario alone. */
  readonly scenario?: Scenario;
}

function notPassed({ name, kind = 'agent' }: CheckTask): CheckResult {
  return { name, claim: CHECKS[kind][name]!.claim, passed: false, scenarios: 0 };
}

/** `hung` if the agent hung or crashed its thread, after which nothing more can be checked. */
async function checkInPool(
  pool: Pool<VerificationTasks>,
  task: CheckTask,
): Promise<{ result: CheckResult; hung?: true }> {
  let lastScenario: Scenario | undefined;
  // A copy from another thread has lost the way that it writes an infinite horizon.
  const restored = (scenario?: Scenario): Pick<CheckResult, 'scenario'> =>
    scenario ? { scenario: parseScenario(scenario) } : {};
  try {
    const suspects = { agents: [task.spec], seed: task.seed };
    const result = await pool.run('check', task, suspects, (scenario: Scenario) => {
      lastScenario = scenario;
    });
    return { result: { ...result, ...restored(result.scenario) } };
  } catch (error) {
    if (!(error instanceof AgentError)) throw error;
    const result = { ...notPassed(task), message: error.message, ...restored(lastScenario) };
    return { result, hung: true };
  }
}

export async function runVerification(
  named: AgentSpec,
  { seed = 1, runs = 100, scope = 'all', scenario }: VerificationSettings,
  onStep?: (step: string) => void,
): Promise<Verification> {
  checkCount('runs', runs);
  if (!SCOPES.includes(scope)) {
    throw new InputError(`There is no scope "${scope}". ${suggest(String(scope), SCOPES)}`);
  }
  // A file runs in a pool, where an endless loop can be stopped.
  const pool =
    runsFiles(named) && hasThreads() && isPortable(named)
      ? new Pool<VerificationTasks>('verify-worker', 1)
      : undefined;
  const checks: CheckResult[] = [];
  const hasPassed = (name: CheckName): boolean =>
    checks.some((check) => check.name === name && check.passed);
  try {
    const kind = await (pool?.run('kindOf', named, { agents: [named], seed }) ?? kindOf(named));
    const spec = kind === 'agent' ? named : forecasterOnTrial(named);
    const task = { spec, kind, seed, runs, scope, scenario };
    let stuck = false;
    for (const name of Object.keys(CHECKS[kind]) as CheckName[]) {
      const { claim, needs } = CHECKS[kind][name]!;
      onStep?.(`Checking: ${claim}`);
      if (stuck || !needs.every(hasPassed)) {
        checks.push({ ...notPassed({ ...task, name }), skipped: true });
      } else if (pool) {
        const { result, hung = false } = await checkInPool(pool, { ...task, name });
        checks.push(result);
        stuck = hung;
      } else checks.push(await runCheck({ ...task, name }));
    }
    const passed = checks.every((check) => check.passed);
    onStep?.('Searching for the worst case');
    const worstCase =
      passed && !scenario && kind === 'agent'
        ? await (pool?.run('worstCase', task, { agents: [spec], seed }) ?? findWorstCase(task))
        : null;
    return { version: RESULT_VERSION, agent: spec.label, kind, seed, passed, checks, worstCase };
  } finally {
    await pool?.close();
  }
}
