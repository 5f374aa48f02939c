/** A value that was seen, or that is only known to lie above `value`. */
export interface Sample {
  readonly value: number;
  readonly censored: boolean;
}

/**
 * The Kaplan–Meier estimate, as the middles of `count` equally likely slices. A censored sample
 * passes its weight on to those above it. So does one imagined sample above all others, and what
 * is left at the end is spread over `reach` past the top: the more sell-outs, the higher the guess.
 */
export function kaplanMeier(
  samples: readonly Sample[],
  count: number,
  reach: number,
): Float64Array {
  const sorted = samples.toSorted((one, other) => one.value - other.value);
  const quantiles = new Float64Array(count);
  const above = (slice: number): number => 1 - (slice + 0.5) / count;
  let survival = 1;
  let slice = 0;
  sorted.forEach(({ value, censored }, rank) => {
    if (!censored) survival *= 1 - 1 / (sorted.length + 1 - rank);
    while (slice < count && above(slice) >= survival) quantiles[slice++] = value;
  });
  const top = sorted.at(-1)!.value;
  for (; slice < count; slice++) quantiles[slice] = top + reach * (1 - above(slice) / survival);
  return quantiles;
}
