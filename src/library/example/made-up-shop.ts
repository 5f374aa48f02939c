import { addDays, daysBetween } from '../../files/days.js';
import { groupBy, sum } from '../../model/arithmetic.js';
import { countDistribution } from '../../model/demand/counts.js';
import type { Distribution } from '../../model/distribution.js';
import { roundUp } from '../../model/orders.js';
import { openUnits, type OrderLine } from '../../model/purchasing.js';
import { seededRandom, type Random } from '../../model/random.js';
import { catalogueOf, type MadeUpItem, type MadeUpSupplier } from './catalogue.js';

export interface MadeUpOptions {
  /** The Monday on which Fractile takes over the buying. */
  readonly start: string;
  /** How many of the usual catalogue, or a catalogue of one's own. */
  readonly items: number | readonly MadeUpItem[];
  readonly seed: string;
  /** Of history. */
  readonly weeks?: number;
  /** Whether that history ends with some mistakes to put right. */
  readonly slips?: boolean;
}

/** An order in the shop's own system. Days count from the first on record. */
export interface MadeUpOrder {
  readonly number: string;
  readonly quantity: number;
  readonly ordered: number;
  readonly arrives: number;
}

/** One item's days so far. Its demand is what no export shows. */
export interface Track extends MadeUpItem {
  readonly demand: number[];
  readonly sales: number[];
  readonly closing: number[];
  readonly orders: MadeUpOrder[];
  readonly random: Random;
}

const PAST_WEEKS = 104;
const WEEKDAYS = [0.8, 0.8, 0.9, 1, 1.2, 1.5, 0.8];
const DISPERSION = 0.08;

/** Plays two years under a buyer with a rule of thumb, and then whatever orders it is given. */
export class MadeUpShop {
  readonly tracks: readonly Track[];
  readonly firstDate: string;
  /** The days that have been played. */
  today = 0;
  private readonly demands = new Map<number, Distribution>();
  private readonly numbers = new Map<string, string>();
  private readonly firstDayOfYear: number;

  constructor(private readonly options: MadeUpOptions) {
    const { start, items, seed, weeks = PAST_WEEKS, slips } = options;
    this.firstDate = addDays(start, -7 * weeks);
    this.firstDayOfYear = daysBetween(`${this.firstDate.slice(0, 4)}-01-01`, this.firstDate);
    const catalogue = typeof items === 'number' ? catalogueOf(items, seed) : items;
    this.tracks = catalogue.map((item) => ({
      ...{ ...item, demand: [], sales: [], closing: [], orders: [] },
      random: seededRandom(`${seed}/demand/${item.item}`),
    }));
    // Of late that buyer has overlooked two items, and ordered a year's worth of a third.
    const [overlooked, overbought] = [[2, 9].map((at) => this.tracks[at]), this.tracks[7]];
    while (this.today < 7 * weeks) {
      const weeksLeft = weeks - this.today / 7;
      this.playDay((track) => {
        if (slips && weeksLeft <= 2 && overlooked.includes(track)) return 0;
        const isSlip = slips && weeksLeft === 12 && track === overbought;
        return isSlip ? roundUp(track, 365 * track.mean) : this.byRuleOfThumb(track);
      });
    }
  }

  dateOf(day: number): string {
    return addDays(this.firstDate, day);
  }

  /** Places each line on its date. The shop's system gives the orders numbers of its own. */
  play(days: number, lines: readonly OrderLine[]): void {
    const placed = groupBy(lines, ({ ordered, item }) => `${ordered} ${item}`);
    for (let left = days; left > 0; left--) {
      const date = this.dateOf(this.today);
      this.playDay(({ item }) =>
        sum(
          (placed.get(`${date} ${item}`) ?? []).map((line) => openUnits({ ...line, received: 0 })),
        ),
      );
    }
  }

  /** Of any order placed with this supplier on this day. */
  arrivalOf({ name, leadTime, delays }: MadeUpSupplier, day: number): number {
    if (delays.length === 1) return day + leadTime + delays[0];
    const draw = seededRandom(`${this.options.seed}/delay/${name}/${day}`)();
    return day + leadTime + delays[Math.floor(draw * delays.length)];
  }

  isOrderDay({ weekday, weeks }: MadeUpSupplier, day: number): boolean {
    const start = daysBetween(this.firstDate, this.options.start);
    return (day - start - weekday) % (7 * weeks) === 0;
  }

  /** Enough for the lead time, one cycle and a little more, at about today's pace. */
  byRuleOfThumb(track: Track): number {
    const { supplier, closing, orders } = track;
    if (!this.isOrderDay(supplier, this.today)) return 0;
    const days = 1.12 * (supplier.leadTime + 7 * supplier.weeks);
    const coming = sum(orders.map((own) => (own.arrives >= this.today ? own.quantity : 0)));
    const wanted = days * this.paceOf(track) - (closing.at(-1) ?? this.openingOf(track)) - coming;
    return roundUp(track, Math.max(0, Math.round(wanted)));
  }

  private paceOf({ mean, peak, swing }: MadeUpItem): number {
    const angle = (2 * Math.PI * (this.firstDayOfYear + this.today - peak)) / 365.25;
    return mean * Math.exp(swing * Math.cos(angle));
  }

  private openingOf(track: Track): number {
    return Math.ceil(this.paceOf(track) * (track.supplier.leadTime + 10));
  }

  private playDay(orderOf: (track: Track) => number): void {
    const { today, demands, numbers } = this;
    for (const track of this.tracks) {
      const { supplier, orders, closing } = track;
      const quantity = orderOf(track);
      if (quantity > 0) {
        const key = `${today} ${supplier.name}`;
        if (!numbers.has(key)) numbers.set(key, `P${1001 + numbers.size}`);
        orders.push({
          number: numbers.get(key)!,
          quantity,
          ordered: today,
          arrives: this.arrivalOf(supplier, today),
        });
      }
      const come = sum(orders.slice(-12).map((own) => (own.arrives === today ? own.quantity : 0)));
      const stock = (closing.at(-1) ?? this.openingOf(track)) + come;
      // Means 1% apart share a table.
      const step = Math.round(100 * Math.log(this.paceOf(track) * WEEKDAYS[today % 7]));
      if (!demands.has(step))
        demands.set(step, countDistribution(Math.exp(step / 100), DISPERSION)!);
      const demand = demands.get(step)!.sample(track.random);
      track.demand.push(demand);
      track.sales.push(Math.min(demand, stock));
      closing.push(Math.max(0, stock - demand));
    }
    this.today++;
  }
}
