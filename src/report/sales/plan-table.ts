import type { Recommendation } from '../../plan/results.js';
import { MISSING } from '../text.js';
import { itemName, units } from './numbers.js';
import { planDates, plannedOn, weekdayOn } from './orders-words.js';

/** A row for each item, and a column for each date on which any item is due. */
export function planTable(recommendation: Recommendation): { header: string[]; rows: string[][] } {
  const dates = planDates(recommendation);
  const heading = (date: string): string =>
    recommendation.frequency === 'day' ? `${weekdayOn(date).slice(0, 3)} ${date.slice(5)}` : date;
  const rows = recommendation.items.map((item) => {
    const orders = plannedOn(item, dates);
    const total = orders.reduce<number>((sum, order) => sum + (order ?? 0), 0);
    return [
      itemName(item),
      ...orders.map((order) => (order === null ? MISSING : units(order))),
      units(total),
    ];
  });
  return { header: ['Item', ...dates.map(heading), 'Total'], rows };
}
