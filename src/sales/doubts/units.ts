import { listed } from '../../files/messages.js';
import { entriesFor } from '../apply/rows.js';
import { using } from '../guess/draft.js';
import type { Reading } from '../reading/reading.js';
import { isFixedWithin } from '../table/pair-codes.js';
import { ask } from '../table/remarks.js';
import { byColumn, nameOf, used } from '../table/names.js';
import { HEADER, label, type Column, type Table } from '../table/table.js';
import { PACK, PIECE } from '../words/value-words.js';
import { describeTallies, priceRatios, talliesOf, type Labels, type Look } from './tallies.js';

type Sizes = Record<string, number>;

/** The pieces in a pack whose name says so, such as "Box of 24". */
function packSize(unit: string): number | undefined {
  const size = /dozen|doz|dz|dutzend|docena/i.test(unit) ? 12 : Number(/\d+/.exec(unit)?.[0]);
  return PIECE.test(unit.replace('*', '')) ? 1 : size > 0 ? size : undefined;
}

/** A unit's size in the reading, for all items or for one. */
function statedSize(given: Sizes, unit: string): number | undefined {
  return (
    entriesFor(given, [unit])[0] ??
    Object.entries(given).find(([key]) => key.endsWith(`/${unit}`))?.[1]
  );
}

/** The readings that convert by these sizes, if any is above 1, and that convert nothing. */
function conversions(table: Table, column: Column, sizes: [string, number][]): Reading[] {
  const plain = sizes.map(([unit]): [string, number] => [unit, 1]);
  return [...(sizes.some(([, size]) => size !== 1) ? [sizes] : []), plain].map((own) => ({
    units: { [nameOf(table, column)]: Object.fromEntries(own) },
  }));
}

/** An item that is sold in several units cannot be added up until their sizes are confirmed. */
export function doubtUnits(look: Look, labels: Labels, given: Sizes = {}): boolean {
  const { table, items, keys, sales } = look;
  const { column } = labels;
  const tallies = talliesOf(look, labels);
  const names = tallies.map(({ name }) => name);
  // Once the packs have their sizes, the commonest other unit is the piece.
  const unstated = names.filter((name) => !statedSize(given, name));
  const isSized = Object.values(given).some((size) => size !== 1) && !PACK.test(unstated[0] ?? '');
  const hasPiece = names.some((name) => (statedSize(given, name) ?? packSize(name)) === 1);
  const open = unstated.slice(Number(isSized && !hasPiece)).some((name) => packSize(name) !== 1);
  const bare = (name: string): string => name.toLowerCase().replace(/e?s$/, '').replace(/e$/, '');
  const alike =
    new Set(names.filter((name) => name !== '*').map(bare)).size < 2 &&
    !names.some((name) => PACK.test(name));
  if (!open || alike || isFixedWithin(labels, items)) return false;
  const prices = priceRatios(look, labels, tallies[0]);
  const least = Math.min(...prices.filter(Number.isFinite));
  const sizes = tallies.map(({ name, code }): [string, number] => [
    name,
    statedSize(given, name) ??
      packSize(name) ??
      (/^\*?(g|ml)$/i.test(name) ? 0.001 : /^\*?(kg|l)$/i.test(name) ? 1 : undefined) ??
      (Math.round(prices[code] / least) || 1),
  ]);
  const problem = `an item is counted in several units under ${label(column)}: ${describeTallies(tallies)}. How many pieces is each?`;
  const apart = column === sales ? [] : [using(table, 'item', ...keys, column)];
  ask(table, HEADER, problem, [...conversions(table, column, sizes), ...apart, 'units']);
  return true;
}

/** In a stock or an order, boxes are not pieces, unless the sales count boxes too. */
export function doubtPacks(table: Table, reading: Reading): void {
  const [column] = used(table, reading, 'unit');
  const given = byColumn(table, reading.units, 'units').get(column) ?? {};
  const packs = (column?.values ?? []).filter(
    (unit) => (PACK.test(unit) || packSize(unit)! > 1) && !statedSize(given, unit),
  );
  if (packs.length === 0) return;
  const sizes = packs.map((unit): [string, number] => [unit, packSize(unit) ?? 1]);
  const problem = `some items are counted in ${listed(packs)} under ${label(column)}. How many units of the sales is each?`;
  const row = column.codes.indexOf(column.values.indexOf(packs[0]));
  ask(table, row, problem, [...conversions(table, column, sizes), 'units']);
}
