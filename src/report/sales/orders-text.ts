import type { Caution, ItemOrder, Recommendation } from '../../plan/results.js';
import { toCsv } from '../csv.js';
import { between } from '../html/numbers.js';
import { percent, textTable } from '../text.js';
import { units } from './numbers.js';

const CAUTIONS: Record<Caution, string> = {
  'no-sales': 'no sales on record',
  discontinued: 'no record of late: taken as discontinued',
  'always-sold-out': 'always sold out: demand is a guess',
  thin: 'thin history',
  unprofitable: 'a lost sale costs no more than a unit does',
};

export function cautionText({ caution }: ItemOrder): string {
  return caution ? CAUTIONS[caution] : '';
}

function withWeekday(date: string): string {
  return `${new Date(date).toLocaleDateString('en-US', { weekday: 'long', timeZone: 'UTC' })} ${date}`;
}

function arrivalsDiffer({ items, arrivalDate }: Recommendation): boolean {
  return items.some(({ arrival }) => arrival !== arrivalDate);
}

/** When to order, when it arrives, and which days on the way are closed. */
export function datesText(recommendation: Recommendation): string[] {
  const { frequency, orderDate, arrivalDate, closedDates } = recommendation;
  const when = (date: string): string =>
    frequency === 'day' ? `on ${withWeekday(date)}` : `at the start of the ${frequency} of ${date}`;
  const arrival = arrivalsDiffer(recommendation) ? 'on the dates below' : when(arrivalDate);
  const closed =
    closedDates.slice(0, 4).map(withWeekday).join(', ') + (closedDates.length > 4 ? ', …' : '');
  return [
    `Order ${when(orderDate)}, to arrive ${arrival}.`,
    ...(closed
      ? [`No demand is planned for weekdays on which the shop is always closed: ${closed}.`]
      : []),
    ...(closedDates.includes(orderDate) ? ['For the order of a later day, add --date.'] : []),
  ];
}

export function orderTable(recommendation: Recommendation): { header: string[]; rows: string[][] } {
  const columns: Record<string, (item: ItemOrder) => string> = {
    Item: ({ item }) => item,
    Order: ({ order }) => units(order),
    ...(arrivalsDiffer(recommendation) && { Arrives: ({ arrival }) => arrival }),
    Stock: ({ stock }) => units(stock),
    'On order': ({ onOrder }) => units(onOrder),
    Demand: ({ expectedDemand }) => units(expectedDemand),
    '80% range': ({ demandInterval }) => between(demandInterval, units),
    'Sell-out': ({ sellOutChance }) => percent(sellOutChance, 0),
  };
  const rows = recommendation.items.map((item) => Object.values(columns).map((cell) => cell(item)));
  return { header: Object.keys(columns), rows };
}

export function columnsNote({ frequency }: Recommendation): string {
  return `Demand, and the chance of a sell-out after this order, are for the ${frequency} of arrival.`;
}

export function ordersText(recommendation: Recommendation): string {
  const { header, rows } = orderTable(recommendation);
  const noted = rows.map((row, item) => [...row, cautionText(recommendation.items[item])]);
  const table = textTable([...header, 'Note'], noted, [0, header.length]);
  return [datesText(recommendation).join('\n'), table, columnsNote(recommendation)].join('\n\n');
}

export function ordersCsv({ items, orderDate }: Recommendation): string {
  const columns: Record<string, (item: ItemOrder) => string | number | boolean> = {
    item: ({ item }) => item,
    order: ({ order }) => order,
    orderDate: () => orderDate,
    arrival: ({ arrival }) => arrival,
    stock: ({ stock }) => stock,
    onOrder: ({ onOrder }) => onOrder,
    expectedDemand: ({ expectedDemand }) => Number(expectedDemand.toFixed(2)),
    demandLow: ({ demandInterval }) => demandInterval[0],
    demandHigh: ({ demandInterval }) => demandInterval[1],
    sellOutChance: ({ sellOutChance }) => Number(sellOutChance.toFixed(3)),
    thinHistory: ({ thinHistory }) => thinHistory,
    note: cautionText,
  };
  return toCsv(
    Object.keys(columns),
    items.map((item) => Object.values(columns).map((cell) => cell(item))),
  );
}
