import type { Role } from './header-words.js';

/** An export in which some headers or values do not mean what they usually do. */
export interface KnownExport {
  readonly name: string;
  /** It is recognised by having all of these headers. */
  readonly headers: readonly string[];
  readonly roles: Readonly<Record<string, Role>>;
  /** By header, what a column's codes stand for. */
  readonly values?: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

const SAP_MOVEMENTS = {
  251: 'sale',
  601: 'sale',
  252: 'return',
  602: 'return',
  651: 'return',
  653: 'return',
};

export const KNOWN_EXPORTS: readonly KnownExport[] = [
  {
    name: 'Shopify orders',
    headers: ['Name', 'Lineitem quantity'],
    roles: { Name: 'receipt', Id: 'other', 'Receipt Number': 'other' },
  },
  {
    name: 'Square item details',
    headers: ['Item', 'Price Point Name'],
    roles: { 'Price Point Name': 'variant' },
  },
  {
    name: 'WooCommerce orders',
    headers: ['Order Number', 'Item #', 'Order Status'],
    roles: { 'Item #': 'rowNumber', 'Quantity (- Refund)': 'quantity' },
  },
  {
    name: 'a Shopify sales report',
    headers: ['Gross sales', 'Discounts', 'Returns'],
    roles: { Returns: 'money' },
  },
  {
    name: 'Amazon payments',
    headers: ['settlement id', 'type', 'sku'],
    roles: { description: 'other' },
    values: { type: { Order: 'sale' } },
  },
  {
    name: 'eBay transactions',
    headers: ['Type', 'Order number', 'Item ID', 'Item title'],
    roles: {},
    values: { Type: { Order: 'sale' } },
  },
  {
    name: 'an Amazon inventory ledger',
    headers: ['MSKU', 'Customer Shipments'],
    roles: {
      'Starting Warehouse Balance': 'opening',
      'Customer Shipments': 'units',
      'Ending Warehouse Balance': 'closing',
    },
  },
  {
    name: 'Lightspeed sales',
    headers: ['Receipt Number', 'Line Type', 'Details'],
    roles: { Details: 'itemName' },
    values: { 'Line Type': { 'Sale Line': 'sale', Sale: 'whole receipt' } },
  },
  {
    name: 'QuickBooks sales',
    headers: ['Num', 'Qty', 'Sales Price'],
    roles: { Num: 'receipt', Name: 'other', Amount: 'money', Balance: 'money' },
  },
  {
    name: 'a QuickBooks inventory valuation',
    headers: ['Num', 'Qty', 'Asset Value'],
    roles: { Num: 'receipt', Name: 'other' },
  },
  {
    name: 'Xero invoices',
    headers: ['ContactName', 'InvoiceNumber'],
    roles: { InventoryItemCode: 'itemCode', Reference: 'other' },
  },
  {
    name: 'SAP material documents',
    headers: ['Material', 'Movement Type'],
    roles: { Item: 'rowNumber' },
    values: { 'Movement Type': SAP_MOVEMENTS },
  },
  {
    name: 'SAP sales documents',
    headers: ['Material', 'Item', 'Plant'],
    roles: { Item: 'rowNumber', 'Sales Document': 'receipt', 'Billing Document': 'receipt' },
  },
  {
    name: 'SAP tables',
    headers: ['MATNR', 'WERKS'],
    roles: {
      WERKS: 'place',
      VBELN: 'receipt',
      MBLNR: 'receipt',
      BUDAT: 'date',
      FKDAT: 'date',
      FKIMG: 'quantity',
      KWMENG: 'quantity',
      BWART: 'kind',
    },
    values: { BWART: SAP_MOVEMENTS },
  },
  {
    name: "a distributor's report",
    headers: ['Sell-in', 'Sell-out'],
    roles: { 'Sell-in': 'received', 'Sell-out': 'units' },
  },
  {
    name: "Dominick's movements",
    headers: ['UPC', 'MOVE', 'QTY'],
    roles: { MOVE: 'units', QTY: 'other', SALE: 'other' },
  },
  {
    name: 'FreshRetailNet sales',
    headers: ['sale_amount', 'stock_hour6_22_cnt'],
    roles: { stock_hour6_22_cnt: 'soldOut', hours_stock_status: 'other' },
  },
];
