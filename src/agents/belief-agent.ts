import 'reflect-metadata';
import { inject, injectable, optional } from 'inversify';
import type { Order } from '../model/orders.js';
import type { Situation } from '../model/situation.js';
import type { Agent, AgentClass, AgentOptions } from './contract.js';
import { FIRST_ARGUMENT, TOKENS } from './tokens.js';

/** An agent whose order is a pure function of its situation, so that its cost can be exact. */
@injectable()
export abstract class BeliefAgent<Options = AgentOptions> implements Agent {
  protected readonly options: Readonly<Options>;

  constructor(@inject(FIRST_ARGUMENT) @optional() options?: Options) {
    this.options = options!;
  }

  /** @internal For a subclass whose constructor passes nothing on, or only defaults of its own. */
  @inject(TOKENS.options)
  set givenOptions(given: Options) {
    const passed = this.options;
    if (passed !== given)
      Object.assign(this, { options: passed ? { ...passed, ...given } : given });
  }

  abstract order(situation: Situation): Order;
}

export function isBeliefAgent(agentClass: AgentClass): boolean {
  return agentClass.prototype instanceof BeliefAgent;
}
