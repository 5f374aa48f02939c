import type { Shop } from '../model/shop.js';

// Each method lists the terms that its arguments cover. A term that nobody has taught it then
// costs a scenario its certificate, and never gets it a wrong one.

/** Terms are named as in a scenario, such as `leadTime` or `costs.waste`. */
export type TermList = readonly string[];

/** The paper's shop, with a fixed cost and a capacity. */
export const PAPER_TERMS: TermList = [
  ...['costs.order', 'costs.holding', 'costs.shortage', 'costs.fixed'],
  ...['initial.stock', 'initial.belief', 'shelfLife', 'issuing', 'capacity'],
];

/** One supplier, whose orders arrive whole and on time. Add no new term here, but to each method. */
export const CLASSIC_TERMS: TermList = [
  ...PAPER_TERMS,
  ...['discount', 'costs.waste', 'costs.salvage', 'leadTime', 'initial.onOrder', 'backorders'],
  ...['maxOrder', 'packSize', 'minimumOrder', 'orderPeriods'],
];

export const SUPPLY_TERMS: TermList = [
  ...['supply.delay', 'supply.delayed', 'supply.lost', 'supply.yield', 'supply.disruption', 'rush'],
];

/** Fields that every method reads, or that change nothing for a shop which knows its demand. */
const NOT_TERMS = new Set([
  ...['horizon', 'demand', 'assumedDemand', 'blind', 'history'],
  ...['$schema', 'version', 'name', 'description', 'unit', 'agents'],
]);
/** Each field of these is a term of its own. */
const GROUPS = new Set(['costs', 'initial', 'supply']);
/** Values that are the same as leaving a term out. So are 0 for a cost, and an empty list. */
const DEFAULTS: Readonly<Record<string, unknown>> = {
  ...{ discount: 1, leadTime: 0, packSize: 1, minimumOrder: 0, backorders: false, censored: true },
};

function isInUse([term, value]: [string, unknown]): boolean {
  if (value === undefined || NOT_TERMS.has(term)) return false;
  if (Array.isArray(value)) return value.length > 0;
  return value !== (term.startsWith('costs.') ? 0 : DEFAULTS[term]);
}

function termsInUse(shop: Shop & { demand?: { kind: string } }): string[] {
  const fields = Object.entries(shop).flatMap(([field, value]): [string, unknown][] =>
    GROUPS.has(field)
      ? Object.entries(value ?? {}).map(([part, inner]) => [`${field}.${part}`, inner])
      : [[field, value]],
  );
  // Every other kind of demand is a model, whose tables are all that a method reads.
  const trace = shop.demand?.kind === 'trace' ? ['demand.trace'] : [];
  return [...trace, ...fields.filter(isInUse).map(([term]) => term)];
}

/** The first of a shop's terms that is not on the list. */
export function unknownTerm(shop: Shop, accepted: TermList): string | undefined {
  return termsInUse(shop).find((term) => !accepted.includes(term));
}

/** Whether a sell-out hides nothing. */
export function seesAllDemand({ backorders, censored }: Shop): boolean {
  return !!backorders || censored === false;
}

export function accepts(accepted: TermList, shop: Shop): boolean {
  return unknownTerm(shop, accepted) === undefined;
}
