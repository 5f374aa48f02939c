import { PositionAgent, QUANTITY_OPTION } from './position-agent.js';

/** Orders the same in every period in which an order may be placed. */
export class ConstantOrderAgent extends PositionAgent<{ quantity: number }> {
  static readonly options = { quantity: QUANTITY_OPTION };

  protected orderAt(): number {
    return this.options.quantity;
  }
}
