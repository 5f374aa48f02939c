import type { Scenario } from '../../model/scenario.js';
import { longestDelay } from '../../model/supply/terms.js';
import { counted } from '../text.js';
import { given } from './numbers.js';
import { folded, html, note, type Content } from './page.js';
import { scenarioYaml } from '../scenario-yaml.js';

/** A matrix can hold millions of numbers, which would dwarf the report. */
const LONGEST_SOURCE = 200_000;

/** Its author's words, closed as a sentence. */
export function scenarioDescription({ description }: Scenario): Content {
  return description && html`<p>${description.trim().replace(/[\p{L}\p{N})]$/u, '$&.')}</p>`;
}

function termFacts(scenario: Scenario): Record<string, string | false | undefined> {
  const { leadTime, shelfLife, issuing, backorders, orderPeriods } = scenario;
  const units = (count?: number): string | false => count !== undefined && counted(count, 'unit');
  return {
    'Lead time': leadTime > 0 && counted(leadTime, 'period'),
    'Shelf life': shelfLife !== undefined && counted(shelfLife, 'period'),
    Issuing: issuing && { fifo: 'oldest first (FIFO)', lifo: 'newest first (LIFO)' }[issuing],
    'Unmet demand': backorders && 'waits as backorders',
    Capacity: units(scenario.capacity),
    'Largest order': units(scenario.maxOrder),
    'Minimum order': units(scenario.minimumOrder),
    'Pack size': units(scenario.packSize),
    'Order periods': orderPeriods && `${orderPeriods.on.join(', ')} of every ${orderPeriods.every}`,
  };
}

function supplyFacts({ supply = {}, rush }: Scenario): Record<string, string | false | undefined> {
  const { delay, delayed = 'orders', lost, disruption, trace } = supply;
  const share = (chance: number): string => `${given(100 * chance)}%`;
  const drawn = { orders: 'for each order', units: 'for each unit', 'in-sequence': 'in sequence' };
  const rushTerms = rush && [
    `lead time ${rush.leadTime}`,
    `${given(rush.order)} a unit`,
    rush.fixed && `${given(rush.fixed)} an order`,
    rush.maxOrder !== undefined && `at most ${counted(rush.maxOrder, 'unit')}`,
  ];
  return {
    Delay: trace
      ? 'replayed'
      : delay && `up to ${counted(longestDelay(supply), 'period')}, ${drawn[delayed]}`,
    'Lost orders': lost !== undefined && share(lost),
    Yield: supply.yield !== undefined && share(supply.yield),
    Outages:
      disruption &&
      `start with ${share(disruption.start)} a period, end with ${share(disruption.end)}`,
    'Rush supplier': rushTerms?.filter(Boolean).join(', '),
  };
}

/** The scenario at a glance, by name. Terms that it does not use are left out. */
export function scenarioFacts(scenario: Scenario): Record<string, Content> {
  const { name, horizon, discount = 1, costs, demand, assumedDemand } = scenario;
  const charged = Object.entries(costs).filter(([kind, cost]) => kind !== 'fixed' || cost > 0);
  const facts = {
    Scenario: name,
    Horizon: horizon === Infinity ? 'infinite' : counted(horizon, 'period'),
    Discount: discount < 1 && `${given(discount)} a period`,
    Costs: charged.map(([kind, cost]) => `${kind} ${given(cost)}`).join(', '),
    Demand: demand.kind,
    'Assumed demand': assumedDemand?.kind,
    ...termFacts(scenario),
    ...supplyFacts(scenario),
  };
  return Object.fromEntries(Object.entries(facts).filter(([, fact]) => fact));
}

/** The whole scenario as a file that runs, unless it is very large. */
export function scenarioSource(scenario: Scenario): Content {
  if (JSON.stringify(scenario).length > LONGEST_SOURCE) {
    return note('The scenario is too large to print here. Keep its file.');
  }
  return folded('Show the scenario file', html`<pre><code>${scenarioYaml(scenario)}</code></pre>`);
}
