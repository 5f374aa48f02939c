import { sum } from '../../model/arithmetic.js';
import { totalOf } from '../../model/forecast.js';
import type { Need } from './need.js';
import type { LifetimeCosts } from './unit-costs.js';

/** The levels that can lead to a glut, in standard deviations of their log, and their chances. */
const LEVELS = [-2.5, -1.8, -1.2, -0.6, 0, 0.6];
const CHANCES = [0.016, 0.055, 0.118, 0.2, 0.236, 0.2];
/** Below this relative variance, the level is as good as known. */
const KNOWN = 0.01;
/** The next orders make up for so many periods of excess, and more for each period of lead time. */
const ABSORBED = { least: 0.5, perPeriod: 0.3 };
/** The share of the holding that counts. The rest is repaid, since ample stock shows the demand. */
const COUNTED = 0.35;
/** Times the log of some odds, this is close to their normal quantile. */
const PROBIT = 0.55;

/**
 * While the level of demand is uncertain, an order may prove far too large, and then takes long to
 * sell. As a function of the order: the further periods for which its last unit is held.
 */
export function glutPeriods(need: Need, unit: LifetimeCosts): (order: number) => number {
  const { forecast, leadTime, periods, rate } = need;
  const later = unit.life - periods;
  // On a sales file, `shared` also holds passing errors, which leave no lasting glut.
  const isWide = need.belief.optimism !== undefined && forecast.shared >= KNOWN;
  if (!isWide || !(rate > 0 && later > 0 && unit.underage > 0)) return () => 0;
  const total = totalOf(forecast, 0, leadTime + periods);
  const noise = Math.max(0, total.variance - forecast.shared * total.mean ** 2);
  const safety = PROBIT * Math.log(unit.underage / unit.overage) * Math.sqrt(noise);
  const deviation = Math.sqrt(Math.log1p(forecast.shared));
  const scales = LEVELS.map((level) => Math.exp(level * deviation - deviation ** 2 / 2));
  // Orders that may never come are left out, by way of the stock that is expected on arrival.
  const { position, stockOnArrival, booked, demand } = need;
  const held = Math.min(position, stockOnArrival + total.mean - demand) - booked;
  const excesses = scales.map((scale) => held - scale * total.mean - Math.sqrt(scale) * safety);
  const absorbed = ABSORBED.least + ABSORBED.perPeriod * leadTime;
  const stay = (order: number, at: number): number =>
    Math.max(0, Math.min(later, (excesses[at] + order) / (scales[at] * rate) - absorbed));
  return (order) => COUNTED * sum(CHANCES.map((chance, at) => chance * stay(order, at)));
}
