import { totalOf, type Forecast } from '../../model/forecast.js';
import { RECORD } from '../constants.js';
import type { Prediction } from '../forecasters/contract.js';
import { checkPrediction } from '../prediction.js';
import { tellsDemand, type ShopRecord } from '../records.js';
import { ShopFit } from '../shop-fit.js';
import { askShopModel, type ShopModelClass } from '../shop-model.js';
import { drawDemand } from '../hidden-demand.js';
import { seededRandom } from '../../model/random.js';
import type { ScoredTotal } from './hindcasts.js';
import { weightOf, worthOf } from './weight.js';

/** A user's model's weight beside Fractile's, from both forecasts of the last few covers. */
export function modelWeight(model: ShopModelClass, record: ShopRecord, cover: number): number {
  const end = record.recorded;
  const dates = Math.min(RECORD.modelOrigins, Math.floor((RECORD.share * end) / cover));
  const fit = new ShopFit(record, end - dates * cover, end + 1);
  const random = seededRandom('model');
  const totals: ScoredTotal[] = [];
  const gaps: number[] = [];
  for (let origin = end - dates * cover; origin < end; origin += cover) {
    while (fit.period < origin) fit.advance();
    const ours = record.series.map((_, item) => fit.forecast(item, cover));
    const theirs = askShopModel(model, record, origin, origin + cover);
    while (fit.period < origin + cover) fit.advance();
    ours.forEach((forecast, item) => {
      const { grain } = forecast;
      const means = forecast.means.map((mean, ahead) =>
        tellsDemand(record.series[item], origin + ahead) ? mean : 0,
      );
      const { mean, variance } = totalOf({ ...forecast, means }, 0, cover);
      if (mean === 0) return;
      let [demand, other] = [0, 0];
      for (let ahead = 0; ahead < cover; ahead++) {
        if (means[ahead] === 0) continue;
        demand += drawDemand(fit, item, origin + ahead, random);
        other += checkPrediction(theirs(item, origin + ahead)).mean;
      }
      totals.push({ mean: mean / grain, variance: variance / grain ** 2, demand: demand / grain });
      gaps.push((other - mean) / grain);
    });
  }
  return weightOf(totals, gaps, worthOf(totals.length, dates, dates));
}

/** Moves each period's mean and variance towards the model's. Closed periods stay closed. */
export function withModel(
  forecast: Forecast,
  weight: number,
  predict: (ahead: number) => Prediction,
): Forecast {
  const theirs = forecast.means.map((mean, ahead) => mean > 0 && checkPrediction(predict(ahead)));
  const towards = (field: 'mean' | 'variance') => (own: number, ahead: number) =>
    theirs[ahead] ? own + weight * (theirs[ahead][field] - own) : own;
  return {
    ...forecast,
    means: forecast.means.map(towards('mean')),
    variances: forecast.variances.map(towards('variance')),
  };
}
