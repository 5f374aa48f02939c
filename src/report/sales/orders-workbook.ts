import type { ItemOrder, Recommendation } from '../../plan/results.js';
import { dateCell, moneyCell, workbookOf, type SheetCell } from '../workbook.js';
import { rounded } from './numbers.js';
import { bySupplier, NO_SUPPLIER, planDates, plannedOn, shortNote } from './orders-words.js';

/** A sheet for each supplier, with the items to order first. */
export function ordersWorkbook(recommendation: Recommendation): Promise<Uint8Array> {
  const columns: Record<string, (item: ItemOrder) => SheetCell> = {
    Item: ({ item }) => item,
    ...(recommendation.items.some(({ description }) => description) && {
      Description: ({ description }) => description,
    }),
    Order: ({ order }) => order,
    Value: ({ value }) => moneyCell(value),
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
  const widths = header.map((name) =>
    ['Item', 'Note', 'Description'].includes(name) ? 32 : Math.max(11, name.length + 1),
  );
  const sheets = bySupplier(recommendation).map(({ supplier, items }) => {
    const rows = items
      .toSorted((first, second) => Math.sign(second.order) - Math.sign(first.order))
      .map((item) => [
        ...Object.values(columns).map((cell) => cell(item)),
        ...plannedOn(item, dates),
      ]);
    const name = supplier ? (supplier.supplier ?? NO_SUPPLIER) : 'Orders';
    return { name, rows: [header, ...rows], widths };
  });
  return workbookOf(sheets);
}
