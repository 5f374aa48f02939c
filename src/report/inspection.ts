import type { SalesHistory } from '../model/history.js';
import type { Sales } from '../sales/read-sales.js';
import type { FileReading } from '../sales/reading/trials.js';
import { itemName } from './sales/numbers.js';
import { counted, MISSING, plainText, textTable } from './text.js';

interface Inspection extends Pick<Sales, 'shape' | 'columns' | 'items'> {
  readonly notes: readonly string[];
  readonly files: Partial<Record<string, FileReading>>;
}

const ADJECTIVES = { day: 'daily', week: 'weekly', month: 'monthly' };
const ROWS = 3;
const WIDEST = 24;

/** Each column with its use and its first cells, so that a file of many columns still fits. */
function columnsTable({ headers, rows }: FileReading, columns: Inspection['columns']): string {
  const shown = rows.slice(0, ROWS);
  const cellsOf = (name: string): string[] => {
    const at = headers.findIndex(
      (header, index) =>
        name === (header || `column ${index + 1}`) || name.startsWith(`${header} … `),
    );
    return shown
      .map(({ cells }) => cells[at] ?? '')
      .map((text) => (text.length > WIDEST ? `${text.slice(0, WIDEST - 1)}…` : text));
  };
  const heads = ['Column', 'Read as', ...shown.map(({ line }) => `Line ${line}`)];
  return textTable(
    heads,
    columns.map(({ column, use }) => [column, use, ...cellsOf(column)]),
    [...heads.keys()],
  );
}

function otherFileText(file: FileReading): string {
  const uses = Object.entries(file.reading.columns ?? {});
  const useOf = (name: string, at: number): string =>
    uses
      .find(([, names]) => names.includes(name) || names.includes(`${at + 1}`))?.[0]
      .replace(/[A-Z]/g, (first) => ` ${first.toLowerCase()}`) ??
    (file.reading.unused?.includes(name || `${at + 1}`) ? 'not used' : 'values');
  const columns = file.headers
    .slice(0, 40)
    .map((name, at) => ({ column: name || `column ${at + 1}`, use: useOf(name, at) }));
  const notes = file.remarks.flatMap(({ level, text }) => (level === 'note' ? text : []));
  return `${[`${file.name}: ${file.totals}`, ...notes].map((line) => plainText(line)).join('\n')}\n\n${columnsTable(file, columns)}`;
}

/** How a sales file was read: its columns, its calendar and each item. Then the shop's other files. */
export function inspectionText(history: SalesHistory, inspection: Inspection): string {
  const { frequency, dates, closed, showsSellOuts } = history;
  const { sales, ...others } = inspection.files;
  const shut = closed.filter(Boolean).length;
  const number = new Intl.NumberFormat('en-US', { maximumFractionDigits: 3 }).format;
  const units = inspection.items.reduce((sum, { totalSales }) => sum + totalSales, 0);
  const facts = [
    `Shape: ${inspection.shape}, with ${counted(inspection.items.length, 'item')} and ${number(units)} sold in all`,
    `Frequency: ${ADJECTIVES[frequency]}, ${counted(dates.length, frequency)} from ${dates[0]} to ${dates.at(-1)}`,
    ...(shut > 0 ? [`Closed, or without any line: ${counted(shut, frequency)}`] : []),
    ...inspection.notes.map((note) => plainText(note)),
  ];
  const items = inspection.items.map(({ first, last, totalSales, gaps, soldOut, ...named }) => [
    itemName(named),
    first,
    last,
    number(totalSales),
    number(gaps),
    showsSellOuts ? number(soldOut) : MISSING,
  ]);
  return [
    facts.join('\n'),
    columnsTable(sales!, inspection.columns),
    textTable(['Item', 'First', 'Last', 'Total sales', 'Gaps', 'Sold out'], items, [0, 1, 2]),
    ...Object.values(others).map((file) => otherFileText(file!)),
  ].join('\n\n');
}
