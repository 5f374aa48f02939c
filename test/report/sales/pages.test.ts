import { join } from 'node:path';
import { expect, it } from 'vitest';
import * as library from '../../../src/index.js';
import { folderWith } from '../../cli.js';
import { draws, historyOf, wideCsv } from '../../shop.js';
import { describeInBrowser, overflow, PHONE } from '../browser.js';

const MARKUP = '<img src=x onerror=alert(1)></title></svg>';

describeInBrowser('the reports of a shop with 599 items', (open) => {
  it.each([
    ['backtest', /these orders would have met .* of demand with a mean stock/],
    ['recommend', /Order [\d,]+ units on 2021-05-24/],
  ])('%s has a row and a sketch for each, and fits a phone', async (command, finding) => {
    const items = Array.from({ length: 598 }, (_, item) => [`item ${item}`, draws(16, 3, 0, item)]);
    const history = historyOf(
      { ...Object.fromEntries(items), [MARKUP]: draws(16, 900, 0.3) },
      'week',
    );
    const cwd = folderWith({ 'sales.csv': wideCsv(history) });
    const report = join(cwd, 'report.html');
    await library[command](join(cwd, 'sales.csv'), { serviceLevel: 0.9, report });

    const page = await open(report, PHONE);
    expect(await page.locator('.finding').innerText()).toMatch(finding);
    expect(await page.locator('.item b').first().innerText()).toBe(MARKUP);
    const words = await page.locator('main').innerText();
    expect(words).toContain('Average of recent sales');
    expect(words).not.toMatch(/\b(agents?|auto|paired)\b/i);
    expect(await page.locator('.sketch').count()).toBe(599);
    expect(await page.locator('.sketch:visible').count()).toBe(40);
    await page.getByText('Items 441 to 599').click();
    expect(await page.locator('.sketch:visible').count()).toBe(199);
    expect(await overflow(page)).toBe(0);
  });
});
