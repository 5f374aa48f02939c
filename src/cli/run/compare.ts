import { compareFor } from '../../library/compare.js';
import { comparisonText } from '../../report/comparison.js';
import { commandLine, noteFiles, warnIfUncertified } from '../comparison-output.js';
import type { CompareFlags } from '../scenario-flags.js';
import { openScenario, showBounds } from '../scenario-input.js';
import { print, printJson, progressOf, showStatus, warn } from '../terminal.js';

export async function compare(source: string, flags: CompareFlags): Promise<void> {
  const onAgent = (label: string): void => showStatus(`Preparing ${label}`);
  const caller = { ...commandLine(), onBounds: showBounds, onAgent };
  let showProgress: ReturnType<typeof progressOf> | undefined;
  const onProgress = (done: number, total: number): void => {
    (showProgress ??= progressOf('Episodes'))(done, total);
  };
  const comparison = await compareFor(caller, openScenario(source), { ...flags, onProgress });
  if (flags.json) printJson(comparison);
  else print(comparisonText(comparison));
  warnIfUncertified([comparison]);
  comparison.warnings.forEach(warn);
  noteFiles(flags);
}
