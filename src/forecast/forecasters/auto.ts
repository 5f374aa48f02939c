import type { Forecast } from '../../model/forecast.js';
import type { Hints } from '../../model/hints.js';
import { Blend } from '../blend.js';
import { LEARNER } from '../constants.js';
import { SeasonalLevels } from '../learner/seasonal-levels.js';
import type { WeightedOutlook } from '../outlook.js';
import type { JointForecaster, Sales } from './contract.js';
import { MarkovForecaster } from './markov.js';

/** A part with less weight than this is left out of a forecast. */
const SLIGHT = 0.05;

/** Blends moving levels with a Markov estimate, by how well each predicted what it had not seen. */
export class AutoForecaster implements JointForecaster {
  private readonly levels: SeasonalLevels;
  private readonly chain: MarkovForecaster;
  private readonly blend = new Blend([1 - LEARNER.chainPrior, LEARNER.chainPrior], 1);

  constructor(hints: Hints) {
    this.levels = new SeasonalLevels(hints);
    this.chain = new MarkovForecaster(hints);
  }

  observe(observation: Sales): void {
    const { levels, chain, blend } = this;
    const share = this.chainShare(1);
    const ofChain = chain.chanceOf(observation);
    const ofLevels = levels.observe(observation);
    chain.observe(observation, this.chainWeight(1) === 0);
    if (ofChain === undefined) return;
    blend.score(0, Math.log(ofLevels));
    blend.score(1, Math.log(share * ofChain + (1 - share) * ofLevels));
    blend.settle();
    for (const member of [0, 1])
      blend.allow(member, LEARNER.leastWeight / Math.sqrt(chain.experience));
  }

  moments(period: number, length: number): Forecast {
    const weight = this.chainWeight(Math.max(1, length - 1));
    const own = this.levels.moments(period, length);
    if (weight === 0) return own;
    const other = this.chain.moments(period, length);
    const mixed = (one: number, two: number): number => one + weight * (two - one);
    const apart = (ahead: number): number => own.means[ahead] - other.means[ahead];
    return {
      means: other.means.map((mean, ahead) => mixed(own.means[ahead], mean)),
      variances: other.variances.map(
        (variance, ahead) =>
          mixed(own.variances[ahead], variance) + weight * (1 - weight) * apart(ahead) ** 2,
      ),
      shared: mixed(own.shared, other.shared),
      grain: 1,
    };
  }

  outlooks(period: number, length: number): WeightedOutlook[] {
    const weight = this.chainWeight(length);
    const parts = weight > 0 ? this.chain.outlooks(period, length, weight) : [];
    if (weight < 1) parts.push(this.levels.outlook(period, length, 1 - weight));
    return parts;
  }

  /** The chain gives no chance to demand that it has not seen, so the levels fill its gaps. */
  private chainShare(periods: number): number {
    const { experience } = this.chain;
    return experience / (experience + LEARNER.smoothing * periods * Math.sqrt(experience + 1));
  }

  private chainWeight(periods: number): number {
    const weight = this.blend.weights[1] * this.chainShare(periods);
    return weight < SLIGHT ? 0 : weight > 1 - SLIGHT ? 1 : weight;
  }
}
