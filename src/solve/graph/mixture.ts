import type { Distribution } from '../../model/distribution.js';

/** Nodes whose posteriors, with these weights, add up to another posterior. */
export interface Mixture {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/**
 * Completes some nodes' weights with the corners, which are the nodes numbered by their state. The
 * weights are first scaled down until they fit under the target, so the mixture equals the target
 * whatever errors the linear program made.
 */
export function exactMixture(
  target: Distribution,
  parts: readonly { node: number; posterior: Distribution; weight: number }[],
): Mixture {
  const covered = new Array<number>(target.mass.length).fill(0);
  for (const { posterior, weight } of parts) {
    const { low, mass } = posterior;
    for (let at = 0; at < mass.length; at++) covered[low + at - target.low] += weight * mass[at];
  }
  const scale = covered.reduce(
    (least, sum, at) => (sum > 0 ? Math.min(least, target.mass[at] / sum) : least),
    1,
  );
  const nodes = parts.map(({ node }) => node);
  const weights = parts.map(({ weight }) => scale * weight);
  covered.forEach((sum, at) => {
    const rest = target.mass[at] - scale * sum;
    if (rest <= 4 * Number.EPSILON * target.mass[at]) return;
    nodes.push(target.low + at);
    weights.push(rest);
  });
  return { nodes, weights };
}
