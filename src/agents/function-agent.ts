import type { Order } from '../model/orders.js';
import type { Situation } from '../model/situation.js';
import { BeliefAgent } from './belief-agent.js';
import type { AgentClass, AgentOptions } from './contract.js';

/** A belief rule as a plain function. It may carry the static fields of a class, such as `options`. */
export type AgentFunction = (situation: Situation, options: AgentOptions) => Order;

const classes = new WeakMap<AgentFunction, AgentClass>();

function isClass(agent: AgentClass | AgentFunction): agent is AgentClass {
  return (
    typeof (agent.prototype?.order ?? agent.prototype?.forecast) === 'function' ||
    /^class\b|\bthis\.order\s*=/.test(String(agent))
  );
}

/** A class as it is, and a function as the belief agent that calls it. */
export function asAgentClass(agent: AgentClass | AgentFunction): AgentClass {
  if (isClass(agent)) return agent;
  if (!classes.has(agent)) {
    class FunctionAgent extends BeliefAgent {
      order(situation: Situation): Order {
        return (agent as AgentFunction)(situation, this.options);
      }
    }
    Object.defineProperty(FunctionAgent, 'name', { value: agent.name });
    classes.set(agent, Object.assign(FunctionAgent, agent));
  }
  return classes.get(agent)!;
}
