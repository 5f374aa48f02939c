import type { Belief, Shelf, Shortfall } from '../../model/belief.js';
import { checkThreshold, QUANTILE_TOLERANCE } from '../../model/distribution.js';
import { InputError } from '../../model/errors.js';
import type { Terms } from '../../model/shop.js';
import type { Situation } from '../../model/situation.js';
import type { Call } from './channel.js';

/** About how many numbers both sides may remember before they start afresh. */
const MOST_NUMBERS = 3_000_000;
const NUMBERS_IN_AN_ENTRY = 50;
const EMPTY_SHELF: Shelf = { stock: 0, stockByAge: [], onOrder: [], leadTime: 0 };

/** Enough to read quantiles from, so that the other side needs no call for each. */
interface Table {
  readonly low: number;
  readonly cumulative: readonly number[];
  readonly tolerance: number;
  readonly mean: number;
  readonly probabilities?: readonly number[];
}

function tableOf(distribution: Shortfall): Table {
  const { low, high } = distribution;
  const cumulative = Array.from({ length: high - low + 1 }, (_, at) =>
    distribution.cumulative(low + at),
  );
  return { low, cumulative, tolerance: QUANTILE_TOLERANCE, mean: distribution.mean() };
}

function demandTableOf(belief: Belief): Table {
  const { probabilities } = belief;
  return { ...tableOf(belief.shortfall(EMPTY_SHELF)), mean: belief.mean(), probabilities };
}

/**
 * Situations as JSON. Beliefs, shortfalls and terms go by number, and each is sent once. Tables take
 * time to make, so a kind of table comes with the situations only after an agent has asked for one.
 */
export class SituationWriter {
  private readonly numbers = new Map<object, number>();
  private readonly values = new Map<number, object>();
  private readonly sent = new Set<number>();
  private readonly wanted = new Set<string>();
  private fresh: Record<number, object> = {};
  private count = 0;
  private weight = 0;

  /** The fields of an `order` call that describe these situations. */
  write(situations: readonly Situation[]): object {
    const forget = this.weight > MOST_NUMBERS;
    if (forget) {
      for (const memory of [this.numbers, this.values, this.sent]) memory.clear();
      this.weight = 0;
    }
    const rows = situations.map((situation) => this.rowOf(situation));
    const { fresh: values } = this;
    this.fresh = {};
    return { forget, values, situations: rows };
  }

  /** What an agent asks of a belief while it orders. */
  answer({ fields }: Call): unknown {
    const { call } = fields;
    if (call === 'checkThreshold') return checkThreshold(Number(fields.threshold));
    const belief = this.valueOf<Belief>(fields.belief);
    if (call === 'after') {
      return this.numberOf(belief.after(fields.sales as number, fields.soldOut as boolean));
    }
    this.wanted.add(call);
    if (call === 'demand') return demandTableOf(belief);
    const shelf = fields.situation as Omit<Shelf, 'terms'> & { terms: number };
    const terms = this.valueOf<Terms>(shelf.terms);
    return tableOf(belief.shortfall({ ...shelf, terms, leadTime: terms.leadTime }));
  }

  private rowOf(situation: Situation): object {
    const { period, periodsLeft, stock, stockByAge, onOrder, maxOrder, coverPeriods } = situation;
    const { belief, terms } = situation;
    return {
      ...{ period, periodsLeft, stock, stockByAge, onOrder, maxOrder, coverPeriods },
      terms: this.share(terms!, () => terms!),
      belief: this.wanted.has('demand') ? this.share(belief, demandTableOf) : this.numberOf(belief),
      shortfall: this.wanted.has('shortfall')
        ? this.share(belief.shortfall(situation), tableOf)
        : null,
    };
  }

  private share<Value extends object>(
    value: Value,
    written: (value: Value) => Table | Terms,
  ): number {
    const number = this.numberOf(value);
    if (this.sent.has(number)) return number;
    const entry = (this.fresh[number] = written(value));
    this.sent.add(number);
    if ('cumulative' in entry)
      this.weight += entry.cumulative.length + (entry.probabilities?.length ?? 0);
    return number;
  }

  private numberOf(value: object): number {
    let number = this.numbers.get(value);
    if (number === undefined) {
      this.numbers.set(value, (number = ++this.count));
      this.values.set(number, value);
      this.weight += NUMBERS_IN_AN_ENTRY;
    }
    return number;
  }

  private valueOf<Value>(number: unknown): Value {
    const value = this.values.get(number as number);
    if (value) return value as Value;
    throw new InputError(
      'That belief is from an earlier period, and is no longer known. Keep the numbers that you need from a belief, and not the belief itself.',
    );
  }
}
