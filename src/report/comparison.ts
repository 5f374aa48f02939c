import type { AgentResult, Comparison } from '../sim/results.js';
import { boundsSentence } from './bounds.js';
import { basisOf, costClause, LATE_START, spanText, startsLate } from './objective.js';
import { hidesSomething, resultColumns } from './results-table.js';
import { counted, decimal, textTable } from './text.js';

/** Each note once, with the labels of the agents that it is about. */
export function sharedNotes(agents: readonly AgentResult[]): { about: string; note: string }[] {
  return [...new Set(agents.flatMap(({ notes }) => notes))].map((note) => {
    const labels = agents.filter(({ notes }) => notes.includes(note)).map(({ label }) => label);
    return { about: labels.join(', '), note };
  });
}

function gapSentences({ scenario, warmUp, yardstick, reference, agents }: Comparison): string[] {
  if (startsLate(scenario, warmUp)) return [LATE_START];
  if (yardstick.kind === 'best fixed level') return ['Gap is the cost above that level.'];
  const simulated = agents.filter(({ exactCost, gap }) => exactCost === null && gap !== null);
  return [
    yardstick.kind === 'optimum'
      ? 'Gap is the cost above the optimum.'
      : 'Gap is the cost above the lower bound, so the gap to the optimum is at most that.',
    simulated.length > 0 &&
      (reference
        ? `Without an exact cost, it comes from ${reference}'s exact cost plus the mean difference from it.`
        : 'Without an exact cost, it comes from the simulated mean.'),
    simulated.some(({ gap }) => gap! < 0) &&
      'A gap below 0 is the luck of the simulation. More --episodes make it smaller.',
  ].filter((sentence) => sentence !== false);
}

/** Sentences that explain the columns of the table of results. */
export function columnNotes(
  comparison: Comparison,
  columns = resultColumns(comparison.scenario, [comparison]),
): string[] {
  const { scenario, baseline, episodes, agents } = comparison;
  const basis = basisOf(scenario);
  const notes: Record<string, string | string[]> = {
    Simulated: `${costClause(scenario)}${episodes > 1 ? ', and ± marks a 95% interval' : ''}.`,
    Paired: `Paired is the cost above that of ${baseline} on the same demand.`,
    Regret: `Regret is the total cost above that of ${agents[0]?.regret?.against} by the last period.`,
    Fill: scenario.backorders ? 'Fill is the share of demand that was met without waiting.' : [],
    Waste: `Waste is the units discarded ${basis}.`,
    Cut: `Cut is the number of orders ${basis} that the shop's limits reduced.`,
  };
  return [...columns.flatMap(({ title }) => notes[title] ?? []), ...gapSentences(comparison)];
}

export function headline(comparison: Comparison): string {
  const { scenario, episodes, seed } = comparison;
  const length =
    scenario.horizon === Infinity
      ? `infinite horizon, ${counted(episodes, 'episode')} of ${spanText(comparison)}`
      : `${spanText(comparison)}, ${counted(episodes, 'episode')}`;
  return `${scenario.name ?? 'Scenario'}: ${length}, seed ${seed}`;
}

/** What stands in for the optimum, where a trace has none. */
export function hindsightSentence({ yardstick }: Comparison): string | undefined {
  if (yardstick.kind !== 'best fixed level') return undefined;
  return `A trace has no optimum. The best fixed level in hindsight is ${yardstick.level}, and costs ${decimal(yardstick.cost, 2)}.`;
}

function nameWithThreshold({ label, threshold, told }: AgentResult): string {
  if (told) return `${label} (told)`;
  if (threshold === undefined || label.includes('threshold=')) return label;
  return `${label} (${Number(threshold.toPrecision(4))})`;
}

export function comparisonText(comparison: Comparison): string {
  const { scenario, agents, bounds, fullObservation } = comparison;
  const columns = resultColumns(scenario, [comparison]);
  const rows = agents.map((agent) => [
    nameWithThreshold(agent) +
      (agent.name === 'optimal' && !bounds.certified ? ' (not certified)' : ''),
    ...columns.map(({ cell }) => cell(agent, comparison)),
  ]);
  const lines = [
    headline(comparison),
    '',
    textTable(['Agent', ...columns.map(({ title }) => title)], rows),
    '',
    hindsightSentence(comparison) ?? boundsSentence(bounds),
    hidesSomething(comparison) &&
      `If every demand were seen, it would be ${decimal(fullObservation)}: the full-observation (FO) bound.`,
    ...columnNotes(comparison),
    agents.some((agent) => nameWithThreshold(agent) !== agent.label) &&
      "A number in brackets is the agent's threshold.",
    ...sharedNotes(agents).map(({ about, note }) => `${about}: ${note}`),
  ];
  return lines.filter((line) => line !== false).join('\n');
}
