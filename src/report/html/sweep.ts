import { pointWarnings, sweepCostSentence, type AnySweep } from '../sweep.js';
import { counted, MISSING } from '../text.js';
import { agentName } from './colours.js';
import { amount, extent, given, share, tick } from './numbers.js';
import { folded, html, reproduce, section, table, warning } from './page.js';
import type { Content, Origin, Page } from './page.js';
import { scenarioDescription, scenarioFacts, scenarioSource } from './scenario-facts.js';
import { contenders } from './standing.js';
import { sweepFinding } from './sweep-finding.js';
import { sweepLines } from './sweep-lines.js';
import { agentMaps, winnerMap } from './sweep-maps.js';
import { measuresOf } from './sweep-measures.js';
import {
  areNumbers,
  drawnAxes,
  extremesOf,
  meanOf,
  placeOf,
  seriesOf,
  variedAgent,
} from './sweep-series.js';
import type { Series } from './sweep-series.js';
import { switcher } from './switcher.js';

const MOST_LISTED_POINTS = 1000;

function setting(sweep: AnySweep): Content {
  const { axes, points, complete, scenario } = sweep;
  const ranges = axes.map(({ path, values }) => {
    if (!areNumbers(values)) return `${path} is ${values.join(' or ')}`;
    const [least, most] = extent(values).map(given);
    if (least === most) return `${path} is ${least}`;
    return `${path} takes ${counted(values.length, 'value')} from ${least} to ${most}`;
  });
  const planned = axes.reduce((count, { values }) => count * values.length, 1);
  const uncertified = points.filter(({ yardstick }) => yardstick.kind === 'lower bound').length;
  const stopped = `The sweep was interrupted after ${tick(points.length)} of ${counted(planned, 'point')}.`;
  const bounded =
    ` At ${counted(uncertified, 'point')} the optimum is not certified. ` +
    'Gaps there are measured from a lower bound, so the gap to the optimum is at most what is shown.';
  return [
    !complete && warning([stopped, points.length > 0 && ' All figures cover only those.']),
    pointWarnings(points).map(warning),
    scenarioDescription(scenario),
    html`<p>
      In this sweep, ${ranges.join('; ')}. ${sweepCostSentence(sweep)}${uncertified > 0 && bounded}
    </p>`,
  ];
}

function summary(agents: readonly Series[]): Content {
  const rows = agents.map((series) => {
    const { label, outcomes } = series;
    const { best, worst } = extremesOf(series);
    const exact = outcomes.filter(({ agent }) => agent.exactCost !== null).length;
    const level = share(best.agent.gap) === share(worst.agent.gap);
    return [
      agentName(label),
      share(best.agent.gap),
      share(worst.agent.gap === null ? null : meanOf(outcomes, ({ gap }) => gap)),
      share(worst.agent.gap),
      level ? MISSING : placeOf(worst),
      `${tick(exact)} of ${tick(outcomes.length)}`,
    ];
  });
  const header = ['Agent', 'Best gap', 'Mean gap', 'Worst gap', 'Worst at', 'Exact costs'];
  return table({ header, rows, textColumns: [0, 4] });
}

function figures(sweep: AnySweep, agents: readonly Series[]): Content {
  const axes = drawnAxes(sweep);
  const measures = measuresOf(sweep, agents);
  if (axes.length === 1) {
    return measures.map((measure) =>
      section(measure.heading, sweepLines(agents, measure, axes[0], [])),
    );
  }
  const [measure] = measures;
  const [across, up, ...others] = axes.toSorted((a, b) => b.values.length - a.values.length);
  const plane = { across, up, others };
  const rivals = contenders(agents, sweep.scenario);
  const varied = variedAgent(sweep, agents);
  const mapped = varied ? [varied] : measure.kind === 'cost' ? agents : rivals;
  const fields = [{ label: 'Field', options: axes.map(({ path }) => path) }];
  const lines = ([at]: readonly number[]): Content =>
    sweepLines(agents, measure, axes[at], axes.toSpliced(at, 1));
  return [
    section(measure.heading, agentMaps(mapped, measure, plane)),
    rivals.length > 1 && section('Who wins where', winnerMap(rivals, plane)),
    section('One field at a time', switcher('field', fields, lines, { printAll: true })),
  ];
}

function everyPoint({ axes, points }: AnySweep, agents: readonly Series[]): Content {
  const costs = agents.map(
    ({ outcomes }) => new Map(outcomes.map(({ point, agent }) => [point, agent.estimatedCost])),
  );
  const rows = points
    .slice(0, MOST_LISTED_POINTS)
    .map((point) => [
      ...axes.map(({ path }) => given(point.values[path])),
      amount(point.yardstick.cost),
      ...costs.map((byPoint) => amount(byPoint.get(point))),
    ]);
  const labels = agents.map(({ label }) => label);
  const header = [...axes.map(({ path }) => path), 'Optimum or bound', ...labels];
  const which =
    rows.length < points.length ? `the first ${tick(rows.length)} points` : 'every point';
  return folded(`Show the costs at ${which}`, table({ header, rows, textColumns: [] }));
}

/** The report of a sweep: lines over one field, and heat maps over more. */
export function sweepPage(sweep: AnySweep, origin: Origin): Page {
  const { scenario, axes, points } = sweep;
  const agents = seriesOf(sweep);
  const facts = {
    ...(points[0] && { Seed: points[0].seed, Episodes: tick(points[0].episodes) }),
    ...scenarioFacts(scenario),
    Varied: axes.map(({ path }) => path).join(', '),
  };
  return {
    title: `${scenario.name ?? 'Scenario'}: a sweep over ${facts.Varied}`,
    finding: sweepFinding(sweep, agents),
    body: [
      setting(sweep),
      agents.length > 0 && [summary(agents), everyPoint(sweep, agents), figures(sweep, agents)],
      reproduce(origin, facts, scenarioSource(scenario)),
    ],
  };
}
