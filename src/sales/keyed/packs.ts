import { listed } from '../../files/messages.js';
import { entriesFor } from '../apply/rows.js';
import { packSize } from '../guess/units.js';
import type { Reading } from '../reading/reading.js';
import { ask } from '../table/remarks.js';
import { byColumn, label, nameOf, used, type Table } from '../table/table.js';
import { PACK } from '../words/value-words.js';

/** Boxes are not pieces, unless the sales count boxes too. Only the user knows. */
export function guessPacks(table: Table, reading: Reading): void {
  const [column] = used(table, reading, 'unit');
  const stated = byColumn(table, reading.units, 'units').get(column) ?? {};
  const isStated = (unit: string): boolean =>
    entriesFor(stated, [unit])[0] !== undefined ||
    Object.keys(stated).some((key) => key.endsWith(`/${unit}`));
  const packs =
    column?.values.filter((unit) => (PACK.test(unit) || packSize(unit)! > 1) && !isStated(unit)) ??
    [];
  if (packs.length === 0) return;
  const sized = (size: (unit: string) => number): Reading => ({
    units: {
      [nameOf(table, column)]: {
        ...stated,
        ...Object.fromEntries(packs.map((unit) => [unit, size(unit)])),
      },
    },
  });
  const proposed = packs.some((unit) => packSize(unit))
    ? [sized((unit) => packSize(unit) ?? 1)]
    : [];
  const problem = `some items are counted in ${listed(packs)} under ${label(column)}. How many units of the sales is each?`;
  ask(table, column.codes.indexOf(column.values.indexOf(packs[0])), problem, [
    ...proposed,
    sized(() => 1),
    'units',
  ]);
}
