import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { read, utils } from '@e965/xlsx';
import type { Page } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import type { RecommendResult } from '../../src/index.js';
import { money } from '../../src/report/sales/numbers.js';
import {
  describePage,
  downloaded,
  enter,
  expectUsable,
  figure,
  follow,
  PATIENCE,
  press,
  see,
} from './page.js';
import { exportsOf, file, loadShop, ODD_NAME, openItem, sales, settled, STOCK } from './shop.js';

const number = (text: string) => Number(text.replaceAll(',', ''));
const row = (page: Page, text: string) => page.getByRole('row').filter({ hasText: text });

function recommend(...words: string[]): RecommendResult {
  const command = ['dist/bin/cli.js', 'recommend', ...words, '--json'];
  return JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8', stdio: 'pipe' }));
}

/** Saves a copy of the shop into a new folder, and gives its path. */
async function copyOf(page: Page): Promise<string> {
  await follow(page, 'Shop');
  const { name, buffer } = await downloaded(page, 'Save a copy');
  const folder = mkdtempSync(join(tmpdir(), 'fractile-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, name), buffer);
  return join(folder, name);
}

describePage('the desk', (open) => {
  it("opens the example in one click, with the command's orders and no flag on any screen", async () => {
    const page = await open();
    await see(page, 'Drop your exports here');
    await expectUsable(page);
    await press(page, 'Open the example shop');
    const total = await figure(page, 'To order');
    await expectUsable(page);
    for (const screen of ['Items', 'Suppliers', 'Open orders', 'Stock', 'Files', 'Shop', 'Today']) {
      await follow(page, screen);
      await page.locator(`[aria-current=page]:text-is("${screen}")`).waitFor();
      expect(await page.locator('main').innerText()).not.toMatch(/--[a-z]|undefined|NaN|\[object/);
      if (screen !== 'Today') await expectUsable(page);
    }
    expect(total).toBe(money(recommend(await copyOf(page)).value));
  });

  it('leads from a sales file to a first order, and asks its question once', async () => {
    const page = await open();
    const weekly = (months: number) =>
      [
        'Date,Item,Sold,Other',
        ...Array.from({ length: months }, (_, at) => `0${at + 1}/02/2026,Tea,10,3`),
      ].join('\n');
    await page.getByLabel('Choose files').setInputFiles(file('till.csv', weekly(8)));
    await see(page, 'Please settle this');
    await expectUsable(page);
    await press(page, /day first/);
    await see(page, /80 units/);
    await page.getByLabel('Role of Other').selectOption('sales');
    await see(page, /24 units/);
    await press(page, 'Undo');
    await see(page, /80 units/);
    await settled(page);
    await expectUsable(page);
    await press(page, 'Work out my first order');
    await see(page, /dated Mon 9 Feb.*which is past[^]*Your stock is taken to be 0/);
    await see(page, 'There is no stock file');
    await follow(page, 'All items');
    const before = number(await page.getByLabel('Quantity of Tea').inputValue());
    expect(before).toBeGreaterThanOrEqual(70);
    await enter(page, 'Stock of Tea', '500');
    await expect.poll(() => page.getByLabel('Quantity of Tea').inputValue(), PATIENCE).toBe('0');

    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'till-2.csv'));
      return transfer;
    }, weekly(9));
    await page.dispatchEvent('main', 'drop', { dataTransfer });
    await see(page, /90 units/);
    await press(page, 'Looks right, go to the orders');
    await see(page, 'Tuesday 10 February 2026');
  });

  it('reads workbooks, Parquet and holidays under the strict policy', async () => {
    const page = await open();
    await loadShop(page, exportsOf('sales.csv'));
    await follow(page, 'Shop');
    await enter(page, 'Public holidays', 'GB');
    await settled(page, 'public holidays');
    expect(await page.getByRole('alert').count()).toBe(0);
    for (const name of ['long.ods', 'pandas-weeks.parquet']) {
      const path = `test/fixtures/formats/${name}`;
      await follow(page, 'Open another shop');
      await page.getByLabel('Choose files').setInputFiles(path);
      const command = ['dist/bin/cli.js', 'inspect', path, '--json'];
      await see(
        page,
        JSON.parse(execFileSync(process.execPath, command, { stdio: 'pipe' }).toString()).files
          .sales.totals,
      );
      await follow(page, 'Shop');
    }
  });

  it('edits an order by keyboard, cuts it, sends it and records it', async () => {
    const page = await open();
    await loadShop(page);
    await see(row(page, 'Green tea'), 'margin');
    await page.getByRole('link', { name: 'Check the order: Leaf & Co' }).press('Enter');
    await page.getByLabel('Quantity of Green tea').selectText();
    await page.keyboard.type('0\n0\n1');
    // The last is only typed, and the figures follow it.
    await expect.poll(() => figure(page, 'Total'), PATIENCE).toBe('3.00');
    await see(page, '97.00 short');
    await see(row(page, 'Green tea'), '100%');
    await page.keyboard.type('0\n');
    await enter(page, 'Quantity of Green tea', 'many');
    await see(page, 'Not a quantity');
    await enter(page, 'Quantity of Green tea', '5995');
    await see(page, 'down from 2.00');
    expect(await figure(page, 'Total')).toBe('9,030.00');
    await expectUsable(page);

    await press(page, 'Cut to a budget');
    await expectUsable(page);
    await page.keyboard.type('150\n');
    await see(page, 'To keep to the budget of 150.00');
    expect(number(await figure(page, 'Total'))).toBeLessThanOrEqual(150);
    await page.keyboard.press('Control+z');
    await settled(page, 'Undone: the cut');
    await page.reload();
    expect(await figure(page, 'Total')).toBe('9,030.00');

    const csv = await downloaded(page, 'CSV');
    expect(csv.name).toBe('PO-20260302-LEAFCO.csv');
    const lines = csv.buffer.toString().trim().split('\n').slice(1);
    expect(lines).toEqual([
      expect.stringMatching(/TEA.*,6000,.*,9030/),
      expect.stringContaining(`'${ODD_NAME}`),
    ]);
    const { Sheets } = read((await downloaded(page, 'Workbook')).buffer);
    expect(utils.sheet_to_json(Sheets['Purchase order'], { header: 1 }).flat()).toEqual(
      expect.arrayContaining([ODD_NAME, 6000, 9030]),
    );
    expect((await downloaded(page, 'Web page')).buffer.toString()).toMatch(/&#60;img[^]*9,030\.00/);
    await page.evaluate('window.print = () => (window.printed = true); 0');
    await press(page, 'Print');
    await page.emulateMedia({ media: 'print' });
    await page.getByRole('cell', { name: ODD_NAME }).waitFor();
    expect([
      await page.evaluate('printed'),
      await page.getByRole('button').count(),
      await page.locator('main img').count(),
    ]).toEqual([true, 0, 0]);
    await page.emulateMedia({ media: 'screen' });

    const copy = await copyOf(page);
    const folder = join(copy, '..');
    const { purchaseOrders } = recommend(copy, '--documents', folder);
    expect(purchaseOrders).toMatchObject([{ number: 'PO-20260302-LEAFCO', total: 9030 }]);
    expect(readFileSync(join(folder, csv.name))).toEqual(csv.buffer);

    await page.goBack();
    await press(page, 'Record as sent');
    await see(page, 'PO-20260302-LEAFCO is recorded: 2 lines, 9,030.00');
    expect((await downloaded(page, 'CSV')).buffer).toEqual(csv.buffer);

    // Next week the shop's own export has the order too.
    const taken =
      'PO number,SKU,Order date,Due date,Qty ordered\nP8,TEA,2026-03-02,2026-03-12,6000\n';
    await follow(page, 'Files');
    await page
      .getByLabel('Add or replace files')
      .setInputFiles([
        file('week.csv', sales(9, 8)),
        file('orders.csv', taken),
        file('stock.csv', STOCK),
      ]);
    await press(page, 'Add them');
    await see(page, /in 63 days/);
    await follow(page, 'Open orders');
    expect(await row(page, 'Green tea').allInnerTexts()).toEqual([
      expect.stringContaining('6,000'),
    ]);
  });

  it('changes items and suppliers, and keeps that through new exports', async () => {
    const page = await open();
    await loadShop(page);
    await openItem(page, 'Green tea');
    await see(page, /so an order of \d+ leaves a \d+% chance of selling out/);
    await page.getByRole('img', { name: 'Sales, sell-outs and the forecast' }).waitFor();
    await expectUsable(page);
    const usual = number(await figure(page, 'To order'));
    await press(page, 'Add a booking');
    await page.getByLabel('Needed on').fill('2026-03-07');
    await enter(page, 'Units booked', '60');
    await settled(page, '60 booked');
    expect(number(await figure(page, 'To order'))).toBe(usual + 60);
    await press(page, 'Add an event');
    await page.getByLabel('Its name').fill('Fair');
    await page.getByLabel('First day').fill('2026-03-08');
    await enter(page, 'Sales you expect', '50');
    await settled(page, 'Fair');
    expect(number(await figure(page, 'To order'))).toBeGreaterThan(usual + 90);
    await enter(page, 'Units in a pack', '250');
    await settled(page, 'units in a pack');
    expect(await figure(page, 'To order')).toBe('250');

    await openItem(page, 'Blue mug');
    await press(page, 'Discontinue');
    await see(page, 'It is discontinued');
    await openItem(page, 'Pen');
    await enter(page, 'It replaces', 'old pen');
    await see(page, 'That of Old pen is OLD.');
    await enter(page, 'It replaces', 'OLD');
    await settled(page, 'it replaces');
    expect(await figure(page, 'In stock')).toBe('930');

    await follow(page, 'Suppliers');
    await follow(page, 'Paper Mill');
    await enter(page, 'Delivery time', '9');
    await settled(page, 'delivery time');
    await expectUsable(page);
    await follow(page, 'Order early');
    await press(page, 'Order early');
    await see(page, 'to arrive on Wed 11 Mar');

    await follow(page, 'Files');
    await page
      .getByLabel('Add or replace files')
      .setInputFiles([file('sales.csv', sales(9)), ...exportsOf('items.csv')]);
    await see(page, /in 63 days/);
    const { items } = recommend(await copyOf(page));
    expect(
      items.map(({ item, packSize, discontinued, replaces, due }) => [
        item,
        packSize,
        discontinued,
        replaces,
        due,
      ]),
    ).toEqual(
      expect.arrayContaining([
        ['TEA', 250, false, [], true],
        ['MUG', 1, true, [], expect.anything()],
        ['PEN', 1, false, ['OLD'], false],
      ]),
    );
  });

  it('receives, re-dates and cancels orders, and shows cash, excess stock and a backtest', async () => {
    const page = await open();
    await loadShop(page);
    expect(await figure(page, 'Overdue')).toBe('2 lines');
    await enter(page, 'Budget', '120');
    await see(page, 'To keep to the budget of 120.00');
    expect(number(await figure(page, 'To order'))).toBeLessThanOrEqual(120);
    await follow(page, 'Open orders');
    await press(page, 'Update Pen');
    await enter(page, 'Units', '41');
    await see(page, 'at most 40');
    await enter(page, 'Units', '15');
    await see(row(page, 'Pen'), /^25of 40$/);
    await press(page, 'Update Pen');
    await page.getByLabel('Apply to').selectOption('order');
    await page.getByLabel('Date', { exact: true }).fill('2026-03-20');
    await press(page, 'Re-date');
    await settled(page, 're-dated P7');
    expect(await row(page, 'Fri 20 Mar').count()).toBe(2);
    await press(page, 'Update Blue mug');
    await press(page, 'Cancel them');
    await settled(page, 'cancelled 10 of Blue mug');
    expect([await figure(page, 'On its way'), await figure(page, 'Overdue')]).toEqual([
      '1 line',
      '0 lines',
    ]);

    await press(page, 'Look ahead');
    const may = await row(page, 'May 2026').getByRole('cell').nth(1).innerText();
    expect(may).toBe(money(recommend(await copyOf(page), '--plan', '91').cash[2].ordered));

    await follow(page, 'Stock');
    await see(row(page, 'Old pen'), 'six months');
    await press(page, 'Run a backtest');
    await see(page, /Over the last 14 days, these orders would have met/);
    await expectUsable(page);
  });
});
