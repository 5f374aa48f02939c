import type { DemandModel } from '../model/demand/model.js';
import { Inventory } from '../model/inventory.js';
import { MarkovBelief } from '../model/markov-belief.js';
import { myopicOrder, percentileOrder } from '../model/policies.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';
import type { Shop } from '../model/shop.js';
import { lastSteadyPeriod, situationsOf, type Policy } from '../model/situation.js';
import { chainOrder } from './chain/plan.js';
import { forgetful, type Controller } from './controller.js';
import { evaluate, usualBudget } from './exact/evaluate.js';
import { StateGraph } from './exact/state-graph.js';
import { graphController } from './graph/plan.js';
import { pipelineOrder } from './pipeline/plan.js';
import { rateController } from './rate/plan.js';
import type { Plan } from './solution.js';

const players = new WeakMap<Plan, Policy | Controller>();

/** How a plan is played: by the situation alone, or with a memory of its own. */
export function playerOf(plan: Plan): Policy | Controller {
  if (!players.has(plan)) players.set(plan, newPlayer(plan));
  return players.get(plan)!;
}

function newPlayer(plan: Plan): Policy | Controller {
  switch (plan.kind) {
    case 'chain':
      return (situation) => chainOrder(plan, situation);
    case 'pipeline':
      return (situation) => pipelineOrder(plan, situation);
    case 'graph':
      return graphController(plan);
    case 'rate':
      return rateController(plan);
    case 'heuristic':
      return plan.threshold === null
        ? myopicOrder
        : (situation) => percentileOrder(situation, plan.threshold!);
  }
}

function steadyUntilOf(plan: Plan, shop: Shop): number {
  if (plan.kind === 'pipeline') return plan.choices.steadyUntil;
  if (plan.kind === 'graph') return plan.stages.steadyUntil;
  if (plan.kind === 'chain') return plan.steadyUntil;
  return plan.kind === 'heuristic' ? lastSteadyPeriod(shop) : 0;
}

/** The exact cost of a plan made for `assumed`, where demand follows `model`. Null past the budget. */
export function planCost(
  shop: Shop,
  model: DemandModel,
  plan: Plan,
  { assumed, mostWork }: { assumed?: DemandModel; mostWork?: number } = {},
): number | null {
  const player = playerOf(plan);
  const memory = typeof player === 'function' ? {} : { controller: player, ignoresBelief: true };
  const graph = new StateGraph({ shop, model, assumed, byPosition: true, ...memory });
  // Period 1 has an order of its own, which must not stand for a later visit to its state.
  const options = {
    steadyUntil: steadyUntilOf(plan, shop),
    steadyFrom: 2,
    budget: usualBudget(graph, mostWork),
  };
  return evaluate(graph, player, options)?.cost ?? null;
}

/** The plan's order in period 1, as placed. */
export function firstOrderOf(scenario: Scenario, plan: Plan): number {
  const inventory = Inventory.opening(scenario);
  inventory.receive();
  const belief = MarkovBelief.initial(demandModelOf(scenario));
  const situation = situationsOf(scenario)(inventory.state(1, scenario.horizon), belief);
  const controller = controllerOf(plan);
  return inventory.place(controller.decide(controller.start, situation).order);
}

export function controllerOf(plan: Plan): Controller {
  const player = playerOf(plan);
  return typeof player === 'function' ? forgetful(player) : player;
}
