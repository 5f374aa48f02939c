import type { Comparison, Sweep, SweepValue } from '../sim/results.js';
import type { SuiteResult } from '../sim/suites/scores.js';
import { boundsSentence } from './bounds.js';
import { columnNotes, headline } from './comparison.js';
import { chosenOptions, resultColumns, type Column, type Run } from './results-table.js';
import { SCORE_TEXT_COLUMNS, SCORE_TITLES, scoreNotes, scoreRows, suiteHeadline } from './suite.js';
import { sweepCostSentence, sweepHeadline } from './sweep.js';
import { plainText } from './text.js';

const COMMANDS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '`': '\\textasciigrave{}',
  // At the start of a row, these two would be read as arguments of the line break before it.
  '[': '{[}',
  '*': '{*}',
  '±': '$\\pm$',
  '≤': '$\\le$',
  '÷': '$\\div$',
  '–': '--',
};

/** Text that LaTeX prints as it is. */
function escaped(text: string): string {
  return plainText(text).replace(/-(?=-)|[^-]/gu, (character) => {
    if (character === '-') return '-{}';
    return COMMANDS[character] ?? ('&%$#_{}'.includes(character) ? `\\${character}` : character);
  });
}

/** A number's hyphen becomes a minus sign. */
function numeric(cell: string): string {
  return escaped(cell).replace(/-(?=\d)/g, () => '$-$');
}

function line(cells: readonly string[]): string {
  return `  ${cells.join(' & ')} \\\\`;
}

interface Group {
  /** The cells that come before the agent's name. */
  readonly leading: readonly string[];
  readonly run: Run;
}

/** A `tabular` to `\input`. Its notes are comments, so that the author writes the caption. */
function booktabs(
  notes: readonly string[],
  alignment: string,
  titles: readonly string[],
  lines: readonly string[],
): string {
  return [
    ...[...notes, 'This table needs \\usepackage{booktabs}.'].map((note) => `% ${plainText(note)}`),
    `\\begin{tabular}{${alignment}}`,
    '  \\toprule',
    line(titles.map(escaped)),
    '  \\midrule',
    ...lines,
    '  \\bottomrule',
    '\\end{tabular}\n',
  ].join('\n');
}

function tabular(
  notes: readonly string[],
  leadingTitles: readonly string[],
  columns: readonly Column[],
  groups: readonly Group[],
): string {
  const titles = [...leadingTitles, 'Agent', 'Options'];
  const blocks = groups.map(({ leading, run }) =>
    run.agents.map((agent) =>
      line([
        ...leading.map(numeric),
        ...[agent.label, chosenOptions(agent)].map(escaped),
        ...columns.map(({ cell }) => numeric(cell(agent, run))),
      ]),
    ),
  );
  return booktabs(
    notes,
    'l'.repeat(titles.length) + 'r'.repeat(columns.length),
    [...titles, ...columns.map(({ title }) => title)],
    blocks.flatMap((rows, at) =>
      at > 0 && rows.length > 1 ? ['  \\addlinespace', ...rows] : rows,
    ),
  );
}

export function comparisonLatex(comparison: Comparison): string {
  const { scenario, bounds } = comparison;
  const notes = [headline(comparison), boundsSentence(bounds), ...columnNotes(comparison)];
  const groups = [{ leading: [], run: comparison }];
  return tabular(notes, [], resultColumns(scenario, [comparison]), groups);
}

export function sweepLatex(sweep: Sweep<SweepValue>): string {
  const { scenario, axes, points } = sweep;
  const paths = axes.map(({ path }) => path);
  const notes = [
    sweepHeadline(sweep),
    sweepCostSentence(sweep),
    'Paired is the cost above that of the agent with a dash, on the same demand.',
    'Gap is the cost above the optimum. Where only a lower bound is known, it is at most the figure.',
  ];
  const groups = points.map((run) => ({
    leading: paths.map((path) => String(run.values[path])),
    run,
  }));
  return tabular(notes, paths, resultColumns(scenario, points), groups);
}

export function suiteLatex(result: SuiteResult): string {
  const isText = SCORE_TITLES.map((_, column) => SCORE_TEXT_COLUMNS.includes(column));
  return booktabs(
    [suiteHeadline(result), ...scoreNotes(result)],
    isText.map((text) => (text ? 'l' : 'r')).join(''),
    SCORE_TITLES,
    scoreRows(result).map((row) =>
      line(row.map((cell, at) => (isText[at] ? escaped : numeric)(cell))),
    ),
  );
}
