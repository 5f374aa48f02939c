import { PositionAgent, unitsOption } from './position-agent.js';

/** The (s, S) policy: at a position of s or less, orders up to S. */
export class OrderUpToAgent extends PositionAgent<{ s: number; S: number }> {
  static readonly options = { s: unitsOption('the lead time'), S: unitsOption('the lead time') };

  protected orderAt(position: number): number {
    return position <= this.options.s ? this.options.S - position : 0;
  }
}
