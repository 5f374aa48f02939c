import type { Preparation, PreparationContext } from './contract.js';
import { POSITION_OPTION, PositionAgent } from './position-agent.js';
import { bestLevels } from './zheng-federgruen.js';

/** The (s, S) policy: at a position of s or less, orders up to S. */
export class OrderUpToAgent extends PositionAgent<{ s: number; S: number }> {
  static readonly options = { s: POSITION_OPTION, S: POSITION_OPTION };
  static readonly ordersInBatches = true;

  static prepare({ scenario, options: given }: PreparationContext): Preparation {
    const options = Object.keys(given).length === 0 && bestLevels(scenario);
    if (!options) return {};
    const note = `Tuned by Zheng and Federgruen's algorithm, which finds the best pair: s=${options.s}, S=${options.S}.`;
    return { options, note };
  }

  protected orderAt(position: number): number {
    return position <= this.options.s ? this.options.S - position : 0;
  }
}
