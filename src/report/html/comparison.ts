import type { AgentResult, Comparison } from '../../sim/results.js';
import { counted, decimal, percent } from '../text.js';
import { agentName } from './colours.js';
import { comparisonFinding } from './comparison-finding.js';
import { costPartsFigure } from './cost-parts-figure.js';
import { distributionFigure } from './distribution-figure.js';
import { gapFigure } from './gap-figure.js';
import { alike, amount, share, tick } from './numbers.js';
import { html, page, reproduce, section, table, type Content, type Origin } from './page.js';
import { scenarioDescription, scenarioFacts, scenarioSource } from './scenario-facts.js';
import { gapOf, sameCost, standingOf } from './standing.js';
import { thresholdFigure } from './threshold-figure.js';
import { trajectories } from './trajectories.js';
import { sharedNotes } from '../comparison.js';

function setting(comparison: Comparison): Content {
  const { scenario, episodes, bounds, yardstick, fullObservation } = comparison;
  const sentences = [
    `Each agent played ${episodes > 1 ? 'the same ' : ''}${counted(episodes, 'episode')} of ` +
      `${counted(scenario.horizon, 'period')}.`,
    yardstick.kind === 'optimum'
      ? `The optimum, the least expected cost of any policy, is certified at ${amount(yardstick.cost)}.`
      : `The optimum is not certified here, so gaps are measured from a lower bound of ` +
        `${amount(yardstick.cost)} (${bounds.method}).`,
    yardstick.kind !== 'optimum' &&
      bounds.upper !== null &&
      `The best policy found costs ${amount(bounds.upper)}.`,
    fullObservation !== null &&
      !sameCost(fullObservation, yardstick.cost) &&
      `If every demand were seen, the optimum would be ${amount(fullObservation)}.`,
    scenario.assumedDemand &&
      'Agents plan with the assumed model of demand. Costs and gaps follow the true one.',
  ];
  return [scenarioDescription(scenario), html`<p>${sentences.filter(Boolean).join(' ')}</p>`];
}

function results(comparison: Comparison): Content {
  const { agents, scenario } = comparison;
  const format = alike(agents.map(({ meanCost }) => meanCost));
  const simulated = ({ meanCost, interval }: AgentResult): string =>
    format(meanCost) + (interval ? ` ± ${format(interval[1] - meanCost)}` : '');
  const gap = (agent: AgentResult): string => {
    const value = gapOf(comparison, standingOf(comparison, agent).cost);
    return `${agent.exactCost === null && value !== null ? '≈ ' : ''}${share(value)}`;
  };
  const columns: Record<string, (agent: AgentResult) => string> = {
    Gap: gap,
    ...(agents.some(({ exactCost }) => exactCost !== null) && {
      'Exact cost': ({ exactCost }) => format(exactCost),
    }),
    [comparison.episodes > 1 ? 'Simulated, 95%' : 'Simulated']: simulated,
    ...(agents.some(({ threshold }) => threshold !== undefined) && {
      Threshold: ({ threshold }) => decimal(threshold),
    }),
    'Fill rate': ({ fillRate }) => percent(fillRate),
    'Sold out': ({ sellOutRate }) => percent(sellOutRate),
    ...(scenario.shelfLife !== undefined && { Waste: ({ meanWaste }) => amount(meanWaste, 3) }),
    ...(agents.some(({ meanCutOrders }) => meanCutOrders > 0) && {
      'Orders cut': ({ meanCutOrders }) => amount(meanCutOrders, 3),
    }),
  };
  const rows = agents.map((agent, place) => [
    agentName(agent.label, place),
    ...Object.values(columns).map((cell) => cell(agent)),
  ]);
  return table({ header: ['Agent', ...Object.keys(columns)], rows });
}

function notes({ agents }: Comparison): Content {
  const items = sharedNotes(agents).map(
    ({ about, note }) => html`<li><b>${about}</b>: ${note}</li>`,
  );
  return (
    items.length > 0 &&
    html`<ul class="note">
      ${items}
    </ul>`
  );
}

/** A comparison as one HTML file. The plots of single episodes need its `details`. */
export function comparisonReport(comparison: Comparison, origin: Origin): string {
  const { scenario, agents, details, seed, episodes, yardstick } = comparison;
  const facts = { Seed: seed, Episodes: tick(episodes), ...scenarioFacts(scenario) };
  return page({
    title: `${scenario.name ?? 'Scenario'}: ${counted(agents.length, 'ordering agent')} compared`,
    finding: comparisonFinding(comparison),
    body: [
      setting(comparison),
      results(comparison),
      notes(comparison),
      section(`The gap to the ${yardstick.kind}`, gapFigure(comparison)),
      section('What the cost is made of', costPartsFigure(comparison)),
      details && [
        section('Good and bad episodes', distributionFigure(agents, details.episodeCosts)),
        section('What a sell-out hides', trajectories(comparison, details.trajectories)),
        section('Choosing the threshold', thresholdFigure(comparison, details.thresholdCurve)),
      ],
      reproduce(origin, facts, scenarioSource(scenario)),
    ],
  });
}
