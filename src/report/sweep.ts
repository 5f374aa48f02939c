import type { AgentResult, Sweep, SweepPoint, SweepValue } from '../sim/results.js';
import { gapText } from './bounds.js';
import { costClause, LATE_START, startsLate, type Objective } from './objective.js';
import { gapCell } from './results-table.js';
import { counted, decimal, MISSING, textTable } from './text.js';

export type AnySweep = Sweep<SweepValue>;
export type Point = SweepPoint<SweepValue>;

function objectiveAt({ scenario }: AnySweep, { values }: Point): Objective {
  const { horizon, discount } = { ...scenario, ...values };
  return { horizon: Number.isFinite(horizon) ? horizon : Infinity, discount };
}

/** What this says of the objective, if that is the same at every point. */
export function throughout(
  sweep: AnySweep,
  describe: (objective: Objective) => string,
): string | undefined {
  const texts = new Set(sweep.points.map((point) => describe(objectiveAt(sweep, point))));
  return texts.size === 1 ? [...texts][0] : undefined;
}

export function sweepCostSentence(sweep: AnySweep): string {
  const mixed =
    'Costs are per episode, but per period where the horizon is infinite and there is no discount';
  const late = sweep.points.some((point) => startsLate(objectiveAt(sweep, point), point.warmUp));
  return `${throughout(sweep, costClause) ?? mixed}.${late ? ` ${LATE_START}` : ''}`;
}

export function sweepHeadline({ scenario, points }: AnySweep): string {
  return `${scenario.name ?? 'Scenario'}: ${counted(points.length, 'point')}`;
}

/** Each of the points' warnings once, with the first point that has it. */
export function pointWarnings(points: readonly Point[]): string[] {
  return [...new Set(points.flatMap(({ warnings }) => warnings))].map((warning) => {
    const [first, ...others] = points.filter(({ warnings }) => warnings.includes(warning));
    const place = Object.entries(first.values).map(([path, value]) => `${path}=${value}`);
    const more = others.length > 0 ? ` and ${counted(others.length, 'other point')}` : '';
    return `At ${place.join(', ')}${more}: ${warning}`;
  });
}

function isEstimate({ estimatedCost, exactCost }: AgentResult): boolean {
  return estimatedCost !== exactCost;
}

function costCell(point: Point, label: string): string {
  const agent = point.agents.find((each) => each.label === label);
  if (!agent) return MISSING;
  const cost = `${isEstimate(agent) ? '~' : ''}${decimal(agent.estimatedCost, 2)}`;
  return agent.gap === null ? cost : `${cost} ${gapCell(agent, point).padStart(7)}`;
}

function boundCell({ bounds }: Point): string {
  if (bounds.upper === null) return `≥ ${decimal(bounds.lower)}`;
  return bounds.certified
    ? decimal(bounds.upper)
    : `≥ ${decimal(bounds.lower)} (gap ${gapText(bounds.gap)})`;
}

export function sweepText(sweep: AnySweep): string {
  const { axes, points } = sweep;
  const agents = points.flatMap((point) => point.agents);
  const labels = [...new Set(agents.map(({ label }) => label))];
  const rows = points.map((point) => [
    ...axes.map(({ path }) => String(point.values[path])),
    boundCell(point),
    ...labels.map((label) => costCell(point, label)),
  ]);
  const notes = [
    agents.some(({ gap }) => gap !== null) &&
      "Each agent's cost is followed by its gap to the optimum.",
    sweepCostSentence(sweep),
    agents.some(isEstimate) &&
      '~ marks a cost that is estimated by simulation, and ± a 95% interval.',
    points.some(({ yardstick }) => yardstick.kind === 'lower bound') &&
      '≤ marks a gap to a lower bound. The gap to the optimum is at most that.',
  ];
  return [
    sweepHeadline(sweep),
    textTable([...axes.map(({ path }) => path), 'Optimum', ...labels], rows, []),
    notes.filter(Boolean).join('\n'),
  ].join('\n\n');
}
