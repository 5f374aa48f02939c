import type { Sample } from './product-limit.js';

/** In standard deviations of the statistic, where all groups are alike. */
const EVIDENCE = 1.5;

/** The log-rank test: whether groups of censored samples come from different distributions. */
export function differ(groups: readonly (readonly Sample[])[]): boolean {
  if (groups.length < 2) return false;
  const all: (Sample & { group: number })[] = [];
  groups.forEach((samples, group) => {
    for (const { value, censored } of samples) all.push({ value, censored, group });
  });
  all.sort((one, other) => one.value - other.value);
  const seen = new Float64Array(groups.length);
  const expected = new Float64Array(groups.length);
  let hazard = 0;
  for (let start = 0, end = 0; start < all.length; start = end) {
    for (; end < all.length && all[end].value === all[start].value; end++) {
      if (all[end].censored) continue;
      hazard += 1 / (all.length - start);
      seen[all[end].group]++;
    }
    for (let at = start; at < end; at++) expected[all[at].group] += hazard;
  }
  const statistic = expected.reduce(
    (sum, count, group) => sum + (count > 0 ? (seen[group] - count) ** 2 / count : 0),
    0,
  );
  const freedom = groups.length - 1;
  return statistic > freedom + EVIDENCE * Math.sqrt(2 * freedom);
}
