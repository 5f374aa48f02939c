// The page in Chromium: what its first screen loads, a large shop beside the command, and a long table.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Browser, Page } from 'playwright-core';
import { addDays } from '../src/files/days.js';
import { servePage } from '../src/host/page-server.js';
import { seededRandom } from '../src/model/random.js';
import { textTable } from '../src/report/text.js';
import { launch } from '../test/chromium.js';
import { duration, fractile, timedOnce } from './measure.js';

const SHOP =
  'version: 1\nfiles: { sales: sales.csv }\noptions: { serviceLevel: 0.95, leadTime: 3, orderEvery: 7 }\n';

/** Order lines, a few items of which sell most. */
function orderLines(items: number, lines: number, days: number): string {
  const random = seededRandom('page');
  const rows = Array.from({ length: lines }, (_, line) => {
    const item = line % 2 === 0 ? (line / 2) % items : Math.floor(items * random() ** 3);
    const date = addDays('2024-01-01', Math.floor((line * days) / lines));
    return `${1000 + (line >> 2)},${date},SKU-${item},${1 + Math.floor(4 * random() ** 2)}\n`;
  });
  return `Order,Date,SKU,Quantity\n${rows.join('')}`;
}

async function firstScreen(browser: Browser, address: string): Promise<string> {
  const page = await browser.newPage({ serviceWorkers: 'block' });
  const names = new Set<string>();
  page.on('request', (request) => names.add(request.url().slice(address.length) || 'index.html'));
  await page.goto(address, { waitUntil: 'networkidle' });
  await page.getByRole('button', { name: 'Open the example shop' }).waitFor();
  await page.close();
  const sizes = [...names].map((name) => gzipSync(readFileSync(join('dist/page', name))).length);
  return `${Math.round(sizes.reduce((all, size) => all + size) / 1000)} kB`;
}

/** From choosing the files, through storing them, to the orders on the screen. */
async function planned(
  browser: Browser,
  address: string,
  folder: string,
): Promise<{ milliseconds: number; result: Page }> {
  const page = await browser.newPage({ serviceWorkers: 'block' });
  page.setDefaultTimeout(600_000);
  await page.goto(address);
  return timedOnce(async () => {
    await page
      .getByLabel('Choose files')
      .setInputFiles(['shop.yaml', 'sales.csv'].map((name) => join(folder, name)));
    await page.locator('.figures').waitFor();
    return page;
  });
}

/** In the page: the time from each step until the frame that shows it. */
const STEPS = `(async () => {
  const painted = () => new Promise((next) => requestAnimationFrame(() => setTimeout(next)));
  const timesOf = async (steps) => {
    const times = [];
    for (const step of steps) {
      const started = performance.now();
      step();
      await painted();
      times.push(performance.now() - started);
    }
    return times.sort((first, second) => first - second);
  };
  const [frame, search] = ['.frame', '[type=search]'].map((name) => document.querySelector(name));
  const scrolls = Array.from({ length: 200 }, (_, at) => () => (frame.scrollTop += at % 20 ? 120 : 90000));
  const keys = ['sku-19', 'sku-1234', '777'].flatMap((text) => [...text].map((_, at) => () => {
    search.value = text.slice(0, at + 1);
    search.dispatchEvent(new Event('input'));
  }));
  return [await timesOf(scrolls), await timesOf(keys)];
})()`;

/** A share below 1 makes the shops smaller, for a quick look. */
export async function run(share = '1'): Promise<void> {
  const [items, lines, many] = [400, 250_000, 20_000].map((count) => Math.round(count * +share));
  const shown = (count: number): string => count.toLocaleString('en-US');
  execFileSync(process.execPath, ['scripts/build-page.js']);
  const folder = mkdtempSync(join(tmpdir(), 'fractile-'));
  const [server, browser] = [await servePage('dist/page', 0), await launch()];
  try {
    const rows = [['The first screen, gzipped', await firstScreen(browser, server.address)]];
    writeFileSync(join(folder, 'shop.yaml'), SHOP);
    writeFileSync(join(folder, 'sales.csv'), orderLines(items, lines, 730));
    const command = await timedOnce(() => fractile('recommend', join(folder, 'shop.yaml')));
    const large = await planned(browser, server.address, folder);
    await large.result.close();
    const ratio = (large.milliseconds / command.milliseconds).toFixed(1);
    rows.push([
      `${items} items, ${shown(lines)} lines`,
      `${duration(large.milliseconds)}, ${ratio}× the command's ${duration(command.milliseconds)}`,
    ]);

    writeFileSync(join(folder, 'sales.csv'), orderLines(many, 6 * many, 21));
    const { result: page } = await planned(browser, server.address, folder);
    await page.getByRole('link', { name: 'Items', exact: true }).click();
    await page.getByText(`${shown(many)} lines`).waitFor();
    const [scrolls, keys] = await page.evaluate<number[][]>(STEPS);
    const spread = (times: number[]): string =>
      `median ${duration(times[times.length >> 1])}, slowest ${duration(times.at(-1)!)}`;
    rows.push(
      [`${shown(many)} items, a step of scrolling`, spread(scrolls)],
      [`${shown(many)} items, a key of a search`, spread(keys)],
    );
    console.log(textTable(['The page', 'Measured'], rows, [0, 1]));
  } finally {
    await browser.close();
    server.close();
    rmSync(folder, { recursive: true });
  }
}
