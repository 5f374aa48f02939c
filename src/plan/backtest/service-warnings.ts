import { listed, plural } from '../../files/messages.js';
import type { ItemPlan } from '../plan.js';
import type { Backtest } from './results.js';

/** A saving is doubtful if the fill rate is this much below the baseline's. */
const POORER_SERVICE = 0.15;

/** A service level counts periods without demand as successes, so slow items meet it unstocked. */
export function neverStockedWarning(items: readonly string[]): string[] {
  if (items.length === 0) return [];
  return [
    `the service level is met without ever stocking ${plural(items.length, 'slow item')}, whose fill rate is then 0: ${listed(items, 5)}. To stock slow items, give --fill-rate in place of --service-level.`,
  ];
}

/** Where a saving comes from serving fewer customers. */
export function backtestWarnings(result: Backtest, plans: readonly ItemPlan[]): string[] {
  const { agents, baseline } = result;
  const isNew = new Set(result.newItems);
  const percent = (share: number): string => `${Math.round(100 * share)}%`;
  const neverStocked = agents
    .find(({ name }) => name === 'auto')
    ?.items.filter(
      ({ item, demand, sales, orders }, at) =>
        plans[at].terms.serviceLevel !== undefined &&
        demand > 0 &&
        sales === 0 &&
        !isNew.has(item) &&
        orders.every((order) => order === 0),
    );
  const poorer = agents.flatMap(({ label, saving, fillRateFromFirstDelivery: own }) => {
    const usual = baseline.fillRateFromFirstDelivery;
    if (!result.priced || !saving || saving.cost <= 0 || own === null || usual === null) return [];
    const whose = agents.length > 1 ? ` of ${label}` : '';
    return own < usual - POORER_SERVICE
      ? `the saving${whose} comes with a fill rate of ${percent(own)}, where an average of recent sales reaches ${percent(usual)}. If that is too low, give a --fill-rate or a higher --shortage.`
      : [];
  });
  return [...neverStockedWarning(neverStocked?.map(({ item }) => item) ?? []), ...poorer];
}
