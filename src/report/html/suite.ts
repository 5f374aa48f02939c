import * as Plot from '@observablehq/plot';
import { stringify } from 'yaml';
import type { SuiteResult } from '../../sim/suites/scores.js';
import { gapCell } from '../results-table.js';
import { byRank, SCORE_TEXT_COLUMNS, SCORE_TITLES, scoreNotes, scoreRows } from '../suite.js';
import { counted, MISSING } from '../text.js';
import { agentRows, bottomAxis } from './axes.js';
import { agentName, agentStyle, INK } from './colours.js';
import { figure, Quantity } from './figure.js';
import { amount, percentTick, share } from './numbers.js';
import { folded, html, note, reproduce, section, table, warning } from './page.js';
import type { Content, Origin, Page } from './page.js';

const MOST_LISTED = 500;

function finding(result: SuiteResult): string {
  const [best, next] = byRank(result);
  if (!best) return 'No agent has a score.';
  const gaps = `a mean gap of ${share(best.meanGap)}, and ${share(best.worstGap)} at worst`;
  if (!next) return `${best.label} has ${gaps}.`;
  return `${best.label} ranks first, with ${gaps}. Next is ${next.label}, with a mean gap of ${share(next.meanGap)}.`;
}

function gapsFigure(result: SuiteResult): Content {
  const scores = byRank(result);
  const means = scores.map((score, place) => ({ ...score, place, ...agentStyle(score.label) }));
  const gaps = result.scenarios.flatMap(({ name, agents }) =>
    agents.flatMap(({ label, gap }) => {
      const mean = means.find((score) => score.label === label);
      return mean && gap !== null
        ? { name, label, gap, place: mean.place, colour: mean.colour }
        : [];
    }),
  );
  const title = 'Gap in each scenario';
  return figure({
    title,
    caption: "A dot is one scenario, and the dark line is the agent's mean.",
    plot: (width) => ({
      ...agentRows(
        scores.map(({ label }) => label),
        width,
      ),
      marginRight: 24,
      x: { ...bottomAxis('Gap', percentTick), inset: 8, grid: true },
      marks: [
        Plot.ruleX([0], { strokeOpacity: 0.3 }),
        Plot.dot(gaps, { x: 'gap', y: 'place', r: 4, fill: 'colour', fillOpacity: 0.55 }),
        Plot.ruleX(means, {
          x: 'meanGap',
          y1: ({ place }) => place - 0.35,
          y2: ({ place }) => place + 0.35,
          stroke: INK,
          strokeWidth: 2,
        }),
      ],
    }),
    table: {
      header: ['Scenario', 'Agent', 'Gap'],
      rows: gaps.map(({ name, label, gap }) => [name, label, new Quantity(gap, share)]),
      textColumns: [0, 1],
    },
  });
}

function everyScenario(result: SuiteResult): Content {
  const labels = byRank(result).map(({ label }) => label);
  const listed = result.scenarios.slice(0, MOST_LISTED);
  const rows = listed.map((run) => [
    run.name,
    amount(run.yardstick.cost),
    ...labels.map((label) => {
      const agent = run.agents.find((one) => one.label === label);
      return agent ? gapCell(agent, run) : MISSING;
    }),
  ]);
  const sources = listed.map(({ scenario }) =>
    stringify(scenario, { aliasDuplicateObjects: false }),
  );
  return [
    table({ header: ['Scenario', 'Optimum or bound', ...labels.map(agentName)], rows }),
    listed.length < result.scenarios.length &&
      note(`These are the first ${MOST_LISTED}. --csv has all.`),
    folded('Show the scenarios', html`<pre><code>${sources.join('---\n')}</code></pre>`),
  ];
}

/** The report of a suite. */
export function suitePage(result: SuiteResult, origin: Origin): Page {
  const { suite, agents, scenarios, seed, complete, warnings } = result;
  const rows = scoreRows(result).map(([rank, label, ...rest]) => [rank, agentName(label), ...rest]);
  return {
    title: `${suite.name}: ${counted(agents.length, 'agent')} on ${counted(scenarios.length, 'scenario')}`,
    finding: finding(result),
    body: [
      !complete &&
        warning('The run was interrupted. The scores cover only the finished scenarios.'),
      warnings.map(warning),
      suite.description && html`<p>${suite.description}</p>`,
      agents.length > 0 && [
        table({ header: SCORE_TITLES, rows, textColumns: SCORE_TEXT_COLUMNS }),
        note(scoreNotes(result).join(' ')),
        section('How the gaps spread', gapsFigure(result)),
        section('Scenario by scenario', everyScenario(result)),
      ],
      reproduce(origin, { Suite: `${suite.name}, version ${suite.version}`, Seed: seed }),
    ],
  };
}
