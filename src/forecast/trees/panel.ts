import type { Frequency } from '../../model/history.js';
import { PERIODS_IN_YEAR } from '../calendar.js';
import { TREES } from '../constants.js';
import type { Effects } from '../effects/fit.js';

/** Running totals, so that any stretch's total is one subtraction. Entry n covers n periods. */
class Totals {
  readonly demand: Float32Array;
  /** The effects' factors, over the periods that told of demand. */
  readonly exposure: Float32Array;

  constructor(length: number) {
    this.demand = new Float32Array(length + 1);
    this.exposure = new Float32Array(length + 1);
  }

  add(period: number, demand: number, exposure: number): void {
    this.demand[period + 1] = this.demand[period] + demand;
    this.exposure[period + 1] = this.exposure[period] + exposure;
  }

  /** The demand for each unit of exposure, which tends to `usual` where little is known. */
  rate(first: number, end: number, usual: number, weight = 0.01): number {
    const [from, to] = [Math.max(0, first), Math.max(0, end)];
    const demand = this.demand[to] - this.demand[from];
    return (demand + weight * usual) / (this.exposure[to] - this.exposure[from] + weight);
  }
}

/** The periods from `first` to before `end`, counted from the coming one. */
export interface Stretch {
  readonly first: number;
  readonly end: number;
}

/** All items' past demand, with what sell-outs hid filled in, as the trees see it. */
export class Panel {
  readonly items: readonly Totals[];
  /** By item, the first period that told of demand. */
  readonly starts: Int32Array;
  private readonly shop: Totals;
  /** By item and period, the periods since its last sale. */
  private readonly silences: readonly Uint8Array[];
  private readonly windows: readonly number[];
  private readonly values = new Float32Array(32);

  constructor(
    readonly frequency: Frequency,
    private readonly effects: Effects,
    length: number,
  ) {
    this.items = effects.factors.map(() => new Totals(length));
    this.silences = effects.factors.map(() => new Uint8Array(length + 1));
    this.starts = new Int32Array(this.items.length).fill(length);
    this.shop = new Totals(length);
    this.windows = TREES.windows[frequency];
  }

  /** Ends a period. An item's exposure is 0 if the period told nothing of its demand. */
  add(period: number, demands: Float64Array, exposures: Float64Array): void {
    let [together, expected] = [0, 0];
    this.items.forEach((totals, item) => {
      const [demand, exposure, silences] = [demands[item], exposures[item], this.silences[item]];
      if (exposure > 0 && this.starts[item] < period) {
        const usual =
          totals.rate(period - this.windows.at(-1)!, period, demand / exposure, 1) + 0.01;
        const weight = 1 / (1 + TREES.dispersion * usual);
        together += weight * Math.min(demand, 4 * usual * exposure + 2);
        expected += weight * usual * exposure;
      } else if (exposure > 0) this.starts[item] = period;
      totals.add(period, demand, exposure);
      silences[period + 1] =
        demand > 0 ? 0 : Math.min(255, silences[period] + Number(exposure > 0));
    });
    this.shop.add(period, together, expected);
  }

  /** The recent rate of an item that has started, which the trees multiply. */
  base(item: number, origin: number): number {
    const totals = this.items[item];
    const long = totals.rate(origin - this.windows.at(-1)!, origin, 0.5, 1);
    return totals.rate(origin - this.windows[TREES.base[this.frequency]], origin, long, 1);
  }

  /** How the whole shop did in a stretch after `origin`, against the time that `base` goes by. */
  shopMove(origin: number, { first, end }: Stretch): number {
    const before = this.shop.rate(origin - this.windows[TREES.base[this.frequency]], origin, 1, 5);
    return this.shop.rate(origin + first, origin + end, before, 5) / before;
  }

  /** What is known of a stretch just before `origin`. The array is reused by the next call. */
  features(item: number, origin: number, { first, end }: Stretch): Float32Array {
    const { values, windows, shop, frequency } = this;
    const totals = this.items[item];
    const base = this.base(item, origin);
    const recent = windows[4];
    const year = frequency === 'day' ? 364 : PERIODS_IN_YEAR[frequency];
    const ago = (first: number, count = 1): number =>
      totals.rate(origin - first, origin - first + count, base) / base;
    const lastYear = (own: Totals, usual: number): number => {
      const before = own.rate(origin - year - recent, origin - year, usual, 1);
      return own.rate(origin - year + first, origin - year + end, before, 1) / before;
    };
    const { season } = this.effects.baselines[item];
    const factors = this.effects.factors[item];
    const shopRate = shop.rate(origin - recent, origin, 1);
    let [count, scatter] = [0, 0];
    for (const window of windows) values[count++] = ago(window, window);
    for (let back = 1; back <= 8; back++) scatter += Math.abs(ago(back) - 1);
    values[count++] = scatter;
    values[count++] = base;
    values[count++] = this.silences[item][origin];
    values[count++] = lastYear(totals, base);
    values[count++] = lastYear(shop, 1);
    values[count++] = shop.rate(origin - windows[0], origin, shopRate) / shopRate;
    values[count++] = shop.rate(origin - windows[2], origin, shopRate) / shopRate;
    values[count++] =
      season[origin + ((first + end) >> 1)] / season[Math.max(0, origin - (recent >> 1))];
    values[count++] = factors[origin - 1];
    if (end === 1) values[count++] = factors[origin];
    if (end === 1 && frequency === 'day') values[count++] = ago(7) + ago(14) + ago(21) + ago(28);
    return values.subarray(0, count);
  }
}
