import type { BeliefNode } from '../belief-tree.js';
import { addStep, type Steps } from './plan.js';
import type { ChainProblem } from './problem.js';
import type { StageAt } from './stage.js';

const DEEPEST = 48;
/** Numbers that the tables ahead may hold together, and numbers that the beliefs may. */
const TABLE_ROOM = 2.5e7;
const BELIEF_ROOM = 3e7;
/** Work on one level of one row, so that the solver can always stop soon. */
const MOST_WORK = 2e7;

export interface Place {
  readonly period: number;
  readonly row: number;
  readonly node: BeliefNode;
  readonly stageAt: StageAt;
}

/**
 * Branch and bound over a run of sell-outs. Once a run has become unlikely, its demand is revealed.
 * More information never costs more, so the values are lower bounds wherever that happens.
 */
export class RunSearch {
  readonly steps: Steps = { levels: [], next: [] };
  /** How many periods ahead it may read the tables, and how many it has read so far. */
  readonly reach: number;
  deepest = 1;
  work = 0;
  /** Whether any run was revealed for being unlikely. If none was, searching deeper is no use. */
  cutShort = false;
  private stageAt!: StageAt;
  private workLimit = 0;
  /** `runs[depth]` is the best run found from that depth, its last level first. */
  private readonly runs = Array.from({ length: DEEPEST + 2 }, () => new Int32Array(DEEPEST + 1));
  private readonly lengths = new Int32Array(DEEPEST + 2);

  constructor(
    private readonly problem: ChainProblem,
    /** Runs with less weight than this are revealed. Infinity gives full observation. */
    private readonly least: number,
    /** How likely the policy is to play a row at a level or above, by row × (top + 1) + level. */
    private readonly weights: Float64Array,
  ) {
    const tables = Math.floor(TABLE_ROOM / weights.length);
    this.reach = least === Infinity ? 1 : Math.max(2, Math.min(DEEPEST, tables));
  }

  /**
   * The value of a level, given what it would be if a sell-out revealed demand. It may be Infinity
   * if it is not below the cutoff.
   */
  value(
    { period, row, node, stageAt }: Place,
    level: number,
    revealed: number,
    cutoff: number,
  ): number {
    this.stageAt = stageAt;
    this.workLimit = this.work + MOST_WORK;
    const { horizon, top } = this.problem;
    const weight = period === 1 ? 1 : this.weights[row * (top + 1) + level];
    this.lengths[1] = 0;
    if (period === horizon) return revealed;
    return this.levelValue(node, level, revealed, period, weight, cutoff, 1);
  }

  /** The first step of the run that the last call of `value` found best. */
  keepRun(): number {
    let step = -1;
    for (let index = 0; index < this.lengths[1]; index++) {
      step = addStep(this.steps, this.runs[1][index], step);
    }
    return step;
  }

  /** Adds to the revealed value what it costs not to see the demand behind a sell-out. */
  private levelValue(
    node: BeliefNode,
    level: number,
    revealed: number,
    period: number,
    weight: number,
    cutoff: number,
    depth: number,
  ): number {
    const { low, high, mass } = node.belief.demand;
    if (level >= high || depth >= this.reach) return revealed;
    const { empty } = this.stageAt(period + 1);
    let tail = 0;
    let seen = 0;
    for (let demand = Math.max(level, low); demand <= high; demand++) {
      tail += mass[demand - low];
      seen += mass[demand - low] * empty[demand];
    }
    if (weight * tail < this.least) {
      this.cutShort = true;
      return revealed;
    }
    const { beliefs } = this.problem.graph;
    if (this.work > this.workLimit) return revealed;
    if (beliefs.size > BELIEF_ROOM && !node.children[2 * level + 1]) return revealed;
    const built = beliefs.work;
    const child = beliefs.after(node, level, true);
    this.work += beliefs.work - built;
    const room = (cutoff - revealed + seen) / tail;
    const unseen = tail * this.beliefValue(child, period + 1, weight * tail, room, depth);
    return revealed + Math.max(0, unseen - seen);
  }

  /** The value of a belief with no stock, or Infinity if it is not below the cutoff. */
  private beliefValue(
    node: BeliefNode,
    period: number,
    weight: number,
    cutoff: number,
    depth: number,
  ): number {
    const { problem, runs, lengths } = this;
    const { demand } = node.belief;
    const { fixed } = problem.costs;
    const next = this.stageAt(period + 1);
    if (depth >= this.deepest) this.deepest = depth + 1;
    if (node.level < 0) this.startAtNewsvendor(node);
    const { level: start, mismatch: atStart } = node;
    let best = cutoff;
    // Outward from the level that was best last time: upward, then downward, then level 0.
    // Mismatch is convex, so a direction ends once it alone rises past the best.
    let level = start;
    let mismatch = atStart;
    let rising = true;
    for (;;) {
      const own = level > 0 ? mismatch + fixed : mismatch;
      const hopeless = own + next.floor >= best;
      if (!hopeless) {
        let value = own + next.leftoverCost(demand, level);
        this.work += 30 + demand.mass.length;
        lengths[depth + 1] = 0;
        if (value < best && period < problem.horizon) {
          value = this.levelValue(node, level, value, period, weight, best, depth + 1);
        }
        if (value < best) {
          best = value;
          node.level = level;
          node.mismatch = mismatch;
          const length = lengths[depth + 1];
          for (let index = 0; index < length; index++) runs[depth][index] = runs[depth + 1][index];
          runs[depth][length] = level;
          lengths[depth] = length + 1;
        }
      }
      if (rising) {
        const slope = problem.slope(node, level);
        rising = level < problem.orderTop && (slope < 0 || !hopeless || level === 0);
        mismatch = rising ? mismatch + slope : atStart;
        level = rising ? level + 1 : start;
        if (rising) continue;
      }
      if (level === 0) break;
      const slope = problem.slope(node, --level);
      mismatch -= slope;
      if (slope <= 0 && mismatch + fixed + next.floor >= best) {
        if (fixed === 0) break;
        level = 0;
        mismatch = problem.underage * demand.mean();
      }
    }
    return best < cutoff ? best : Infinity;
  }

  private startAtNewsvendor(node: BeliefNode): void {
    const { problem } = this;
    node.level = 0;
    node.mismatch = problem.underage * node.belief.mean();
    while (node.level < problem.orderTop && problem.slope(node, node.level) < 0) {
      node.mismatch += problem.slope(node, node.level++);
    }
  }
}
