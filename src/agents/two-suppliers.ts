import { sum } from '../model/arithmetic.js';
import type { Order } from '../model/orders.js';
import { isOffPeriod, tooLateToOrder, type Situation } from '../model/situation.js';
import { BeliefAgent } from './belief-agent.js';
import { POSITION_OPTION, QUANTITY_OPTION, RUSH_LEVEL_OPTION } from './position-agent.js';

/** A rule that rushes up to a level, and then places a regular order by the inventory position. */
abstract class TwoSupplierAgent<Options> extends BeliefAgent<Options & { rushLevel: number }> {
  static readonly stationary = true;
  static readonly isStateless = true;
  static readonly ignoresBelief = true;

  /** The position includes this period's rush order. */
  protected abstract orderAt(position: number): number;

  /** What counts towards the rush level: all that is due no later than a rush order. */
  protected rushPosition({ stock, onOrder }: Situation, leadTime: number): number {
    return stock + sum(onOrder.slice(0, leadTime));
  }

  order(situation: Situation): Order {
    const { stock, onOrder, periodsLeft, maxRush = 0, terms } = situation;
    const leadTime = terms?.rush?.leadTime ?? 0;
    const wanted = this.options.rushLevel - this.rushPosition(situation, leadTime);
    const rush = periodsLeft > leadTime ? Math.max(0, Math.min(maxRush, wanted)) : 0;
    if (tooLateToOrder(situation) || isOffPeriod(situation)) return { order: 0, rush };
    return { order: Math.max(0, this.orderAt(stock + sum(onOrder) + rush)), rush };
  }
}

/** Veeraraghavan and Scheller-Wolf (2008): each supplier has a level, and a position of its own. */
export class DualIndexAgent extends TwoSupplierAgent<{ level: number }> {
  static readonly options = { rushLevel: RUSH_LEVEL_OPTION, level: POSITION_OPTION };

  protected orderAt(position: number): number {
    return this.options.level - position;
  }
}

/** Scheller-Wolf, Veeraraghavan and van Houtum (2007): two levels for the one inventory position. */
export class SingleIndexAgent extends DualIndexAgent {
  static override readonly options = { rushLevel: POSITION_OPTION, level: POSITION_OPTION };

  protected override rushPosition({ stock, onOrder }: Situation): number {
    return stock + sum(onOrder);
  }
}

/** Sun and Van Mieghem (2019): the dual index, with a cap on each regular order. */
export class CappedDualIndexAgent extends TwoSupplierAgent<{ level: number; cap: number }> {
  static readonly options = { ...DualIndexAgent.options, cap: QUANTITY_OPTION };

  protected orderAt(position: number): number {
    return Math.min(this.options.cap, this.options.level - position);
  }
}

/** Allon and Van Mieghem (2010): a standing regular order for the base, and rush orders for surges. */
export class BaseSurgeAgent extends TwoSupplierAgent<{ quantity: number }> {
  static readonly options = { rushLevel: RUSH_LEVEL_OPTION, quantity: QUANTITY_OPTION };

  protected orderAt(): number {
    return this.options.quantity;
  }
}
