import type { PurchaseLine, PurchaseOrder } from '../../plan/purchasing/purchase-orders.js';
import type { Contact } from '../../plan/results.js';

// What the page, the workbook and the CSV file of a purchase order share.

export interface Column {
  readonly header: string;
  readonly kind: 'text' | 'date' | 'count' | 'money';
  cell(line: PurchaseLine): string | number | null;
  /** Whether a reader needs it for these lines. Default: if any has a value. */
  tells?(lines: readonly PurchaseLine[]): boolean;
}

const hasCases = (lines: readonly PurchaseLine[]): boolean => lines.some((own) => own.packSize > 1);
const inCases = (line: PurchaseLine, value: number): number | null =>
  line.packSize >= 1 ? value : null;

export const COLUMNS: readonly Column[] = [
  { header: 'Supplier code', kind: 'text', cell: ({ supplierCode }) => supplierCode },
  { header: 'Item', kind: 'text', cell: ({ item }) => item },
  { header: 'Description', kind: 'text', cell: ({ description }) => description },
  { header: 'Delivery date', kind: 'date', cell: ({ due }) => due, tells: datesDiffer },
  { header: 'Cases', kind: 'count', cell: (line) => inCases(line, line.cases), tells: hasCases },
  {
    header: 'Case size',
    kind: 'count',
    cell: (own) => inCases(own, own.packSize),
    tells: hasCases,
  },
  { header: 'Quantity', kind: 'count', cell: ({ quantity }) => quantity },
  { header: 'Unit price', kind: 'money', cell: ({ price }) => price },
  { header: 'Amount', kind: 'money', cell: ({ value }) => value },
];

function datesDiffer(lines: readonly PurchaseLine[]): boolean {
  return lines.some(({ due }) => due !== lines[0].due);
}

export function columnsOf({ lines }: PurchaseOrder): Column[] {
  return COLUMNS.filter(
    ({ cell, tells }) => tells?.(lines) ?? lines.some((line) => cell(line) !== null),
  );
}

export function contactLines({ name, address, email }: Contact): string[] {
  const lines = [name, ...(address?.split(/\r?\n/) ?? []), email];
  return lines.flatMap((line) => line?.trim() || []);
}

export function deliveryText({ lines }: PurchaseOrder): string {
  return datesDiffer(lines) ? 'See each line' : lines[0].due;
}

export function totalLabel({ lines, from }: PurchaseOrder): string {
  const label = lines.every(({ value }) => value !== null) ? 'Total' : 'Total of the priced lines';
  return from.currency ? `${label} (${from.currency})` : label;
}
