import type { Steps } from '../steps.js';
import { iterateValues, weightOfRise, type Rises } from '../value-iteration.js';
import type { Choices, PipelinePlan } from './plan.js';
import type { PipelineProgram } from './program.js';
import type { Sweeper } from './sweeper.js';

/** Values that have risen alike to this share of their size have settled. */
const SETTLED = 1e-12;
const WHOLE_STEP = { step: 1, offset: 0 };

function areEqual(first: Choices, second: Choices): boolean {
  let index = 0;
  while (index < first.length && first[index] === second[index]) index++;
  return index === first.length;
}

/** Backward induction, from the last period to the first. */
export function* solveFinite(
  program: PipelineProgram,
  sweeper: Sweeper,
  keepsPlan: boolean,
): Steps<{ lower: number; upper: number; cost: number; plan: PipelinePlan }> {
  const { shop, model, space, cycle, firstSteady } = program;
  const { horizon, leadTime } = shop;
  const final = space.finalValues(shop);
  for (let state = 0; state < model.states; state++) sweeper.values.set(final, state * space.size);
  /** From the last period back. */
  const played: Choices[] = [];
  let period = horizon;
  function* back(options = {}): Steps<Rises> {
    const rises = yield* sweeper.sweep(period--, 0, options);
    const [[choices], known] = [sweeper.choices, played.at(-cycle)];
    if (keepsPlan) played.push(known && areEqual(known, choices) ? known : choices.slice());
    return rises;
  }

  // The whole cycles in which the end of the horizon changes no rule.
  let cycles = Math.max(0, Math.floor((horizon - leadTime - firstSteady + 1) / cycle));
  while (period >= firstSteady + cycles * cycle) yield* back();
  let steadyUntil = 1;
  if (cycles > 0) {
    const { least } = yield* iterateValues({
      *sweep() {
        cycles--;
        for (let phase = cycle - 1; phase > 0; phase--) yield* back({ opens: phase === cycle - 1 });
        return yield* back({ opens: cycle === 1, closes: WHOLE_STEP });
      },
      isClose: ({ least, most, scale }) => most - least <= SETTLED * scale,
      mostCycles: cycles,
    });
    if (cycles > 0) {
      // Each earlier cycle adds the same to every value, and so takes the same orders.
      const [skipped, { values }] = [least * weightOfRise(shop, cycle, cycles), sweeper];
      for (let index = 0; index < values.length; index++) values[index] += skipped;
      [steadyUntil, period] = [period + cycle, firstSteady - 1];
    }
  }
  while (period > 1) yield* back();

  const { value, choice } = yield* sweeper.opening();
  const tail = played.reverse();
  const steady = tail.splice(0, steadyUntil > 1 ? cycle : 0);
  const schedule = { first: Int32Array.of(choice), steady, steadyUntil, tail };
  const plan: PipelinePlan = { kind: 'pipeline', layout: space.layout, choices: schedule };
  return { lower: value, upper: value, cost: value, plan };
}
