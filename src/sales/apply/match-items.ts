import { fault, listed, plural } from '../../files/messages.js';
import { warn } from '../table/remarks.js';
import type { Table } from '../table/table.js';

/** What is left of a name after a spreadsheet has been at it: no case, no leading zeros. */
export function looseName(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(?<=^|\/)0+(?=\d+(\/|$))/g, '')
    .replace(/(?<=\d)\.0(?=\/|$)/g, '');
}

/** For each name, its index among the sales file's items, or -1. */
export function itemIndices(names: readonly string[], items: readonly string[]): number[] {
  const exact = new Map(items.map((item, index) => [item, index]));
  const given = new Set(names);
  const near = new Map<string, number>();
  items.forEach((item, index) => {
    if (!given.has(item)) near.set(looseName(item), near.has(looseName(item)) ? -1 : index);
  });
  return names.map((name) => exact.get(name) ?? near.get(looseName(name)) ?? -1);
}

/** Like `itemIndices`, and warns of the items missing on either side. `fallback` says what they get. */
export function matchItems(
  table: Table,
  names: readonly string[],
  items: readonly string[],
  fallback?: string,
): number[] {
  const indices = itemIndices(names, items);
  const found = new Set(indices);
  const extra = [...new Set(names.filter((_, index) => indices[index] < 0))];
  const missing = items.filter((_, index) => !found.has(index));
  if (missing.length === items.length) {
    const problem = `none of its items is in the sales file: it has ${listed(extra, 3)}, and the sales have ${listed(items, 3)}.`;
    throw fault(table.path, undefined, `${problem} Name items the same way in both.`);
  }
  if (extra.length > 0) {
    warn(
      table,
      `ignored ${plural(extra.length, 'item')} missing from the sales file: ${listed(extra, 50)}.`,
    );
  }
  if (missing.length > 0 && fallback) {
    warn(
      table,
      `it lacks ${plural(missing.length, 'item')} of the sales file, ${fallback}: ${listed(missing, 50)}.`,
    );
  }
  return indices;
}
