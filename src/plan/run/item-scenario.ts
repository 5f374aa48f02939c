import { sum } from '../../model/arithmetic.js';
import type { Scenario } from '../../model/scenario.js';
import { SCENARIO_VERSION } from '../../model/scenario-schema.js';
import type { Shop } from '../../model/shop.js';
import type { ItemContext } from '../agents/item-context.js';
import { shopOf, type ItemPlan } from '../plan.js';

/** A real shop goes on, so agents are told in every period that this many are left. */
const PERIODS_LEFT = 100_000;

/** The demand of an open period in the near future, as a scenario would describe it. */
function nearDemand(context: ItemContext): Scenario['demand'] {
  const { means, variances } = context.forecast();
  const open = Math.max(1, means.filter((mean) => mean > 0).length);
  const [mean, variance] = [means, variances].map((values) => sum(values) / open);
  return variance > mean
    ? { kind: 'negative-binomial', mean, variance }
    : { kind: 'poisson', mean };
}

const contexts = new WeakMap<Shop, ItemContext>();

/** One getter for all items, so that their shops keep one shape. */
const DEMAND: PropertyDescriptor = {
  enumerable: true,
  get(this: Shop) {
    return nearDemand(contexts.get(this)!);
  },
};

/** What `TOKENS.scenario` gives on a sales file. Its demand is fitted only if it is read. */
export function itemScenario(plan: ItemPlan, context: ItemContext): Shop {
  const shop = {
    version: SCENARIO_VERSION,
    name: context.record.series[context.item].item,
    ...shopOf(plan, PERIODS_LEFT),
    goesOn: true,
  };
  contexts.set(shop, context);
  return Object.freeze(Object.defineProperty(shop, 'demand', DEMAND));
}
