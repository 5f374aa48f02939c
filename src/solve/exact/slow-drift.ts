import { BandMatrix } from '../../model/band-matrix.js';
import type { Steps } from '../steps.js';
import type { Decisions } from './decisions.js';
import type { Masses } from './masses.js';
import type { StateGraph } from './state-graph.js';

const MOST_STATES = 1e5;
/** Each leaves about a millionth of the distance to the limit. */
const REFINEMENTS = 3;

/**
 * Moves a steady policy's probabilities straight to their limit on twice the states that have any.
 * A move out of those states stays where it is, so a tail that goes on shows as probability at the
 * edge, and the next call goes further. False if the states are too many.
 */
export function* skipToLimit(
  graph: StateGraph,
  decisions: Decisions,
  masses: Masses,
  period: number,
): Steps<boolean> {
  const { cycle, moves } = graph;
  const most = 2 * masses.count * cycle;
  if (most > MOST_STATES) return false;
  const periods = new Map(Array.from(masses.held.subarray(0, masses.count), (id) => [id, period]));
  for (const [state, now] of periods) {
    if (!decisions.stands(state, now)) decisions.decide(state, now);
    decisions.orders.forEach(state, (stocked) => {
      if (!moves.has(stocked)) graph.buildMove(stocked, now);
      moves.forEach(stocked, (next) => {
        if (!periods.has(next) && periods.size < most) periods.set(next, now + 1);
      });
    });
    yield 200;
  }
  const states = [...periods.keys()].sort(
    (first, second) => graph.stockAt(first) - graph.stockAt(second),
  );
  const places = new Map(states.map((state, place) => [state, place]));
  const matrix = yield* BandMatrix.of(states.length, (visit) =>
    states.forEach((state, place) =>
      decisions.orders.forEach(state, (stocked, share) =>
        moves.forEach(stocked, (next, chance) =>
          visit(place, places.get(next) ?? place, share * chance),
        ),
      ),
    ),
  );
  if (!matrix) return false;
  masses.reserve(graph.count);
  const limit = Float64Array.from(states, (state) => masses.values[state]);
  for (let turn = 0; turn < REFINEMENTS; turn++) matrix.visit(limit);
  const isNow = (state: number): boolean => (periods.get(state)! - period) % cycle === 0;
  const total = states.reduce((sum, state, place) => sum + (isNow(state) ? limit[place] : 0), 0);
  masses.clear();
  states.forEach((state, place) => isNow(state) && masses.add(state, limit[place] / total));
  return true;
}
