import type { AgentResult, Sweep, SweepPoint } from '../sim/results.js';
import { gapText } from './bounds.js';
import { toCsv } from './csv.js';
import { counted, decimal, MISSING, percent, textTable } from './text.js';

function costCell(agent: AgentResult | undefined): string {
  if (!agent) return MISSING;
  const cost =
    agent.exactCost === null ? `~${decimal(agent.meanCost, 2)}` : decimal(agent.exactCost, 2);
  return `${cost} ${percent(agent.gap, 2).padStart(7)}`;
}

function boundCell({ bounds }: SweepPoint): string {
  if (bounds.upper === null) return `≥ ${decimal(bounds.lower)}`;
  return bounds.certified
    ? decimal(bounds.upper)
    : `≥ ${decimal(bounds.lower)} (gap ${gapText(bounds.gap)})`;
}

export function sweepText({ scenario, axes, points }: Sweep): string {
  const labels = [...new Set(points.flatMap(({ agents }) => agents.map(({ label }) => label)))];
  const rows = points.map((point) => [
    ...axes.map(({ path }) => String(point.values[path])),
    boundCell(point),
    ...labels.map((label) => costCell(point.agents.find((agent) => agent.label === label))),
  ]);
  const simulated = points.some(({ agents }) => agents.some(({ exactCost }) => exactCost === null));
  return [
    `${scenario.name ?? 'Scenario'}: ${counted(points.length, 'point')}`,
    textTable([...axes.map(({ path }) => path), 'Optimum', ...labels], rows, []),
    `Each agent has its exact cost${simulated ? ' (~ where it is simulated)' : ''}, and its gap to the optimum or to the bound.`,
  ].join('\n\n');
}

const MEASURES = [
  'threshold',
  'exactCost',
  'meanCost',
  'standardError',
  'gap',
  'ratioToFullObservation',
  'fillRate',
  'sellOutRate',
  'meanWaste',
] as const;

/** Tidy: one row for each point and agent. */
export function sweepCsv({ axes, points }: Sweep): string {
  const paths = axes.map(({ path }) => path);
  const rows = points.flatMap(({ values, agents, bounds, fullObservation }) =>
    agents.map((agent) => [
      ...paths.map((path) => values[path]),
      agent.label,
      ...MEASURES.map((measure) => agent[measure]),
      ...[fullObservation, bounds.lower, bounds.upper, bounds.certified],
    ]),
  );
  return toCsv(
    [...paths, 'agent', ...MEASURES, 'fullObservation', 'lower', 'upper', 'certified'],
    rows,
  );
}
