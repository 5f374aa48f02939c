import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { folderWith, fractileJson } from '../../cli.js';

export const SHORT = {
  horizon: 6,
  costs: { order: 1, holding: 0.5, shortage: 3 },
  demand: { kind: 'random-walk', max: 5, steps: { '-1': 0.4, 0: 0.2, 1: 0.4 } },
};

/** Runs `compare` or `sweep` on a scenario, and gives its report beside its JSON. */
export function reportOf(command: string, scenario: object, flags: string[] = [], files = {}) {
  const cwd = folderWith({ 'shop.json': JSON.stringify(scenario), ...files });
  const common = ['--episodes', '40', '--threads', '1', '--report', 'report.html'];
  const result = fractileJson([command, 'shop.json', ...common, ...flags], { cwd });
  return { file: join(cwd, 'report.html'), result };
}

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
