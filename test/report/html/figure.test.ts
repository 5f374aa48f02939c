import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as Plot from '@observablehq/plot';
import { expect, it } from 'vitest';
import { agentStyle } from '../../../src/report/html/colours.js';
import { figure, NARROW, WIDE } from '../../../src/report/html/figure.js';
import { html, page, reproduce } from '../../../src/report/html/page.js';
import { switcher } from '../../../src/report/html/switcher.js';
import { BUILT_IN_AGENTS } from '../../../src/agents/registry.js';
import { folderWith } from '../../cli.js';
import { describeInBrowser, overflow, PHONE } from '../browser.js';

const NAME = `</title><b id="x">&amp;'`;

function samplePage(): string {
  const panel = ([height]: readonly number[]) =>
    figure({
      title: `Bar ${height} ${NAME}`,
      caption: NAME,
      legend: [{ label: NAME, ...agentStyle(NAME) }],
      plot: () => ({ marks: [Plot.barY([NAME], { x: String, y: height + 1, title: String })] }),
      table: { header: [NAME], rows: [[height]] },
    });
  const body = [
    switcher('bars', [{ label: NAME, options: ['Low', 'High'] }], panel),
    reproduce({ version: '1.2.3', command: NAME.repeat(20) }),
  ];
  const source = page({ title: NAME, finding: NAME, body });
  return join(folderWith({ 'page.html': source }), 'page.html');
}

it('escapes strings once, however deeply templates nest', () => {
  const inner = html`<i title="${'"'}">${['<', 0, null, false]}</i>`;
  expect(String(html`<b>${inner}${'&\0'}</b>`)).toBe(
    '<b><i title="&#34;">&#60;0</i>&#38;\\u0000</b>',
  );
});

it('gives every built-in agent and each of their variants its own colour', () => {
  const variants = [0.7, 0.8, 0.9].map((threshold) => `percentile:threshold=${threshold}`);
  const colours = [...BUILT_IN_AGENTS.keys(), ...variants].map((label) => agentStyle(label).colour);
  expect(new Set(colours).size).toBe(colours.length);
  for (const colour of colours) expect(colour).toMatch(/^#[\da-f]{6}$/);
});

describeInBrowser('a page of figures', (open) => {
  it('keeps markup as text', async () => {
    const tab = await open(samplePage());
    expect(await tab.locator('#x').count()).toBe(0);
    expect(await tab.title()).toBe(NAME);
    expect(await tab.locator('svg title').first().textContent()).toBe(NAME);
  });

  it('draws and switches without scripts', async () => {
    const tab = await open(samplePage(), { javaScriptEnabled: false });
    const shown = tab.locator('svg:visible');
    expect(await shown.getAttribute('aria-label')).toMatch(/^Bar 0/);
    await tab.getByLabel('High').check();
    expect(await shown.getAttribute('aria-label')).toMatch(/^Bar 1/);
    expect(await tab.locator('button:visible').count()).toBe(0);
  });

  it('fits a phone, and prints the wide drawing', async () => {
    const tab = await open(samplePage(), PHONE);
    expect(await overflow(tab)).toBe(0);
    expect(await tab.locator('svg:visible').getAttribute('width')).toBe(`${NARROW}`);
    await tab.emulateMedia({ media: 'print' });
    expect(await tab.locator('svg:visible').getAttribute('width')).toBe(`${WIDE}`);
  });

  it('saves a figure as an SVG file with its legend', async () => {
    const tab = await open(samplePage());
    const saving = tab.waitForEvent('download');
    await tab.getByRole('button', { name: 'Save as SVG' }).click();
    const download = await saving;
    expect(download.suggestedFilename()).toMatch(/^bar-0-[\w-]+\.svg$/);
    const folder = folderWith({ 'saved.svg': readFileSync(await download.path()) });
    const saved = await open(join(folder, 'saved.svg'));
    const legend = await saved.evaluate(
      () => document.querySelector('svg > [aria-label=legend] text')?.textContent,
    );
    expect(legend).toBe(NAME);
  });
});
