/** A long computation that pauses often. Each pause yields the multiplications since the last. */
export type Steps<Result = void> = Generator<number, Result>;

/** Runs it to its end. */
export function finished<Result>(steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

/** The same steps, with work that counts toward no limit. They can still be stopped by the clock. */
export function* uncounted<Result>(steps: Steps<Result>): Steps<Result> {
  let step = steps.next();
  for (; !step.done; step = steps.next()) yield 0;
  return step.value;
}
