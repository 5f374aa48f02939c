import type { Sweep } from '../../sim/results.js';
import { counted, MISSING } from '../text.js';
import { agentName } from './colours.js';
import { amount, extent, given, share, tick } from './numbers.js';
import { folded, html, page, reproduce, section, table } from './page.js';
import type { Content, Origin } from './page.js';
import { scenarioDescription, scenarioFacts, scenarioSource } from './scenario-facts.js';
import { contenders } from './standing.js';
import { sweepFinding } from './sweep-finding.js';
import { COST, gapMeasure, isKnown, sweepLines, THRESHOLD, WASTE } from './sweep-lines.js';
import { agentMaps, winnerMap } from './sweep-maps.js';
import {
  drawnAxes,
  extremesOf,
  meanOf,
  placeOf,
  seriesOf,
  variedAgent,
  yardstickName,
} from './sweep-series.js';
import type { Series } from './sweep-series.js';
import { switcher } from './switcher.js';

const MOST_LISTED_POINTS = 1000;

function setting(sweep: Sweep): Content {
  const { axes, points, complete, scenario } = sweep;
  const ranges = axes.map(({ path, values }) => {
    const [least, most] = extent(values).map(given);
    if (least === most) return `${path} is ${least}`;
    return `${path} takes ${counted(values.length, 'value')} from ${least} to ${most}`;
  });
  const planned = axes.reduce((count, { values }) => count * values.length, 1);
  const uncertified = points.filter(({ yardstick }) => yardstick.kind !== 'optimum').length;
  const stopped = `The sweep was interrupted after ${tick(points.length)} of ${counted(planned, 'point')}.`;
  const bounded =
    ` At ${counted(uncertified, 'point')} the optimum is not certified. ` +
    'Gaps there are measured from a lower bound, and the gap to the optimum may be smaller.';
  return [
    !complete &&
      html`<p class="warning">
        ${stopped}${points.length > 0 && ' All figures cover only those.'}
      </p>`,
    scenarioDescription(scenario),
    html`<p>In this sweep, ${ranges.join('; ')}.${uncertified > 0 && bounded}</p>`,
  ];
}

function summary(agents: readonly Series[]): Content {
  const rows = agents.map((series) => {
    const { label, place, outcomes } = series;
    const { best, worst } = extremesOf(series);
    const exact = outcomes.filter(({ agent }) => agent.exactCost !== null).length;
    const level = share(best.gap) === share(worst.gap);
    return [
      agentName(label, place),
      share(best.gap),
      share(worst.gap === null ? null : meanOf(outcomes, ({ gap }) => gap)),
      share(worst.gap),
      level ? MISSING : placeOf(worst),
      `${tick(exact)} of ${tick(outcomes.length)}`,
    ];
  });
  const header = ['Agent', 'Best gap', 'Mean gap', 'Worst gap', 'Worst at', 'Exact costs'];
  return table({ header, rows, textColumns: [0, 4] });
}

function figures(sweep: Sweep, agents: readonly Series[]): Content {
  const axes = drawnAxes(sweep);
  const name = yardstickName(sweep);
  const measures = [
    { heading: `The gap to the ${name}`, measure: gapMeasure(name) },
    { heading: 'The cost', measure: COST },
    { heading: 'The threshold', measure: THRESHOLD },
    { heading: 'The waste', measure: WASTE },
  ].filter(({ measure }) => agents.some((series) => isKnown(measure, series)));
  if (axes.length === 1) {
    return measures.map(({ heading, measure }) =>
      section(heading, sweepLines(agents, measure, axes[0], [])),
    );
  }
  const [{ heading, measure }] = measures;
  const [across, up, ...others] = axes.toSorted((a, b) => b.values.length - a.values.length);
  const plane = { across, up, others };
  const rivals = contenders(agents, sweep.scenario);
  const varied = variedAgent(sweep, agents);
  const mapped = varied ? [varied] : measure === COST ? agents : rivals;
  const fields = [{ label: 'Field', options: axes.map(({ path }) => path) }];
  const lines = ([at]: readonly number[]): Content =>
    sweepLines(agents, measure, axes[at], axes.toSpliced(at, 1));
  return [
    section(heading, agentMaps(mapped, measure, plane)),
    rivals.length > 1 && section('Who wins where', winnerMap(rivals, plane)),
    section('One field at a time', switcher('field', fields, lines, { printAll: true })),
  ];
}

function everyPoint({ axes, points }: Sweep, agents: readonly Series[]): Content {
  const costs = agents.map(({ outcomes }) => new Map(outcomes.map((o) => [o.point, o.cost])));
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

/** A sweep as one HTML file: lines over one field, and heat maps over more. */
export function sweepReport(sweep: Sweep, origin: Origin): string {
  const { scenario, axes, points } = sweep;
  const agents = seriesOf(sweep);
  const facts = {
    ...(points[0] && { Seed: points[0].seed, Episodes: tick(points[0].episodes) }),
    ...scenarioFacts(scenario),
    Varied: axes.map(({ path }) => path).join(', '),
  };
  return page({
    title: `${scenario.name ?? 'Scenario'}: a sweep over ${facts.Varied}`,
    finding: sweepFinding(sweep, agents),
    body: [
      setting(sweep),
      agents.length > 0 && [summary(agents), everyPoint(sweep, agents), figures(sweep, agents)],
      reproduce(origin, facts, scenarioSource(scenario)),
    ],
  });
}
