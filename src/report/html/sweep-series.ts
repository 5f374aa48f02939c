import type { AgentResult, Sweep, SweepPoint } from '../../sim/results.js';
import { given } from './numbers.js';
import { gapOf, standingOf, type Standing } from './standing.js';

/** One agent at one point of a sweep. */
export interface Outcome extends Standing {
  readonly point: SweepPoint;
  readonly agent: AgentResult;
  readonly gap: number | null;
}

/** One agent over the whole sweep. */
export interface Series {
  readonly name: string;
  readonly label: string;
  /** Picks its colour. */
  readonly place: number;
  readonly outcomes: readonly Outcome[];
}

export type Axis = Sweep['axes'][number];

/** A label changes with a varied option and an agent may miss some points, so names join them up. */
export function seriesOf({ points }: Sweep): Series[] {
  const byAgent = new Map<string, Outcome[]>();
  for (const point of points) {
    point.agents.forEach((agent, place) => {
      const earlier = point.agents.slice(0, place).filter(({ name }) => name === agent.name);
      const key = earlier.length > 0 ? `${agent.name} (${earlier.length + 1})` : agent.name;
      const standing = standingOf(point, agent);
      if (!byAgent.has(key)) byAgent.set(key, []);
      byAgent.get(key)!.push({ ...standing, point, agent, gap: gapOf(point, standing.cost) });
    });
  }
  return [...byAgent].map(([key, outcomes], place) => {
    const { name, label } = outcomes[0].agent;
    const constant = outcomes.every(({ agent }) => agent.label === label);
    return { name, label: constant ? label : key, place, outcomes };
  });
}

/** The axes worth drawing, their values rising: those with several values, or else the first. */
export function drawnAxes({ axes }: Sweep): Axis[] {
  const sorted = axes.map(({ path, values }) => ({
    path,
    values: [...new Set(values)].sort((one, other) => one - other),
  }));
  const varied = sorted.filter(({ values }) => values.length > 1);
  return varied.length > 0 ? varied : sorted.slice(0, 1);
}

/** Finds the outcomes at given values of these axes, whatever the other axes' values. */
export function outcomesBy(
  { outcomes }: Series,
  axes: readonly Axis[],
): (...values: number[]) => readonly Outcome[] {
  const groups = new Map<string, Outcome[]>();
  for (const outcome of outcomes) {
    const key = axes.map(({ path }) => outcome.point.values[path]).join();
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(outcome);
  }
  return (...values) => groups.get(values.join()) ?? [];
}

/** The mean of what is known, or NaN, which a plot leaves out. */
export function meanOf(
  outcomes: readonly Outcome[],
  value: (outcome: Outcome) => number | null | undefined,
): number {
  const known = outcomes.flatMap((outcome) => value(outcome) ?? []);
  return known.reduce((sum, each) => sum + each, 0) / known.length;
}

/** The points with the least and the greatest gap. */
export function extremesOf({ outcomes }: Series): { best: Outcome; worst: Outcome } {
  const known = outcomes.filter(({ gap }) => gap !== null);
  const ranked = known.sort((one, other) => one.gap! - other.gap!);
  return { best: ranked[0] ?? outcomes[0], worst: ranked.at(-1) ?? outcomes[0] };
}

/** The agent whose options are all that the sweep varies, if there is just one. */
export function variedAgent(sweep: Sweep, agents: readonly Series[]): Series | undefined {
  const paths = drawnAxes(sweep).map(({ path }) => path);
  const varied = agents.filter(({ name }) =>
    paths.every((path) => path.startsWith(`agents.${name}.`)),
  );
  return varied.length === 1 ? varied[0] : undefined;
}

/** What the sweep's gaps are measured from. */
export function yardstickName({ points }: Sweep): string {
  return points.every(({ yardstick }) => yardstick.kind === 'optimum') ? 'optimum' : 'lower bound';
}

/** The varied values at an outcome, less the options of other agents. */
export function placeOf({ point, agent }: Outcome): string {
  const values = Object.entries(point.values);
  const own = values.filter(
    ([path]) => !path.startsWith('agents.') || path.startsWith(`agents.${agent.name}.`),
  );
  return (own.length > 0 ? own : values)
    .map(([path, value]) => `${path} = ${given(value)}`)
    .join(', ');
}
