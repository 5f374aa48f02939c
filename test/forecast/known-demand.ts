// Made-up shops with seasons and trends, whose right orders follow from their Poisson demand.
import { recommend } from '../../src/library/recommend.js';
import { sum } from '../../src/model/arithmetic.js';
import { countDistribution } from '../../src/model/demand/counts.js';
import { dateOn, demandOf } from './shop.js';

const dayOfYear = (day) => (day + 31) % 365.25;
/** Rises through November, peaks at 1 on 9 December, and is over at Christmas. */
const advent = (day) =>
  dayOfYear(day) < 358 ? Math.exp(-(((dayOfYear(day) - 343) / 20) ** 2)) : 0;
const summer = (day) => Math.exp(-(((dayOfYear(day) - 190) / 55) ** 2));

/** For each kind of item: how many there are, the mean on a day, and the accepted share of the right order. */
export const SEASONS = {
  Pan: { count: 12, mean: (day) => 3 + 3.6 * advent(day), within: [0.95, 1.2] },
  Gift: { count: 3, mean: (day) => 3 + 9 * advent(day), within: [0.92, 1.25] },
  Bauble: {
    count: 3,
    mean: (day) => (advent(day) > 0.01 ? 6 * advent(day) : 0),
    within: [0.9, 1.35],
  },
  Grill: { count: 3, mean: (day) => 0.5 + 7 * summer(day), within: [0.75, 1.6] },
  Bin: { count: 3, mean: () => 3, within: [0.92, 1.25] },
};
export const TRENDS = {
  Bin: { count: 8, mean: () => 3, within: [0.95, 1.2] },
  Growing: { count: 3, mean: (day, end) => 9 * 1.00175 ** (day - end), within: [0.93, 1.3] },
  Dying: {
    count: 3,
    mean: (day, end) => 9 * 0.9955 ** Math.max(0, day - end + 300),
    within: [0.85, 1.45],
  },
};

/** By kind, an import's order over the right one. It arrives in 12 weeks, and lasts for 8. */
export async function importOrders(kinds, days, seed, scale = 1) {
  const meanOf = (kind) => (day) => scale * kinds[kind].mean(day, days);
  const rows = Object.keys(kinds).flatMap((kind) =>
    Array.from({ length: kinds[kind].count }, (_, at) =>
      demandOf(days, meanOf(kind), `${kind} ${at} ${seed}`).map((sales, day) => ({
        date: dateOn(day),
        item: `${kind} ${at}`,
        sales,
      })),
    ).flat(),
  );
  const { items } = await recommend(rows, { serviceLevel: 0.95, leadTime: 84, orderEvery: 56 });
  return Object.keys(kinds).map((kind) => {
    const total = sum(Array.from({ length: 56 }, (_, ahead) => meanOf(kind)(days + 84 + ahead)));
    const right = kinds[kind].count * countDistribution(total, 0)!.quantile(0.95);
    const share =
      sum(items.flatMap(({ item, order }) => (item.startsWith(kind) ? order : []))) / right;
    const [least, most] = kinds[kind].within;
    return { kind, share, accepted: share >= least && share <= most };
  });
}
