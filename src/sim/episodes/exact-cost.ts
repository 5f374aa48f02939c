import { isBeliefAgent } from '../../agents/belief-agent.js';
import { AgentFactory, type AgentSetup } from '../../agents/container.js';
import type { Agent, AgentClass } from '../../agents/contract.js';
import { AgentFailure } from '../../agents/failure.js';
import { BAYES, forecasterOf } from '../../agents/forecasters.js';
import { BUILT_IN_AGENTS } from '../../agents/registry.js';
import { checkOrders, isSameOrder, orderText, type Order } from '../../model/orders.js';
import type { Seed } from '../../model/random.js';
import { assumedScenario, demandModelOf, type Scenario } from '../../model/scenario.js';
import { lastSteadyPeriod, type Situation } from '../../model/situation.js';
import { evaluate, usualAllowance } from '../../solve/exact/evaluate.js';
import { StateGraph } from '../../solve/exact/state-graph.js';
import { beat } from '../../agents/requests/heartbeat.js';
import { episodeOf } from './episode.js';

/** So many answers are all checked against a new agent's, and after them one in sixteen. */
const CHECKED_ANSWERS = 20_000;

/** With an infinite horizon, a checked answer must be the same so many cycles later. */
const LATER_CYCLES = [1, 2, 30, 1000, 1e6 + 1];
const DEPENDS_ON_PERIOD =
  'No exact cost: its order depends on the period, and the horizon is infinite. The simulated cost is shown.';

export type ExactCost =
  { readonly cost: number } | { readonly cost: null; readonly reason?: string };

export function isBuiltIn(agentClass: AgentClass): boolean {
  return [...BUILT_IN_AGENTS.values()].some((entry) => entry.agentClass === agentClass);
}

/** Exact costs follow the exact belief, and would show it to an agent that must not see it. */
export function believesModel(
  { agentClass, options, forecaster }: AgentSetup,
  scenario: Scenario,
): boolean {
  return (
    !scenario.blind && (forecaster?.name ?? forecasterOf(agentClass, options) ?? BAYES) === BAYES
  );
}

export function impurity({ period, stock }: Situation, first: Order, second: Order): string {
  return `No exact cost: it is not a pure function of its situation. In period ${period} with stock ${stock} it ordered ${orderText(first)}, and ${orderText(second)} when asked again.`;
}

class Impure extends Error {}

/** Exact costs of one class's agents under the scenario's true demand. They share their states. */
export class ExactCosts {
  /** Multiplications spent so far. */
  work = 0;
  private readonly graph: StateGraph;

  constructor(
    private readonly scenario: Scenario,
    private readonly agentClass: AgentClass,
    private readonly mostWork = Infinity,
  ) {
    const [model, assumed] = [scenario, assumedScenario(scenario)].map(demandModelOf);
    const { ignoresBelief, readsLastSales } = agentClass;
    const reads = { ignoresBelief, readsLastSales, byPosition: isBuiltIn(agentClass) };
    this.graph = new StateGraph({ shop: scenario, model, assumed, ...reads });
  }

  of(setup: AgentSetup, seed: Seed): ExactCost {
    const { agentClass, scenario, graph } = this;
    if (!isBeliefAgent(agentClass) || !believesModel(setup, scenario)) return { cost: null };
    const factory = new AgentFactory(setup);
    const knowledge = episodeOf(scenario);
    const { agent } = factory.create(knowledge, seed);
    // An infinite horizon has an exact cost only for a rule that is the same in every period.
    const supposed = scenario.horizon === Infinity && !agentClass.stationary;
    let answers = 0;
    const isChecked = (): boolean => ++answers <= CHECKED_ANSWERS || answers % 16 === 0;
    const check = (situations: readonly Situation[], orders: readonly Order[]): void => {
      const places = [...situations.keys()].filter(isChecked).reverse();
      if (places.length === 0) return;
      const askAgain = (asked: (situation: Situation) => Situation): number => {
        const stranger = factory.create(knowledge, answers).agent;
        const again = ordersOf(
          stranger,
          places.map((at) => asked(situations[at])),
        );
        const turn = places.findIndex((at, turn) => !isSameOrder(again[turn], orders[at]));
        if (turn >= 0) second = again[turn];
        return places[turn] ?? -1;
      };
      let second: Order = 0;
      const changed = askAgain((situation) => situation);
      if (changed >= 0) throw new Impure(impurity(situations[changed], orders[changed], second));
      for (const cycles of supposed ? LATER_CYCLES : []) {
        const later = (one: Situation): Situation => ({
          ...one,
          period: one.period + cycles * graph.cycle,
        });
        if (askAgain(later) >= 0) throw new Impure(DEPENDS_ON_PERIOD);
      }
    };
    const trusted = isBuiltIn(agentClass);
    const askAll = (situations: readonly Situation[]): Order[] => {
      const orders = ordersOf(agent, situations);
      if (!trusted) check(situations, orders);
      return orders;
    };
    const options = {
      steadyUntil: agentClass.stationary || supposed ? lastSteadyPeriod(scenario) : 0,
      allowance: usualAllowance(graph, this.mostWork),
      askAll: agent.orderAll && askAll,
    };
    try {
      const evaluation = evaluate(graph, (situation) => askAll([situation])[0], options);
      this.work += evaluation?.work ?? options.allowance.work;
      return costOrReason(evaluation?.cost ?? null);
    } catch (error) {
      if (error instanceof Impure) return { cost: null, reason: error.message };
      throw error;
    }
  }
}

export function costOrReason(cost: number | null): ExactCost {
  const reason = 'No exact cost: the policy visits too many states. The simulated cost is shown.';
  return cost === null ? { cost, reason } : { cost };
}

function ordersOf(agent: Agent, situations: readonly Situation[]): Order[] {
  const { period } = situations[0];
  beat(period);
  try {
    const orders = agent.orderAll?.(situations) ?? situations.map((one) => agent.order(one));
    return orders.map((order) => checkOrders(order, situations[0].terms!));
  } catch (error) {
    throw error instanceof AgentFailure ? error : new AgentFailure(error, period);
  }
}
