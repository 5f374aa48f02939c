import { searchThreshold, type ThresholdSearch } from '../solve/threshold-search.js';
import type { OptionDeclarations, Preparation, PreparationContext } from './contract.js';
import { PercentileAgent } from './percentile.js';

function noteOn({ extent, steps }: ThresholdSearch): string | undefined {
  if (extent === 'every step') return undefined;
  const visited = `It visited ${steps} steps of the threshold`;
  return extent === 'promising'
    ? `${visited}, and skipped ranges far above the best.`
    : `${visited}, the most promising first, and ran out of work. A better step may exist.`;
}

/** The percentile policy with the best threshold. Without exact costs, simulation tunes it. */
export class PtOptAgent extends PercentileAgent {
  static override readonly options: OptionDeclarations = {
    threshold: { min: 0, max: 1, tune: () => [0, 1] },
  };

  static prepare({ scenario, options }: PreparationContext): Preparation {
    const search = 'threshold' in options ? null : searchThreshold(scenario);
    return search ? { options: { threshold: search.threshold }, note: noteOn(search) } : {};
  }
}
