import {
  dateOf,
  daysFromEaster,
  EASTER_FEASTS,
  periodOf,
  yearsBefore,
  type Calendar,
} from './calendar.js';
import type { Foreknowledge } from './foreknowledge.js';

/** A weekday counts as always closed if it was on each of its last so many dates. */
const CLOSED_WEEKS = 8;
/** Periods without a sale count as closed if ordinary ones would have sold this much. */
const TELLING_SALES = 15;
/** The open periods that show what is ordinary, and the fewest that will do. */
const RECENT = 28;
const ENOUGH = 5;
/** So many items do not all sell nothing by chance. With fewer, such periods must also be rare. */
const SEVERAL_ITEMS = 3;
const RARE = 0.03;
/** Zeros that go on for longer than this are the end of the trade, and not a closure. */
const LONGEST_CLOSURE = { day: 42, week: 6, month: 2 };
/** Days off in most countries. One closure on such a date is enough to expect another. */
const COMMON_HOLIDAYS = ['01-01', '05-01', '12-25', '12-26'];
/** A closure is put down to a holiday only if the shop was open so many days before and after it. */
const HOLIDAY_SPELL = 4;

/** What a whole shop did in one period. */
export interface Trade {
  readonly sales: number;
  /** The items that sold, and those that sold nothing although they were in stock. */
  readonly selling: number;
  readonly idle: number;
}

/** The periods in which a shop was closed, and those in which it is expected to be. */
export class Closures {
  readonly closed: boolean[] = [];
  /** The closed periods that were written as zeros. */
  readonly inferred: number[] = [];
  private readonly trade: Trade[] = [];
  private readonly soldBefore = [0];
  /** The runs of periods without a sale, apart from weekly closing days, and the last one's length. */
  private spells = 0;
  private spell = 0;
  /** Every item asks about the same periods. These are the answers from the first `expectedFrom`. */
  private readonly expected = new Map<number, boolean>();
  private expectedFrom = -1;

  constructor(
    private readonly calendar: Calendar,
    private readonly foreknowledge: Foreknowledge,
  ) {}

  append(marked: boolean, trade: Trade): void {
    const period = this.closed.length;
    const quiet = trade.sales === 0;
    const routine = quiet && this.closesWeekly(period);
    if (!routine) this.spell = quiet ? this.spell + 1 : 0;
    const stated = this.foreknowledge.closures().get(period);
    const zeros = !marked && stated === undefined && quiet && trade.idle > 0;
    const inferred = zeros && !routine && this.looksClosed();
    if (zeros && !routine && this.spell === 1) this.spells++;
    if (inferred) this.inferred.push(period);
    this.closed.push(marked || stated === 1 || inferred || (zeros && routine));
    this.trade.push(trade);
    this.soldBefore.push(this.soldBefore[period] + trade.sales);
  }

  /** Whether a period is expected to be closed, going by the first `known` periods. */
  expects(period: number, known: number): boolean {
    const work = (): boolean => {
      const stated = this.foreknowledge.closures().get(period);
      if (stated !== undefined) return stated === 1;
      return this.closesWeekly(period, known) || this.closesYearly(period, known);
    };
    if (known !== this.expectedFrom) this.expected.clear();
    this.expectedFrom = known;
    if (!this.expected.has(period)) this.expected.set(period, work());
    return this.expected.get(period)!;
  }

  /** Whether a period without any sale is too unlike the recent ones to be chance. */
  private looksClosed(): boolean {
    const { closed, trade } = this;
    if (this.spell > LONGEST_CLOSURE[this.calendar.frequency]) return false;
    const recent: Trade[] = [];
    for (let past = closed.length - 1; past >= 0 && recent.length < RECENT; past--) {
      if (!closed[past]) recent.push(trade[past]);
    }
    const mostly = (test: (period: Trade) => boolean): boolean =>
      recent.filter(test).length >= 0.9 * recent.length;
    return (
      recent.length >= ENOUGH &&
      mostly(({ sales }) => sales >= TELLING_SALES) &&
      (mostly(({ selling }) => selling >= SEVERAL_ITEMS) || this.spells <= RARE * closed.length)
    );
  }

  private closesWeekly(period: number, known = this.closed.length): boolean {
    const { closed, soldBefore, trade } = this;
    if (this.calendar.frequency !== 'day') return false;
    let weeks = 0;
    let marked = true;
    // Days without a record, and weeks in which the shop never opened, say nothing of a weekday.
    let first = known;
    for (let day = period - 7 * Math.ceil((period - known + 1) / 7); day >= 0; day -= 7) {
      if (trade[day].sales > 0) return false;
      const around = soldBefore[Math.min(known, day + 4)] - soldBefore[Math.max(0, day - 3)];
      if (closed[day] ? around === 0 : trade[day].idle === 0) continue;
      marked &&= closed[day];
      first = day;
      if (++weeks === CLOSED_WEEKS) break;
    }
    const sold = soldBefore[known] - soldBefore[Math.max(0, first - 6)];
    return weeks >= 2 && (marked || sold / 6 >= TELLING_SALES);
  }

  /** Closed on the same occasion in the last two years. A common day off needs only one. */
  private closesYearly(period: number, known: number): boolean {
    const { calendar, closed } = this;
    if (!closed.includes(true)) return false;
    const closedOn = (earlier: readonly number[], dayOff = false): boolean => {
      const telling = earlier
        .filter((past) => past >= 0 && past < known && !this.closesWeekly(past, known))
        .slice(0, 2);
      if (!telling.every((past) => closed[past])) return false;
      return telling.length === 2 || (dayOff && telling.some((past) => this.isBrief(past, known)));
    };
    const sameDates = [1, 2, 3].map((years) => yearsBefore(calendar, period, years));
    if (calendar.frequency !== 'day') return closedOn(sameDates);

    const date = dateOf(calendar, period);
    const fromEaster = daysFromEaster(date);
    const sameFeasts = sameDates.map(
      (past) => past + fromEaster - daysFromEaster(dateOf(calendar, past)),
    );
    // Such as the fourth Thursday of November.
    const intoWeek = (Number(date.slice(8)) - 1) % 7;
    const sameWeekdays = sameDates.map(
      (past) => past - intoWeek + ((period - past + intoWeek) % 7),
    );
    const { holidays } = this.foreknowledge;
    const earlier = (name: string): number[] =>
      holidays
        .flatMap((past) => (past.name === name ? periodOf(calendar, past.date) : []))
        .reverse();
    return (
      closedOn(sameDates, COMMON_HOLIDAYS.includes(date.slice(5))) ||
      (EASTER_FEASTS.includes(fromEaster) && closedOn(sameFeasts, true)) ||
      (closedOn(sameWeekdays) &&
        sameWeekdays.slice(0, 2).every((past) => this.standsAlone(past, known))) ||
      holidays.some((own) => own.date === date && closedOn(earlier(own.name), own.dayOff))
    );
  }

  /** Whether a closed day was a holiday, and not part of a longer break such as a refit. */
  private isBrief(day: number, known: number): boolean {
    const { soldBefore } = this;
    const [from, to] = [Math.max(0, day - HOLIDAY_SPELL), Math.min(known, day + HOLIDAY_SPELL + 1)];
    return soldBefore[from] < soldBefore[day] || soldBefore[day] < soldBefore[to];
  }

  /** Whether a closed day is not explained by its date, on which another year was open. */
  private standsAlone(day: number, known: number): boolean {
    const others = [-1, 1].map((years) => yearsBefore(this.calendar, day, years));
    return others.some((other) => other < known && this.closed[other] === false);
  }
}
