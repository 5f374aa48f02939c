import 'reflect-metadata';
import { inject, injectable } from 'inversify';
import type { Agent } from '../../agents/contract.js';
import { ITEM_CONTEXT, TOKENS } from '../../agents/tokens.js';
import { tooLateToOrder, type Situation } from '../../model/situation.js';
import { aimOf, isWellStocked } from './aim.js';
import { batchOrder } from './batch.js';
import type { ItemContext } from './item-context.js';
import { Need } from './need.js';

/** The percentile policy on the fitted belief, at the threshold that did best on earlier periods. */
@injectable()
export class AutoAgent implements Agent {
  static readonly options = { threshold: { min: 0, max: 0.9999 } };

  constructor(
    @inject(ITEM_CONTEXT) private readonly context: ItemContext,
    @inject(TOKENS.options) private readonly options: { readonly threshold?: number },
  ) {}

  order(situation: Situation): number {
    if (situation.maxOrder === 0 || tooLateToOrder(situation)) return 0;
    const { context } = this;
    const need = new Need(situation.belief, situation);
    if (isWellStocked(context, need, this.options.threshold)) return 0;
    return batchOrder(context.terms, need, aimOf(context, need, this.options.threshold));
  }
}
