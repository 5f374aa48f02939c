import { entriesFor } from '../apply/rows.js';
import type { Reading } from '../reading/reading.js';
import { isFixedWithin } from '../table/pair-codes.js';
import { ask } from '../table/remarks.js';
import { HEADER, label, nameOf } from '../table/table.js';
import { PACK, PIECE } from '../words/value-words.js';
import { using } from './draft.js';
import type { Labels } from './movements.js';
import { describeTallies, priceRatio, talliesOf, type Look } from './tallies.js';

/** The pieces in a pack whose name says so, such as "Box of 24". */
export function packSize(unit: string): number | undefined {
  const size = /dozen|doz|dz|dutzend|docena/i.test(unit) ? 12 : Number(/\d+/.exec(unit)?.[0]);
  return PIECE.test(unit.replace('*', '')) ? 1 : size > 0 ? size : undefined;
}

/** An item that is sold in several units cannot be added up until their sizes are confirmed. */
export function doubtUnits(look: Look, labels: Labels, given: Record<string, number> = {}): void {
  const { table, known } = look;
  const { column } = labels;
  const tallies = talliesOf(look, labels);
  const names = tallies.map(({ name }) => name);
  const stated = entriesFor(given, names).map(
    (size, at) => size ?? Object.entries(given).find(([key]) => key.endsWith(`/${names[at]}`))?.[1],
  );
  const open = names.some((name, at) => stated[at] === undefined && packSize(name) !== 1);
  const bare = (name: string): string => name.toLowerCase().replace(/e?s$/, '').replace(/e$/, '');
  const alike =
    new Set(names.filter((name) => name !== '*').map(bare)).size < 2 &&
    !names.some((name) => PACK.test(name));
  if (!open || alike || isFixedWithin(labels, known.items)) return;
  const ratios = tallies.map((own) => priceRatio(look, labels, own, tallies[0]));
  const least = Math.min(...ratios.filter(Number.isFinite));
  const sizes = names.map(
    (name, at) =>
      stated[at] ??
      packSize(name) ??
      (/^\*?(g|ml)$/i.test(name) ? 0.001 : undefined) ??
      (Math.round(ratios[at] / least) || 1),
  );
  const converting = (size: (at: number) => number): Reading => ({
    units: {
      [nameOf(table, column)]: Object.fromEntries(names.map((name, at) => [name, size(at)])),
    },
  });
  const problem = `an item is counted in several units under ${label(column)}: ${describeTallies(tallies)}. How many pieces is each?`;
  const apart = column === known.sales ? [] : [using(table, 'item', ...known.keys, column)];
  const proposed = sizes.some((size) => size !== 1) ? [converting((at) => sizes[at])] : [];
  ask(table, HEADER, problem, [...proposed, converting(() => 1), ...apart, 'units']);
}
