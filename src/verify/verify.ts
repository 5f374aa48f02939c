import { AgentError } from '../model/errors.js';
import { checkCount } from '../model/limits.js';
import type { Seed } from '../model/random.js';
import { isPortable, type AgentRequest, type AgentSpec } from '../host/agent-request.js';
import { Pool } from '../host/pool.js';
import type { Scenario } from '../model/scenario.js';
import { RESULT_VERSION } from '../sim/results.js';
import { loadScenario, type ScenarioSource } from '../files/scenario/load.js';
import { CHECKS } from './checks.js';
import { runCheck, specOf } from './properties.js';
import type { CheckName, CheckResult, Verification } from './results.js';
import type { VerificationTasks } from './worker.js';
import { findWorstCase } from './worst-case.js';

export interface VerifyOptions {
  /** Default 1. */
  readonly seed?: Seed;
  /** Scenarios for each check. Default 100. */
  readonly runs?: number;
  /** Checks this scenario alone. */
  readonly scenario?: ScenarioSource;
}

export async function runVerification(
  spec: AgentSpec,
  { seed = 1, runs = 100, scenario: source }: VerifyOptions,
  onStep?: (step: string) => void,
): Promise<Verification> {
  checkCount('runs', runs);
  const task = { spec, seed, runs, scenario: source === undefined ? source : loadScenario(source) };
  const suspects = { agents: [spec], seed };
  // A file runs in a thread, where an endless loop can be stopped.
  const pool =
    spec.plugIn && isPortable(spec) ? new Pool<VerificationTasks>('verify-worker', 1) : undefined;
  const checks: CheckResult[] = [];
  try {
    let stuck = false;
    for (const name of Object.keys(CHECKS) as CheckName[]) {
      const failure = { name, claim: CHECKS[name].claim, passed: false, scenarios: 0 };
      let lastScenario: Scenario | undefined;
      onStep?.(`Checking: ${failure.claim}`);
      try {
        checks.push(
          stuck
            ? { ...failure, skipped: true }
            : await (pool?.run(
                'check',
                { ...task, name },
                suspects,
                (scenario: Scenario) => (lastScenario = scenario),
              ) ?? runCheck({ ...task, name })),
        );
        stuck ||= !checks[0].passed;
      } catch (error) {
        if (!(error instanceof AgentError)) throw error;
        checks.push({ ...failure, message: error.message, scenario: lastScenario });
        stuck = true;
      }
    }
    const passed = checks.every((check) => check.passed);
    onStep?.('Searching for the worst case');
    const worstCase =
      passed && !task.scenario
        ? await (pool?.run('worstCase', task, suspects) ?? findWorstCase(task))
        : null;
    return { version: RESULT_VERSION, agent: spec.label, seed, passed, checks, worstCase };
  } finally {
    await pool?.close();
  }
}

/** Runs every check on random scenarios, and shrinks each failure to a minimal one. */
export async function verify(
  agent: AgentRequest,
  options: VerifyOptions = {},
): Promise<Verification> {
  return runVerification(await specOf(agent), options);
}
