import { AgentFactory } from '../../agents/container.js';
import { BLENDED } from '../../agents/forecasters.js';
import { firstBelief, type AgentKnowledge } from '../../agents/knowledge.js';
import { runsFiles } from '../../agents/requests/spec.js';
import { dateOf } from '../../forecast/calendar.js';
import { modelWeight, withModel } from '../../forecast/combination/with-model.js';
import type { Prediction } from '../../forecast/forecasters/contract.js';
import { askShopModel, isShopModel, type ShopModelClass } from '../../forecast/shop-model.js';
import { AgentError } from '../../model/errors.js';
import type { LoadedAgent } from '../agents.js';
import type { ItemPlan } from '../plan.js';
import { itemKnowledge } from './item-knowledge.js';
import type { Planner } from './planner.js';
import { coverOf, reachOf } from '../terms.js';

/** Builds one agent for each item of a shop. A user's model of the whole shop serves them all. */
export class ShopAgents {
  readonly factory: AgentFactory;
  private readonly model: { name: string; code: ShopModelClass; blended: boolean } | undefined;
  private latest:
    | { recorded: number; end: number; predict: (item: number, period: number) => Prediction }
    | undefined;
  private weight: number | undefined;

  constructor(
    private readonly agent: LoadedAgent,
    private readonly planner: Planner,
    private readonly plans: readonly ItemPlan[],
  ) {
    const { name = '', forecasterClass } = agent.forecaster ?? {};
    if (isShopModel(forecasterClass))
      this.model = { name, code: forecasterClass, blended: name.startsWith(BLENDED) };
    this.factory = new AgentFactory(this.model ? { ...agent, forecaster: { name } } : agent);
    if (!this.model?.blended) return;
    planner.revise = (item, forecast) =>
      withModel(forecast, this.weight!, (ahead) =>
        this.predict(item, planner.record.known + ahead),
      );
  }

  knowledge(item: number): AgentKnowledge {
    const { model, planner } = this;
    const knowledge = itemKnowledge(planner, item, this.plans[item]);
    if (!model) return knowledge;
    const first = planner.record.known;
    const belief = model.blended
      ? knowledge.belief
      : firstBelief({ ...knowledge, history: () => [] }, model.name, () => ({
          observe: () => undefined,
          forecast: (_, period) => this.predict(item, first + period - 1),
        }));
    return { ...knowledge, forecaster: model.name, belief };
  }

  /** Brings the fits up to date before a period, so that their time counts against no plug-in. */
  prepare(): void {
    const { model, planner } = this;
    if (runsFiles(this.agent)) void planner.fit;
    if (!model) return;
    const { record } = planner;
    const terms = this.plans.map((plan) => plan.usualTerms ?? plan.terms);
    const longest = (periods: number[]): number =>
      periods.reduce((most, own) => Math.max(most, own));
    const end = record.known + longest(terms.map((own) => reachOf(own, record.frequency)));
    const { recorded } = record;
    try {
      if (model.blended)
        this.weight ??= modelWeight(model.code, record, longest(terms.map(coverOf)));
      if (this.latest?.recorded !== recorded || this.latest.end < end)
        this.latest = { recorded, end, predict: askShopModel(model.code, record, recorded, end) };
    } catch (cause) {
      const date = dateOf(record, record.known);
      const file = model.name.replace(BLENDED, '');
      throw new AgentError(
        `The forecaster ${file} failed on ${date}: ${(cause as Error).message}`,
        { cause },
      );
    }
  }

  private predict(item: number, period: number): Prediction {
    return this.latest!.predict(item, period);
  }
}
