import type { Sweep } from '../../sim/results.js';
import { counted } from '../text.js';
import { amount, extent, share } from './numbers.js';
import { contenders, sameCost } from './standing.js';
import { extremesOf, placeOf, variedAgent, yardstickName } from './sweep-series.js';
import type { Outcome, Series } from './sweep-series.js';

function gapText({ agent, gap }: Outcome): string {
  return `${agent.exactCost === null ? 'about ' : ''}${share(gap)}`;
}

/** Where only one agent's options vary, the question is which values serve it best. */
function bestOptions(series: Series, target: string): string {
  const { best, worst } = extremesOf(series);
  if (sameCost(best.cost, worst.cost)) {
    return `${series.label} is ${gapText(best)} above ${target} throughout`;
  }
  const place = placeOf(best).replaceAll(`agents.${series.name}.`, '');
  const standing = `${gapText(best)} above ${target}`;
  return `${series.label} does best at ${place}, ${standing}, and at worst is ${gapText(worst)} above it`;
}

/** Whose worst case is the mildest, and whose the harshest. */
function worstCases(rivals: readonly Series[], target: string): string {
  const ranked = rivals
    .map((series) => ({ ...extremesOf(series).worst, label: series.label }))
    .sort((one, other) => one.gap! - other.gap!);
  const [best, worst] = [ranked[0], ranked.at(-1)!];
  const opening = sameCost(best.cost, best.point.yardstick.cost)
    ? `${best.label} always matches ${target}`
    : `${best.label} stays within ${gapText({ ...best, gap: Math.abs(best.gap!) })} of ${target}`;
  if (worst === best) return opening;
  if (share(worst.gap) === share(best.gap)) return `${opening}, and so does ${worst.label}`;
  return `${opening}, while ${worst.label} is ${gapText(worst)} above it at ${placeOf(worst)}`;
}

/** The result of a sweep in one sentence. */
export function sweepFinding(sweep: Sweep, agents: readonly Series[]): string {
  if (agents.length === 0) return 'The sweep stopped before any point was finished.';
  const over = `Over ${counted(sweep.points.length, 'point')}`;
  const rivals = contenders(agents, sweep.scenario);
  if (rivals.some((series) => extremesOf(series).worst.gap === null)) {
    const costs = rivals.flatMap(({ outcomes }) => outcomes.map(({ cost }) => cost));
    const [least, most] = extent(costs).map((cost) => amount(cost, 4));
    return `${over}, an episode costs ${least === most ? least : `from ${least} to ${most}`}.`;
  }
  const target =
    yardstickName(sweep) === 'optimum' ? 'the optimal cost' : 'a lower bound on the optimal cost';
  const varied = variedAgent(sweep, agents);
  return `${over}, ${varied ? bestOptions(varied, target) : worstCases(rivals, target)}.`;
}
