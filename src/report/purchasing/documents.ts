import type { PurchaseOrder } from '../../plan/purchasing/purchase-orders.js';
import { toCsv } from '../csv.js';
import { dateCell, moneyCell, workbookOf, type SheetCell } from '../workbook.js';
import { purchaseOrderPage } from './document-page.js';
import { COLUMNS, columnsOf, contactLines, deliveryText, totalLabel } from './document-parts.js';

/** Every row stands alone, and the columns never vary, so that a supplier's system can import it. */
function purchaseOrderCsv(order: PurchaseOrder): string {
  const { number, date, to, from, total } = order;
  const oneLine = (text?: string): string | undefined => text?.trim().replace(/\s*\n\s*/g, ', ');
  const before = { 'Order number': number, 'Order date': date, Supplier: to.name };
  const after = {
    'Order total': total || null,
    Currency: from.currency,
    'Supplier address': oneLine(to.address),
    Buyer: from.name,
    'Delivery address': oneLine(from.address),
  };
  return toCsv(
    [...Object.keys(before), ...COLUMNS.map(({ header }) => header), ...Object.keys(after)],
    order.lines.map((line) => [
      ...Object.values(before),
      ...COLUMNS.map(({ cell }) => cell(line)),
      ...Object.values(after),
    ]),
  );
}

function purchaseOrderWorkbook(order: PurchaseOrder): Promise<Uint8Array> {
  const columns = columnsOf(order);
  const party = (name: string, lines: readonly string[]): SheetCell[][] =>
    lines.map((line, at) => [at === 0 ? name : null, line]);
  const lines = order.lines.map((line) =>
    columns.map(({ cell, kind }) => {
      const value = cell(line);
      if (kind === 'date') return dateCell(line.due);
      return kind === 'money' && typeof value === 'number' ? moneyCell(value) : value;
    }),
  );
  const total = [totalLabel(order), ...columns.slice(2).map(() => null), moneyCell(order.total)];
  const rows = [
    ['Purchase order', order.number],
    ['Order date', order.date],
    ['Delivery date', deliveryText(order)],
    ...party('To', contactLines(order.to)),
    ...party('From, deliver to', contactLines(order.from)),
    [],
    columns.map(({ header }) => header),
    ...lines,
    ...(order.total > 0 ? [total] : []),
  ];
  const widths = columns.map(({ header }, at) =>
    header === 'Description' ? 36 : at < 2 ? 22 : 13,
  );
  return workbookOf([{ name: 'Purchase order', rows, widths }]);
}

const WRITERS = { html: purchaseOrderPage, xlsx: purchaseOrderWorkbook, csv: purchaseOrderCsv };

export type DocumentFormat = keyof typeof WRITERS;
export const DOCUMENT_FORMATS = Object.keys(WRITERS) as DocumentFormat[];

/** A purchase order as a file to send. Its name is safe on any system. */
export async function documentOf(
  order: PurchaseOrder,
  format: DocumentFormat,
): Promise<{ name: string; bytes: Uint8Array }> {
  const content = await WRITERS[format](order);
  return {
    name: `${order.number.replace(/[^\w-]+/g, '_')}.${format}`,
    bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
  };
}
