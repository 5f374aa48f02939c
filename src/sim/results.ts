import type { AgentOptions } from '../agents/contract.js';
import type { LedgerEntry } from '../env/records.js';
import type { Seed } from '../model/random.js';
import type { Scenario } from '../model/scenario.js';
import type { Bounds } from '../solve/solution.js';
import type { Estimate } from './moments.js';

/** Of the JSON that the commands print. */
export const RESULT_VERSION = 1;

/** One agent's results. Costs and counts are for a whole episode. */
export interface AgentResult {
  /** A built-in agent's name, a class's name, or a file's name without folder and extension. */
  readonly name: string;
  /** The name with the options given, unique within the comparison. */
  readonly label: string;
  /** As played: given, default and tuned. */
  readonly options: AgentOptions;
  readonly threshold?: number;
  /** Equation 12. Null where it is not known, and never an estimate. */
  readonly exactCost: number | null;
  readonly meanCost: number;
  /** Null after a single episode, as are all intervals. */
  readonly standardError: number | null;
  /** The 95% interval of `meanCost`. */
  readonly interval: readonly [number, number] | null;
  /** How far the cost, exact if known, lies above `Comparison.yardstick`, as a share of that. */
  readonly gap: number | null;
  /** The cost, exact if known, over the full-observation bound. */
  readonly ratioToFullObservation: number | null;
  /** Theorem 1's limit on that ratio, for a percentile policy in the paper's model. */
  readonly guarantee: number | null;
  /** This agent's cost less that of `Comparison.baseline`, on the same demand. */
  readonly difference: Estimate;
  /** The share of demand that was sold. */
  readonly fillRate: number | null;
  /** The share of periods that sold out. */
  readonly sellOutRate: number;
  readonly meanWaste: number;
  /** Orders that were cut to fit the capacity. */
  readonly meanCutOrders: number;
  readonly costParts: {
    readonly ordering: number;
    readonly holding: number;
    readonly shortage: number;
  };
  /** Why there is no exact cost, how it was tuned, and the like. */
  readonly notes: readonly string[];
}

export interface Comparison {
  readonly version: number;
  readonly scenario: Scenario;
  readonly seed: Seed;
  readonly episodes: number;
  readonly fullObservation: number | null;
  /** What is proven about the least expected cost of any policy. */
  readonly bounds: Bounds;
  /** What gaps are measured from: the optimum if it is certified, or else its lower bound. */
  readonly yardstick: { readonly kind: 'optimum' | 'lower bound'; readonly cost: number };
  /** The label of the agent that differences are paired with: `optimal`, or else the cheapest. */
  readonly baseline: string;
  /** In the order asked. */
  readonly agents: readonly AgentResult[];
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
  /** About this period's demand, before it came: `mass[i]` is the probability of `low + i`. */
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
  /** Null with a fixed cost, where myopic is no percentile policy. */
  readonly myopic: ThresholdPoint | null;
  readonly best: ThresholdPoint;
}

export interface SweepPoint extends Omit<Comparison, 'version' | 'scenario' | 'details'> {
  /** The value of each varied path. */
  readonly values: Readonly<Record<string, number>>;
}

export interface Sweep {
  readonly version: number;
  /** Before any value was varied. */
  readonly scenario: Scenario;
  readonly axes: readonly { readonly path: string; readonly values: readonly number[] }[];
  /** False if it was interrupted. `points` then holds those that were finished. */
  readonly complete: boolean;
  /** In the order of the values, the last axis changing fastest. */
  readonly points: readonly SweepPoint[];
}
