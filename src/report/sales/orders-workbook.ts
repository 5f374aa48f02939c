import type { CellObject } from '@e965/xlsx';
import type { ItemOrder, Recommendation } from '../../plan/results.js';
import { plainText } from '../text.js';
import { rounded } from './numbers.js';
import { bySupplier, NO_SUPPLIER, planDates, plannedOn, shortNote } from './orders-words.js';

/** What Excel allows in a sheet's name. */
const LONGEST_NAME = 31;
/** Spreadsheets count days from 1899-12-30. */
const EPOCH = 25_569;

type Cell = string | number | null | CellObject;

function dateCell(date: string): CellObject {
  return { t: 'n', v: Date.parse(date) / 86_400_000 + EPOCH, z: 'yyyy-mm-dd' };
}

/** Names that Excel accepts. No two are alike, even where letter case does not count. */
function sheetNames(wanted: readonly string[]): string[] {
  const taken = new Set(['history']);
  return wanted.map((text) => {
    const cleaned = text.replace(/[\s\\/?*[\]:\p{Cc}]+/gu, ' ');
    for (let count = 1; ; count++) {
      const suffix = count > 1 ? ` (${count})` : '';
      const cut = cleaned.slice(0, LONGEST_NAME - suffix.length).replace(/\p{Cs}$/u, '');
      const name = (cut.replace(/^[\s']+|[\s']+$/g, '') || 'Supplier') + suffix;
      if (taken.has(name.toLowerCase())) continue;
      taken.add(name.toLowerCase());
      return name;
    }
  });
}

/** A sheet for each supplier, with the items to order first. Text is stored as text, never run. */
export async function ordersWorkbook(recommendation: Recommendation): Promise<Uint8Array> {
  const { utils, write } = await import('@e965/xlsx');
  const columns: Record<string, (item: ItemOrder) => Cell> = {
    Item: ({ item }) => plainText(item),
    Order: ({ order }) => order,
    Value: ({ value }) => ({ t: 'n', v: value, z: '#,##0.00' }),
    'Order date': ({ due, nextOrderDate }) =>
      dateCell(due ? recommendation.orderDate : nextOrderDate),
    Arrives: ({ arrival }) => dateCell(arrival),
    'Lasts until': ({ lastsUntil }) => dateCell(lastsUntil),
    'Demand to cover': ({ expectedDemand }) => rounded(expectedDemand),
    'Safety margin': ({ safetyMargin }) => rounded(safetyMargin),
    Stock: ({ stock }) => stock,
    'On order': ({ onOrder }) => onOrder,
    'Sell-out chance': ({ sellOutChance }) => ({ t: 'n', v: rounded(sellOutChance), z: '0%' }),
    Note: (item) => shortNote(item) || null,
  };
  const dates = planDates(recommendation);
  const header = [...Object.keys(columns), ...dates.map((date) => `Plan ${date}`)];
  const groups = bySupplier(recommendation);
  const names = sheetNames(
    groups.map(({ supplier }) => (supplier ? (supplier.supplier ?? NO_SUPPLIER) : 'Orders')),
  );
  const book = utils.book_new();
  groups.forEach(({ items }, at) => {
    const rows = items
      .toSorted((first, second) => Math.sign(second.order) - Math.sign(first.order))
      .map((item) => [
        ...Object.values(columns).map((cell) => cell(item)),
        ...plannedOn(item, dates),
      ]);
    const sheet = utils.aoa_to_sheet([header, ...rows], { dense: true });
    sheet['!cols'] = header.map((name) => ({
      wch: name === 'Item' || name === 'Note' ? 32 : Math.max(11, name.length + 1),
    }));
    utils.book_append_sheet(book, sheet, names[at]);
  });
  return write(book, { type: 'buffer', bookType: 'xlsx', compression: true, bookSST: true });
}
