import type { AgentResult, Axis as AxisOf, SweepValue } from '../../sim/results.js';
import type { AnySweep, Point } from '../sweep.js';
import { given } from './numbers.js';

/** One agent at one point of a sweep. */
export interface PointResult {
  readonly point: Point;
  readonly agent: AgentResult;
}

/** One agent over the whole sweep. It may miss some points. */
export interface Series {
  readonly name: string;
  readonly label: string;
  readonly outcomes: readonly PointResult[];
}

export type Axis = AxisOf<SweepValue>;

export function seriesOf({ points }: AnySweep): Series[] {
  const byLabel = new Map<string, PointResult[]>();
  for (const point of points) {
    for (const agent of point.agents) {
      if (!byLabel.has(agent.label)) byLabel.set(agent.label, []);
      byLabel.get(agent.label)!.push({ point, agent });
    }
  }
  return [...byLabel].map(([label, outcomes]) => ({
    name: outcomes[0].agent.name,
    label,
    outcomes,
  }));
}

export function areNumbers(values: readonly SweepValue[]): values is readonly number[] {
  return values.every((value) => typeof value === 'number');
}

/** The axes worth drawing: those with several values, or else the first. Numbers are sorted. */
export function drawnAxes({ axes }: AnySweep): Axis[] {
  const sorted = axes.map(({ path, values }) => ({
    path,
    values: [
      ...new Set(areNumbers(values) ? values.toSorted((one, other) => one - other) : values),
    ],
  }));
  const varied = sorted.filter(({ values }) => values.length > 1);
  return varied.length > 0 ? varied : sorted.slice(0, 1);
}

/** Finds the outcomes at given values of these axes, whatever the other axes' values. */
export function outcomesBy(
  { outcomes }: Series,
  axes: readonly Axis[],
): (...values: SweepValue[]) => readonly PointResult[] {
  const groups = new Map<string, PointResult[]>();
  for (const outcome of outcomes) {
    const key = axes.map(({ path }) => outcome.point.values[path]).join();
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(outcome);
  }
  return (...values) => groups.get(values.join()) ?? [];
}

/** The mean of what is known, or NaN, which a plot leaves out. */
export function meanOf(
  outcomes: readonly PointResult[],
  value: (agent: AgentResult) => number | null | undefined,
): number {
  const known = outcomes.flatMap(({ agent }) => value(agent) ?? []);
  return known.reduce((sum, each) => sum + each, 0) / known.length;
}

/** The points with the least and the greatest gap. */
export function extremesOf({ outcomes }: Series): { best: PointResult; worst: PointResult } {
  const known = outcomes.filter(({ agent }) => agent.gap !== null);
  const ranked = known.sort((one, other) => one.agent.gap! - other.agent.gap!);
  return { best: ranked[0] ?? outcomes[0], worst: ranked.at(-1) ?? outcomes[0] };
}

/** The agent whose options are all that the sweep varies, if there is just one. */
export function variedAgent(sweep: AnySweep, agents: readonly Series[]): Series | undefined {
  const paths = drawnAxes(sweep).map(({ path }) => path);
  const varied = agents.filter(({ name }) =>
    paths.every((path) => path.startsWith(`agents.${name}.`)),
  );
  return varied.length === 1 ? varied[0] : undefined;
}

/** What the sweep's gaps are measured from. */
export function yardstickName({ points }: AnySweep): string {
  return points.find(({ yardstick }) => yardstick.kind !== 'optimum')?.yardstick.kind ?? 'optimum';
}

/** The varied values at an outcome, less the options of other agents. */
export function placeOf({ point, agent }: PointResult): string {
  const values = Object.entries(point.values);
  const own = values.filter(
    ([path]) => !path.startsWith('agents.') || path.startsWith(`agents.${agent.name}.`),
  );
  return (own.length > 0 ? own : values)
    .map(([path, value]) => `${path} = ${given(value)}`)
    .join(', ');
}
