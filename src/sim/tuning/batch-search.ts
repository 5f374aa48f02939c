import { descend, type Point } from '../../model/pattern-search.js';
import type { TuningAxis } from './axes.js';

// The cost of a policy that orders in batches has a local minimum near every whole number of
// periods that a batch may last. But with backorders, moving all its positions up or down together
// only moves the stock, so for one size of batch the cost is convex in that shift, apart from the
// start of the episode. So every size is tried, each with its best shift.

/** About the number of costs that a full search takes, for each index of the longest axis. */
const COSTS_PER_INDEX = 12;
/** The most local minima along the shift that are each followed over all sizes of batch. */
const MOST_STARTS = 3;
/** A walk stops where the cost is this many times the best. Such policies are slow to evaluate. */
const HOPELESS = 3;

type Cost = (point: Point) => number;

function moved(point: Point, direction: Point, distance: number): Point {
  return point.map((index, axis) => index + distance * direction[axis]);
}

class BatchSearch {
  /** Raises all positions by 1. */
  private readonly shift: Point;
  /** For each axis, raises it alone by 1. The last one makes the batch larger. */
  private readonly units: readonly Point[];

  constructor(
    private readonly axes: readonly TuningAxis[],
    private readonly cost: Cost,
    private readonly stride: number,
  ) {
    this.shift = axes.map(({ isPosition }) => Number(isPosition));
    this.units = axes.map((_, own) => axes.map((_, axis) => Number(axis === own)));
  }

  improve(start: Point): Point {
    const { axes, shift, units, stride } = this;
    const starts = axes.length > 1 ? [start, ...this.minimaAlong(start, shift)] : [start];
    const swept = starts.slice(0, MOST_STARTS).flatMap((point) => this.everyBatch(point));
    const best = this.cheapest([start, ...swept]);
    const lines = units.flatMap((unit) => this.minimaAlong(best, unit));
    const box = axes.map(({ size }) => size);
    const strides = axes.map(() => stride);
    return descend(box, this.cheapest([best, ...lines]), strides, this.cost);
  }

  private cheapest(points: readonly Point[]): Point {
    return points.reduce((best, point) => (this.cost(point) < this.cost(best) ? point : best));
  }

  private isHopeless(point: Point, best: Point): boolean {
    return !(this.cost(point) <= HOPELESS * Math.abs(this.cost(best)));
  }

  /** The local minima on a line through the axes' ranges, the cheapest first. */
  private minimaAlong(centre: Point, direction: Point): Point[] {
    const { axes, cost, stride } = this;
    const inRange = (point: Point, sign: number): boolean =>
      axes.some(({ from, to }, axis) =>
        direction[axis] === 0 ? false : sign > 0 ? point[axis] <= to : point[axis] >= from,
      );
    const [below, above] = [-1, 1].map((sign) => {
      const points = [];
      let point = moved(centre, direction, sign * stride);
      for (; inRange(point, sign); point = moved(point, direction, sign * stride)) {
        points.push(point);
        if (this.isHopeless(point, centre)) break;
      }
      return points;
    });
    const line = [...below.reverse(), centre, ...above];
    const costs = line.map(cost);
    return line
      .filter((_, at) => !(costs[at - 1] <= costs[at] || costs[at + 1] < costs[at]))
      .sort((one, other) => cost(one) - cost(other));
  }

  /** The best shift near this point, for its size of batch. */
  private bestShift(start: Point): Point {
    const { cost, shift, stride } = this;
    let best = start;
    for (const sign of [-1, 1]) {
      for (let distance = stride; distance >= stride;) {
        const next = moved(best, shift, sign * distance);
        if (cost(next) < cost(best)) [best, distance] = [next, 2 * distance];
        else distance /= 2;
      }
    }
    return best;
  }

  /** Walks to smaller and to larger batches, starting each from the best shift of the one before. */
  private everyBatch(start: Point): Point[] {
    const { axes, cost, stride } = this;
    if (axes.length < 2) return [];
    const [first, last] = axes;
    const batchOf = (point: Point): number =>
      last.least + point[1] - (last.isPosition ? first.least + point[0] : 0);
    const found = [this.bestShift(start)];
    let best = found[0];
    for (const sign of [-1, 1]) {
      for (let point = found[0]; ;) {
        point = moved(point, this.units[1], sign * stride);
        const largest = Math.max(last.least + last.to, 2 * batchOf(best));
        if (batchOf(point) < 1 || batchOf(point) > largest || cost(point) === Infinity) break;
        found.push((point = this.bestShift(point)));
        best = this.cheapest([best, point]);
        if (this.isHopeless(point, best)) break;
      }
    }
    return found;
  }
}

/**
 * The best options of an (s, S) or (r, Q) policy with backorders. `cost` must remember its values.
 * If about `affordable` costs would not do, the search skips sizes of batch evenly.
 */
export function searchBatches(
  axes: readonly TuningAxis[],
  start: Point,
  cost: Cost,
  affordable: number,
): { best: Point; stride: number } {
  const longest = Math.max(...axes.map(({ from, to }) => to - from));
  const stride = Math.max(1, Math.ceil((COSTS_PER_INDEX * longest) / affordable));
  const isInside = (point: Point): boolean =>
    point.every((index, axis) => index >= 0 && index <= axes[axis].size);
  const search = new BatchSearch(axes, (one) => (isInside(one) ? cost(one) : Infinity), stride);
  let [before, best] = [start, search.improve(start)];
  while (cost(best) < cost(before)) [before, best] = [best, search.improve(best)];
  return { best, stride };
}
