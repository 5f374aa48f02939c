import { sum } from '../model/arithmetic.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';
import { tooLateToOrder, type Situation } from '../model/situation.js';
import { BeliefAgent } from './belief-agent.js';
import type { OptionDeclaration } from './contract.js';

/** A rule that looks only at the inventory position: stock plus orders on their way. */
export abstract class PositionAgent<Options> extends BeliefAgent<Options> {
  static readonly stationary = true;
  static readonly ignoresBelief = true;

  protected abstract orderAt(position: number): number;

  order(situation: Situation): number {
    if (tooLateToOrder(situation)) return 0;
    return Math.max(0, this.orderAt(situation.stock + sum(situation.onOrder)));
  }
}

/** A demand that is seldom passed in any state or season. */
function peakDemand(scenario: Scenario): number {
  const model = demandModelOf(scenario);
  let peak = 1;
  for (let period = 1; period <= model.cycle + 1; period++) {
    for (const demand of model.emission(period) ?? model.leadingTo(period)) {
      peak = Math.max(peak, demand.quantile(0.999));
    }
  }
  return peak;
}

/** An option counted in units. It is tuned up to the peak demand of some periods, and a batch. */
export function unitsOption(covers: 'one period' | 'the lead time'): OptionDeclaration {
  const tune = (scenario: Scenario): [number, number] => {
    const { costs, leadTime, horizon, capacity = Infinity } = scenario;
    const peak = peakDemand(scenario);
    const economicBatch = costs.fixed > 0 ? Math.sqrt((2 * costs.fixed * peak) / costs.holding) : 0;
    const periods = covers === 'one period' ? 1 : leadTime + 1;
    return [0, Math.min(capacity, peak * horizon, Math.ceil(peak * periods + economicBatch))];
  };
  return { integer: true, min: 0, tune };
}
