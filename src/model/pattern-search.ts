export type Point = readonly number[];

/** Whole numbers from 0 to `sizes[axis]` on each axis. */
export type Box = readonly number[];

/** About this many points make the first, coarse look. */
const GRID_POINTS = 36;

function product(choices: readonly (readonly number[])[]): Point[] {
  return choices.reduce<Point[]>(
    (points, values) => points.flatMap((point) => values.map((value) => [...point, value])),
    [[]],
  );
}

/** Diagonal moves follow the valleys of pairs such as (s, S). Many axes would have too many. */
function movesOf(axes: number): Point[] {
  if (axes <= 3) return product(Array.from({ length: axes }, () => [-1, 0, 1]));
  const unit = (axis: number, sign: number): Point =>
    Array.from({ length: axes }, (_, other) => (other === axis ? sign : 0));
  return Array.from({ length: axes }, (_, axis) => [unit(axis, -1), unit(axis, 1)]).flat();
}

/** Computes each point's cost once. */
export function remembering(cost: (point: Point) => number): (point: Point) => number {
  const known = new Map<string, number>();
  return (point) => {
    const key = point.join();
    if (!known.has(key)) known.set(key, cost(point));
    return known.get(key)!;
  };
}

/**
 * Moves to a cheaper neighbour while there is one, then halves the strides, down to 1. It yields
 * each new point and is given its cost, so that the caller may pause in between.
 */
export function* descent(box: Box, start: Point, strides: Point): Generator<Point, Point, number> {
  const costs = new Map([[start.join(), yield start]]);
  const moves = movesOf(box.length);
  let best = start;
  for (;;) {
    const centre = best;
    for (const move of moves) {
      const point = centre.map((value, axis) =>
        Math.max(0, Math.min(box[axis], value + move[axis] * strides[axis])),
      );
      if (!costs.has(point.join())) costs.set(point.join(), yield point);
      if (costs.get(best.join())! > costs.get(point.join())!) best = point;
    }
    if (best !== centre) continue;
    if (strides.every((stride) => stride <= 1)) return best;
    strides = strides.map((stride) => Math.ceil(stride / 2));
  }
}

/** The same without pauses. */
export function descend(
  box: Box,
  start: Point,
  strides: Point,
  cost: (point: Point) => number,
): Point {
  const search = descent(box, start, strides);
  let step = search.next();
  while (!step.done) step = search.next(cost(step.value));
  return step.value;
}

/**
 * A local minimum in the box, found from the best points of a coarse grid. Costs are step functions
 * of the options, so an optimiser that follows slopes would stall.
 */
export function searchBox(box: Box, cost: (point: Point) => number): Point {
  const costOf = remembering(cost);
  const count = Math.min(12, Math.floor(GRID_POINTS ** (1 / box.length) + 1e-9));
  const grid = product(
    box.map((size) =>
      Array.from({ length: count }, (_, at) => Math.round((size * (at + 0.5)) / count)),
    ),
  );
  const strides = box.map((size) => Math.ceil(size / count / 2));
  const cheaper = (first: Point, second: Point): number => costOf(first) - costOf(second);
  // Two starts, because a pair of options often has a flat region where one of them does nothing.
  const starts = grid.sort(cheaper).slice(0, box.length > 1 ? 2 : 1);
  return starts.map((start) => descend(box, start, strides, costOf)).sort(cheaper)[0];
}
