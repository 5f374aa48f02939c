import { POSITION_OPTION, PositionAgent, QUANTITY_OPTION } from './position-agent.js';

/** The (r, Q) policy: at a position of r or less, orders Q. */
export class BatchAgent extends PositionAgent<{ r: number; Q: number }> {
  static readonly options = { r: POSITION_OPTION, Q: QUANTITY_OPTION };
  static readonly ordersInBatches = true;

  protected orderAt(position: number): number {
    return position <= this.options.r ? this.options.Q : 0;
  }
}
