import type { Sweep } from '../../sim/results.js';
import { counted, MISSING } from '../text.js';
import { agentName } from './colours.js';
import { amount, extent, given, share, tick } from './numbers.js';
import { folded, html, page, reproduce, section, table } from './page.js';
import type { Content, Origin } from './page.js';
import { scenarioFacts, scenarioSource } from './scenario-facts.js';
import { contenders, sameCost } from './standing.js';
import { COST, gapMeasure, isKnown, sweepLines, THRESHOLD, WASTE } from './sweep-lines.js';
import { agentMaps, winnerMap } from './sweep-maps.js';
import { drawnAxes, meanOf, placeOf, seriesOf, yardstickName } from './sweep-series.js';
import type { Outcome, Series } from './sweep-series.js';
import { switcher } from './switcher.js';

const MOST_LISTED_POINTS = 1000;

function worstOf({ outcomes }: Series): Outcome {
  const gap = (outcome: Outcome): number => outcome.gap ?? -Infinity;
  return outcomes.reduce((worst, outcome) => (gap(outcome) > gap(worst) ? outcome : worst));
}

/** The result in one sentence: whose worst case is the mildest, and whose the harshest. */
function finding(sweep: Sweep, agents: readonly Series[]): string {
  if (agents.length === 0) return 'The sweep stopped before any point was finished.';
  const over = `Over ${counted(sweep.points.length, 'point')}`;
  const ranked = contenders(agents)
    .map((series) => ({ ...worstOf(series), label: series.label, outcomes: series.outcomes }))
    .sort((one, other) => (one.gap ?? 0) - (other.gap ?? 0));
  const [best, worst] = [ranked[0], ranked.at(-1)!];
  if (best.gap === null || worst.gap === null) {
    const costs = ranked.flatMap(({ outcomes }) => outcomes.map(({ cost }) => cost));
    const [least, most] = extent(costs).map((cost) => amount(cost, 4));
    return `${over}, an episode costs ${least === most ? least : `from ${least} to ${most}`}.`;
  }
  const name = yardstickName(sweep);
  const target = name === 'optimum' ? 'the optimum' : 'a lower bound on the optimum';
  const about = ({ agent }: Outcome): string => (agent.exactCost === null ? 'about ' : '');
  const opening = sameCost(best.cost, best.point.yardstick.cost)
    ? `${over}, ${best.label} always matches ${target}`
    : `${over}, ${best.label} stays within ${about(best)}${share(Math.abs(best.gap))} of ${target}`;
  if (worst === best) return `${opening}.`;
  if (share(worst.gap) === share(best.gap)) return `${opening}, and so does ${worst.label}.`;
  const excess = `${about(worst)}${share(worst.gap)}`;
  return `${opening}, while ${worst.label} is ${excess} above it at ${placeOf(worst.point)}.`;
}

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
    !complete && html`<p class="warning">${stopped} All figures cover only those.</p>`,
    scenario.description && html`<p>${scenario.description}</p>`,
    html`<p>${ranges.join('; ')}.${uncertified > 0 && bounded}</p>`,
  ];
}

function summary(agents: readonly Series[]): Content {
  const rows = agents.map((series) => {
    const { label, place, outcomes } = series;
    const worst = worstOf(series);
    const exact = outcomes.filter(({ agent }) => agent.exactCost !== null).length;
    const matches = worst.gap === null || sameCost(worst.cost, worst.point.yardstick.cost);
    return [
      agentName(label, place),
      share(worst.gap === null ? null : meanOf(outcomes, ({ gap }) => gap)),
      share(worst.gap),
      matches ? MISSING : placeOf(worst.point),
      `${tick(exact)} of ${tick(outcomes.length)}`,
    ];
  });
  const header = ['Agent', 'Mean gap', 'Worst gap', 'Worst at', 'Exact costs'];
  return table({ header, rows, textColumns: [0, 3] });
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
  const rivals = contenders(agents);
  const fields = [{ label: 'Field', options: axes.map(({ path }) => path) }];
  const lines = ([at]: readonly number[]): Content =>
    sweepLines(agents, measure, axes[at], axes.toSpliced(at, 1));
  return [
    section(heading, agentMaps(agents, measure, plane)),
    rivals.length > 1 && section('Who wins where', winnerMap(rivals, plane)),
    section('One field at a time', switcher('field', fields, lines)),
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
    finding: finding(sweep, agents),
    body: [
      setting(sweep),
      agents.length > 0 && [summary(agents), everyPoint(sweep, agents), figures(sweep, agents)],
      reproduce(origin, facts, scenarioSource(scenario)),
    ],
  });
}
