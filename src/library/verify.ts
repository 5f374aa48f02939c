import type { AgentRequest } from '../agents/requests/resolve.js';
import { loadScenario, type ScenarioSource } from '../files/scenario/load.js';
import type { ForecasterClass } from '../forecast/forecasters/contract.js';
import { warnOfUnknownOptions } from '../model/options.js';
import { specOf } from '../verify/properties.js';
import type { Verification } from '../verify/results.js';
import { runVerification, type VerificationSettings } from '../verify/verify.js';

export interface VerifyOptions extends Omit<VerificationSettings, 'scenario'> {
  /** Checks this scenario alone. */
  readonly scenario?: ScenarioSource;
}

/** Runs every check on random scenarios, and shrinks each failure to a minimal one. */
export async function verify(
  agent: AgentRequest | ForecasterClass,
  options: VerifyOptions = {},
): Promise<Verification> {
  warnOfUnknownOptions('verify', options, ['seed', 'runs', 'scope', 'scenario']);
  const spec = await specOf(agent as AgentRequest);
  const scenario = options.scenario === undefined ? undefined : loadScenario(options.scenario);
  return runVerification(spec, { ...options, scenario });
}
