import type { Place, RunValuer, StageAt } from './backward-pass.js';
import { addStep, type Steps } from './plan.js';
import type { ChainProblem } from './problem.js';
import { prune } from './prune.js';

/** Numbers that one period's candidates may hold. Past it, the pruning gets coarser. */
const CANDIDATE_ROOM = 1e7;

/**
 * Values every run of sell-outs at once, as the least of some linear functions of the belief.
 * Its work does not grow with the length of the runs, so it serves where sell-outs are frequent.
 */
export class AlphaVectors implements RunValuer {
  readonly steps: Steps = { levels: [], next: [] };
  readonly reach = 1;
  readonly deepest = 1;
  work = 0;
  slack = 0;
  /** By this period's demand: what a plan for the next costs more than seeing that demand would. */
  private vectors: Float64Array;
  private firstSteps = [-1];
  private found = -1;

  constructor(
    private readonly problem: ChainProblem,
    /** The error that one period's pruning may make. */
    private tolerance: number,
  ) {
    this.vectors = new Float64Array(problem.model.states);
  }

  value({ node }: Place, level: number, revealed: number): number {
    const { low, high, mass } = node.belief.demand;
    const { states } = this.problem.model;
    this.found = -1;
    if (level >= high) return revealed;
    let least = Infinity;
    this.firstSteps.forEach((step, index) => {
      let value = 0;
      for (let demand = Math.max(low, level); demand <= high; demand++) {
        value += mass[demand - low] * this.vectors[index * states + demand];
      }
      if (value < least) [least, this.found] = [value, step];
    });
    this.work += this.vectors.length;
    return revealed + least;
  }

  keepRun(): number {
    return this.found;
  }

  *stepBack(period: number, stageAt: StageAt): Generator<void, void> {
    const { states } = this.problem.model;
    const count = this.firstSteps.length;
    const candidates = this.candidates(period, stageAt);
    if (candidates.length > CANDIDATE_ROOM) this.tolerance = 4 * Math.max(this.tolerance, 1e-9);
    const { kept, error } = yield* prune(candidates, states, this.tolerance, this);
    this.slack += error;
    this.vectors = new Float64Array(kept.length * states);
    this.firstSteps = kept.map((start, index) => {
      this.vectors.set(candidates.subarray(start, start + states), index * states);
      const level = Math.floor(start / states / count);
      return addStep(this.steps, level, this.firstSteps[(start / states) % count]);
    });
  }

  /**
   * Each level, followed on a sell-out by each vector of the next period, as seen from the demand
   * of the period before. Only the sell-out branch is uncertain, so no cross-sum is needed.
   */
  private candidates(period: number, stageAt: StageAt): Float64Array {
    const { problem, vectors } = this;
    const { states } = problem.model;
    const count = this.firstSteps.length;
    const candidates = new Float64Array((problem.orderTop + 1) * count * states);
    const tails = new Float64Array(count);
    problem.rowsAt(period).forEach((node, row) => {
      const { demand } = node.belief;
      const own = [problem.underage * demand.mean() - stageAt(period).empty[row]];
      for (let level = 0; level < problem.orderTop; level++) {
        own.push(own[level] + problem.slope(node, level));
      }
      tails.fill(0);
      for (let level = Math.max(problem.orderTop, demand.high); level >= 0; level--) {
        const probability = demand.probability(level);
        for (let index = 0; probability > 0 && index < count; index++) {
          tails[index] += probability * vectors[index * states + level];
        }
        if (level > problem.orderTop) continue;
        const fixed = level > 0 ? problem.costs.fixed : 0;
        const certain = fixed + own[level] + stageAt(period + 1).leftoverCost(demand, level);
        for (let index = 0; index < count; index++) {
          candidates[(level * count + index) * states + row] = certain + tails[index];
        }
      }
    });
    this.work += 3 * candidates.length;
    return candidates;
  }
}
