import { PositionAgent, unitsOption } from './position-agent.js';

/** Orders up to a fixed level. */
export class BaseStockAgent extends PositionAgent<{ level: number }> {
  static readonly options = { level: unitsOption('the lead time') };

  protected orderAt(position: number): number {
    return this.options.level - position;
  }
}
