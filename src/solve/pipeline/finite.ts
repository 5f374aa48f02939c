import { risesOf, weightOfRise } from '../value-iteration.js';
import { newChoices, type Choices, type PipelinePlan } from './plan.js';
import type { PipelineProgram } from './program.js';

/** Values that have risen alike to this share of their size have settled. */
const SETTLED = 1e-12;

function areEqual(first: Choices, second: Choices): boolean {
  let index = 0;
  while (index < first.length && first[index] === second[index]) index++;
  return index === first.length;
}

/** Backward induction, from the last period to the first. Yields the work. */
export function* solveFinite(
  program: PipelineProgram,
  keepsPlan: boolean,
): Generator<number, { value: number; plan: PipelinePlan }> {
  const { shop, model, space, size, cycle, firstSteady } = program;
  const { horizon, leadTime } = shop;
  const { layout } = space;
  const backup = program.newBackup();
  let [values, later] = [new Float64Array(size), new Float64Array(size)];
  const final = space.finalValues(shop);
  for (let state = 0; state < model.states; state++) later.set(final, state * space.size);
  let cycleLater: Float64Array | undefined;
  let choices = newChoices(layout, size);
  /** From the last period back. */
  const played: Choices[] = [];
  let steadyUntil = 1;

  for (let period = horizon; period > 1; period--) {
    if (keepsPlan) choices = choices.slice();
    yield* backup.sweep(period, later, values, choices, 'all');
    [values, later] = [later, values];
    const known = played.at(-cycle);
    if (keepsPlan) played.push(known && areEqual(known, choices) ? known : choices);

    const cycles = (period - firstSteady) / cycle;
    if (!Number.isInteger(cycles) || cycles <= 0 || period + leadTime > horizon + 1) continue;
    const rises = cycleLater && risesOf(later, cycleLater);
    (cycleLater ??= new Float64Array(size)).set(later);
    if (!rises || rises.most - rises.least > SETTLED * rises.scale) continue;
    // Each earlier cycle adds the same to every value, and so takes the same orders.
    const skipped = rises.least * weightOfRise(shop, cycle, cycles);
    for (let index = 0; index < size; index++) later[index] += skipped;
    steadyUntil = period + cycle - 1;
    period = firstSteady;
  }

  const { value, choice } = backup.opening(later);
  const tail = played.reverse();
  const steady = tail.splice(0, steadyUntil > 1 ? cycle : 0);
  const schedule = { first: Int32Array.of(choice), steady, steadyUntil, tail };
  return { value, plan: { kind: 'pipeline', layout, choices: schedule } };
}
