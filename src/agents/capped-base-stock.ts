import { PositionAgent, unitsOption } from './position-agent.js';

/** Orders up to a fixed level, but never more than the cap at once. */
export class CappedBaseStockAgent extends PositionAgent<{ level: number; cap: number }> {
  static readonly options = { level: unitsOption('the lead time'), cap: unitsOption('one period') };

  protected orderAt(position: number): number {
    return Math.min(this.options.cap, this.options.level - position);
  }
}
