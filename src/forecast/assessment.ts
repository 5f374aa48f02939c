import { ratio, sum } from '../model/arithmetic.js';
import type { Frequency } from '../model/history.js';
import { calibrationOf, type Coverage } from './calibration.js';
import { occasionEffects } from './effects/occasion-summary.js';
import { driverEffects, type Effect } from './effects/summary.js';
import type { Family } from './filters/families.js';
import type { ShopHistory } from './foreknowledge.js';
import { demandBehind } from './hidden-demand.js';
import { evidenceIn, ShopRecord, tellsDemand } from './records.js';
import { ShopFit } from './shop-fit.js';

export interface ItemAssessment {
  readonly item: string;
  readonly description?: string;
  /** The family that predicted best. Null without a period that tells of demand. */
  readonly family: Family | null;
  /** For each period in which the item was on the shelf: as recorded, and with lost demand. */
  readonly meanSales: number;
  readonly meanDemand: number;
  /** Expected in the period after the history. */
  readonly nextDemand: number;
  /** A count of periods. */
  readonly soldOut: number;
  /** Units, over the whole history, empty shelves since the first sale included. */
  readonly lostDemand: number;
  readonly lostShare: number | null;
  readonly thinHistory: boolean;
}

export interface Assessment {
  readonly frequency: Frequency;
  readonly lostDemand: number;
  readonly lostShare: number | null;
  /** The first date of the periods on which `calibration` was measured. */
  readonly heldOutFrom: string;
  readonly calibration: readonly Coverage[];
  /** Of each driver, and of the holidays and events that clearly move demand. */
  readonly effects: readonly Effect[];
  readonly items: readonly ItemAssessment[];
}

export type Progress = (label: string, done: number, total: number) => void;

/** Filters a whole record, with the season of its first `known` periods. */
export function fitRecord(
  record: ShopRecord,
  known: number,
  ahead: number,
  progress?: Progress,
): ShopFit {
  const fit = new ShopFit(record, known, record.known + ahead);
  while (fit.period < record.known) {
    progress?.('Fitting periods', fit.period, record.known);
    fit.advance();
  }
  return fit;
}

export function effectsOf({ record, effects }: ShopFit): Effect[] {
  return [...driverEffects(record, effects), ...occasionEffects(record, effects)];
}

function assessItem(fit: ShopFit, index: number): ItemAssessment & { sales: number } {
  const { record } = fit;
  const series = record.series[index];
  const onShelf = { periods: 0, sales: 0, demand: 0 };
  const demands = demandBehind(fit, index);
  let soldOut = 0;
  let lostDemand = 0;
  for (let period = 0; period < record.known; period++) {
    if (record.closed[period]) continue;
    const sales = series.sales[period] || 0;
    const demand = demands[period] || 0;
    soldOut += series.soldOut[period];
    lostDemand += demand - sales;
    if (!tellsDemand(series, period)) continue;
    onShelf.periods++;
    onShelf.sales += sales;
    onShelf.demand += demand;
  }
  const { filter } = fit.items[index];
  return {
    item: series.item,
    family: filter?.favourite().family ?? null,
    meanSales: ratio(onShelf.sales, onShelf.periods) ?? 0,
    meanDemand: ratio(onShelf.demand, onShelf.periods) ?? 0,
    nextDemand: fit.forecast(index, 7).means.find((mean) => mean > 0) ?? 0,
    soldOut,
    lostDemand,
    lostShare: ratio(lostDemand, lostDemand + onShelf.sales),
    thinHistory: evidenceIn(record, index).thin,
    sales: onShelf.sales,
  };
}

/** Fits a history, for forecasts of up to `ahead` periods, and says how far to trust the fit. */
export function assess(
  history: ShopHistory,
  ahead: number,
  progress?: Progress,
): { assessment: Assessment; fit: ShopFit } {
  const record = new ShopRecord(history);
  const heldOut = Math.floor(0.75 * record.known);
  const calibration = calibrationOf(fitRecord(record, heldOut, 0, progress), heldOut);
  const fit = fitRecord(record, record.known, Math.max(7, ahead), progress);
  let allSales = 0;
  const items = record.series.map((_, index) => {
    const { sales, ...item } = assessItem(fit, index);
    allSales += sales;
    return item;
  });
  const lostDemand = sum(items.map((item) => item.lostDemand));
  const lostShare = ratio(lostDemand, lostDemand + allSales);
  const heldOutFrom = history.dates[heldOut];
  return {
    fit,
    assessment: {
      frequency: record.frequency,
      lostDemand,
      lostShare,
      heldOutFrom,
      calibration,
      effects: effectsOf(fit),
      items,
    },
  };
}
