import { POSITION_OPTION, PositionAgent, QUANTITY_OPTION } from './position-agent.js';

/** Orders up to a fixed level, but never more than the cap at once. */
export class CappedBaseStockAgent extends PositionAgent<{ level: number; cap: number }> {
  static readonly options = { level: POSITION_OPTION, cap: QUANTITY_OPTION };

  protected orderAt(position: number): number {
    return Math.min(this.options.cap, this.options.level - position);
  }
}
