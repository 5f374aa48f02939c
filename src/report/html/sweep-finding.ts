import { costName } from '../objective.js';
import { throughout, type AnySweep } from '../sweep.js';
import { counted } from '../text.js';
import { amount, extent, share } from './numbers.js';
import { contenders, gapPhrase, sameCost } from './standing.js';
import { extremesOf, placeOf, variedAgent, type PointResult, type Series } from './sweep-series.js';

function gapAt({ point, agent }: PointResult): string {
  return gapPhrase(point, agent);
}

/** Where only one agent's options vary, the question is which values serve it best. */
function bestOptions(series: Series): string {
  const { best, worst } = extremesOf(series);
  const standing = `${gapAt(best)} above the optimal cost`;
  if (sameCost(best.agent.estimatedCost, worst.agent.estimatedCost)) {
    return `${series.label} is ${standing} throughout`;
  }
  const place = placeOf(best).replaceAll(`agents.${series.name}.`, '');
  return `${series.label} does best at ${place}, ${standing}, and at worst is ${gapAt(worst)} above it`;
}

/** Whose worst case is the mildest, and whose the harshest. */
function worstCases(rivals: readonly Series[]): string {
  const ranked = rivals
    .map((series) => extremesOf(series).worst)
    .sort((one, other) => one.agent.gap! - other.agent.gap!);
  const [best, worst] = [ranked[0], ranked.at(-1)!];
  const { label, gap, gapInterval, estimatedCost } = best.agent;
  const standing = sameCost(estimatedCost, best.point.yardstick.cost)
    ? 'always matches'
    : gap! < 0 && gapInterval
      ? 'stays within simulation noise of'
      : `stays within ${gapInterval ? 'about ' : ''}${share(gap)} of`;
  const opening = `${label} ${standing} the optimal cost`;
  if (worst === best) return opening;
  if (share(worst.agent.gap) === share(gap)) return `${opening}, and so does ${worst.agent.label}`;
  return `${opening}, while ${worst.agent.label} is ${gapAt(worst)} above it at ${placeOf(worst)}`;
}

/** The result of a sweep in one sentence. */
export function sweepFinding(sweep: AnySweep, agents: readonly Series[]): string {
  if (sweep.points.length === 0) return 'The sweep stopped before any point was finished.';
  if (agents.length === 0) return 'No agent could play at any point.';
  const over = `Over ${counted(sweep.points.length, 'point')}`;
  const rivals = contenders(agents, sweep.scenario);
  if (rivals.some((series) => extremesOf(series).worst.agent.gap === null)) {
    const costs = rivals.flatMap(({ outcomes }) =>
      outcomes.map(({ agent }) => agent.estimatedCost),
    );
    const [least, most] = extent(costs).map((cost) => amount(cost, 4));
    const range = least === most ? `is ${least}` : `runs from ${least} to ${most}`;
    return `${over}, the ${throughout(sweep, costName) ?? 'cost'} ${range}.`;
  }
  const varied = variedAgent(sweep, agents);
  return `${over}, ${varied ? bestOptions(varied) : worstCases(rivals)}.`;
}
