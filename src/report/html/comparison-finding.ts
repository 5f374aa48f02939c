import type { AgentResult, Comparison } from '../../sim/results.js';
import { amount, share, tick } from './numbers.js';
import { contenders, gapOf, sameCost, standingOf } from './standing.js';

/** Whether the simulation's noise could account for the lead of one agent over another. */
function tooClose(comparison: Comparison, best: AgentResult, next: AgentResult): boolean {
  if (best.exactCost !== null && next.exactCost !== null) return false;
  const [first, second] = [best, next].map((agent) => {
    const { cost, interval } = standingOf(comparison, agent);
    // The other's interval is paired with the baseline, so it holds the noise of both.
    return interval && agent.label !== comparison.baseline ? interval : [cost, cost];
  });
  return first[1] >= second[0];
}

/** One episode says who paid what, and nothing of expected costs. */
function singleEpisode(agents: readonly AgentResult[]): string {
  const ranked = agents.toSorted((one, other) => one.meanCost - other.meanCost);
  const [least, most] = [ranked[0], ranked.at(-1)!].map(
    ({ label, meanCost }) => `${label} paid ${tick(meanCost)}`,
  );
  const paid = ranked.length > 1 ? `${least} and ${most}` : least;
  return `In a single episode, which is too few to judge by, ${paid}.`;
}

/** The result in one sentence: how near the cheapest agent comes, and how far off the dearest is. */
export function comparisonFinding(comparison: Comparison): string {
  const { yardstick, episodes } = comparison;
  const cost = (agent: AgentResult): number => standingOf(comparison, agent).cost;
  const rivals = contenders(comparison.agents, comparison.scenario);
  if (episodes === 1 && rivals.some(({ exactCost }) => exactCost === null))
    return singleEpisode(rivals);
  const ranked = rivals.toSorted((one, other) => cost(one) - cost(other));
  const [best, next] = ranked;
  const worst = ranked.at(-1)!;
  const target =
    yardstick.kind === 'optimum' ? 'the optimal cost' : 'a lower bound on the optimal cost';
  const verdict = (agent: AgentResult, from: string): string => {
    const gap = gapOf(comparison, cost(agent));
    if (gap === null)
      return cost(agent) === 0 ? 'costs nothing' : `costs ${amount(cost(agent), 4)}`;
    if (sameCost(cost(agent), yardstick.cost)) return `matches ${from}`;
    const about = agent.exactCost === null ? 'about ' : '';
    if (gap < 0) return `is within simulation noise of ${from}`;
    return `is ${about}${share(gap)} above ${from}`;
  };
  const opening = `${best.label} ${verdict(best, target)}`;
  if (!next) return `${opening}.`;
  if (sameCost(cost(best), cost(worst))) {
    return `${opening}, and ${ranked.length > 2 ? 'every other agent' : next.label} ties with it.`;
  }
  const close = tooClose(comparison, best, next);
  const rival = sameCost(cost(best), cost(next))
    ? `, tied with ${next.label}`
    : close && `, too close to tell from ${next.label}`;
  if (rival && next === worst) return `${opening}${rival}.`;
  const dearest = ranked.length > 2 ? `the dearest, ${worst.label},` : worst.label;
  return `${opening}${rival || ''}, while ${dearest} ${verdict(worst, 'it')}.`;
}
