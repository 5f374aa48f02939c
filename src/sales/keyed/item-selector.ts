import { isBlank } from '../../files/number-text.js';
import { columnHolding, keyValuesOf, type KnownItems } from './item-rows.js';
import { looseName } from './match-items.js';
import { cell, findColumn, isEmpty, type Column, type Table } from '../table/table.js';

/** A column that names items, and by item the value that it would have. */
interface Key {
  readonly column: Column;
  readonly values: readonly string[];
}

export interface ItemSelector {
  readonly keys: readonly Column[];
  /** The items that agree with every key that the row fills in. Undefined if it fills in none. */
  itemsOf(row: number): readonly string[] | undefined;
}

function keysOf(table: Table, candidates: readonly Column[], known: KnownItems): Key[] {
  const { items, keyColumns = [] } = known;
  const whole = columnHolding(items, candidates);
  if (whole) return [{ column: whole, values: items }];
  const keys: Key[] = [];
  keyValuesOf(items).forEach((values, part) => {
    const free = candidates.filter((column) => keys.every((key) => key.column !== column));
    const same = findColumn(table, keyColumns[part] ?? '\n');
    const column = same && free.includes(same) ? same : columnHolding(values, free);
    if (column) keys.push({ column, values });
  });
  // Rows about unknown items must not be taken for rows about all.
  const named = candidates.find(({ role }) => role.startsWith('item'));
  return keys.length === 0 && named ? [{ column: named, values: items }] : keys;
}

/** For a table whose rows may be about one item, a whole store, one product everywhere, or all. */
export function itemSelector(
  table: Table,
  candidates: readonly Column[],
  known: KnownItems,
): ItemSelector {
  const keys = keysOf(
    table,
    candidates.filter((column) => !isEmpty(column)),
    known,
  );
  const indexes = new Map<string, Map<string, string[]>>();
  const indexBy = (filled: readonly Key[]): Map<string, string[]> => {
    const index = new Map<string, string[]>();
    known.items.forEach((item, at) => {
      const name = filled.map(({ values }) => values[at]).join('/');
      // The name as written comes first, so that "Tea" and "tea" stay apart where both exist.
      for (const spelling of [`=${name}`, `~${looseName(name)}`]) {
        if (!index.get(spelling)?.push(item)) index.set(spelling, [item]);
      }
    });
    return index;
  };
  return {
    keys: keys.map(({ column }) => column),
    itemsOf(row) {
      const filled = keys.filter(({ column }) => !isBlank(cell(column, row)));
      if (filled.length === 0) return undefined;
      const which = filled.map(({ column }) => column.position).join();
      if (!indexes.has(which)) indexes.set(which, indexBy(filled));
      const index = indexes.get(which)!;
      const name = filled.map(({ column }) => cell(column, row)).join('/');
      return index.get(`=${name}`) ?? index.get(`~${looseName(name)}`) ?? [];
    },
  };
}
