import { leastCommonMultiple } from '../model/arithmetic.js';
import type { DemandModel } from '../model/demand/model.js';
import { Inventory } from '../model/inventory.js';
import { MarkovBelief } from '../model/markov-belief.js';
import { orderCycleOf, regularOf, rushOf } from '../model/orders.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';
import { sampledChance } from '../model/supply/chance.js';
import type { Shop } from '../model/shop.js';
import { lastSteadyPeriod, situationsOf, type Policy } from '../model/situation.js';
import { chainOrder } from './chain/plan.js';
import { forgetful, type Controller } from './controller.js';
import { evaluating, usualAllowance, type EvaluationOptions } from './exact/evaluate.js';
import { StateGraph } from './exact/state-graph.js';
import { graphController } from './graph/plan.js';
import { pipelineOrder } from './pipeline/plan.js';
import { rateController } from './rate/plan.js';
import { ruleOrder } from './rules/plan.js';
import type { Plan } from './solution.js';
import { finished, type Steps } from './steps.js';
import { supplyController } from './supply/plan.js';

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
    case 'supply':
      return supplyController(plan);
    case 'heuristic':
    case 'position':
      return (situation) => ruleOrder(plan, situation);
  }
}

/** Whether a plan's orders depend on the belief of the situation. */
export function readsBelief(plan: Plan): boolean {
  return plan.kind !== 'position' && typeof playerOf(plan) === 'function';
}

/** The periods after which demand and the order periods both repeat. */
export function cycleOf(shop: Shop, model: DemandModel): number {
  return leastCommonMultiple(model.cycle, orderCycleOf(shop).length);
}

function steadyUntilOf(plan: Plan, shop: Shop): number {
  if (plan.kind === 'pipeline') return plan.choices.steadyUntil;
  if (plan.kind === 'graph' || plan.kind === 'supply') return plan.stages.steadyUntil;
  if (plan.kind === 'chain') return plan.steadyUntil;
  if (plan.kind === 'rate') return 0;
  return lastSteadyPeriod(shop) - (plan.kind === 'heuristic' && plan.batch ? 1 : 0);
}

export interface PlanCostOptions extends Pick<EvaluationOptions, 'allowance' | 'potential'> {
  /** The model that the plan was made for, if that is not the truth. */
  readonly assumed?: DemandModel;
  readonly mostWork?: number;
}

/** The exact cost of a plan, where demand follows `model`. Null past the allowance. */
export function* costingPlan(
  shop: Shop,
  model: DemandModel,
  plan: Plan,
  { assumed, mostWork, allowance, potential }: PlanCostOptions = {},
): Steps<number | null> {
  const player = playerOf(plan);
  const controller = typeof player === 'function' ? undefined : player;
  const isStateless =
    plan.kind === 'pipeline' && model.states === 1 && (assumed ?? model).states === 1;
  const ignoresBelief = isStateless || !readsBelief(plan);
  const graph = new StateGraph({
    shop,
    model,
    assumed,
    byPosition: true,
    controller,
    ignoresBelief,
  });
  const evaluation = yield* evaluating(graph, player, {
    steadyUntil: steadyUntilOf(plan, shop),
    // Period 1 has an order of its own, which must not stand for a later visit to its state.
    steadyFrom: 2,
    allowance: allowance ?? usualAllowance(graph, mostWork),
    potential,
  });
  return evaluation?.cost ?? null;
}

export function planCost(...setup: Parameters<typeof costingPlan>): number | null {
  return finished(costingPlan(...setup));
}

/** The plan's regular order in period 1, as placed. */
export function firstOrderOf(scenario: Scenario, plan: Plan): number {
  const inventory = Inventory.opening(scenario);
  inventory.receive();
  const belief = MarkovBelief.initial(demandModelOf(scenario));
  const situation = situationsOf(scenario)(inventory.state(1, scenario.horizon), belief);
  const controller = controllerOf(plan);
  const { order } = controller.decide(controller.start, situation);
  if (scenario.rush) inventory.rush(rushOf(order));
  return inventory.place(
    regularOf(order),
    sampledChance(() => 0),
  );
}

export function controllerOf(plan: Plan): Controller {
  const player = playerOf(plan);
  return typeof player === 'function' ? forgetful(player) : player;
}
