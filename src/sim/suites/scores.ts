import { sum } from '../../model/arithmetic.js';
import type { Seed } from '../../model/random.js';
import type { Scenario } from '../../model/scenario.js';
import type { Interval } from '../../model/moments.js';
import type { AgentResult, SweepPoint } from '../results.js';

/** Gaps that are closer than this count as equal. It is the tolerance of exact costs. */
const TIE = 1e-6;

/** One agent over all the scenarios of a suite. */
export interface Score {
  readonly label: string;
  /** By `meanGap`, from 1. Equal agents share a rank. */
  readonly rank: number;
  readonly meanGap: number;
  /** The 95% interval that the simulation leaves. Null where all the gaps are exact. */
  readonly meanGapInterval: Interval | null;
  readonly worstGap: number;
  readonly worstGapInterval: Interval | null;
  readonly worstScenario: string;
  /** The mean of its ranks in the single scenarios. */
  readonly meanRank: number;
}

/** The comparison on one scenario of a suite. */
export interface SuiteCase extends Omit<SweepPoint, 'values'> {
  readonly name: string;
  readonly scenario: Scenario;
}

export interface SuiteResult {
  /** Of this format. */
  readonly version: number;
  readonly suite: {
    readonly name: string;
    readonly version: number | string;
    readonly description?: string;
  };
  readonly seed: Seed;
  /** False if it was interrupted. The rest then covers the scenarios that were finished. */
  readonly complete: boolean;
  /** Whether every gap is to a certified optimum. */
  readonly certified: boolean;
  /** In the order in which they were asked for. */
  readonly agents: readonly Score[];
  readonly scenarios: readonly SuiteCase[];
  readonly warnings: readonly string[];
}

function rankAmong(gap: number, gaps: readonly number[]): number {
  return 1 + gaps.filter((other) => other < gap - TIE).length;
}

/** The scenarios have independent seeds, so their errors add in squares. */
function intervalOfMean(mean: number, results: readonly AgentResult[]): Interval | null {
  if (results.every(({ gapInterval }) => !gapInterval)) return null;
  const squares = results.map(({ gap, gapInterval }) => ((gapInterval?.[1] ?? gap!) - gap!) ** 2);
  const reach = Math.sqrt(sum(squares)) / results.length;
  return [mean - reach, mean + reach];
}

/** Scores the agents that played every scenario, on the scenarios that have gaps. */
export function scoresOf(
  cases: readonly SuiteCase[],
): Pick<SuiteResult, 'certified' | 'agents' | 'warnings'> {
  const scored = cases.filter(({ agents }) => agents.every(({ gap }) => gap !== null));
  const warnings = cases
    .filter((one) => !scored.includes(one))
    .map(({ name }) => `"${name}" has no gaps, so it does not count in the scores.`);
  const labels = [...new Set(scored.flatMap(({ agents }) => agents.map(({ label }) => label)))];
  const unranked = labels.flatMap((label) => {
    const results = scored.flatMap(({ agents }) => agents.filter((one) => one.label === label));
    if (results.length < scored.length) {
      warnings.push(`The agent "${label}" has no score, because it did not play every scenario.`);
      return [];
    }
    const gaps = results.map(({ gap }) => gap!);
    const ranks = scored.map(({ agents }, at) =>
      rankAmong(
        gaps[at],
        agents.map(({ gap }) => gap!),
      ),
    );
    const [meanGap, worstGap] = [sum(gaps) / gaps.length, Math.max(...gaps)];
    const worst = gaps.indexOf(worstGap);
    return {
      label,
      meanGap,
      meanGapInterval: intervalOfMean(meanGap, results),
      worstGap,
      worstGapInterval: results[worst].gapInterval,
      worstScenario: scored[worst].name,
      meanRank: sum(ranks) / ranks.length,
    };
  });
  const means = unranked.map(({ meanGap }) => meanGap);
  return {
    certified: scored.every(({ yardstick }) => yardstick.kind === 'optimum'),
    agents: unranked.map(({ label, ...score }) => ({
      label,
      rank: rankAmong(score.meanGap, means),
      ...score,
    })),
    warnings,
  };
}
