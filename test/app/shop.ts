import type { Page } from 'playwright-core';
import { addDays } from '../../src/files/days.js';
import { follow, press } from './page.js';

/** Written as markup and as a formula, and never run as either. */
export const ODD_NAME = '=1+1 <img src=x> & <b>Jam</b>';
const RATES = { TEA: 10, MUG: 4, JAM: 6, PEN: 2, OLD: 1 };

export function file(name: string, content: string | Buffer) {
  return { name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) };
}

/** Steady sales from Monday 2026-01-05 on. After eight weeks, the order date is 2026-03-02. */
export function sales(weeks = 8, from = 0): string {
  const days = Array.from({ length: 7 * (weeks - from) }, (_, day) => 7 * from + day);
  const rows = days.flatMap((day) =>
    Object.entries(RATES).map(
      ([item, rate]) => `${addDays('2026-01-05', day)},${item},${rate + (day % 3) - 1}\n`,
    ),
  );
  return `Date,SKU,Units sold\n${rows.join('')}`;
}

export const STOCK = 'SKU,On hand\nTEA,5\nMUG,20\nJAM,20\nPEN,30\nOLD,900\n';

const EXPORTS = {
  'sales.csv': sales(),
  'stock.csv': STOCK,
  'items.csv': `SKU,Description,Supplier,Unit cost,Selling price,Pack size,Break quantity,Break cost
TEA,Green tea,Leaf & Co,2,5,6,6000,1.5
MUG,Blue mug,Leaf & Co,4,9,1,,
JAM,${ODD_NAME},Leaf & Co,3,6,1,,
PEN,Pen,Paper Mill,1,3,1,,
OLD,Old pen,Paper Mill,1,3,1,,
`,
  'suppliers.csv':
    'Supplier,Lead time,Order days,Minimum value\nLeaf & Co,3,Mon,100\nPaper Mill,2,Thu,\n',
  'orders.csv':
    'PO number,SKU,Order date,Due date,Qty ordered\nP7,PEN,2026-02-10,2026-02-12,40\nP7,MUG,2026-02-10,2026-02-12,10\n',
};

export function exportsOf(...names: string[]) {
  return Object.entries(EXPORTS).flatMap(([name, text]) =>
    names.length === 0 || names.includes(name) ? file(name, text) : [],
  );
}

/** Waits until the last change is saved, and the orders follow from it. */
export async function settled(page: Page, saved?: string): Promise<void> {
  if (saved) await page.locator('.history').getByText(saved).waitFor();
  await page.locator('main[aria-busy=false]').waitFor();
}

/** As a new buyer does it. */
export async function loadShop(page: Page, files = exportsOf()): Promise<void> {
  await page.getByLabel('Choose files').setInputFiles(files);
  await press(page, 'Work out my first order');
  await page.getByRole('heading', { name: 'Due today' }).waitFor();
}

export async function openItem(page: Page, name: string): Promise<void> {
  await follow(page, 'Items');
  await follow(page, name);
}
