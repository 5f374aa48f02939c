import { inject } from 'inversify';
import { InputError } from '../model/errors.js';
import type { Situation } from '../model/situation.js';
import type { Plan } from '../solve/solution.js';
import { plannedOrder } from '../solve/solve.js';
import { BeliefAgent } from './belief-agent.js';
import type { Preparation, PreparationContext } from './contract.js';
import { TOKENS } from './tokens.js';

/** Plays the policy of the dynamic program, equations 7 to 9. */
export class OptimalAgent extends BeliefAgent {
  static readonly options = {};

  @inject(TOKENS.prepared) private readonly plan!: Plan;

  static async prepare({ solve }: PreparationContext): Promise<Preparation> {
    const { plan, obstacle, certified, gap } = await solve();
    if (!plan) {
      throw new InputError(
        `There is no "optimal" agent here, because ${obstacle}. Leave it out: the other agents are then measured against a lower bound.`,
      );
    }
    const note = `It is not certified: it may be up to ${gap?.toExponential(1)} of its cost above the optimum. Raise --time-limit to close that gap.`;
    return { prepared: plan, note: certified ? undefined : note };
  }

  order(situation: Situation): number {
    return plannedOrder(this.plan, situation);
  }
}
