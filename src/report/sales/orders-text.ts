import type { ItemOrder, Recommendation, SupplierOrder } from '../../plan/results.js';
import { between } from '../html/numbers.js';
import { MISSING, percent, plainText, textTable } from '../text.js';
import { itemName, money, units } from './numbers.js';
import {
  arrivalsDiffer,
  bySupplier,
  datesText,
  NO_SUPPLIER,
  PLAN_NOTE,
  planDates,
  shortNote,
  supplierText,
  thingsToCheck,
  unlessReplaced,
  type Point,
} from './orders-words.js';
import {
  attentionPoints,
  budgetText,
  cashTable,
  delaysText,
  recordedText,
  upcomingText,
} from './week-words.js';
import { planTable } from './plan-table.js';

/** The terminal shows so many of the things that need attention, and sums up the rest. */
const MOST_POINTS = 12;

type Columns = Record<string, (item: ItemOrder, supplier?: SupplierOrder) => string>;

/** Whether some order has to last for longer than the period in which it arrives. */
function hasStretches({ items, frequency }: Recommendation): boolean {
  const longest = { day: 0, week: 6, month: 30 }[frequency] * 86_400_000;
  return items.some(
    ({ due, arrival, lastsUntil }) =>
      !due || Date.parse(lastsUntil) - Date.parse(arrival) > longest,
  );
}

function columnsOf(recommendation: Recommendation): Columns {
  return {
    Item: itemName,
    Order: ({ order }) => units(order),
    ...(recommendation.value > 0 && {
      Value: ({ value, listPrice }) => (listPrice > 0 ? money(value) : MISSING),
    }),
    ...(arrivalsDiffer(recommendation) && {
      Arrives: ({ due, arrival }) => (due ? arrival : MISSING),
    }),
    ...(hasStretches(recommendation) && { 'Lasts until': ({ lastsUntil }) => lastsUntil }),
    Stock: ({ stock }) => units(stock),
    'On order': ({ onOrder }) => units(onOrder),
    Demand: unlessReplaced(({ expectedDemand }) => units(expectedDemand)),
    '80% range': unlessReplaced(({ demandInterval }) => between(demandInterval, units)),
    'Sell-out': unlessReplaced(({ sellOutChance }) => percent(sellOutChance, 0)),
    // The supplier's heading has that date.
    Note: (item, supplier) =>
      shortNote(
        supplier?.due === false && supplier.nextOrderDate === item.nextOrderDate
          ? { ...item, due: true }
          : item,
      ),
  };
}

function columnsNote(recommendation: Recommendation): string {
  const { frequency, items } = recommendation;
  const stretch = hasStretches(recommendation)
    ? 'the time from its arrival\nuntil the next order can arrive'
    : `the ${frequency} of arrival`;
  const waiting = items.some(({ due }) => !due)
    ? '\nFor an item that is not due, they are for the time until its next delivery.'
    : '';
  return `Demand, and the chance of a sell-out after this order, are for ${stretch}.${waiting}`;
}

function planText(recommendation: Recommendation): string {
  const { header, rows } = planTable(recommendation);
  const cash = cashTable(recommendation);
  const months =
    cash.rows.length > 0 ? `\n\nCash by month:\n${textTable(cash.header, cash.rows)}` : '';
  return `Expected orders:\n${textTable(header, rows)}\n${PLAN_NOTE}${months}`;
}

function list(heading: string, lines: readonly string[]): string | false {
  return lines.length > 0 && [heading, ...lines.map((line) => plainText(`  ${line}`))].join('\n');
}

export function ordersText(recommendation: Recommendation): string {
  const line = ({ subject, text }: Point): string => `${subject}: ${text}`;
  const columns = columnsOf(recommendation);
  const [header, cells] = [Object.keys(columns), Object.values(columns)];
  const tables = bySupplier(recommendation).map(({ supplier, items }) => {
    const rows = items.map((item) => cells.map((cell) => cell(item, supplier)));
    const table = textTable(header, rows, [0, header.length - 1]);
    if (!supplier) return table;
    const said = supplierText(supplier, items).replace(' What is', '\nWhat is');
    const heading = `${plainText(supplier.supplier ?? NO_SUPPLIER)}: ${said}`;
    return [heading, delaysText(supplier, recommendation), table].filter(Boolean).join('\n');
  });
  return [
    list('Needs attention:', attentionPoints(recommendation, MOST_POINTS).map(line)),
    list('Check before you order:', thingsToCheck(recommendation).map(line)),
    [
      ...datesText(recommendation),
      ...recordedText(recommendation),
      ...budgetText(recommendation),
    ].join('\n'),
    ...tables,
    columnsNote(recommendation),
    list('Later this week, if demand is as expected:', upcomingText(recommendation)),
    planDates(recommendation).length > 0 && planText(recommendation),
  ]
    .filter(Boolean)
    .join('\n\n');
}
