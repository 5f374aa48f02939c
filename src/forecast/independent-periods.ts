import type { Distribution } from '../model/distribution.js';
import type { Forecast } from '../model/forecast.js';
import type { Forecaster, JointForecaster, Sales } from './forecasters/contract.js';
import { ForecasterFailure } from './forecasters/contract.js';
import { independentOutlook, type WeightedOutlook } from './outlook.js';
import { checkPrediction, type Predicted } from './prediction.js';

/** Demand that reaches past this many grains is counted in larger units, which bounds the work. */
const CELLS = 4096;

/** Joins a forecaster's predictions as they stand, and checks each of them. */
export class IndependentPeriods implements JointForecaster {
  /** From the period `first` on. They hold until the next observation. */
  private predicted: Predicted[] = [];
  private tables = new Map<number, Distribution[]>();
  private first = NaN;

  constructor(
    private readonly forecaster: Forecaster,
    private readonly name: string,
    private readonly grain = 1,
  ) {}

  observe(observation: Sales): void {
    this.first = NaN;
    this.blaming(observation.period, () => this.forecaster.observe(observation));
  }

  moments(period: number, length: number): Forecast {
    const predicted = this.predict(period, length);
    return {
      means: predicted.map(({ mean }) => mean),
      variances: predicted.map(({ variance }) => variance),
      shared: 0,
      grain: this.grain,
    };
  }

  outlooks(period: number, length: number): WeightedOutlook[] {
    const predicted = this.predict(period, length);
    const reach = Math.max(...predicted.map((own) => own.reach));
    const unit = this.grain * Math.max(1, Math.ceil(reach / this.grain / CELLS));
    const tables = this.tables.get(unit) ?? [];
    this.tables.set(unit, tables);
    while (tables.length < length) tables.push(predicted[tables.length].table(unit));
    return [{ weight: 1, unit, outlook: independentOutlook((step) => tables[step]) }];
  }

  private predict(period: number, length: number): Predicted[] {
    if (period !== this.first) [this.first, this.predicted, this.tables] = [period, [], new Map()];
    const { predicted, forecaster } = this;
    for (let ahead = predicted.length; ahead < length; ahead++) {
      const asked = period + ahead;
      predicted.push(this.blaming(asked, () => checkPrediction(forecaster.forecast(ahead, asked))));
    }
    return predicted.slice(0, length);
  }

  private blaming<Result>(period: number, work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw new ForecasterFailure(this.name, period, error);
    }
  }
}
