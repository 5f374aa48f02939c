import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { compare, loadScenario, type Situation } from '../../src/index.js';
import { comparisonCsv } from '../../src/report/results-csv.js';
import {
  describePage,
  downloaded,
  enter,
  expectUsable,
  figure,
  PATIENCE,
  press,
  see,
} from './page.js';

async function measure(page: Page, source: string) {
  await page.getByRole('textbox', { name: 'Your policy' }).fill(source);
  await press(page, 'Measure it');
}

const alert = (page: Page) => expect.poll(() => page.getByRole('alert').innerText(), PATIENCE);

describePage('the lab', (open) => {
  it("compares agents on an edited scenario, with the library's numbers", async () => {
    const page = await open('lab/compare');
    await see(page, 'Edit the scenario');
    await page.getByText('Edit the scenario').click();
    const editor = page.getByRole('textbox', { name: 'The scenario’s text' });
    const text = (await editor.locator('.cm-line').allTextContents()).join('\n');
    await editor.fill(text.replace('horizon: 20', 'horizon: soon'));
    await press(page, 'Compare');
    await alert(page).toMatch(/scenario\.yaml, line 4: horizon/);
    await expectUsable(page);

    await editor.fill(text.replace('horizon: 20', 'horizon: 6'));
    await enter(page, 'Episodes', '50');
    await page.getByText('Choose the agents').click();
    for (const agent of ['optimal', 'myopic'])
      await page.getByLabel(agent, { exact: true }).check();
    await page.reload();
    await press(page, 'Compare');
    await see(page, 'Regret over time');
    const options = { agents: ['optimal', 'myopic'], episodes: 50, regret: true };
    const expected = await compare({ ...loadScenario('paper'), horizon: 6 }, options);
    const table = await downloaded(page, 'Download the table');
    const digits = (csv: string) =>
      csv.replace(/\d+\.\d{9,}/g, (long) => Number(long).toPrecision(8));
    expect(digits(table.buffer.toString())).toBe(digits(comparisonCsv(expected)));
    expect((await downloaded(page, 'Download the report')).buffer.toString()).toContain(
      'Regret over time',
    );
    expect((await downloaded(page, 'Save as SVG')).buffer.toString()).toMatch(/^<svg/);
    await expectUsable(page);
  });

  it("gives a policy's exact gap, names the line of its errors, and stops it", async () => {
    const page = await open('lab/policy');
    await enter(page, 'Episodes', '20');
    await measure(page, 'const a = 1;\nconst b = ;');
    await alert(page).toMatch(/^policy\.ts, line 2: Unexpected token/);
    await measure(page, 'export default (situation: any) => {\n\n  return situation.no.such;\n};');
    await alert(page).toMatch(/policy\.ts, line 3\) failed in period 1/);
    await measure(page, 'export default () => {\n  for (;;);\n};');
    await see(page, 'Preparing your-policy');
    await press(page, 'Stop');
    await see(page, 'Stopped.');

    await measure(page, 'export default ({ stock }) => Math.max(0, 7 - stock); // 100% #ü?');
    const rule = ({ stock }: Situation) => Math.max(0, 7 - stock);
    const [{ gap }] = (await compare('paper', { agents: [rule], episodes: 1 })).agents;
    expect(await figure(page, 'Your gap to the optimum')).toBe(`${(100 * gap!).toFixed(2)}%`);
    await see(page, 'Exact, with no simulation');
  });

  it('keeps a policy from the storage that holds the shops', async () => {
    const page = await open('lab/policy');
    await measure(page, "\nindexedDB.open('fractile');\nexport default () => 1;");
    await alert(page).toMatch(/^policy\.ts, line 2: .*denied/);
    await expectUsable(page);
  });

  it('hides demand from a player until the end, and then sets the optimum beside them', async () => {
    const page = await open('lab/play');
    await page.getByLabel('Units to order').focus();
    for (let period = 1; period <= 20; period++) {
      await see(page, `${period} of 20`);
      if (period === 10) {
        expect(await page.getByRole('columnheader').allInnerTexts()).toEqual([
          'Period',
          'Ordered',
          'Sold',
          'Left',
        ]);
        await expectUsable(page);
        await page.reload();
        await page.getByLabel('Units to order').focus();
      }
      await page.keyboard.type('4\n');
    }
    const { agents } = await compare('paper', { agents: ['optimal', () => 4], episodes: 1 });
    expect(await figure(page, 'Your cost')).toBe(agents[1].meanCost.toFixed(2));
    expect(await figure(page, 'The optimal policy')).toBe(agents[0].meanCost.toFixed(2));
    await see(page, 'Hidden demand');
    await expectUsable(page);
  });
});
