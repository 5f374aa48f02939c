import { BandMatrix } from '../band-matrix.js';
import { Distribution, mixture } from '../distribution.js';
import type { Rows } from './model.js';

const SETTLED = 1e-14;
/** A large chain that has not settled after so many steps is solved for directly, in so many refinements. */
const PATIENCE = 2100;
const REFINEMENTS = 8;

export function uniform(states: number): Distribution {
  return new Distribution(new Float64Array(states).fill(1));
}

/** Where a chain that moves in short steps leads from a start. The start itself if its steps are long. */
function limitOf(rows: Rows, start: Distribution): Distribution {
  const factoring = BandMatrix.of(rows.length, (visit) =>
    rows.forEach(({ low, mass }, from) =>
      mass.forEach((chance, at) => visit(from, low + at, chance)),
    ),
  );
  let step = factoring.next();
  while (!step.done) step = factoring.next();
  const visits = Float64Array.from(rows, (_, state) => start.probability(state));
  for (let turn = 0; turn < REFINEMENTS; turn++) step.value?.visit(visits);
  return new Distribution(visits);
}

/**
 * The long-run average of the state at the start of a cycle, from a uniform start.
 * Standing still half of the time keeps that average and removes any periodic swing.
 */
export function stationary(transitions: readonly Rows[]): Distribution {
  const states = transitions[0].length;
  const lazyCycle = (start: Distribution): Distribution => {
    const end = transitions.reduce((state, rows) => mixture(state, rows, states), start);
    return mixture(uniform(2), [start, end], states);
  };
  let state = uniform(states);
  let advance = lazyCycle;
  let power: Rows | undefined;
  // Single steps settle most chains. One that mixes slowly then doubles its stride each time.
  for (let step = 0; step < 20 * states + 64; step++) {
    if (step === PATIENCE && !power && transitions.length === 1)
      state = limitOf(transitions[0], state);
    if (step >= 20 * states) {
      const rows: Rows = (power =
        power?.map(advance) ?? transitions[0].map((_, at) => lazyCycle(new Distribution([1], at))));
      advance = (start) => mixture(start, rows, states);
    }
    const previous = state;
    state = advance(state);
    const moved = (mass: number, index: number): boolean =>
      Math.abs(mass - previous.probability(state.low + index)) > SETTLED / states;
    if (!state.mass.some(moved)) break;
  }
  const recurrent = state.mass.map((mass) => (mass < SETTLED ? 0 : mass));
  return new Distribution(recurrent, state.low);
}
