import { isBeliefAgent } from '../agents/belief-agent.js';
import { AgentFactory, type AgentSetup } from '../agents/container.js';
import type { AgentClass } from '../agents/contract.js';
import { AgentFailure } from '../agents/failure.js';
import { BUILT_IN_AGENTS } from '../agents/registry.js';
import { checkOrder } from '../model/orders.js';
import type { Seed } from '../model/random.js';
import { assumedScenario, demandModelOf, type Scenario } from '../model/scenario.js';
import { lastSteadyPeriod, type Situation } from '../model/situation.js';
import { evaluate, usualBudget } from '../solve/exact/evaluate.js';
import { StateGraph } from '../solve/exact/state-graph.js';
import { beat } from '../host/heartbeat.js';
import { episodeOf } from './episode.js';

/** So many answers are all checked against a new agent's, and after them one in sixteen. */
const CHECKED_ANSWERS = 20_000;

export type ExactCost =
  { readonly cost: number } | { readonly cost: null; readonly reason?: string };

export function isBuiltIn(agentClass: AgentClass): boolean {
  return [...BUILT_IN_AGENTS.values()].some((entry) => entry.agentClass === agentClass);
}

export function impurity({ period, stock }: Situation, first: number, second: number): string {
  return `No exact cost: it is not a pure function of its situation. In period ${period} with stock ${stock} it ordered ${first}, and ${second} when asked again.`;
}

class Impure extends Error {}

/** Exact costs of one class's agents under the scenario's true demand. They share their states. */
export class ExactCosts {
  private readonly graph: StateGraph;

  constructor(
    private readonly scenario: Scenario,
    private readonly agentClass: AgentClass,
    private readonly mostWork = Infinity,
  ) {
    const [model, assumed] = [scenario, assumedScenario(scenario)].map(demandModelOf);
    const { ignoresBelief } = agentClass;
    this.graph = new StateGraph({
      shop: scenario,
      model,
      assumed,
      ignoresBelief,
      byPosition: isBuiltIn(agentClass),
    });
  }

  of(setup: AgentSetup, seed: Seed): ExactCost {
    const { agentClass, scenario, graph } = this;
    if (!isBeliefAgent(agentClass)) return { cost: null };
    const factory = new AgentFactory(setup);
    const knowledge = episodeOf(scenario);
    const { agent } = factory.create(knowledge, seed);
    const trusted = isBuiltIn(agentClass);
    let answers = 0;
    const policy = (situation: Situation): number => {
      beat(situation.period);
      let order, again;
      try {
        again = order = checkOrder(agent.order(situation));
        if (!trusted && (++answers <= CHECKED_ANSWERS || answers % 16 === 0)) {
          again = checkOrder(factory.create(knowledge, answers).agent.order(situation));
        }
      } catch (error) {
        throw new AgentFailure(error, situation.period);
      }
      if (again !== order) throw new Impure(impurity(situation, order, again));
      return order;
    };
    const steadyUntil = agentClass.stationary ? lastSteadyPeriod(scenario) : 0;
    const budget = usualBudget(graph, this.mostWork);
    try {
      const evaluation = evaluate(graph, policy, { steadyUntil, budget });
      const reason = 'No exact cost: it reaches too many beliefs and shelves to follow them all.';
      return evaluation ? { cost: evaluation.cost } : { cost: null, reason };
    } catch (error) {
      if (error instanceof Impure) return { cost: null, reason: error.message };
      throw error;
    }
  }
}
