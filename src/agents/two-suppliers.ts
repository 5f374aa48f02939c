import { sum } from '../model/arithmetic.js';
import type { Order } from '../model/orders.js';
import { isOffPeriod, tooLateToOrder, type Situation } from '../model/situation.js';
import { BeliefAgent } from './belief-agent.js';
import { POSITION_OPTION, QUANTITY_OPTION, RUSH_LEVEL_OPTION } from './position-agent.js';

/** A rule that rushes first, and then places a regular order by the inventory position. */
abstract class TwoSupplierAgent<Options> extends BeliefAgent<Options> {
  static readonly stationary = true;
  static readonly isStateless = true;
  static readonly ignoresBelief = true;

  /** `soon` is the stock and all that is due no later than a rush order. */
  protected abstract rushAt(soon: number, position: number): number;
  /** The position includes this period's rush order. */
  protected abstract orderAt(position: number): number;

  order(situation: Situation): Order {
    const { stock, onOrder, periodsLeft, maxRush = 0, terms } = situation;
    const leadTime = terms?.rush?.leadTime ?? 0;
    const position = stock + sum(onOrder);
    const wanted = this.rushAt(stock + sum(onOrder.slice(0, leadTime)), position);
    const rush = periodsLeft > leadTime ? Math.max(0, Math.min(maxRush, wanted)) : 0;
    if (tooLateToOrder(situation) || isOffPeriod(situation)) return { order: 0, rush };
    return { order: Math.max(0, this.orderAt(position + rush)), rush };
  }
}

/** Scheller-Wolf, Veeraraghavan and van Houtum (2007): orders up to a level, and rushes what is above a cap. */
export class SingleIndexAgent extends TwoSupplierAgent<{ level: number; cap: number }> {
  static readonly options = { level: POSITION_OPTION, cap: QUANTITY_OPTION };

  protected rushAt(_: number, position: number): number {
    return this.options.level - this.options.cap - position;
  }

  protected orderAt(position: number): number {
    return this.options.level - position;
  }
}

abstract class RushLevelAgent<Options> extends TwoSupplierAgent<Options & { rushLevel: number }> {
  protected rushAt(soon: number): number {
    return this.options.rushLevel - soon;
  }
}

/** Veeraraghavan and Scheller-Wolf (2008): each supplier has a level, and a position of its own. */
export class DualIndexAgent extends RushLevelAgent<{ level: number }> {
  static readonly options = { rushLevel: RUSH_LEVEL_OPTION, level: POSITION_OPTION };

  protected orderAt(position: number): number {
    return this.options.level - position;
  }
}

/** Sun and Van Mieghem (2019): the dual index, with a cap on each regular order. */
export class CappedDualIndexAgent extends RushLevelAgent<{ level: number; cap: number }> {
  static readonly options = { ...DualIndexAgent.options, cap: QUANTITY_OPTION };

  protected orderAt(position: number): number {
    return Math.min(this.options.cap, this.options.level - position);
  }
}

/** Allon and Van Mieghem (2010): a standing regular order for the base, and rush orders for surges. */
export class BaseSurgeAgent extends RushLevelAgent<{ quantity: number }> {
  static readonly options = { rushLevel: RUSH_LEVEL_OPTION, quantity: QUANTITY_OPTION };

  protected orderAt(): number {
    return this.options.quantity;
  }
}
