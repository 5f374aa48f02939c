import { demandIn } from '../../model/demand/model.js';
import { BandMatrix, type Moves } from '../../model/band-matrix.js';
import { isByLevel } from '../inventories/level-search.js';
import type { Steps } from '../steps.js';
import { STEP } from '../value-iteration.js';
import type { PipelineProgram } from './program.js';
import type { Sweeper } from './sweeper.js';

const MOST_MOVES = 2e7;

/**
 * Howard's step: replaces the values by those of the last cycle's orders, which are the cycle's
 * starting values plus all the rises to come. `offset` is that cycle's. False if it is too large.
 */
export function* evaluatePolicy(
  { shop, model, space, cycle, firstSteady, size }: PipelineProgram,
  { values, startingValues, choices }: Sweeper,
  offset: number,
): Steps<boolean> {
  if (!isByLevel(space) || cycle * size * (model.largest + 1) > MOST_MOVES) return false;
  const { states } = model;
  const { starts, left, lasts } = space.link();
  // Stock moves by little in a period, so numbering by it first keeps the moves in a band.
  const numberOf = (phase: number, row: number, shelf: number): number =>
    (shelf * cycle + (phase % cycle)) * states + row;
  const moves: Moves = (visit) =>
    choices.forEach((table, phase) => {
      const [rows, emission] = [
        model.leadingTo(firstSteady + phase),
        model.emission(firstSteady + phase),
      ];
      table.forEach((choice: number, entry: number) => {
        const [row, shelf] = [Math.floor(entry / space.size), entry % space.size];
        const stocked = space.stocked(shelf, choice);
        rows[row].mass.forEach((weight, at) => {
          const state = rows[row].low + at;
          const { low, mass } = demandIn(emission, state);
          mass.forEach((chance, more) => {
            const next = left[starts[stocked] + Math.min(lasts[stocked], low + more)];
            const share = (shop.discount ?? 1) * weight * chance;
            visit(numberOf(phase, row, shelf), numberOf(phase + 1, state, next), share);
          });
        });
      });
    });
  const matrix = yield* BandMatrix.of(cycle * size, moves);
  if (!matrix) return false;

  const places = Int32Array.from(values, (_, at) =>
    numberOf(0, Math.floor(at / space.size), at % space.size),
  );
  const rises = values.map((value, at) => (value + offset - startingValues[at]) / STEP);
  // Taking off a constant changes no order, and leaves less to be lost in rounding.
  const usual = rises.toSorted()[size >> 1];
  const totals = new Float64Array(cycle * size);
  places.forEach((place, at) => (totals[place] = rises[at] - usual));
  matrix.accumulate(totals);
  places.forEach((place, at) => (values[at] = startingValues[at] + totals[place]));
  const least = values.reduce((first, other) => Math.min(first, other));
  values.forEach((value, at) => (values[at] = value - least));
  return true;
}
