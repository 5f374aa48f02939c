import type { AgentResult, Comparison } from '../../sim/results.js';
import { amount, tick } from './numbers.js';
import { contenders, gapPhrase, sameCost } from './standing.js';

/** Whether the simulation's noise could account for the lead of one agent over another. */
function tooClose({ baseline }: Comparison, best: AgentResult, next: AgentResult): boolean {
  if (!best.estimatedCostInterval && !next.estimatedCostInterval) return false;
  const rival = best.label === baseline ? next : next.label === baseline ? best : undefined;
  const paired = rival?.difference.interval;
  if (paired) return paired[0] <= 0 && paired[1] >= 0;
  const highest = best.estimatedCostInterval?.[1] ?? best.estimatedCost;
  return highest >= (next.estimatedCostInterval?.[0] ?? next.estimatedCost);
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

/** The result in one sentence: how near the cheapest agent comes, and how far off the most expensive is. */
export function comparisonFinding(comparison: Comparison): string {
  const { yardstick, episodes } = comparison;
  const cost = (agent: AgentResult): number => agent.estimatedCost;
  const rivals = contenders(comparison.agents, comparison.scenario);
  if (episodes === 1 && rivals.some(({ exactCost }) => exactCost === null))
    return singleEpisode(rivals);
  const ranked = rivals.toSorted((one, other) => cost(one) - cost(other));
  const [best, next] = ranked;
  const worst = ranked.at(-1)!;
  const verdict = (agent: AgentResult, optimum: string): string => {
    if (agent.gap === null) {
      return cost(agent) === 0 ? 'costs nothing' : `costs ${amount(cost(agent), 4)}`;
    }
    if (sameCost(cost(agent), yardstick.cost)) return `matches ${optimum}`;
    if (agent.gap < 0 && agent.gapInterval) return `is within simulation noise of ${optimum}`;
    if (agent.gap < 0 && yardstick.kind === 'best fixed level') return `beats ${optimum}`;
    return `is ${gapPhrase(comparison, agent)} above ${optimum}`;
  };
  const opening = `${best.label} ${verdict(best, yardstick.kind === 'best fixed level' ? 'the best fixed level' : 'the optimal cost')}`;
  if (!next) return `${opening}.`;
  if (sameCost(cost(best), cost(worst))) {
    return `${opening}, and ${ranked.length > 2 ? 'every other agent' : next.label} ties with it.`;
  }
  const close = tooClose(comparison, best, next);
  const rival = sameCost(cost(best), cost(next))
    ? `, tied with ${next.label}`
    : close && `, too close to tell from ${next.label}`;
  if (rival && next === worst) return `${opening}${rival}.`;
  const last = ranked.length > 2 ? `the most expensive, ${worst.label},` : worst.label;
  return `${opening}${rival || ''}, while ${last} ${verdict(worst, 'it')}.`;
}
