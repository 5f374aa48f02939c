import { sum } from '../model/arithmetic.js';
import type { Demand } from '../model/demand/kinds.js';
import type { ShopFit } from './shop-fit.js';

/** The mean demand, in units, that keeps solvers quick, and the most that is ever left. */
const HANDY = 20;
const LARGEST = 200;
/** Three levels and their long-run weights match the mean and variance of the log level. */
const LEVELS = [-Math.SQRT2, 0, Math.SQRT2];
const WEIGHTS = [0.25, 0.5, 0.25];

function rounded(value: number): number {
  return Number(value.toPrecision(4));
}

/** Rouwenhorst's chain on three levels, whose autocorrelation is `persistence`. */
function levelChain(persistence: number): number[][] {
  const move = Math.max(0.001, Number(((1 - persistence) / 2).toFixed(3)));
  const stay = 1 - move;
  const end = [stay * stay, 2 * stay * move, move * move];
  const middle = [stay * move, stay * stay + move * move, stay * move];
  return [end, middle, end.toReversed()].map((row) =>
    row.map((chance) => Number(chance.toFixed(6))),
  );
}

/** An item's coming periods as a scenario's demand, counted in units of `unit` pieces. */
export function fittedDemand(
  fit: ShopFit,
  item: number,
  horizon: number,
): { demand: Demand; unit: number } {
  const { means, variances } = fit.forecast(item, horizon);
  const open = means.filter((mean) => mean > 0).length;
  if (open === 0) return { demand: { kind: 'poisson', mean: 0 }, unit: 1 };
  const mean = sum(means) / open;
  const factors = means.map((own) => Number((own / mean).toFixed(3)));
  const season = factors.some((factor) => factor !== 1) ? { season: factors } : {};
  const filter = fit.items[item].filter;
  if (!filter) return { demand: { kind: 'poisson', mean, ...season }, unit: 1 };
  const { family, drift, burst, persistence } = filter.favourite();
  const { clumping, dispersion } = filter;
  const varianceAt = (level: number): number => clumping * level + dispersion * level ** 2;
  // A larger unit than variance ÷ mean would leave less spread than any negative binomial has.
  const exact = Math.min(Math.ceil(mean / HANDY), Math.floor(varianceAt(mean) / mean));
  const unit = Math.max(1, exact, Math.ceil(mean / LARGEST));
  const counts = (level: number, variance: number): Demand & { kind: 'negative-binomial' } => ({
    kind: 'negative-binomial',
    mean: rounded(level / unit),
    variance: rounded(Math.max(level / unit, variance / unit ** 2)),
  });
  if (family === 'steady')
    return { demand: { ...counts(mean, sum(variances) / open), ...season }, unit };

  const wander = (drift * horizon) / 2;
  const spread = burst + wander;
  const scales = LEVELS.map((level) => Math.exp(level * Math.sqrt(spread)));
  const usual = sum(scales.map((scale, regime) => WEIGHTS[regime] * scale));
  const regimes = scales.map((scale) =>
    counts((mean * scale) / usual, varianceAt((mean * scale) / usual)),
  );
  const transition = levelChain((persistence * burst + wander - drift / 2) / spread);
  return { demand: { kind: 'hidden', transition, regimes, ...season }, unit };
}
