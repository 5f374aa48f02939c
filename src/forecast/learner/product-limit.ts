/** A value that was seen, or that is only known to lie above `value`. */
export interface Sample {
  readonly value: number;
  readonly censored: boolean;
}

/** Kaplan and Meier's estimate of a distribution from samples of which some are censored. */
export class ProductLimit {
  count = 0;
  /** One for each distinct value, in rising order. */
  private readonly steps: { value: number; seen: number; censored: number }[] = [];

  get least(): number {
    return this.steps[0].value;
  }

  get most(): number {
    return this.steps.at(-1)!.value;
  }

  add({ value, censored }: Sample): void {
    const { steps } = this;
    let [place, end] = [0, steps.length];
    while (place < end) {
      const middle = (place + end) >> 1;
      if (steps[middle].value < value) place = middle + 1;
      else end = middle;
    }
    if (steps[place]?.value !== value) steps.splice(place, 0, { value, seen: 0, censored: 0 });
    steps[place][censored ? 'censored' : 'seen']++;
    this.count++;
  }

  /**
   * The middles of `count` equally likely slices. A censored sample passes its weight on to those
   * above it. So does one imagined sample above all others, and what is left at the end is spread
   * over `reach` past the top: the more sell-outs, the higher the guess.
   */
  quantiles(count: number, reach: number): Float64Array {
    const quantiles = new Float64Array(count);
    const above = (slice: number): number => 1 - (slice + 0.5) / count;
    let [survival, slice, atRisk] = [1, 0, this.count + 1];
    for (const { value, seen, censored } of this.steps) {
      survival *= 1 - seen / atRisk;
      atRisk -= seen + censored;
      while (slice < count && above(slice) >= survival) quantiles[slice++] = value;
    }
    const top = this.most;
    for (; slice < count; slice++) quantiles[slice] = top + reach * (1 - above(slice) / survival);
    return quantiles;
  }
}
