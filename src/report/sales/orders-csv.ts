import type { ItemOrder, Recommendation } from '../../plan/results.js';
import { toCsv, type Cell } from '../csv.js';
import { rounded } from './numbers.js';
import { planDates, plannedOn, shortNote } from './orders-words.js';

/** Programs read these columns by position, so a new one goes at the end. */
export function ordersCsv(recommendation: Recommendation): string {
  const columns: Record<string, (item: ItemOrder) => Cell> = {
    item: ({ item }) => item,
    order: ({ order }) => order,
    orderDate: () => recommendation.orderDate,
    arrival: ({ arrival }) => arrival,
    stock: ({ stock }) => stock,
    onOrder: ({ onOrder }) => onOrder,
    expectedDemand: ({ expectedDemand }) => rounded(expectedDemand),
    demandLow: ({ demandInterval }) => demandInterval[0],
    demandHigh: ({ demandInterval }) => demandInterval[1],
    sellOutChance: ({ sellOutChance }) => rounded(sellOutChance, 3),
    thinHistory: ({ thinHistory }) => thinHistory,
    note: shortNote,
    supplier: ({ supplier }) => supplier,
    value: ({ value }) => value,
    due: ({ due }) => due,
    nextOrderDate: ({ nextOrderDate }) => nextOrderDate,
    lastsUntil: ({ lastsUntil }) => lastsUntil,
    stockOnArrival: ({ stockOnArrival }) => rounded(stockOnArrival),
    safetyMargin: ({ safetyMargin }) => rounded(safetyMargin),
    minimumChange: ({ minimumChange }) => minimumChange,
    caution: ({ caution }) => caution,
  };
  const afterPlan = [
    'description',
    'supplierCode',
    'price',
    'booked',
    'runsOut',
    'orderBy',
    'excess',
  ] as const;
  const dates = planDates(recommendation);
  const cells = Object.values(columns);
  return toCsv(
    [...Object.keys(columns), ...dates.map((date) => `plan ${date}`), ...afterPlan],
    recommendation.items.map((item) => [
      ...cells.map((cell) => cell(item)),
      ...plannedOn(item, dates),
      ...afterPlan.map((field) => item[field]),
    ]),
  );
}
