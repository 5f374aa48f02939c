import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compare, sweep } from 'fractile';
import type { Page } from 'playwright-core';
import { folderWith } from '../../cli.js';

export const SHORT = {
  horizon: 6,
  costs: { order: 1, holding: 0.5, shortage: 3 },
  demand: { kind: 'random-walk', max: 5, steps: { '-1': 0.4, 0: 0.2, 1: 0.4 } },
};

async function reportOf(run, scenario, options) {
  const file = join(folderWith(), 'report.html');
  const result = await run(scenario, { episodes: 40, threads: 1, report: file, ...options });
  return { file, result, source: readFileSync(file, 'utf8') };
}

export const comparisonReport = (scenario, options = {}) => reportOf(compare, scenario, options);
export const sweepReport = (scenario, vary, options = {}) =>
  reportOf(sweep, scenario, { vary, ...options });

export function shownPlots(page: Page): Promise<(string | null)[]> {
  return page
    .locator('svg:visible')
    .evaluateAll((plots) => plots.map((plot) => plot.getAttribute('aria-label')));
}

export function figureTitled(page: Page, title: string) {
  return page.locator('figure:visible', { has: page.locator(`svg[aria-label^="${title}"]`) });
}

/** Opens the table under a plot, and reads its rows. */
export async function numbersOf(page: Page, title: string): Promise<string[][]> {
  const figure = figureTitled(page, title);
  await figure.getByText('Show the numbers').click();
  return figure
    .locator('tbody tr:visible')
    .evaluateAll((rows) => rows.map((row) => Array.from(row.children, (cell) => cell.textContent)));
}

/** The texts that reach past the edge of their plot. */
export function clippedTexts(page: Page): Promise<string[]> {
  return page.locator('svg:visible text').evaluateAll((texts) =>
    texts.flatMap((text) => {
      const [inner, outer] = [text, text.closest('svg')!].map((part) =>
        part.getBoundingClientRect(),
      );
      const inside = inner.left >= outer.left - 1 && inner.right <= outer.right + 1;
      return inside || inner.width === 0 ? [] : [text.textContent];
    }),
  );
}
