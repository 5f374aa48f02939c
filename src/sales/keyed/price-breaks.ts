import { quoted } from '../../files/messages.js';
import type { PriceBreak } from '../../model/purchasing.js';
import type { Reading } from '../reading/reading.js';
import { used } from '../table/names.js';
import { headerFault, label, rowFault, type Table } from '../table/table.js';
import { headed, numbersBy, type Field } from './keyed-table.js';

const BREAK = '(price|qty|quantity|volume)?(break|tier|staffel)';

function numbered(what: string): Field {
  return headed(`${BREAK}\\d*(${what})\\d*`, { several: true });
}

/** The columns pair up in their order, as in "break quantity 2" and "break cost 2". */
export const BREAK_FIELDS = {
  breakQuantity: numbered('(min(imum)?)?(quantity|qty)|units|from|menge'),
  breakCost: numbered('(unit)?(cost|price)|preis'),
};

/** An item's breaks may stand in several pairs of columns, in several rows, or both. */
export function breaksByItem(
  table: Table,
  reading: Reading,
  rows: ReadonlyMap<string, readonly number[]>,
): Map<string, PriceBreak[]> {
  const uses = Object.keys(BREAK_FIELDS);
  const [quantities, prices] = uses.map((use) => numbersBy(table, reading, use));
  if (quantities.length !== prices.length) {
    const [lone] = uses.flatMap((use) =>
      used(table, reading, use).slice(Math.min(quantities.length, prices.length)),
    );
    throw headerFault(
      table,
      `${label(lone)} has no partner. A price break needs a "break quantity" and a "break cost".`,
    );
  }
  const breaksIn = (item: string, row: number): PriceBreak[] =>
    quantities.flatMap((column, at) => {
      const [quantity, price] = [column[row], prices[at][row]];
      if (quantity > 0 && price > 0) return { quantity, price };
      if (!quantity && !price) return [];
      throw rowFault(
        table,
        row,
        `a price break of ${quoted(item)} needs a quantity and a cost above 0. Give both, or neither.`,
      );
    });
  const entries = [...rows].map(([item, own]) => {
    const breaks = own.flatMap((row) => breaksIn(item, row));
    return [item, breaks.sort((first, second) => first.quantity - second.quantity)] as const;
  });
  return new Map(entries.filter(([, breaks]) => breaks.length > 0));
}
