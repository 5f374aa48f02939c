/** Something for each period, such as its orders, stored once where the periods repeat. */
export interface Schedule<Stage> {
  readonly first: Stage;
  /** One cycle, which starts in period 2 and repeats up to `steadyUntil`. */
  readonly steady: readonly Stage[];
  /** 1 if nothing repeats, and Infinity with an infinite horizon. */
  readonly steadyUntil: number;
  /** The periods after that. */
  readonly tail: readonly Stage[];
}

export function stageAt<Stage>(schedule: Schedule<Stage>, period: number): Stage {
  const { first, steady, steadyUntil, tail } = schedule;
  if (period === 1) return first;
  return period <= steadyUntil
    ? steady[(period - 2) % steady.length]
    : tail[period - steadyUntil - 1];
}

/** Each stage from period 2 on, with its first period, its last or null, and the step between them. */
export function* spansOf<Stage>(
  schedule: Schedule<Stage>,
): Generator<[Stage, number, number | null, number]> {
  const { steady, steadyUntil, tail } = schedule;
  for (const [phase, stage] of steady.entries()) {
    const last = steadyUntil - ((steadyUntil - 2 - phase) % steady.length);
    yield [stage, 2 + phase, steadyUntil < Infinity ? last : null, steady.length];
  }
  for (let at = 0, end = 0; at < tail.length; at = ++end) {
    while (tail[end + 1] === tail[at]) end++;
    yield [tail[at], steadyUntil + 1 + at, steadyUntil + 1 + end, 1];
  }
}
