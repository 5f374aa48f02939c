import type { Scenario } from '../model/scenario.js';
import { kindOf } from './forecasters.js';
import { runCheck, type CheckTask } from './properties.js';
import type { CheckResult } from './results.js';
import { findWorstCase } from './worst-case.js';

export type VerificationTasks = {
  check: (task: CheckTask) => Promise<CheckResult>;
  kindOf: typeof kindOf;
  worstCase: typeof findWorstCase;
};

/** What a verification asks of a thread, which reports each scenario before it tries it. */
export function verificationTasks(report: (scenario: Scenario) => void): VerificationTasks {
  return { check: (task) => runCheck(task, report), kindOf, worstCase: findWorstCase };
}
