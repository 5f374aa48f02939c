import { searchThreshold, type ThresholdSearch } from '../solve/rules/threshold-search.js';
import type { OptionDeclarations, Preparation, PreparationContext } from './contract.js';
import { BAYES } from './forecasters.js';
import { PercentileAgent } from './percentile.js';

/** With an unknown rate, a search that is cut this short does worse than simulation. */
const FEWEST_STEPS = 14;

function noteOn({ extent, steps }: ThresholdSearch): string | undefined {
  if (extent === 'every step') return undefined;
  const tried = `Its search tried ${steps} different policies`;
  return extent === 'promising'
    ? `${tried}, and skipped thresholds that cost far more than the best.`
    : `${tried}, the most promising first, and then reached its limit. A better threshold may exist.`;
}

/** The percentile policy with the best threshold. Without exact costs, simulation tunes it. */
export class PtOptAgent extends PercentileAgent {
  static override readonly options: OptionDeclarations = {
    threshold: { min: 0, max: 1, tune: () => [0, 1] },
  };

  static prepare({ scenario, options }: PreparationContext): Preparation {
    const isExact = !scenario.blind && (options.forecaster ?? BAYES) === BAYES;
    const search = 'threshold' in options || !isExact ? null : searchThreshold(scenario);
    const isTooShort = search?.extent === 'cut short' && search.steps < FEWEST_STEPS;
    if (!search || (isTooShort && scenario.demand.kind === 'poisson-gamma')) return {};
    return { options: { threshold: search.threshold }, note: noteOn(search) };
  }
}
