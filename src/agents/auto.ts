import type { Order } from '../model/orders.js';
import { tooLateToOrder, type Situation } from '../model/situation.js';
import { sourced } from '../model/sourcing.js';
import { aimOf, isWellStocked } from './auto/aim.js';
import { batchOrder } from './auto/batch.js';
import { Need } from './auto/need.js';
import { lifetimeCosts } from './auto/unit-costs.js';
import { BeliefAgent } from './belief-agent.js';
import type { OptionDeclarations } from './contract.js';

function autoOrder(situation: Situation, threshold?: number): number {
  if (situation.maxOrder === 0 || tooLateToOrder(situation)) return 0;
  const { terms = situation, belief } = situation;
  const need = new Need(belief, situation);
  const unit = lifetimeCosts(situation, terms, need);
  if (isWellStocked(terms, need, unit, threshold)) return 0;
  return batchOrder(terms, need, unit, aimOf(terms, need, unit, threshold));
}

/** Orders each unit whose chance of saving a shortage outweighs what it may cost over its life. */
export class AutoAgent extends BeliefAgent<{ threshold?: number }> {
  static readonly options: OptionDeclarations = { threshold: { min: 0, max: 0.9999 } };
  static readonly forecaster: string = 'auto';
  static readonly learnsSupply = true;

  order(situation: Situation): Order {
    return sourced(situation, (asked) => autoOrder(asked, this.options.threshold));
  }
}
