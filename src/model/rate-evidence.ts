import type { DemandModel } from './demand/model.js';
import { Distribution } from './distribution.js';

/** In logarithms. Rates this much less likely than the likeliest cannot show in a sum. */
const NEGLIGIBLE = 42;

/** The levels that sold out, the latest first. */
interface SellOuts {
  readonly level: number;
  readonly before: SellOuts | null;
}

/** What all histories of one model share. */
interface Tables {
  readonly model: DemandModel;
  readonly logRates: Float64Array;
  /** By level, then rate: the logarithm of the chance of selling out. */
  readonly logTails: Float64Array[];
}

/**
 * All that a history says of an unknown Poisson rate: how many demands were seen, their sum, and
 * the levels that sold out. The order of its periods does not matter.
 */
export class RateEvidence {
  private constructor(
    private readonly tables: Tables,
    private readonly seen: number,
    private readonly total: number,
    private readonly sellOuts: SellOuts | null,
    /** By rate: the logarithm of the prior times the chance of those sell-outs. */
    private readonly logWeights: Float64Array,
  ) {}

  static none(model: DemandModel): RateEvidence {
    const logRates = Float64Array.from(model.rates!, Math.log);
    const logPrior = logRates.map((_, state) => Math.log(model.initial.probability(state)));
    return new RateEvidence({ model, logRates, logTails: [] }, 0, 0, null, logPrior);
  }

  /** Equal for histories that have the same posterior. */
  get key(): string {
    const levels = [];
    for (let next = this.sellOuts; next; next = next.before) levels.push(next.level);
    return `${this.seen};${this.total};${levels.sort()}`;
  }

  after(sales: number, soldOut: boolean): RateEvidence {
    const { tables, seen, total, sellOuts, logWeights } = this;
    if (!soldOut) return new RateEvidence(tables, seen + 1, total + sales, sellOuts, logWeights);
    // A level that no rate reaches counts as the largest demand.
    const level = Math.min(sales, tables.model.largest);
    const logTails = (tables.logTails[level] ??= Float64Array.from(
      tables.model.emission(1)!,
      (demand) => Math.log(Math.max(Number.MIN_VALUE, demand.atLeast(level))),
    ));
    const weights = logWeights.map((weight, state) => weight + logTails[state]);
    return new RateEvidence(tables, seen, total, { level: sales, before: sellOuts }, weights);
  }

  /** Bayes' rule with the Poisson formula, because the tables of demand leave out the far tails. */
  posterior(): Distribution {
    const { seen, total, logWeights } = this;
    const { logRates, model } = this.tables;
    const rates = model.rates!;
    const weights = new Array<number>(rates.length);
    let peak = -Infinity;
    for (let state = 0; state < rates.length; state++) {
      const logLikelihood = (total && total * logRates[state]) - seen * rates[state];
      peak = Math.max(peak, (weights[state] = logWeights[state] + logLikelihood));
    }
    for (let state = 0; state < rates.length; state++) {
      weights[state] = weights[state] < peak - NEGLIGIBLE ? 0 : Math.exp(weights[state] - peak);
    }
    return new Distribution(weights);
  }
}
