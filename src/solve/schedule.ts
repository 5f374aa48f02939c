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
