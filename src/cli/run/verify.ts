import { existsSync, readFileSync } from 'node:fs';
import { stringify } from 'yaml';
import { InputError } from '../../model/errors.js';
import type { Scenario } from '../../model/scenario.js';
import { verificationText, type Replay } from '../../report/verification.js';
import { specOf } from '../../verify/properties.js';
import { runVerification, type VerificationSettings } from '../../verify/verify.js';
import { writeOutput } from '../../files/output.js';
import { openScenario } from '../scenario-input.js';
import { shellWord } from '../shell.js';
import { print, printJson, showStatus, warn } from '../terminal.js';

export interface VerifyFlags {
  readonly seed?: number | string;
  readonly runs?: number;
  readonly scope?: VerificationSettings['scope'];
  readonly scenario?: string;
  readonly json?: boolean;
}

/** Never over another file, which may be the user's. */
function save(stem: string, scenario: Scenario): string | undefined {
  const text = stringify(scenario, { aliasDuplicateObjects: false });
  for (let count = 1; ; count++) {
    const path = `${stem}${count > 1 ? `-${count}` : ''}.yaml`;
    if (existsSync(path) && readFileSync(path, 'utf8') !== text) continue;
    try {
      writeOutput(path, text);
      return path;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warn(error.message);
      return undefined;
    }
  }
}

export async function verify(agent: string, flags: VerifyFlags): Promise<void> {
  const scenario = flags.scenario === undefined ? undefined : openScenario(flags.scenario);
  const spec = await specOf(agent);
  const verification = await runVerification(spec, { ...flags, scenario }, showStatus);
  const checks = verification.checks.map((check): typeof check & Replay => {
    const stem = `${spec.name.replace(/[^\w-]+/g, '-')}-fails-${check.name}`;
    const file = check.scenario && (flags.scenario ?? save(stem, check.scenario));
    const words = [
      'fractile',
      'verify',
      agent,
      '--scenario',
      file ?? '',
      '--seed',
      `${verification.seed}`,
    ];
    return file ? { ...check, file, replay: words.map(shellWord).join(' ') } : check;
  });
  if (flags.json) printJson({ ...verification, checks });
  else print(verificationText({ ...verification, checks }));
  if (!verification.passed) process.exitCode = 1;
}
