import { checkFreeMemory, FILE_LIMITS } from '../../files/limits.js';
import { listed, pastLimit, quoted } from '../../files/messages.js';
import { pairCodes } from '../table/pair-codes.js';
import { warn } from '../table/remarks.js';
import { cell, label, rowFault, type Column, type Table } from '../table/table.js';

export interface Items {
  readonly names: readonly string[];
  /** By row, the index in `names`. */
  readonly codes: Int32Array;
}

/** Numbers the groups of rows that have the same values in these columns. */
export function groupsOf(
  table: Table,
  keys: readonly Column[],
): { codes: Int32Array; count: number } {
  if (keys.length === 0) return { codes: new Int32Array(table.lines.length), count: 1 };
  const [{ codes, values }, ...others] = keys;
  return others.reduce((groups, key) => pairCodes(groups.codes, key.codes), {
    codes,
    count: values.length,
  });
}

/** The items that these key columns name. Without keys there is one, called `soleName`. */
export function itemsOf(table: Table, keys: readonly Column[], soleName: string): Items {
  const { codes, count } = groupsOf(table, keys);
  if (count > FILE_LIMITS.items) {
    const fix = `Split it, or check that ${keys.map(label).join(' and ')} names the items.`;
    throw pastLimit(table.path, FILE_LIMITS.items, 'item', fix);
  }
  checkFreeMemory(table.path, 300 * count);
  const names = new Set<string>();
  for (let row = 0; names.size < count && row < codes.length; row++) {
    if (codes[row] < names.size) continue;
    const name =
      keys.length > 0 ? keys.map((key) => cell(key, row)).join('/') || '(no name)' : soleName;
    if (names.has(name)) {
      throw rowFault(table, row, `two items have keys that join to ${quoted(name)}. Rename one.`);
    }
    names.add(name);
  }
  const spellings = new Map([...names].map((name) => [name.toLowerCase(), name]));
  const twin = [...names].find((name) => spellings.get(name.toLowerCase()) !== name);
  if (twin !== undefined) {
    const both = listed([twin, spellings.get(twin.toLowerCase())!]);
    warn(table, `${both} differ only in letter case, and are read as two items.`);
  }
  return { names: [...names], codes };
}
