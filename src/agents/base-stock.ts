import { POSITION_OPTION, PositionAgent } from './position-agent.js';

/** Orders up to a fixed level. */
export class BaseStockAgent extends PositionAgent<{ level: number }> {
  static readonly options = { level: POSITION_OPTION };

  protected orderAt(position: number): number {
    return this.options.level - position;
  }
}
