import { seededRandom, type Random } from '../../model/random.js';
import type { Series } from '../records.js';

// Order lines show a promotion only on days with a sale. Taking the other days for ordinary ones
// would leave the promotion with nothing but good days. So each item is on or off promotion by a
// hidden Markov chain, and the unlisted days are drawn from it: stochastic expectation-maximisation.

const ROUNDS = 16;

interface Item {
  /** From its first line to its last, or to the last day that is over. */
  readonly values: Float64Array;
  readonly sales: Float64Array;
  /** The draw: 1 on promotion. */
  readonly on: Uint8Array;
}

/** Draws the unlisted days. `empty` is the chance of no line in a day off promotion. */
function draw(
  { values, on }: Item,
  stay: number[],
  empty: number,
  lift: number,
  random: Random,
): void {
  const chances = new Float64Array(values.length);
  const odds = empty ** (lift - 1);
  for (let day = 0, chance = 0; day < values.length; day++) {
    const before = chance * stay[1] + (1 - chance) * (1 - stay[0]);
    const unlisted = (before * odds) / (before * odds + 1 - before);
    chances[day] = chance = Number.isNaN(values[day]) ? unlisted : Number(values[day] !== 0);
  }
  for (let day = values.length - 1; day >= 0; day--) {
    const [fromOff, fromOn] =
      day === values.length - 1
        ? [1, 1]
        : on[day + 1]
          ? [1 - stay[0], stay[1]]
          : [stay[0], 1 - stay[1]];
    const weight = chances[day] * fromOn;
    on[day] = Number(random() * (weight + (1 - chances[day]) * fromOff) < weight);
  }
}

/** Over the days that tell of demand, off promotion and on it. */
function tally({ sales, on }: Item): { days: number[]; units: number[]; empty: number } {
  const [days, units] = [
    [0.5, 0],
    [0.5, 0],
  ];
  let empty = 0.25;
  sales.forEach((sold, day) => {
    if (!(sold >= 0)) return;
    days[on[day]]++;
    units[on[day]] += sold;
    if (sold === 0 && !on[day]) empty++;
  });
  return { days, units, empty: empty / days[0] };
}

/** Fills in a driver that is 0 on ordinary days, by item and day, where no line gives its value. */
export function fillUnlistedDays(
  driver: readonly Float64Array[],
  series: readonly Series[],
  known: number,
): void {
  const items = driver.flatMap((all, item): Item[] => {
    const { sales } = series[item];
    if (!sales.subarray(0, known).some((sold, day) => sold > 0 && Math.abs(all[day]) > 0))
      return [];
    const first = all.findIndex((value) => !Number.isNaN(value));
    const values = all.subarray(first, known);
    const on = Uint8Array.from(values, (value) => Number(Math.abs(value) > 0));
    return [{ values, sales: sales.subarray(first, known), on }];
  });
  const random = seededRandom('unlisted days');
  let [stay, lift] = [[0.97, 0.85], 1];
  for (let round = 0; round < ROUNDS; round++) {
    const moves = [1, 1, 1, 1];
    let [sold, ordinary] = [1, 1];
    for (const item of items) {
      draw(item, stay, tally(item).empty, lift, random);
      const { days, units } = tally(item);
      sold += units[1];
      ordinary += (days[1] * units[0]) / days[0];
      for (let day = 1; day < item.on.length; day++) moves[2 * item.on[day - 1] + item.on[day]]++;
    }
    stay = [moves[0] / (moves[0] + moves[1]), moves[3] / (moves[2] + moves[3])];
    lift = sold / ordinary;
  }
  for (const { values, on } of items) {
    let latest = values.find((value) => Math.abs(value) > 0)!;
    values.forEach((value, day) => {
      if (Number.isNaN(value)) values[day] = on[day] * latest;
      else if (value !== 0) latest = value;
    });
  }
}
