import { comparisonText, traceCsv, traceRows } from '../../report/comparison.js';
import { compareOnThreads } from '../../sim/compare.js';
import { openComparison, warnIfUncertified } from '../comparison-input.js';
import { writeOutput } from '../../files/output.js';
import type { CompareFlags } from '../scenario-flags.js';
import { showBounds } from '../scenario-input.js';
import { origin } from '../origin.js';
import { note, print, printJson, progressOf, showStatus } from '../terminal.js';

export async function compare(source: string, flags: CompareFlags): Promise<void> {
  const { report, trace } = flags;
  const task = await openComparison(source, flags);
  const details = report ? 'report' : trace ? 'trace' : undefined;
  let progress: ReturnType<typeof progressOf> | undefined;
  const comparison = await compareOnThreads({ ...task, details }, flags.threads, {
    onBounds: showBounds,
    onAgent: (label) => showStatus(`Preparing ${label}`),
    onProgress: (done, total) => (progress ??= progressOf('Episodes'))(done, total),
  });
  if (trace) writeOutput(trace, traceCsv(traceRows(comparison)));
  if (report) {
    const { comparisonReport } = await import('../../report/html/comparison.js');
    writeOutput(report, comparisonReport(comparison, origin()));
  }
  if (flags.json) printJson({ ...comparison, details: undefined });
  else print(comparisonText(comparison));
  warnIfUncertified([comparison]);
  for (const path of [trace, report]) if (path) note(`Wrote ${path}`);
}
