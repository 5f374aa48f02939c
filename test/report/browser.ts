import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { executablePath, launch, NO_BROWSER } from '../chromium.js';

export const PHONE = { viewport: { width: 375, height: 720 } };

/** Opens a local file. The test fails if the page logs an error or asks for any other file. */
export type Open = (file: string, options?: BrowserContextOptions) => Promise<Page>;

async function openIn(browser: Browser, file: string, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({ offline: true, ...options });
  const page = await context.newPage();
  const address = pathToFileURL(file).href;
  const problems: string[] = [];
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) problems.push(message.text());
  });
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('request', (request) => {
    if (request.url() !== address) problems.push(`Request for ${request.url()}`);
  });
  onTestFinished(async () => {
    await context.close();
    expect(problems).toEqual([]);
  });
  await page.goto(address);
  return page;
}

/** Opens an empty page of a site that has this folder's files, without any server. */
export type Visit = (folder: string) => Promise<Page>;

async function visitIn(browser: Browser, folder: string) {
  const context = await browser.newContext();
  onTestFinished(() => context.close());
  await context.route('**', (route) => {
    const { pathname } = new URL(route.request().url());
    return route.fulfill(
      pathname === '/' ? { contentType: 'text/html' } : { path: join(folder, pathname) },
    );
  });
  const page = await context.newPage();
  await page.goto('https://fractile.invalid/');
  return page;
}

/** A suite that shares one Chromium. Without one it is skipped, unless FRACTILE_REQUIRE_BROWSER=1. */
export function describeWithBrowser(name: string, suite: (browser: () => Browser) => void): void {
  if (!executablePath && process.env.FRACTILE_REQUIRE_BROWSER === '1') {
    it(name, () => expect.fail(NO_BROWSER));
    return;
  }
  // Straight to the stream, because vitest drops the console output of a skipped file.
  if (!executablePath) process.stderr.write(`Skipping "${name}": ${NO_BROWSER}\n`);
  describe.skipIf(!executablePath)(name, () => {
    let browser: Browser;
    beforeAll(async () => void (browser = await launch()));
    afterAll(() => browser?.close());
    suite(() => browser);
  });
}

export function describeInBrowser(name: string, suite: (open: Open, visit: Visit) => void): void {
  describeWithBrowser(name, (browser) =>
    suite(
      (file, options) => openIn(browser(), file, options),
      (folder) => visitIn(browser(), folder),
    ),
  );
}

/** How many pixels of the page lie beyond the right edge of the screen. */
export function overflow(page: Page): Promise<number> {
  return page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth);
}
