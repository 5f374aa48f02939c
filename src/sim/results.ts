import type { AgentOptions } from '../agents/contract.js';
import type { LedgerEntry } from '../env/records.js';
import type { Seed } from '../model/random.js';
import type { Scenario } from '../model/scenario.js';
import type { PolicyTable } from '../solve/policy-table.js';
import type { Bounds, Solution } from '../solve/solution.js';
import type { Estimate, Interval } from '../model/moments.js';
import type { Regret } from './episodes/regret.js';

/** The version of the JSON that the commands print. */
export const RESULT_VERSION = 1;

/**
 * One agent's results. Costs and counts are for a whole episode, or for one period where the
 * objective is the long-run average. Costs are discounted, and counts are not.
 */
export interface AgentResult {
  /** A built-in agent's name, a class's name, or a file's name without folder and extension. */
  readonly name: string;
  /** The name with the options that were given. It is unique within the comparison. */
  readonly label: string;
  /** The options that it played with, whether given, default or tuned. */
  readonly options: AgentOptions;
  /** It was told what a blind scenario hides from the others. */
  readonly told?: true;
  readonly threshold?: number;
  /** The expected cost, computed without simulation. Null where it is not known. */
  readonly exactCost: number | null;
  /** The plain mean of the simulated episodes. */
  readonly meanCost: number;
  /** Null after a single episode, as are all intervals. */
  readonly standardError: number | null;
  /** The 95% interval of `meanCost`. */
  readonly interval: Interval | null;
  /**
   * The best figure for the cost. It is `exactCost` if that is known. Otherwise it is the exact cost
   * of `Comparison.reference` plus their mean difference, or `meanCost` if there is no reference.
   */
  readonly estimatedCost: number;
  /** The 95% interval of `estimatedCost`. Null where that is exact. */
  readonly estimatedCostInterval: Interval | null;
  /** How far `estimatedCost` lies above `Comparison.yardstick`, as a share of the yardstick's size. */
  readonly gap: number | null;
  /** The 95% interval of `gap`. Null where the gap is exact. */
  readonly gapInterval: Interval | null;
  /** `estimatedCost` divided by the full-observation bound, where that is positive. */
  readonly ratioToFullObservation: number | null;
  /** By the paper's Theorem 1, this percentile policy costs at most so many times the optimum. */
  readonly guarantee: number | null;
  /** This agent's cost less that of `Comparison.baseline`, on the same demand. */
  readonly difference: Estimate;
  /** The share of demand that was met at once from stock. */
  readonly fillRate: number | null;
  /** The share of periods in which demand took all the stock. */
  readonly sellOutRate: number;
  /** The units discarded. */
  readonly meanWaste: number;
  /** The orders that were cut to fit the capacity, the largest order or the order periods. */
  readonly meanCutOrders: number;
  /** These add up to `meanCost`. */
  readonly costParts: {
    readonly ordering: number;
    readonly holding: number;
    readonly shortage: number;
    readonly waste: number;
    /** Negative where stock is credited, and positive where backorders are charged. */
    readonly salvage: number;
  };
  /** Only if asked for. */
  readonly regret?: Regret;
  /** Why there is no exact cost, how it was tuned, and the like. */
  readonly notes: readonly string[];
}

export interface Comparison {
  readonly version: number;
  readonly scenario: Scenario;
  readonly seed: Seed;
  readonly episodes: number;
  /** The periods that each episode played before its costs began to count. */
  readonly warmUp: number;
  /** The periods of each episode whose costs count. */
  readonly periods: number;
  /** The optimum if every demand were seen. Null where it is not known. */
  readonly fullObservation: number | null;
  /** What is proven about the least expected cost of any policy. */
  readonly bounds: Bounds;
  /** What gaps are measured from: the optimum if it is certified, or else its lower bound. */
  readonly yardstick: {
    /** A trace is measured against the best fixed `level` in hindsight. */
    readonly kind: 'optimum' | 'lower bound' | 'best fixed level';
    readonly cost: number;
    readonly level?: number;
  };
  /** The label of the agent that differences are paired with: `optimal`, or else the cheapest. */
  readonly baseline: string;
  /**
   * The agent whose exact cost anchors the estimates of the simulated agents: `optimal`, or else
   * `myopic`. It need not be listed. Null if no agent needs it, or neither has an exact cost.
   */
  readonly reference: string | null;
  /** In the order in which they were asked for. */
  readonly agents: readonly AgentResult[];
  /** What a reader should know before relying on these results. */
  readonly warnings: readonly string[];
  /** Only if asked for. */
  readonly details?: Details;
}

/** What a report or a trace needs beyond the table. Lists by agent follow `Comparison.agents`. */
export interface Details {
  /** By agent, the costs of the first 10,000 episodes. */
  readonly episodeCosts: readonly (readonly number[])[];
  /** By agent, then episode, then period: the first few episodes. */
  readonly trajectories: readonly (readonly (readonly TracedPeriod[])[])[];
  /** Null where exact costs of percentile policies are out of reach. */
  readonly thresholdCurve: ThresholdCurve | null;
}

export interface TracedPeriod extends LedgerEntry {
  /** What the period adds to the episode's cost, after any discount or averaging. */
  readonly weightedCost: number;
  /** The agent's own, about this period's demand, and empty if it holds none: `mass[i]` is the probability of `low + i`. */
  readonly belief: { readonly low: number; readonly mass: readonly number[] };
}

export interface ThresholdPoint {
  readonly threshold: number;
  readonly cost: number;
}

/** The exact cost of the percentile policy against its threshold, which is a step function. */
export interface ThresholdCurve {
  /** By rising threshold. */
  readonly points: readonly ThresholdPoint[];
  /** Null where myopic is no percentile policy, as with a fixed cost. */
  readonly myopic: ThresholdPoint | null;
  readonly best: ThresholdPoint;
}

/** Most fields take numbers. `issuing`, `backorders` and an infinite horizon need the others. */
export type SweepValue = number | string | boolean;

/** A field or an option that a sweep varies. */
export interface Axis<Value extends SweepValue = number> {
  readonly path: string;
  readonly values: readonly Value[];
}

export interface SweepPoint<Value extends SweepValue = number> extends Omit<
  Comparison,
  'version' | 'scenario' | 'details'
> {
  /** The value of each varied path. */
  readonly values: Readonly<Record<string, Value>>;
}

export interface Sweep<Value extends SweepValue = number> {
  readonly version: number;
  /** Before any value was varied. */
  readonly scenario: Scenario;
  readonly axes: readonly Axis<Value>[];
  /** False if it was interrupted. `points` then holds those that were finished. */
  readonly complete: boolean;
  /** In the order of the values, the last axis changing fastest. */
  readonly points: readonly SweepPoint<Value>[];
}

/** What `solve` returns. */
export interface Optimum extends Omit<Solution, 'plan'> {
  readonly version: number;
  /** Null where there is no policy, or no order after period 1. */
  readonly policy: PolicyTable | null;
}
