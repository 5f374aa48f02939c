import 'reflect-metadata';
import { inject, injectable } from 'inversify';
import type { Situation } from '../model/situation.js';
import type { Agent, AgentClass, AgentOptions } from './contract.js';
import { TOKENS } from './tokens.js';

/** An agent whose order is a pure function of its situation, so that its cost can be exact. */
@injectable()
export abstract class BeliefAgent<Options = AgentOptions> implements Agent {
  // Injected twice: as an argument for the subclass's field initialisers, and as a property for a
  // subclass whose constructor passes nothing on.
  @inject(TOKENS.options) protected readonly options: Readonly<Options>;

  constructor(@inject(TOKENS.options) options?: Options) {
    this.options = options!;
  }

  abstract order(situation: Situation): number;
}

export function isBeliefAgent(agentClass: AgentClass): boolean {
  return agentClass.prototype instanceof BeliefAgent;
}
