import { plural } from '../../files/messages.js';
import type { Reading } from '../reading/reading.js';
import { columnCalled } from '../table/names.js';
import type { Column, Table } from '../table/table.js';
import { wordsOf } from '../words/vocabulary.js';
import { isMeasure, type Layout } from './grid.js';

export interface ColumnUse {
  /** The header, or the range of headers that have one use. */
  readonly column: string;
  readonly use: string;
}

export const UNUSED = 'not used';

/** What users are told of a use, where that is not its name in words. */
const USES: Record<string, string> = {
  returned: 'returns',
  received: 'deliveries',
  adjustment: 'adjustments',
  opening: 'opening stock',
  closing: 'closing stock',
  closed: 'shop closed',
  open: 'shop open',
  year: 'date',
  label: 'kind of line',
  kinds: 'kind of line',
  sign: 'kind of line',
  units: 'unit',
  distinct: 'finds repeats',
  keep: 'rows to keep',
  drop: 'rows to drop',
};

/** What each column that is used is read as. */
export function usesOf(
  table: Table,
  reading: Reading,
  layout?: Layout,
  drivers: readonly Column[] = [],
): Map<Column, string> {
  const uses = new Map(drivers.map((column) => [column, 'driver']));
  const set = (use: string, column?: Column): void => {
    if (column) uses.set(column, USES[use] ?? wordsOf(use));
  };
  for (const name of reading.distinct ?? []) set('distinct', columnCalled(table, name));
  for (const part of ['keep', 'drop', 'kinds', 'units'] as const) {
    for (const name of Object.keys(reading[part] ?? {})) set(part, columnCalled(table, name));
  }
  for (const { column, measure } of layout?.tracks.toReversed() ?? []) set(measure, column);
  for (const [use, names] of Object.entries(reading.columns ?? {})) {
    if (!layout || !isMeasure(use)) for (const name of names) set(use, columnCalled(table, name));
  }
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
