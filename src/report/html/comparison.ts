import type { Comparison, Details } from '../../sim/results.js';
import { columnNotes, hindsightSentence, sharedNotes } from '../comparison.js';
import { spanText, startsLate } from '../objective.js';
import { chosenOptions, resultColumns } from '../results-table.js';
import { counted } from '../text.js';
import { agentName } from './colours.js';
import { comparisonFinding } from './comparison-finding.js';
import { costPartsFigure } from './cost-parts-figure.js';
import { distributionFigure } from './distribution-figure.js';
import { gapFigure } from './gap-figure.js';
import { amount, tick } from './numbers.js';
import { html, note, reproduce, section, table, warning } from './page.js';
import type { Content, Origin, Page } from './page.js';
import { regretFigure } from './regret-figure.js';
import { scenarioDescription, scenarioFacts, scenarioSource } from './scenario-facts.js';
import { sameCost } from './standing.js';
import { thresholdFigure } from './threshold-figure.js';
import { trajectories } from './trajectories.js';

/** The page is too narrow for every column, and regret has a figure. */
const LEFT_OUT = ['÷ FO', 'Regret'];

function setting(comparison: Comparison): Content {
  const { scenario, episodes, bounds, yardstick, fullObservation } = comparison;
  const sentences = [
    `Each agent played ${episodes > 1 ? 'the same ' : ''}${counted(episodes, 'episode')} of ` +
      `${spanText(comparison)}.`,
    hindsightSentence(comparison) ??
      (yardstick.kind === 'optimum'
        ? `The optimum, the least expected cost of any policy, is certified at ${amount(yardstick.cost)}.`
        : `The optimum is not certified here, so gaps are measured from a lower bound of ` +
          `${amount(yardstick.cost)} (${bounds.method}).`),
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
  const columns = resultColumns(scenario, [comparison]).filter(
    ({ title }) => !LEFT_OUT.includes(title),
  );
  const rows = agents.map((agent) => [
    [agentName(agent.label), html`<small>${chosenOptions(agent)}</small>`],
    ...columns.map(({ cell }) => cell(agent, comparison)),
  ]);
  return [
    table({ header: ['Agent', ...columns.map(({ title }) => title)], rows }),
    note(columnNotes(comparison, columns).join(' ')),
  ];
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

/** The report of a comparison. */
export function comparisonPage(comparison: Comparison, details: Details, origin: Origin): Page {
  const { scenario, agents, seed, episodes, warmUp, yardstick, warnings } = comparison;
  const facts = { Seed: seed, Episodes: tick(episodes), ...scenarioFacts(scenario) };
  const hasOptimum = !startsLate(scenario, warmUp);
  return {
    title: `${scenario.name ?? 'Scenario'}: ${counted(agents.length, 'ordering agent')} compared`,
    finding: comparisonFinding(comparison),
    body: [
      warnings.map(warning),
      setting(comparison),
      results(comparison),
      notes(comparison),
      hasOptimum && section(`The gap to the ${yardstick.kind}`, gapFigure(comparison)),
      regretFigure(comparison),
      section('What the cost is made of', costPartsFigure(comparison)),
      section('Good and bad episodes', distributionFigure(comparison, details.episodeCosts)),
      trajectories(comparison, details.trajectories),
      hasOptimum &&
        section('Choosing the threshold', thresholdFigure(comparison, details.thresholdCurve)),
      reproduce(origin, facts, scenarioSource(scenario)),
    ],
  };
}
