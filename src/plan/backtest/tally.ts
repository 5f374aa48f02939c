import type { LedgerEntry } from '../../env/records.js';
import { ratio } from '../../model/arithmetic.js';
import type { Outcome, StockLevels } from './results.js';

const NO_COSTS = {
  totalCost: 0,
  closingValue: 0,
  orderingCost: 0,
  holdingCost: 0,
  shortageCost: 0,
  demand: 0,
  sales: 0,
  waste: 0,
  meanStock: 0,
  meanStockValue: 0,
  /** From the first delivery on. */
  laterDemand: 0,
  laterSales: 0,
};
const NO_STOCK = { periods: 0, meanStock: 0, holdingCost: 0, sellOuts: 0 };

/** The sums of a replay, for one item or for many. Plain data, so that a thread can return them. */
export type CostTally = typeof NO_COSTS;
export type StockTally = typeof NO_STOCK;

export function noCosts(): CostTally {
  return { ...NO_COSTS };
}

export function noStock(): StockTally {
  return { ...NO_STOCK };
}

export function addEntry(tally: CostTally, entry: LedgerEntry, delivered: boolean): void {
  tally.totalCost += entry.cost;
  tally.orderingCost += entry.orderingCost;
  tally.holdingCost += entry.holdingCost;
  tally.shortageCost += entry.shortageCost;
  tally.demand += entry.demand;
  tally.sales += entry.sales;
  tally.waste += entry.waste;
  if (!delivered) return;
  tally.laterDemand += entry.demand;
  tally.laterSales += entry.sales;
}

/** Takes in one period of one item. */
export function addStock(tally: StockTally, left: number, holding: number, soldOut: boolean): void {
  tally.meanStock += (left - tally.meanStock) / ++tally.periods;
  tally.holdingCost += holding * left;
  tally.sellOuts += Number(soldOut);
}

function total<Tally extends Record<string, number>>(sums: Tally, parts: readonly Tally[]): Tally {
  for (const part of parts) {
    for (const field in sums) (sums[field] as number) += part[field];
  }
  return sums;
}

export function outcomeOf(items: readonly CostTally[]): Outcome {
  const { laterDemand, laterSales, ...sums } = total(noCosts(), items);
  return {
    ...sums,
    netCost: sums.totalCost - sums.closingValue,
    fillRate: ratio(sums.sales, sums.demand),
    fillRateFromFirstDelivery: ratio(laterSales, laterDemand),
  };
}

export function stockLevelsOf(items: readonly StockTally[]): StockLevels | null {
  const { periods, meanStock, holdingCost, sellOuts } = total(noStock(), items);
  return periods > 0 ? { meanStock, holdingCost, sellOutRate: sellOuts / periods } : null;
}
