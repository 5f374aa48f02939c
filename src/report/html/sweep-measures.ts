import type { AgentResult } from '../../sim/results.js';
import { basisOf, costName } from '../objective.js';
import { throughout, type AnySweep } from '../sweep.js';
import { capitalised, decimal } from '../text.js';
import { amount, percentTick, share } from './numbers.js';
import { yardstickName, type Series } from './sweep-series.js';

/** Something that is drawn for each agent over a sweep. */
export interface Measure {
  readonly kind: 'gap' | 'cost' | 'threshold' | 'waste';
  readonly heading: string;
  readonly label: string;
  readonly value: (agent: AgentResult) => number | null | undefined;
  readonly interval?: (agent: AgentResult) => AgentResult['interval'];
  readonly format: (value: number) => string;
  readonly tick?: (value: number) => string;
  /** Values that its axis reaches whatever the data. */
  readonly including: readonly number[];
}

export function isKnown(measure: Measure, { outcomes }: Series): boolean {
  return outcomes.some(({ agent }) => Number.isFinite(measure.value(agent) ?? NaN));
}

/** The measures that some agent has, with the most telling first. */
export function measuresOf(sweep: AnySweep, agents: readonly Series[]): Measure[] {
  const yardstick = yardstickName(sweep);
  const wastes = agents.some(({ outcomes }) => outcomes.some(({ agent }) => agent.meanWaste > 0));
  const measures: Measure[] = [
    {
      kind: 'gap',
      heading: `The gap to the ${yardstick}`,
      label: `Cost above the ${yardstick}`,
      value: ({ gap }) => gap,
      interval: ({ gapInterval }) => gapInterval,
      format: share,
      tick: percentTick,
      including: [0],
    },
    {
      kind: 'cost',
      heading: 'The cost',
      label: capitalised(throughout(sweep, costName) ?? 'cost'),
      value: ({ estimatedCost }) => estimatedCost,
      interval: ({ estimatedCostInterval }) => estimatedCostInterval,
      format: (cost) => amount(cost),
      including: [],
    },
    {
      kind: 'threshold',
      heading: 'The threshold',
      label: 'Threshold',
      value: ({ threshold }) => threshold,
      format: (threshold) => decimal(threshold),
      including: [0, 1],
    },
    {
      kind: 'waste',
      heading: 'The waste',
      label: `Units wasted ${throughout(sweep, basisOf) ?? ''}`.trim(),
      value: ({ meanWaste }) => (wastes ? meanWaste : null),
      format: (units) => amount(units, 3),
      including: [0],
    },
  ];
  return measures.filter((measure) => agents.some((series) => isKnown(measure, series)));
}
