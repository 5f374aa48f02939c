import { DRIVERS } from '../constants.js';
import type { Baseline } from './baseline.js';
import { sumNeighbours } from './smoothing.js';
import { Slopes } from './slopes.js';
import type { Tier } from '../pools.js';

/** Rounds over the regressors in one step. Each is solved with the others held as they are. */
const SWEEPS = 8;

/** By item and period. */
export type Regressor = readonly Float32Array[];

/** The log of demand's factor as a linear function of regressors, with slopes pooled over items. */
export class Regression {
  readonly slopes: readonly Slopes[];
  /** By item: the log-likelihood's curvature in the slopes, row by row. */
  readonly curvatures: readonly Float64Array[];
  /** By regressor: how many times the variance of the shop's slope grows as items share their luck. */
  readonly designEffect: number[];

  constructor(
    readonly regressors: readonly Regressor[],
    private readonly baselines: readonly Baseline[],
    tiers: readonly Tier[],
  ) {
    this.slopes = regressors.map(() => new Slopes(tiers, baselines.length));
    this.curvatures = baselines.map(() => new Float64Array(regressors.length ** 2));
    this.designEffect = regressors.map(() => 1);
  }

  /** Multiplies the present slopes into baselines that have started again. Returns the logs, by item. */
  restore(): Float32Array[] {
    return this.baselines.map((_, item) => this.multiplyIn(item));
  }

  /** Takes a step of Newton's method from the logs that were `restored`, and applies the result. */
  improve(reach: number, restored?: readonly Float32Array[]): void {
    const { baselines, slopes, curvatures } = this;
    const count = slopes.length;
    const targets = this.gather(reach);
    const estimates = new Float64Array(baselines.length);
    const precisions = new Float64Array(baselines.length);
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      slopes.forEach((own, row) => {
        curvatures.forEach((curvature, item) => {
          let target = targets[item][row];
          for (let other = 0; other < count; other++) {
            if (other !== row) target -= curvature[row * count + other] * slopes[other].means[item];
          }
          precisions[item] = curvature[row * count + row];
          estimates[item] = precisions[item] > 1e-9 ? target / precisions[item] : 0;
        });
        own.update(estimates, precisions, this.designEffect[row]);
      });
    }
    baselines.forEach((_, item) => this.multiplyIn(item, restored?.[item]));
  }

  /** By period, the variance of an item's log factor that comes from uncertainty about its slopes. */
  slopeVariances(item: number): Float32Array {
    const slopeVariances = new Float32Array(this.baselines[item].factors.length);
    this.regressors.forEach(({ [item]: values }, row) => {
      const variance = Math.min(DRIVERS.mostSlopeVariance, this.slopes[row].variances[item]);
      for (let at = 0; at < slopeVariances.length; at++)
        slopeVariances[at] += variance * values[at] ** 2;
    });
    return slopeVariances;
  }

  /** Scales an item by its present slopes, in place of the `applied` ones. Returns the logs. */
  private multiplyIn(item: number, applied?: Float32Array): Float32Array {
    const baseline = this.baselines[item];
    const logs = new Float32Array(baseline.factors.length);
    this.regressors.forEach(({ [item]: values }, row) => {
      const slope = this.slopes[row].means[item];
      for (let period = 0; period < logs.length; period++) logs[period] += slope * values[period];
    });
    for (let period = 0; period < logs.length; period++) {
      logs[period] = Math.max(-DRIVERS.mostLog, Math.min(DRIVERS.mostLog, logs[period]));
      const change = logs[period] - (applied ? applied[period] : 0);
      if (change !== 0) baseline.scale(period, Math.exp(change));
    }
    return logs;
  }

  /**
   * Fills in the curvatures, and returns the right sides of each item's normal equations. Each
   * regressor is measured from its own local average, since the level takes up whatever is slow.
   */
  private gather(reach: number): Float64Array[] {
    const { regressors, slopes } = this;
    const count = regressors.length;
    const known = this.baselines[0].expected.length;
    const zeros = (): Float32Array => new Float32Array(known);
    const [nearWeights, weighted, centred] = [zeros(), zeros(), regressors.map(zeros)];
    const [shopScores, squares] = [regressors.map(zeros), regressors.map(() => 0)];
    const targets = this.baselines.map(({ weights, surpluses }, item) => {
      sumNeighbours(weights, reach, nearWeights);
      const target = new Float64Array(count);
      regressors.forEach(({ [item]: values }, row) => {
        const own = centred[row];
        for (let at = 0; at < known; at++) weighted[at] = weights[at] * values[at];
        sumNeighbours(weighted, reach, own);
        for (let at = 0; at < known; at++) {
          own[at] = values[at] - (own[at] + weighted[at]) / (nearWeights[at] + weights[at] + 1e-9);
          const score = own[at] * surpluses[at];
          target[row] += score;
          shopScores[row][at] += score;
          squares[row] += score * score;
        }
      });
      for (let at = 0; at < known; at++) {
        // Demand at ten times its expectation asks for a step of log 10, and not of 9.
        const excess = surpluses[at] / weights[at];
        weighted[at] = excess > 0.01 ? surpluses[at] / Math.log1p(excess) : weights[at];
      }
      const curvature = this.curvatures[item];
      for (let row = 0; row < count; row++) {
        for (let column = 0; column <= row; column++) {
          const [first, second] = [centred[row], centred[column]];
          let total = 0;
          for (let at = 0; at < known; at++) total += weighted[at] * first[at] * second[at];
          curvature[row * count + column] = curvature[column * count + row] = total;
        }
      }
      return target.map((score, row) =>
        slopes.reduce(
          (total, { means }, at) => total + curvature[row * count + at] * means[item],
          score,
        ),
      );
    });
    shopScores.forEach((scores, row) => {
      const together = scores.reduce((total, score) => total + score * score, 0);
      this.designEffect[row] = Math.max(1, together / squares[row] || 0);
    });
    return targets;
  }
}
