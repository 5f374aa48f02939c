import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { BrowserContextOptions, Locator, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { servePage, type PageServer } from '../../src/host/page-server.js';
import { describeWithBrowser, overflow, PHONE } from '../report/browser.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
export const PATIENCE = { timeout: 60_000, interval: 50 };

export interface Visit extends BrowserContextOptions {
  /** Default: where `fractile app` serves it. */
  readonly address?: string;
}

/** Opens the page in a new profile. The test fails if it logs an error, or calls another host. */
export type OpenPage = (screen?: string, options?: Visit) => Promise<Page>;

export function describePage(name: string, suite: (open: OpenPage) => void): void {
  describeWithBrowser(name, (browser) => {
    let server: PageServer;
    beforeAll(async () => void (server = await servePage('dist/page', 0)));
    afterAll(() => server.close());
    suite(async (screen = '', { address = server.address, ...options } = {}) => {
      const context = await browser().newContext({ serviceWorkers: 'block', ...options });
      context.setDefaultTimeout(PATIENCE.timeout);
      const problems: string[] = [];
      context.on(
        'console',
        (message) => message.type() === 'error' && problems.push(message.text()),
      );
      context.on('weberror', (error) => problems.push(error.error().message));
      context.on('request', (request) => {
        const url = request.url();
        if (!url.startsWith(address) && !/^(data|blob):/.test(url))
          problems.push(`Asked for ${url}`);
      });
      onTestFinished(async () => {
        await context.close();
        expect(problems).toEqual([]);
      });
      const page = await context.newPage();
      await page.goto(`${address}#/${screen}`);
      return page;
    });
  });
}

export function press(within: Page | Locator, name: string | RegExp): Promise<void> {
  return within.getByRole('button', { name, exact: true }).first().click();
}

export function follow(page: Page, name: string): Promise<void> {
  return page.getByRole('link', { name, exact: true }).first().click();
}

export function see(within: Page | Locator, text: string | RegExp): Promise<void> {
  return within.getByText(text).first().waitFor();
}

export async function enter(within: Page | Locator, label: string, text: string): Promise<void> {
  const box = within.getByLabel(label, { exact: true });
  await box.fill(text);
  await box.press('Enter');
}

/** One of the few large numbers of a screen. */
export function figure(page: Page, label: string): Promise<string> {
  return page.locator(`.figures > div:has(dt:text-is("${label}")) dd`).first().innerText();
}

export async function downloaded(
  page: Page,
  button: string,
): Promise<{ name: string; buffer: Buffer }> {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, button)]);
  return { name: download.suggestedFilename(), buffer: readFileSync(await download.path()) };
}

/** axe finds nothing serious, wide and light or narrow and dark, and nothing is wider than a phone. */
export async function expectUsable(page: Page): Promise<void> {
  if (!(await page.evaluate('!!window.axe'))) await page.evaluate(AXE);
  const faults = (): Promise<string[]> =>
    page.evaluate(`axe.run({ resultTypes: ['violations'], preload: false }).then(({ violations }) => violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .map(({ id, nodes }) => id + ': ' + nodes[0].html.slice(0, 200)))`);
  expect(await faults()).toEqual([]);
  const wide = page.viewportSize()!;
  await page.setViewportSize(PHONE.viewport);
  await page.emulateMedia({ colorScheme: 'dark' });
  expect(await faults()).toEqual([]);
  expect(await overflow(page)).toBeLessThanOrEqual(0);
  await page.setViewportSize(wide);
  await page.emulateMedia({ colorScheme: 'light' });
}
