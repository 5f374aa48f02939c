import type { AgentKnowledge } from '../../agents/knowledge.js';
import type { Observation } from '../../env/records.js';
import { grainOf, type ShopRecord } from '../../forecast/records.js';
import { sum } from '../../model/arithmetic.js';
import type { Forecast } from '../../model/forecast.js';
import type { Scenario } from '../../model/scenario.js';
import { SCENARIO_VERSION } from '../../model/scenario-schema.js';
import type { Shop } from '../../model/shop.js';
import type { ItemContext } from '../agents/item-context.js';
import { shopOf, type ItemPlan } from '../plan.js';
import type { Planner } from './planner.js';

/** A real shop goes on, so agents are told in every period that this many are left. */
const PERIODS_LEFT = 100_000;
const HINTS = {
  day: Object.freeze({ cycle: 7 }),
  week: Object.freeze({}),
  month: Object.freeze({}),
};

/** The demand of an open period in the near future, as a scenario would describe it. */
function nearDemand({ means, variances }: Forecast): Scenario['demand'] {
  const open = Math.max(1, means.filter((mean) => mean > 0).length);
  const [mean, variance] = [means, variances].map((values) => sum(values) / open);
  return variance > mean
    ? { kind: 'negative-binomial', mean, variance }
    : { kind: 'poisson', mean };
}

/** What `TOKENS.scenario` gives an agent that asks for it. Its demand is fitted only if it is read. */
function scenarioOf(shop: Shop, planner: Planner, item: number): Shop {
  return Object.freeze({
    version: SCENARIO_VERSION,
    name: planner.record.series[item].item,
    ...shop,
    get demand() {
      return nearDemand(planner.forecast(item));
    },
  });
}

/** The periods before `end` that have a record of the item. The file has none of its orders or stock. */
function historyOf(record: ShopRecord, item: number, end: number): Observation[] {
  const { sales, soldOut, ignored } = record.series[item];
  const history: Observation[] = [];
  for (let at = 0; at < end; at++) {
    if (!(sales[at] >= 0) || ignored[at]) continue;
    const seen = { sales: sales[at], soldOut: soldOut[at] === 1 };
    history.push({ period: at + 1 - end, order: 0, ...seen, waste: 0, stock: 0 });
  }
  return history;
}

/** What an item's agent knows, if its first order is placed in the planner's coming period. */
export function itemKnowledge(planner: Planner, item: number, plan: ItemPlan): AgentKnowledge {
  const { record } = planner;
  const first = record.known;
  const shop = shopOf(plan, PERIODS_LEFT, { goesOn: true });
  return {
    shop,
    scenario: () => scenarioOf(shop, planner, item),
    hints: HINTS[record.frequency],
    history: () => historyOf(record, item, first),
    isClosed: (period) => record.isClosedFor(item, first + period - 1),
    grain: () => grainOf(record.series[item], first),
    forecaster: 'auto',
    belief: planner.belief(item),
    item: { terms: plan.usualTerms ?? plan.terms, record, item } satisfies ItemContext,
  };
}
