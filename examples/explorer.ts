import { inject, TOKENS, type Agent, type Random, type Situation } from 'fractile';

/** A randomised agent: now and then it stocks for any demand, to see what sell-outs hide. */
export default class Explorer implements Agent {
  static options = { chance: { default: 0.1, min: 0, max: 1 } };

  constructor(
    @inject(TOKENS.random) private readonly random: Random,
    @inject(TOKENS.options) private readonly options: { chance: number },
  ) {}

  order(situation: Situation): number {
    if (situation.periodsLeft <= situation.leadTime) return 0;
    const threshold = this.random() < this.options.chance ? 1 : 0.65;
    return situation.belief.shortfall(situation).quantile(threshold);
  }
}
