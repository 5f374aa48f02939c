import type { Observable } from 'rxjs';
import type { Observation } from '../../env/records.js';
import type { Belief, Shelf, Shortfall } from '../../model/belief.js';
import { Distribution, QUANTILE_TOLERANCE } from '../../model/distribution.js';
import { InputError } from '../../model/errors.js';
import type { Hints } from '../../model/hints.js';
import { LIMITS } from '../../model/limits.js';
import { seededRandom } from '../../model/random.js';
import type { Terms } from '../../model/shop.js';
import type { Situation } from '../../model/situation.js';
import type { Call } from './channel.js';

/** About how many numbers both sides may remember before they forget what is not in use. */
const MOST_NUMBERS = 3_000_000;
/** What a remembered value weighs, in numbers, apart from its table. */
const ENTRY_WEIGHT = 50;
/** A distribution with more values is quicker to ask about than to send. */
const WIDEST_TABLE = 500;
const EMPTY_SHELF: Shelf = { stock: 0, stockByAge: [], onOrder: [], leadTime: 0 };

/** What an agent knew before its first order. It is sent only if the agent asks. */
export interface Background {
  readonly hints: Hints;
  readonly history: Observable<Observation>;
}

/** A distribution as the other side gets it. Without a table, each quantile takes a call. */
interface Summary {
  readonly distribution: number;
  readonly mean: number;
  readonly table?: { low: number; cumulative: number[]; tolerance: number };
}

function countIn(fields: Call['fields'], name: string, least: number, most: number): number {
  const count = fields[name] as number;
  if (Number.isInteger(count) && count >= least && count <= most) return count;
  throw new InputError(`"${name}" is ${count}. Give a whole number from ${least} to ${most}.`);
}

/**
 * Situations as JSON. Terms, beliefs and distributions go by number, and each is sent once. They
 * take time to work out, so a kind comes with the situations only after an agent has asked for it.
 */
export class SituationWriter {
  private readonly numbers = new Map<object, number>();
  private readonly values = new Map<number, object>();
  private readonly sent = new Set<number>();
  private readonly wanted = new Set<string>();
  private fresh: Record<number, object> = {};
  private count = 0;
  private weight = 0;

  get isFull(): boolean {
    return this.weight > MOST_NUMBERS;
  }

  /** Forgets all values but those that agents on the other side still hold. */
  forget(held: readonly number[]): void {
    const kept = held.map((number) => [number, this.valueOf<object>(number)] as const);
    for (const memory of [this.numbers, this.values, this.sent]) memory.clear();
    for (const [number, value] of kept) this.values.set(number, value);
    this.weight = 0;
  }

  /** The fields of an `order` call that describe these situations. */
  write(situations: readonly Situation[], background: Background): object {
    const rows = situations.map((situation) => this.rowOf(situation));
    const { fresh: values } = this;
    this.fresh = {};
    return { values, situations: rows, background: this.numberOf(background) };
  }

  /** What an agent asks of a belief or a distribution while it orders. */
  answer({ fields }: Call): unknown {
    const { call } = fields;
    const belief = (): Belief => this.valueOf(fields.belief);
    this.wanted.add(call);
    switch (call) {
      case 'quantile':
      case 'cumulative':
        return this.valueOf<Shortfall>(fields.distribution)[call](Number(fields.value));
      case 'demand':
        return this.demandOf(belief());
      case 'probabilities':
        return belief().probabilities;
      case 'background': {
        const { hints, history: stream } = this.valueOf<Background>(fields.background);
        const history: Observation[] = [];
        stream.subscribe((observation) => history.push(observation));
        return { hints, history };
      }
      case 'ahead':
        return belief().ahead(countIn(fields, 'periods', 0, LIMITS.cycle)).probabilities;
      case 'paths': {
        const periods = countIn(fields, 'periods', 1, LIMITS.cycle);
        const count = countIn(fields, 'count', 1, Math.floor(MOST_NUMBERS / periods));
        const { seed } = fields;
        return belief().paths(periods, count, seed === undefined ? seed : seededRandom(`${seed}`));
      }
      case 'after':
        return this.numberOf(belief().after(Number(fields.sales), fields.soldOut === true));
      case 'shortfall': {
        const shelf = fields.situation as Omit<Shelf, 'terms'> & { terms: number };
        const terms = this.valueOf<Terms>(shelf.terms);
        return this.summaryOf(belief().shortfall({ ...shelf, terms }));
      }
      default:
        throw new InputError(`There is no call "${call}" while an agent orders.`);
    }
  }

  private rowOf(situation: Situation): object {
    const { period, periodsLeft, stock, stockByAge, onOrder, maxOrder, leadTime } = situation;
    const { belief, terms, coverPeriods, openOrders, maxRush, supplierDown } = situation;
    const { wanted } = this;
    const shortfall = wanted.has('shortfall') ? belief.shortfall(situation) : null;
    return {
      period,
      periodsLeft,
      stock,
      stockByAge,
      onOrder,
      maxOrder,
      leadTime,
      coverPeriods,
      ...{ openOrders, maxRush, supplierDown },
      terms: this.share(terms!, () => ({ terms })),
      belief: this.share(belief, () => ({
        belief: {
          demand: wanted.has('demand') ? this.demandOf(belief) : undefined,
          probabilities: wanted.has('probabilities') ? this.listed(belief) : undefined,
        },
      })),
      shortfall:
        shortfall && this.share(shortfall, () => ({ shortfall: this.summaryOf(shortfall) })),
    };
  }

  private listed({ probabilities }: Belief): readonly number[] {
    this.weight += probabilities.length;
    return probabilities;
  }

  private demandOf(belief: Belief): Summary {
    return { ...this.summaryOf(belief.shortfall(EMPTY_SHELF)), mean: belief.mean() };
  }

  private summaryOf(source: Shortfall): Summary {
    const summary = { distribution: this.numberOf(source), mean: source.mean() };
    const { low, high } = source;
    // One that is fitted to sales is used only once, and may lie between the whole numbers.
    if (!(source instanceof Distribution) || high - low >= WIDEST_TABLE) {
      this.weight += 4 * WIDEST_TABLE;
      return summary;
    }
    const cumulative = [];
    for (let value = low; value <= high; value++) cumulative.push(source.cumulative(value));
    this.weight += cumulative.length;
    return { ...summary, table: { low, cumulative, tolerance: QUANTILE_TOLERANCE } };
  }

  private share(value: object, written: () => object): number {
    const number = this.numberOf(value);
    if (!this.sent.has(number)) this.fresh[number] = written();
    this.sent.add(number);
    return number;
  }

  private numberOf(value: object): number {
    let number = this.numbers.get(value);
    if (number === undefined) {
      this.numbers.set(value, (number = ++this.count));
      this.values.set(number, value);
      this.weight += ENTRY_WEIGHT;
    }
    return number;
  }

  private valueOf<Value>(number: unknown): Value {
    const value = this.values.get(number as number);
    if (value) return value as Value;
    throw new InputError(`There is no value ${number}. Use a number that the engine has sent.`);
  }
}
