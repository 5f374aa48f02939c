import 'reflect-metadata';
import { inject, injectable } from 'inversify';
import type { Observable } from 'rxjs';
import type { Observation } from '../env/records.js';
import { InputError } from '../model/errors.js';
import type { Order } from '../model/orders.js';
import type { Policy, Situation } from '../model/situation.js';
import type { Controller } from '../solve/controller.js';
import { playerOf } from '../solve/plans.js';
import type { Plan, Solution } from '../solve/solution.js';
import type { Agent, Preparation, PreparationContext } from './contract.js';
import { TOKENS } from './tokens.js';

/** Plays a controller, whose memory follows the observations. */
function following(controller: Controller, observations: Observable<Observation>): Policy {
  let memory = controller.start;
  observations.subscribe(({ sales, soldOut }) => {
    memory = controller.observe(memory, sales, soldOut);
  });
  return (situation) => {
    const decision = controller.decide(memory, situation);
    memory = decision.memory;
    return decision.order;
  };
}

function caveatOn({ lower, upper, estimate, rule }: Solution): string {
  const cost = upper ?? estimate!.cost;
  const share = Number(((100 * (cost - lower)) / Math.abs(cost)).toPrecision(2)) || 0;
  return [
    `Not certified as optimal. It is the best policy found${rule ? `: ${rule}` : ''}.`,
    `It may be up to ${share}% of its cost above the optimum. Give --time-limit to let the solver go on.`,
  ].join(' ');
}

/** Plays the best policy that the solver found. */
@injectable()
export class OptimalAgent implements Agent {
  static readonly forecaster = null;
  static readonly options = {};

  private readonly policy: Policy;

  constructor(
    @inject(TOKENS.prepared) plan: Plan,
    @inject(TOKENS.observations) observations: Observable<Observation>,
  ) {
    const player = playerOf(plan);
    this.policy = typeof player === 'function' ? player : following(player, observations);
  }

  static async prepare({ solve }: PreparationContext): Promise<Preparation> {
    const solution = await solve();
    if (!solution.plan) {
      throw new InputError(
        'There is no "optimal" agent here, because a trace has no optimum. Leave it out: the others are measured against the best fixed level in hindsight.',
      );
    }
    return { prepared: solution.plan, note: solution.certified ? undefined : caveatOn(solution) };
  }

  order(situation: Situation): Order {
    return this.policy(situation);
  }
}
