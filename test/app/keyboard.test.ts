// No test here clicks, or moves the focus other than by a key.
import type { Locator, Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { describePage, figure, PATIENCE, see } from './page.js';
import { exportsOf, file, settled } from './shop.js';

/** More than any screen of the small shop has. */
const MOST_STOPS = 120;

/** Whether it has the focus, and shows that where nothing covers it. */
function focusOn(target: Locator): Promise<string> {
  return target.evaluate((element) => {
    if (!element.matches(':focus')) return 'elsewhere';
    const host = (element.getRootNode() as ShadowRoot).host;
    const frame = element.closest('.button') ?? (host?.matches('.editor') ? host : element);
    const { x, y, width, height } = frame.getClientRects()[0];
    const onTop = document.elementFromPoint(x + width / 2, y + Math.min(height / 2, 16));
    if (!frame.contains(onTop) && onTop !== host) return `under ${onTop?.outerHTML.slice(0, 80)}`;
    return getComputedStyle(frame).outlineStyle === 'none' ? 'unmarked' : 'shown';
  });
}

function keysOf(page: Page) {
  const reach = async (locator: Locator) => {
    const target = locator.first();
    await target.waitFor({ state: 'attached' });
    for (let stops = 0; (await focusOn(target)) === 'elsewhere'; stops++) {
      expect(stops, `Tab never reaches ${locator}`).toBeLessThan(MOST_STOPS);
      await page.keyboard.press('Tab');
    }
    expect(await focusOn(target), `${locator}`).toBe('shown');
  };
  const use = async (locator: Locator, ...keys: string[]) => {
    await reach(locator);
    for (const key of keys) await page.keyboard.press(key);
  };
  const box = (label: string) => page.getByLabel(label, { exact: true });
  const named = (role: 'button' | 'link', name: string | RegExp) =>
    page.getByRole(role, { name, exact: true, disabled: false });
  return {
    use,
    box,
    press: (name: string | RegExp) => use(named('button', name), 'Enter'),
    async follow(name: string) {
      await use(named('link', name), 'Enter');
      await page.locator('h1:focus').waitFor();
    },
    async type(label: string, text: string) {
      await use(box(label), 'Control+a');
      await page.keyboard.type(text);
    },
    /** A date's box takes its month, day and year in turn. */
    async date(label: string, digits: string) {
      await reach(box(label));
      await page.keyboard.type(digits);
    },
    async choose(label: string, files: ReturnType<typeof exportsOf>) {
      const chooser = page.waitForEvent('filechooser');
      await use(box(label), 'Enter');
      await (await chooser).setFiles(files);
    },
    async download(name: string) {
      const download = page.waitForEvent('download');
      await use(named('button', name), 'Enter');
      return (await download).suggestedFilename();
    },
  };
}

describePage('by keyboard alone', (open) => {
  it('a buyer answers a question, and passes over roles without choosing them', async () => {
    const page = await open();
    const keys = keysOf(page);
    const rows = Array.from({ length: 8 }, (_, at) => `0${at + 1}/02/2026,Tea,10,3\n`);
    await keys.choose('Choose files', [file('till.csv', `Date,Item,Sold,Other\n${rows.join('')}`)]);
    await keys.press(/day first/);
    await settled(page, 'day first');
    const roles = await keys.box('Role of Other').locator('option').allInnerTexts();
    const steps = Array(roles.indexOf('Units sold') + 1).fill('ArrowDown');
    await keys.use(keys.box('Role of Other'), ...steps, 'Enter');
    await see(page, /24 units/);
    await keys.press('Undo');
    await settled(page, 'Undone: the role of Other');
    await see(page, /80 units/);
    await keys.type('How long does a delivery take?', '1\n');
    await keys.follow('All items');
    await keys.type('Stock of Tea', '500\n');
    await expect.poll(() => keys.box('Quantity of Tea').inputValue(), PATIENCE).toBe('0');
  });

  it('a buyer does a week', async () => {
    const page = await open('', { locale: 'en-US' });
    const keys = keysOf(page);
    await keys.choose('Choose files', exportsOf());
    await keys.press('Work out my first order');
    await keys.type('Budget', '900\n');
    await settled(page, 'the budget');

    await keys.press('Update Blue mug');
    await keys.type('Units', '4\n');
    await settled(page, 'received 4 of Blue mug');
    await keys.press('Update Pen');
    await keys.date('Date', '03202026');
    await keys.press('Re-date');
    await settled(page, 're-dated 40 of Pen');
    await keys.press('Update Blue mug');
    await keys.press('Cancel them');
    await settled(page, 'cancelled 6 of Blue mug');
    expect(await figure(page, 'Overdue')).toBe('0 lines');

    await keys.follow('Green tea');
    await keys.use(page.getByText('Show the numbers'), 'Enter');
    await keys.type('Units in a pack', '10');
    await page.keyboard.press('Tab');
    await settled(page, 'units in a pack');
    await keys.press('Add a booking');
    await keys.type('Units booked', '60\n');
    await settled(page, '60 booked');
    await keys.press('Discontinue');
    await see(page, 'It is discontinued');
    await page.keyboard.press('Control+z');
    await settled(page, 'Undone: discontinued');

    await keys.follow('Leaf & Co');
    await keys.type('Quantity of Green tea', '100\n0\n0\n');
    await expect.poll(() => figure(page, 'Total'), PATIENCE).toBe('200.00');
    await keys.press('Cut to a budget');
    await page.keyboard.type('165\n');
    await settled(page, 'the cut');
    expect(await figure(page, 'Total')).toBe('160.00');
    expect(await keys.download('Workbook')).toBe('PO-20260302-LEAFCO.xlsx');
    await keys.press('Record as sent');
    await see(page, 'is recorded: 1 line, 160.00');

    await keys.follow('Suppliers');
    await keys.follow('Paper Mill');
    await keys.use(keys.box('Fri'), 'Space');
    await settled(page, 'days to order on');
    await keys.follow('Order early');
    await keys.press('Order early');
    await see(page, 'You are ordering early');

    await keys.follow('Stock');
    await keys.press('Run a backtest');
    await see(page, 'these orders would have met');
    await keys.follow('Today');
    await keys.date('Order on', '03052026\n');
    await see(page, 'Thursday 5 March 2026');
    expect(await keys.download('Save a copy')).toMatch(/\.fractile$/);
  });

  it('a student plays, compares and writes a policy', async () => {
    const page = await open();
    const keys = keysOf(page);
    await keys.follow('Policy lab');
    await keys.type('Units to order', '5\n');
    await see(page, '2 of 20');
    await keys.press('Take back the last order');
    await see(page, '1 of 20');

    await keys.follow('Compare agents');
    await keys.type('Episodes', '20\n');
    await keys.use(page.getByText('Choose the agents'), 'Enter');
    await keys.use(keys.box('myopic'), 'Space');
    await keys.press('Compare');
    expect(await keys.download('Download the table')).toBe('results.csv');

    await keys.follow('Write a policy');
    await keys.type('Your policy', 'export default () => 4;');
    await page.keyboard.press('Control+Enter');
    await see(page, 'Exact, with no simulation');
    expect(await keys.download('Download the policy')).toBe('policy.ts');
  });
});
