import 'reflect-metadata';
import { inject, injectable } from 'inversify';
import type { Observable } from 'rxjs';
import type { Observation } from '../env/records.js';
import { InputError } from '../model/errors.js';
import type { Policy, Situation } from '../model/situation.js';
import type { Controller } from '../solve/controller.js';
import { playerOf } from '../solve/plans.js';
import type { Plan } from '../solve/solution.js';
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

/** Plays the policy that the solver found. */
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
    const { plan, obstacle, certified, gap } = await solve();
    if (!plan) {
      throw new InputError(
        `There is no "optimal" agent here, because ${obstacle}. Leave it out: the other agents are then measured against a lower bound.`,
      );
    }
    const note = `It may be up to ${gap?.toExponential(1)} of its cost above the optimum. Give --time-limit to let the solver go on.`;
    return { prepared: plan, note: certified ? undefined : note };
  }

  order(situation: Situation): number {
    return this.policy(situation);
  }
}
