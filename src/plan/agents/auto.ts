import 'reflect-metadata';
import { inject, injectable } from 'inversify';
import { tooLateToOrder, type Situation } from '../../model/situation.js';
import { rateOf } from '../../forecast/forecast.js';
import type { Agent } from '../../agents/contract.js';
import { ITEM_CONTEXT, TOKENS } from '../../agents/tokens.js';
import { batchOrder } from './batch.js';
import type { Desk } from './desk.js';
import { autoThreshold } from './threshold.js';

/** The percentile policy on the fitted belief, at the threshold that did best on earlier periods. */
@injectable()
export class AutoAgent implements Agent {
  static readonly options = { threshold: { min: 0, max: 0.9999 } };

  constructor(
    @inject(ITEM_CONTEXT) private readonly desk: Desk,
    @inject(TOKENS.options) private readonly options: { readonly threshold?: number },
  ) {}

  order(situation: Situation): number {
    if (tooLateToOrder(situation)) return 0;
    const { desk } = this;
    const threshold = this.options.threshold ?? autoThreshold(desk);
    const rate = rateOf(desk.forecast(), situation.leadTime);
    return batchOrder(desk.terms, situation.belief.shortfall(situation), threshold, rate);
  }
}
