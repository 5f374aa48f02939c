import {
  dateOf,
  daysFromEaster,
  EASTER_FEASTS,
  periodOf,
  yearsBefore,
  type Calendar,
} from '../calendar.js';
import { CLOSURE } from '../constants.js';
import type { Foreknowledge } from '../foreknowledge.js';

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

  /** A period is `marked` as closed by the file, or is `unlisted` among order lines. */
  append(sign: 'marked' | 'unlisted' | 'none', trade: Trade): void {
    const period = this.closed.length;
    const quiet = trade.sales === 0;
    const routine = quiet && this.closesWeekly(period);
    if (!routine) this.spell = quiet ? this.spell + 1 : 0;
    const stated = this.foreknowledge.closures().get(period);
    const unlisted = sign === 'unlisted' && stated === undefined;
    const marked = sign === 'marked' || (unlisted && (routine || this.isTooQuiet()));
    const zeros = sign === 'none' && stated === undefined && quiet && trade.idle > 0;
    const inferred = zeros && !routine && this.looksClosed();
    if (zeros && !routine && this.spell === 1) this.spells++;
    if (inferred) this.inferred.push(period);
    this.closed.push(marked || stated === 1 || inferred || (zeros && routine));
    this.trade.push(unlisted ? { ...trade, idle: 1 } : trade);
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
    const { closed } = this;
    if (this.spell > CLOSURE.longest[this.calendar.frequency]) return false;
    const recent = this.recentTrade();
    const mostly = (test: (period: Trade) => boolean): boolean =>
      recent.filter(test).length >= 0.9 * recent.length;
    return (
      recent.length >= CLOSURE.enough &&
      mostly(({ sales }) => sales >= CLOSURE.busySales) &&
      (mostly(({ selling }) => selling >= CLOSURE.severalItems) ||
        this.spells <= CLOSURE.rare * closed.length)
    );
  }

  /** Whether the present run of periods without a line is too long for how often the shop sells. */
  private isTooQuiet(): boolean {
    const recent = this.recentTrade(this.spell - 1);
    const empty = recent.filter(({ selling }) => selling === 0).length;
    const selling = recent.reduce((total, own) => total + own.selling, 0) / (recent.length + 1);
    const evidence = Math.max(selling, -Math.log((empty + 0.5) / (recent.length + 1)));
    return (
      recent.length > 0 && this.spell * evidence >= CLOSURE.unlisted + 2 * Math.log(this.spell)
    );
  }

  /** The last open periods, but for the very last `skipped`. */
  private recentTrade(skipped = 0): Trade[] {
    const { closed, trade } = this;
    const recent: Trade[] = [];
    for (
      let past = closed.length - 1 - skipped;
      past >= 0 && recent.length < CLOSURE.recent;
      past--
    ) {
      if (!closed[past]) recent.push(trade[past]);
    }
    return recent;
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
      if (++weeks === CLOSURE.weeks) break;
    }
    const sold = soldBefore[known] - soldBefore[Math.max(0, first - 6)];
    return weeks >= 2 && (marked || sold / 6 >= CLOSURE.busySales);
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
      closedOn(sameDates, CLOSURE.commonHolidays.includes(date.slice(5))) ||
      (EASTER_FEASTS.includes(fromEaster) && closedOn(sameFeasts, true)) ||
      (closedOn(sameWeekdays) &&
        sameWeekdays.slice(0, 2).every((past) => this.standsAlone(past, known))) ||
      holidays.some((own) => own.date === date && closedOn(earlier(own.name), own.dayOff)) ||
      holidays.some(
        (own) =>
          own.date === date &&
          own.dayOff &&
          !earlier(own.name).some((past) => past >= 0 && past < known) &&
          this.closesOnDaysOff(known),
      )
    );
  }

  private closesOnDaysOff(known: number): boolean {
    const daysOff = this.foreknowledge.holidays
      .flatMap(({ date, dayOff }) => (dayOff ? periodOf(this.calendar, date) : []))
      .filter((past) => past >= 0 && past < known && !this.closesWeekly(past, known));
    const last = [...new Set(daysOff)].slice(-CLOSURE.daysOff);
    return last.length === CLOSURE.daysOff && last.every((past) => this.closed[past]);
  }

  /** Whether a closed day was a holiday, and not part of a longer break such as a refit. */
  private isBrief(day: number, known: number): boolean {
    const { soldBefore } = this;
    const [from, to] = [
      Math.max(0, day - CLOSURE.holidaySpell),
      Math.min(known, day + CLOSURE.holidaySpell + 1),
    ];
    return soldBefore[from] < soldBefore[day] || soldBefore[day] < soldBefore[to];
  }

  /** Whether a closed day is not explained by its date, on which another year was open. */
  private standsAlone(day: number, known: number): boolean {
    const others = [-1, 1].map((years) => yearsBefore(this.calendar, day, years));
    return others.some((other) => other < known && this.closed[other] === false);
  }
}
