import type { Forecast } from '../../model/forecast.js';
import type { WeightedOutlook } from '../outlook.js';

/** What a forecaster is told of a period. Periods in which the shop was closed are left out. */
export interface Sales {
  /** The first order is placed in period 1, so the history has 0 and below. */
  readonly period: number;
  readonly sales: number;
  /** Demand may have been above the sales. */
  readonly soldOut: boolean;
}

/** One period's demand. */
export type Prediction =
  /** Of demand 0, 1, 2 and on. */
  | { readonly probabilities: ArrayLike<number> }
  /** Equally likely demands. */
  | { readonly samples: ArrayLike<number> }
  /** A negative binomial, or a rounded normal if the variance is below the mean. */
  | { readonly mean: number; readonly variance: number };

/** Watches sales, and predicts demand. Policies take its periods to be independent. */
export interface Forecaster {
  observe(observation: Sales): void;
  /** `ahead` is 0 for the coming period. `period` is the number of the period that is asked for. */
  forecast(ahead: number, period: number): Prediction;
}

export interface ForecasterClass {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the container supplies them
  new (...injected: any[]): Forecaster;
}

/** A forecaster that also knows how the periods depend on each other. Both start at `period`. */
export interface JointForecaster {
  observe(observation: Sales): void;
  moments(period: number, length: number): Forecast;
  outlooks(period: number, length: number): readonly WeightedOutlook[];
}

/** A forecaster threw, or returned what is no distribution. */
export class ForecasterFailure extends Error {
  constructor(name: string, period: number, cause: unknown) {
    const what = cause instanceof Error ? cause.message : String(cause);
    super(`The forecaster ${name} failed for period ${period}: ${what}`, { cause });
  }
}
