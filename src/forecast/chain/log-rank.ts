import type { Sample } from '../product-limit.js';

/** In standard deviations of the statistic, where all groups are alike. */
const EVIDENCE = 1.5;

/** The log-rank test: whether groups of censored samples come from different distributions. */
export function differ(groups: readonly (readonly Sample[])[]): boolean {
  const all = groups.flatMap((samples, group) => samples.map((sample) => ({ ...sample, group })));
  all.sort((one, other) => one.value - other.value);
  const seen = new Float64Array(groups.length);
  const expected = new Float64Array(groups.length);
  let hazard = 0;
  for (let start = 0, end = 0; start < all.length; start = end) {
    while (all[end]?.value === all[start].value) end++;
    const tied = all.slice(start, end);
    hazard += tied.filter(({ censored }) => !censored).length / (all.length - start);
    for (const { group, censored } of tied) {
      seen[group] += Number(!censored);
      expected[group] += hazard;
    }
  }
  const statistic = expected.reduce(
    (sum, count, group) => sum + (count > 0 ? (seen[group] - count) ** 2 / count : 0),
    0,
  );
  const freedom = groups.length - 1;
  return freedom > 0 && statistic > freedom + EVIDENCE * Math.sqrt(2 * freedom);
}
