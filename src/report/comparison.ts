import type { AgentResult, Comparison } from '../sim/results.js';
import { boundsSentence } from './bounds.js';
import { toCsv, type Cell } from './csv.js';
import { counted, decimal, MISSING, percent, textTable } from './text.js';

function plusMinus(mean: number, interval: readonly [number, number] | null): string {
  return interval ? `${decimal(mean, 2)} ± ${decimal(interval[1] - mean, 2)}` : decimal(mean, 2);
}

/** Each note once, with the labels of the agents that it is about. */
export function sharedNotes(agents: readonly AgentResult[]): { about: string; note: string }[] {
  return [...new Set(agents.flatMap(({ notes }) => notes))].map((note) => {
    const labels = agents.filter(({ notes }) => notes.includes(note)).map(({ label }) => label);
    return { about: labels.join(', '), note };
  });
}

export function comparisonText(comparison: Comparison): string {
  const { scenario, episodes, seed, agents, bounds, yardstick, baseline, fullObservation } =
    comparison;
  const column = (
    title: string,
    cell: (agent: AgentResult) => string,
    shown = true,
  ): { title: string; cells: string[] }[] => (shown ? [{ title, cells: agents.map(cell) }] : []);
  const nameOf = ({ label, threshold }: AgentResult): string =>
    threshold === undefined || label.includes('threshold=')
      ? label
      : `${label} (${Number(threshold.toPrecision(4))})`;
  const difference = ({ label, difference: { mean, interval } }: AgentResult): string =>
    label === baseline ? MISSING : `${mean >= 0 ? '+' : ''}${plusMinus(mean, interval)}`;
  const columns = [
    column('Agent', nameOf),
    column('Exact', ({ exactCost }) => decimal(exactCost)),
    column('Simulated', ({ meanCost, interval }) => plusMinus(meanCost, interval)),
    column('Paired', difference, agents.length > 1),
    column('Gap', ({ gap }) => percent(gap, 2)),
    column('÷ FO', (agent) => decimal(agent.ratioToFullObservation), fullObservation !== null),
    column('Fill', ({ fillRate }) => percent(fillRate)),
    column('Sell-outs', ({ sellOutRate }) => percent(sellOutRate)),
    column('Waste', ({ meanWaste }) => decimal(meanWaste, 1), scenario.shelfLife !== undefined),
    column(
      'Cut',
      ({ meanCutOrders }) => decimal(meanCutOrders, 1),
      scenario.capacity !== undefined,
    ),
  ].flat();
  const rows = agents.map((_, place) => columns.map(({ cells }) => cells[place]));
  const sentences = (...parts: (string | false)[]): string => parts.filter(Boolean).join(' ');
  const hasThreshold = agents.some((agent) => nameOf(agent) !== agent.label);
  return [
    `${scenario.name ?? 'Scenario'}: ${counted(scenario.horizon, 'period')}, ${counted(episodes, 'episode')}, seed ${seed}`,
    '',
    textTable(
      columns.map(({ title }) => title),
      rows,
    ),
    '',
    boundsSentence(bounds),
    ...(fullObservation === null
      ? []
      : [`The full-observation (FO) bound is ${decimal(fullObservation)}.`]),
    sentences(
      'Costs are per episode, with 95% intervals.',
      hasThreshold && 'Thresholds are in brackets.',
    ),
    sentences(
      agents.length > 1 && `Paired: the cost above ${baseline} on the same demand.`,
      `Gap: above the ${yardstick.kind}.`,
    ),
    ...(scenario.capacity === undefined ? [] : ['Cut: orders that were cut to fit the capacity.']),
    ...(agents.some(({ gap, exactCost }) => exactCost === null && (gap ?? 0) < 0)
      ? ['A gap below 0 is the luck of the simulation. More --episodes make it smaller.']
      : []),
    ...sharedNotes(agents).map(({ about, note }) => `${about}: ${note}`),
  ].join('\n');
}

const TRACED = [
  'period',
  'delivered',
  'requested',
  'order',
  'level',
  'demand',
  'sales',
  'soldOut',
  'waste',
  'stock',
  'orderingCost',
  'holdingCost',
  'shortageCost',
  'cost',
] as const;

/** One row for each period of the first episodes. */
export function traceRows({ agents, details }: Comparison): Cell[][] {
  return details!.trajectories.flatMap((episodes, place) =>
    episodes.flatMap((periods, index) =>
      periods.map((entry) => [agents[place].label, index + 1, ...TRACED.map((key) => entry[key])]),
    ),
  );
}

/** `leading` names columns that the rows have before those of `traceRows`. */
export function traceCsv(rows: readonly Cell[][], leading: readonly string[] = []): string {
  return toCsv([...leading, 'agent', 'episode', ...TRACED], rows);
}
