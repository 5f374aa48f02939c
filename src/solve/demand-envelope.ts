import { convolutionWork, subtract, type Weights } from '../model/convolution.js';
import type { DemandModel } from '../model/demand/model.js';
import { Distribution, mixture } from '../model/distribution.js';

/** Multiplications that the sums may take. Past them, a looser cap serves. */
const MOST_WORK = 4e7;

const envelopes = new WeakMap<DemandModel, DemandEnvelope>();

/** A demand that is at least as likely to be high as any period's, whatever came before. */
export class DemandEnvelope {
  readonly period: Distribution;
  private readonly sums: Distribution[] = [];
  /** Of minus the last sum. */
  private negated: Weights = { low: 0, mass: Float64Array.of(1) };
  private work = 0;

  static of(model: DemandModel): DemandEnvelope {
    if (!envelopes.has(model)) envelopes.set(model, new DemandEnvelope(model));
    return envelopes.get(model)!;
  }

  private constructor(model: DemandModel) {
    const tails = new Float64Array(model.largest + 2);
    for (let period = 1; period <= model.cycle + 1; period++) {
      const emission = model.emission(period);
      for (const state of model.leadingTo(period)) {
        const demand = emission ? mixture(state, emission, model.largest + 1) : state;
        for (let units = demand.high, tail = 0; units >= 0; units--) {
          tails[units] = Math.max(tails[units], (tail += demand.probability(units)));
        }
      }
    }
    const mass = tails.subarray(0, -1).map((tail, units) => tail - tails[units + 1]);
    this.period = new Distribution(mass);
  }

  /** The total of so many periods, or undefined if that takes too long to find. */
  total(periods: number): Distribution | undefined {
    while (this.sums.length < periods && this.work < MOST_WORK) {
      this.work += 1000 + convolutionWork(this.negated.mass.length, this.period.mass.length);
      const { low, mass } = (this.negated = subtract(this.negated, this.period));
      this.sums.push(new Distribution(mass.toReversed(), 1 - low - mass.length));
    }
    return this.sums[periods - 1];
  }

  /** The least level that the total of so many periods passes with at most this chance. */
  level(periods: number, chance: number): number {
    const total = chance > 1e-10 ? this.total(periods) : undefined;
    return total ? total.quantile(1 - chance + 2e-12) : periods * this.period.high;
  }
}
