import { sum } from '../../src/model/arithmetic.js';
import { countDistribution } from '../../src/model/demand/counts.js';
import { percent, textTable } from '../../src/report/text.js';
import { assess } from '../../src/forecast/assessment.js';
import { cutAt, draws, historyOf } from '../../test/shop.js';

const DAYS = 730;
const SHOPS = 20;
/** Mean and dispersion. */
const DEMANDS = [
  [5, 0],
  [5, 0.3],
  [20, 0.1],
  [50, 0.3],
  [500, 0.05],
];

/** Shops of one item, with the fixed stock that sells out nearest to 40% of days. */
export function recovery(): string {
  const rows = DEMANDS.map(([mean, dispersion]) => {
    const demand = countDistribution(mean, dispersion)!;
    const miss = (stock: number): number => Math.abs(demand.atLeast(stock) - 0.4);
    const low = demand.quantile(0.6);
    const stock = miss(low) < miss(low + 1) ? low : low + 1;
    const demands = Array.from({ length: SHOPS }, (_, seed) => draws(DAYS, mean, dispersion, seed));
    const fits = demands.map(
      (days) => assess(historyOf({ item: cutAt(days, stock) }), 1).assessment.items[0],
    );
    const close = (means: number[]): string =>
      `${means.filter((own) => Math.abs(own / mean - 1) <= 0.03).length} of ${SHOPS}`;
    const errors = fits.map(({ meanDemand }) => meanDemand / mean - 1);
    return [
      `mean ${mean}, variance ${mean + dispersion * mean ** 2}`,
      percent(demand.atLeast(stock), 0),
      percent(sum(fits.map(({ meanSales }) => meanSales / mean - 1)) / SHOPS),
      percent(sum(errors) / SHOPS),
      percent(Math.max(...errors.map(Math.abs))),
      close(fits.map(({ meanDemand }) => meanDemand)),
      close(demands.map((days) => sum(days) / DAYS)),
    ];
  });
  return textTable(
    [
      'Recovery',
      'Sold out',
      'Error of sales',
      'Error of fit',
      'Worst',
      'Within 3%',
      'Uncut, within 3%',
    ],
    rows,
  );
}
