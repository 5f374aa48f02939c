import { sweepFor } from '../../library/sweep.js';
import { pointWarnings, sweepText } from '../../report/sweep.js';
import { parseAxis } from '../../sim/sweeps/values.js';
import { commandLine, noteFiles, warnIfUncertified } from '../comparison-output.js';
import type { CompareFlags } from '../scenario-flags.js';
import { openScenario } from '../scenario-input.js';
import { interruption, print, printJson, progressOf, warn } from '../terminal.js';

export interface SweepFlags extends CompareFlags {
  readonly vary: string[];
}

export async function sweep(source: string, flags: SweepFlags): Promise<void> {
  const axes = flags.vary.map(parseAxis);
  const options = { ...flags, signal: interruption(), onProgress: progressOf('Points') };
  const result = await sweepFor(commandLine(), openScenario(source), axes, options);
  if (flags.json) printJson(result);
  else print(sweepText(result));
  warnIfUncertified(result.points);
  pointWarnings(result.points).forEach(warn);
  if (!result.complete) warn('The sweep was interrupted. These are the points that were finished.');
  noteFiles(flags);
}
