import type { SalesHistory } from '../../model/history.js';
import type { Layout, Measure } from '../apply/grid.js';
import { flagsOf, listed, plural } from '../../files/messages.js';
import type { Records } from '../apply/records.js';
import type { Column, Table } from '../table/table.js';

export interface ColumnUse {
  /** The header, or the range of headers that have one use. */
  readonly column: string;
  readonly use: string;
}

export interface ItemSummary {
  readonly item: string;
  /** The ISO dates of the periods of the item's first and last entry in the file. */
  readonly first: string;
  readonly last: string;
  readonly totalSales: number;
  /** Periods in that span in which the shop was open and the sales are unknown. */
  readonly gaps: number;
  /** A count of periods. */
  readonly soldOut: number;
}

/** How a sales file was read. */
export interface Reading {
  /** One line, for every command to print. */
  readonly summary: string;
  readonly warnings: string[];
  /** Routine steps, such as leaving out a total row. */
  readonly notes: readonly string[];
  readonly shape: Layout['shape'];
  readonly columns: readonly ColumnUse[];
  /** The headers of the columns that name an item, in the order in which they are joined. */
  readonly keyColumns: readonly string[];
  readonly items: readonly ItemSummary[];
  /** The drivers that were asked for and are not in this file. A calendar may have them. */
  readonly missingDrivers: readonly string[];
  /** The unused columns that look like drivers. */
  readonly possibleDrivers: readonly string[];
}

export interface Sales {
  readonly history: SalesHistory;
  readonly reading: Reading;
  /** The history in the file's own periods, where `period` has summed them to longer ones. */
  readonly finer?: SalesHistory;
}

const USES: Record<Measure, string> = {
  sales: 'sales',
  returned: 'returns',
  received: 'deliveries',
  adjustment: 'adjustments',
  waste: 'waste',
  stock: 'stock',
  opening: 'opening stock',
  closing: 'closing stock',
  soldOut: 'sold out',
  inStock: 'in stock',
  closed: 'shop closed',
  open: 'shop open',
};
const UNUSED = 'not used';

/** What each column that is used is read as. */
export function usesOf(layout: Layout, drivers: readonly Column[]): Map<Column, string> {
  const uses = new Map(drivers.map((column) => [column, 'driver']));
  for (const { column, measure } of layout.tracks.toReversed())
    if (column) uses.set(column, USES[measure]);
  for (const column of layout.kindColumns ?? []) uses.set(column, 'kind of line');
  for (const column of layout.dateColumns) uses.set(column, 'date');
  for (const column of layout.keys) uses.set(column, 'item');
  return uses;
}

export function columnUses(table: Table, uses: ReadonlyMap<Column, string>): ColumnUse[] {
  const runs: { names: string[]; use: string }[] = [];
  for (const column of table.columns) {
    const use = uses.get(column) ?? UNUSED;
    if (runs.at(-1)?.use !== use) runs.push({ names: [], use });
    runs.at(-1)!.names.push(column.name || `column ${column.position}`);
  }
  return runs.flatMap(({ names, use }) =>
    names.length > 8 && use !== UNUSED
      ? [{ column: `${names[0]} … ${names.at(-1)} (${plural(names.length, 'column')})`, use }]
      : names.map((column) => ({ column, use })),
  );
}

export function summarizeItems(
  { items, dates, closed }: SalesHistory,
  records: Records,
): ItemSummary[] {
  return items.map(({ item, start, sales, soldOut }, index) => {
    const span = records.items[index].last - records.items[index].first;
    let [total, gaps, sellOuts] = [0, 0, 0];
    for (let period = 0; period < sales.length; period++) {
      if (!Number.isNaN(sales[period])) total += sales[period];
      else if (!closed[start + period] && period < span) gaps++;
      sellOuts += soldOut[period];
    }
    const [first, last] = [dates[start], dates[start + span]];
    const totalSales = Number.isInteger(total) ? total : Number(total.toPrecision(12));
    return { item, first, last, totalSales, gaps, soldOut: sellOuts };
  });
}

export function driverAdvice(names: readonly string[]): string {
  return `Demand may depend on ${listed(names)}. To learn how, give ${flagsOf({ drivers: names.slice(0, 10).join(',') })}.`;
}

export function summaryOf(
  path: string,
  history: SalesHistory,
  reading: Omit<Reading, 'summary'>,
): string {
  const { dates, frequency, closed, showsSellOuts } = history;
  const total = (field: 'soldOut' | 'gaps'): number =>
    reading.items.reduce((sum, item) => sum + item[field], 0);
  const shut = closed.filter(Boolean).length;
  const used = reading.columns.filter(({ use }) => use !== UNUSED);
  const columns = [...new Set(used.map(({ use }) => use))].map((use) => {
    const names = used.filter((other) => other.use === use).map(({ column }) => column);
    return `${use}: ${names.length > 3 ? `${names[0]} … ${names.at(-1)}` : names.join(', ')}`;
  });
  const facts = [
    plural(reading.items.length, 'item'),
    `${plural(dates.length, frequency)} from ${dates[0]} to ${dates.at(-1)}${shut > 0 ? ` (${shut} closed)` : ''}`,
    ...(total('gaps') > 0 ? [plural(total('gaps'), 'gap')] : []),
    showsSellOuts ? plural(total('soldOut'), 'sell-out') : 'no sign of sell-outs',
  ];
  const advice =
    reading.possibleDrivers.length > 0 ? ` ${driverAdvice(reading.possibleDrivers)}` : '';
  return `Read ${path} (${[reading.shape, ...columns].join('; ')}): ${facts.join(', ')}.${advice}`;
}
