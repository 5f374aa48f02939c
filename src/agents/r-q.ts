import { PositionAgent, unitsOption } from './position-agent.js';

/** The (r, Q) policy: at a position of r or less, orders Q. */
export class BatchAgent extends PositionAgent<{ r: number; Q: number }> {
  static readonly options = { r: unitsOption('the lead time'), Q: unitsOption('one period') };

  protected orderAt(position: number): number {
    return position <= this.options.r ? this.options.Q : 0;
  }
}
