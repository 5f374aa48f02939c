import { traceCsv, traceRows } from '../../report/comparison.js';
import type { Cell } from '../../report/csv.js';
import { sweepCsv, sweepText } from '../../report/sweep.js';
import { parseAxis } from '../../sim/sweep-grid.js';
import { runSweep } from '../../sim/sweep.js';
import { openComparison, warnIfUncertified } from '../comparison-input.js';
import { writeOutput } from '../../files/output.js';
import { origin } from '../origin.js';
import type { CompareFlags } from '../scenario-flags.js';
import { interruption, note, print, printJson, progressOf, warn } from '../terminal.js';

export interface SweepFlags extends CompareFlags {
  readonly vary: string[];
  readonly csv?: string;
}

export async function sweep(source: string, flags: SweepFlags): Promise<void> {
  const { csv, report, trace, threads } = flags;
  const axes = flags.vary.map(parseAxis);
  const task = await openComparison(source, flags);
  const traced: Cell[][][] = [];
  const result = await runSweep(
    { ...task, details: trace ? 'trace' : undefined },
    axes,
    { threads, signal: interruption(), onProgress: progressOf('Points') },
    (index, values, comparison) => {
      if (trace)
        traced[index] = traceRows(comparison).map((row) => [...Object.values(values), ...row]);
    },
  );
  if (csv) writeOutput(csv, sweepCsv(result));
  if (trace)
    writeOutput(
      trace,
      traceCsv(
        traced.flat(),
        axes.map(({ path }) => path),
      ),
    );
  if (report) {
    const { sweepReport } = await import('../../report/html/sweep.js');
    writeOutput(report, sweepReport(result, origin()));
  }
  if (flags.json) printJson(result);
  else print(sweepText(result));
  warnIfUncertified(result.points);
  if (!result.complete) warn('The sweep was interrupted. These are the points that were finished.');
  for (const path of [csv, trace, report]) if (path) note(`Wrote ${path}`);
}
