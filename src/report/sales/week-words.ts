import { groupBy, sum } from '../../model/arithmetic.js';
import type { Attention, Recommendation, SupplierOrder } from '../../plan/results.js';
import { counted, percent } from '../text.js';
import { itemName, money, units } from './numbers.js';
import { withWeekday, type Point } from './orders-words.js';

// What is said of the week as a whole, in the terminal and on the page.

const KINDS: Record<Attention['kind'], string> = {
  'runs-out': 'running out',
  overdue: 'overdue',
  excess: 'with excess stock',
  dead: 'with dead stock',
};

/** Past the first `most`, they are only counted. */
export function attentionPoints({ attention }: Recommendation, most = Infinity): Point[] {
  const points = attention.slice(0, most).map((own) => {
    const stake = own.measure === 'value' ? 'Value at cost' : 'Margin at risk';
    const amount = own.money === null ? '' : ` ${stake}: ${money(own.money)}.`;
    return { subject: itemName(own), text: own.text + amount };
  });
  const rest = [...groupBy(attention.slice(most), ({ kind }) => kind)].map(
    ([kind, own]) => `${units(own.length)} ${KINDS[kind]}`,
  );
  const text = `${rest.join(', ')}. --report lists them all.`;
  return rest.length > 0 ? [...points, { subject: 'With less at stake', text }] : points;
}

export function recordedText({ openOrders, orderDate }: Recommendation): string[] {
  const today = openOrders.filter(({ ordered, number }) => ordered === orderDate && number);
  const numbers = [...new Set(today.map(({ number }) => number))];
  return today.length > 0
    ? [
        `${counted(numbers.length, 'order')} of this date ${numbers.length > 1 ? 'are' : 'is'} already placed.`,
      ]
    : [];
}

export function budgetText({ budget, value }: Recommendation): string[] {
  if (!budget) return [];
  const { limit, spent, wanted, lines, lostUnits, lostMargin } = budget;
  const used = spent > 0 ? `, of which recorded orders have used ${money(spent)}` : '';
  const name = `the budget of ${money(limit)}${used}`;
  if (lines === 0) return [`The orders come to ${money(value)}, within ${name}.`];
  const margin = lostMargin === null ? '' : `, and ${money(lostMargin)} of margin`;
  return [
    `To keep to ${name}, ${counted(lines, 'line')} ${lines > 1 ? 'were' : 'was'} cut, from ${money(wanted)} to ${money(value)} in all.`,
    `The cut is expected to cost sales of ${counted(Math.round(lostUnits), 'unit')}${margin}.`,
  ];
}

export function delaysText({ delays }: SupplierOrder, { frequency }: Recommendation): string {
  if (!delays) return '';
  const { deliveries, lateShare, longest } = delays;
  const late = `late by up to ${counted(longest, frequency)}`;
  return deliveries > 0
    ? `${percent(lateShare, 0)} of its last ${deliveries === 1 ? 'delivery' : `${deliveries} deliveries`} were ${late}. The orders allow for that.`
    : `The orders allow for its being ${late}.`;
}

export function upcomingText({ upcoming }: Recommendation): string[] {
  return upcoming.map(({ date, supplier, lines, value }) => {
    const from = supplier === null ? '' : ` from ${supplier}`;
    const worth = value > 0 ? `, worth about ${money(value)}` : '';
    return `${withWeekday(date)}: ${counted(lines, 'item')}${from}${worth}.`;
  });
}

export function cashTable({ cash }: Recommendation): { header: string[]; rows: string[][] } {
  const total = {
    month: 'Total',
    ordered: sum(cash.map(({ ordered }) => ordered)),
    arriving: sum(cash.map(({ arriving }) => arriving)),
  };
  const rows = (cash.length > 1 ? [...cash, total] : cash).map(({ month, ordered, arriving }) => [
    month,
    money(ordered),
    money(arriving),
  ]);
  return { header: ['Month', 'Ordered', 'Arriving, with open orders'], rows };
}
