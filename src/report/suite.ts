import type { Score, SuiteResult } from '../sim/suites/scores.js';
import { plusMinus } from './results-table.js';
import { counted, decimal, percent, textTable } from './text.js';

export const SCORE_TITLES = ['Rank', 'Agent', 'Mean gap', 'Worst gap', 'Worst in', 'Mean rank'];
export const SCORE_TEXT_COLUMNS = [1, 4];

export function byRank({ agents }: SuiteResult): Score[] {
  return agents.toSorted((one, other) => one.rank - other.rank);
}

/** The table of scores, the best first. The terminal, the report and LaTeX all show this. */
export function scoreRows(result: SuiteResult): string[][] {
  const gap = (mean: number, interval: Score['meanGapInterval']): string =>
    plusMinus(mean, interval, (share) => percent(share, 2));
  return byRank(result).map((score) => [
    String(score.rank),
    score.label,
    gap(score.meanGap, score.meanGapInterval),
    gap(score.worstGap, score.worstGapInterval),
    score.worstScenario,
    decimal(score.meanRank, 1),
  ]);
}

export function suiteHeadline({ suite, scenarios, seed }: SuiteResult): string {
  return `${suite.name}, version ${suite.version}: ${counted(scenarios.length, 'scenario')}, seed ${seed}`;
}

export function scoreNotes({ agents, scenarios, certified }: SuiteResult): string[] {
  const others = scenarios.filter(({ yardstick }) => yardstick.kind !== 'optimum');
  const kinds = [...new Set(others.map(({ yardstick }) => yardstick.kind))].join(' or the ');
  return [
    'A gap is the cost above the optimum. Agents are ranked by their mean gap.',
    !certified &&
      `In ${counted(others.length, 'scenario')} there is no certified optimum, and the gap is to the ${kinds}.`,
    agents.some(({ meanGapInterval }) => meanGapInterval) &&
      '± marks the 95% interval of a simulated gap.',
    'Mean rank is the mean of its places in the single scenarios.',
  ].filter((note) => note !== false);
}

export function suiteText(result: SuiteResult): string {
  const table = textTable(SCORE_TITLES, scoreRows(result), SCORE_TEXT_COLUMNS);
  return [suiteHeadline(result), table, scoreNotes(result).join('\n')].join('\n\n');
}
