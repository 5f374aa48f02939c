import type { Scenario } from '../../model/scenario.js';
import { counted } from '../text.js';
import { given, tick } from './numbers.js';
import { folded, html, note, type Content } from './page.js';
import { scenarioYaml } from '../scenario-yaml.js';

/** A matrix can hold millions of numbers, which would dwarf the report. */
const LONGEST_SOURCE = 200_000;

/** Its author's words, closed as a sentence. */
export function scenarioDescription({ description }: Scenario): Content {
  return description && html`<p>${description.trim().replace(/[\p{L}\p{N})]$/u, '$&.')}</p>`;
}

/** The scenario at a glance, by name. */
export function scenarioFacts(scenario: Scenario): Record<string, string> {
  const { name, horizon, costs, demand, assumedDemand, leadTime, shelfLife, capacity } = scenario;
  const charged = Object.entries(costs).filter(([kind, cost]) => kind !== 'fixed' || cost > 0);
  return {
    ...(name && { Scenario: name }),
    Horizon: counted(horizon, 'period'),
    Costs: charged.map(([kind, cost]) => `${kind} ${given(cost)}`).join(', '),
    Demand: demand.kind,
    ...(assumedDemand && { 'Assumed demand': assumedDemand.kind }),
    ...(leadTime > 0 && { 'Lead time': counted(leadTime, 'period') }),
    ...(shelfLife !== undefined && { 'Shelf life': counted(shelfLife, 'period') }),
    ...(capacity !== undefined && { Capacity: tick(capacity) }),
  };
}

/** The whole scenario as a file that runs, unless it is very large. */
export function scenarioSource(scenario: Scenario): Content {
  if (JSON.stringify(scenario).length > LONGEST_SOURCE) {
    return note('The scenario is too large to print here. Keep its file.');
  }
  return folded('Show the scenario file', html`<pre><code>${scenarioYaml(scenario)}</code></pre>`);
}
