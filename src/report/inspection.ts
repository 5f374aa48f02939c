import type { SalesHistory } from '../model/history.js';
import type { Reading } from '../sales/read-sales.js';
import { counted, MISSING, plainText, textTable } from './text.js';

const ADJECTIVES = { day: 'daily', week: 'weekly', month: 'monthly' };

/** How a sales file was read: its columns, its calendar and each item. */
export function inspectionText(history: SalesHistory, reading: Reading): string {
  const { frequency, dates, closed, showsSellOuts } = history;
  const shut = closed.filter(Boolean).length;
  const span = `${counted(dates.length, frequency)} from ${dates[0]} to ${dates.at(-1)}`;
  const facts = [
    `Shape: ${reading.shape}, with ${counted(reading.items.length, 'item')}`,
    `Frequency: ${ADJECTIVES[frequency]}, ${span}`,
    ...(shut > 0 ? [`Closed, or without any line: ${counted(shut, frequency)}`] : []),
    ...reading.notes.map((note) => plainText(note)),
  ];
  const columns = reading.columns.map(({ column, use }) => [column, use]);
  const number = new Intl.NumberFormat('en-US', { maximumFractionDigits: 3 }).format;
  const items = reading.items.map(({ item, first, last, totalSales, gaps, soldOut }) => [
    item,
    first,
    last,
    number(totalSales),
    number(gaps),
    showsSellOuts ? number(soldOut) : MISSING,
  ]);
  return [
    facts.join('\n'),
    textTable(['Column', 'Read as'], columns, [0, 1]),
    textTable(['Item', 'First', 'Last', 'Total sales', 'Gaps', 'Sold out'], items, [0, 1, 2]),
  ].join('\n\n');
}
