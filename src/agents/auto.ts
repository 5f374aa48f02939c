import 'reflect-metadata';
import { inject } from 'inversify';
import type { Observable } from 'rxjs';
import type { Observation } from '../env/records.js';
import type { Order } from '../model/orders.js';
import { tooLateToOrder, type Situation } from '../model/situation.js';
import { sourced } from '../model/sourcing.js';
import { SupplyEstimate } from '../model/supply/estimate.js';
import { aimOf, isWellStocked } from './auto/aim.js';
import { batchOrder } from './auto/batch.js';
import { Need } from './auto/need.js';
import { lifetimeCosts } from './auto/unit-costs.js';
import { BeliefAgent } from './belief-agent.js';
import type { OptionDeclarations } from './contract.js';
import { TOKENS } from './tokens.js';

function autoOrder(situation: Situation, threshold?: number): number {
  if (situation.maxOrder === 0 || tooLateToOrder(situation)) return 0;
  const { terms = situation, belief } = situation;
  const need = new Need(belief, situation);
  const unit = lifetimeCosts(situation, terms, need);
  if (isWellStocked(terms, need, unit, threshold)) return 0;
  return batchOrder(terms, need, unit, aimOf(terms, need, unit, threshold));
}

/**
 * Orders each unit whose chance of saving a shortage outweighs what it may cost over its life. Its
 * only memory is of a supplier that it is not told about.
 */
export class AutoAgent extends BeliefAgent<{ threshold?: number }> {
  static readonly options: OptionDeclarations = { threshold: { min: 0, max: 0.9999 } };
  static readonly forecaster: string = 'auto';

  @inject(TOKENS.observations) private readonly observations!: Observable<Observation>;
  private supply: SupplyEstimate | undefined;
  private last: Observation | undefined;

  order(situation: Situation): Order {
    const { threshold } = this.options;
    return sourced(this.informed(situation), (asked) => autoOrder(asked, threshold));
  }

  private informed(situation: Situation): Situation {
    if (!situation.terms?.blind) return situation;
    if (!this.supply) {
      this.supply = new SupplyEstimate();
      this.observations.subscribe((observation) => (this.last = observation));
    }
    return this.supply.informed(situation, this.last);
  }
}
