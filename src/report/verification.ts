import { stringify } from 'yaml';
import type { CheckResult, Verification } from '../verify/results.js';
import { counted, decimal } from './text.js';

export interface Replay {
  /** Where the failing scenario was saved, and the command that replays it. */
  readonly file?: string;
  readonly replay?: string;
}

function checkLines({
  passed,
  skipped,
  claim,
  scenarios,
  message,
  file,
  replay,
}: CheckResult & Replay): string[] {
  if (passed) return [`  pass  ${claim} (${counted(scenarios, 'scenario')})`];
  if (skipped) return [`  skip  ${claim} (it depends on a check that failed)`];
  const saved = file
    ? [`The smallest scenario that fails is in ${file}. Replay it with:`, `  ${replay}`]
    : [];
  return [`  FAIL  ${claim}`, ...[message, ...saved].map((line) => `        ${line}`)];
}

export function verificationText({ agent, seed, passed, checks, worstCase }: Verification): string {
  const failed = checks.filter((check) => !check.passed && !check.skipped).length;
  const verdict = passed ? `${agent} passed.` : `${agent} failed ${counted(failed, 'check')}.`;
  const lines = [`Verifying ${agent}, seed ${seed}`, '', ...checks.flatMap(checkLines), ''];
  if (worstCase) {
    const { ratio, cost, optimum, exact, scenario } = worstCase;
    const fields = Object.entries(scenario).filter(([key]) => key !== 'version');
    const flow = { collectionStyle: 'flow', lineWidth: 0, aliasDuplicateObjects: false } as const;
    lines.push(
      `For information, the worst case found costs ${decimal(ratio, 2)} times the optimum:`,
      `${exact ? 'an exact' : 'a simulated'} cost of ${decimal(cost)} against ${decimal(optimum)}, on this scenario:`,
      '',
      ...fields.map(([key, value]) => `  ${key}: ${stringify(value, flow).trim()}`),
      '',
    );
  }
  return [...lines, verdict].join('\n');
}
