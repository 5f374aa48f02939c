import { PositionAgent, unitsOption } from './position-agent.js';

/** Orders the same in every period. */
export class ConstantOrderAgent extends PositionAgent<{ quantity: number }> {
  static readonly options = { quantity: unitsOption('one period') };

  protected orderAt(): number {
    return this.options.quantity;
  }
}
