import type { Caller } from '../library/compare.js';
import { FILE_OPTIONS, type FileOptions } from '../library/comparison-files.js';
import { gapText } from '../report/bounds.js';
import type { Bounds } from '../solve/solution.js';
import { DEFAULT_GAP } from '../solve/solve.js';
import { origin } from './origin.js';
import { note, warn } from './terminal.js';

export function commandLine(): Caller {
  const slow =
    'This run will be slow, because myopic and the percentile policies project large stocks over the lead time in every period. To speed it up, count demand in larger units, such as tens.';
  return { origin: origin(), onSlowRun: () => warn(slow) };
}

export function warnIfUncertified(results: readonly { readonly bounds: Bounds }[]): void {
  const widest = Math.max(...results.map(({ bounds }) => bounds.gap ?? 0));
  if (widest <= DEFAULT_GAP) return;
  warn(
    `The optimum is not certified to the default gap of ${DEFAULT_GAP}: the gap is ${gapText(widest)}. --gap and --time-limit set how far the solver goes.`,
  );
}

export function noteFiles(paths: FileOptions): void {
  for (const option of FILE_OPTIONS) if (paths[option]) note(`Wrote ${paths[option]}`);
}
