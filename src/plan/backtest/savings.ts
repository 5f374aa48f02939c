import { sum } from '../../model/arithmetic.js';
import { addValue, estimateOf, noMoments } from '../../model/moments.js';
import type { ItemOutcome, Outcome, Saving } from './results.js';
import type { Interval } from '../results.js';

type Played = Outcome & { readonly items: readonly ItemOutcome[] };

/** The 95% interval of a total, from its parts. */
function totalInterval(parts: readonly number[]): Interval | null {
  const moments = noMoments();
  for (const part of parts) addValue(moments, part);
  const { interval } = estimateOf(moments);
  return interval && [interval[0] * parts.length, interval[1] * parts.length];
}

/** The same for Σ parts ÷ Σ bases, linearised so that a large item's size is not taken for noise. */
function ratioInterval(parts: readonly number[], bases: readonly number[]): Interval | null {
  const [part, base] = [parts, bases].map(sum);
  const error = base > 0 && totalInterval(parts.map((own, at) => own - (part / base) * bases[at]));
  return error ? [(part + error[0]) / base, (part + error[1]) / base] : null;
}

export function savingOf(agent: Played, baseline: Played): Saving {
  const gains = (field: 'netCost' | 'sales' | 'waste'): number[] =>
    agent.items.map((own, item) => own[field] - baseline.items[item][field]);
  const saved = gains('netCost').map((gain) => -gain);
  const cost = baseline.netCost - agent.netCost;
  const shareInterval = ratioInterval(
    saved,
    baseline.items.map(({ netCost }) => netCost),
  );
  return {
    cost,
    costInterval: totalInterval(saved),
    share: baseline.netCost > 0 ? cost / baseline.netCost : null,
    shareInterval,
    fillRateInterval: ratioInterval(
      gains('sales'),
      baseline.items.map(({ demand }) => demand),
    ),
    wasteInterval: totalInterval(gains('waste')),
  };
}
