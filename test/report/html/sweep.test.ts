import { expect, it } from 'vitest';
import { sweep, type Sweep } from '../../../src/index.js';
import { page as pageText } from '../../../src/report/html/page.js';
import { sweepPage } from '../../../src/report/html/sweep.js';
import { walk } from '../../scenarios.js';
import { describeInBrowser, overflow, PHONE } from '../browser.js';
import { clippedTexts, numbersOf, SHORT, shownPlots, sweepReport } from './report.js';

const SHORTAGE = { 'costs.shortage': [3, 1.5, 2] };
const HOLDING = { 'costs.holding': [0.1, 1] };
const ORIGIN = { version: '1.0.0', command: 'fractile sweep' };

function myopicGap({ points }: Sweep, shortage: number, holding?: number) {
  const { agents } = points.find(
    ({ values }) => values['costs.shortage'] === shortage && values['costs.holding'] === holding,
  )!;
  return expect.closeTo(100 * agents.find(({ name }) => name === 'myopic')!.gap!, 0.9);
}

describeInBrowser('the report of a sweep', (open) => {
  it('draws lines over one field, in rising order', async () => {
    const { file, result } = await sweepReport(SHORT, SHORTAGE, { agents: ['myopic,learning'] });
    const page = await open(file);
    expect(await shownPlots(page)).toEqual(
      ['Cost above the optimum', 'Cost of an episode', 'Threshold'].map(
        (measure) => `${measure} against costs.shortage`,
      ),
    );
    const rows = await numbersOf(page, 'Cost above the optimum');
    expect(rows.map((row) => row.slice(0, 2).map(parseFloat))).toEqual(
      [1.5, 2, 3].map((shortage) => [shortage, myopicGap(result, shortage)]),
    );
  });

  it('draws a heat map over two fields, for one agent on screen and for all on paper', async () => {
    const { file, result } = await sweepReport(SHORT, { ...HOLDING, ...SHORTAGE });
    const page = await open(file);
    const maps = async () => (await shownPlots(page)).filter((title) => / for /.test(title!));
    await page.getByLabel('myopic', { exact: true }).check();
    expect(await maps()).toEqual(['Cost above the optimum for myopic']);
    const rows = await numbersOf(page, 'Cost above the optimum for myopic');
    expect(rows.map((row) => row.map(parseFloat))).toEqual(
      [1.5, 2, 3].map((x) => [x, myopicGap(result, x, 0.1), myopicGap(result, x, 1)]),
    );
    await page.emulateMedia({ media: 'print' });
    expect(await maps()).toHaveLength(3);
  });

  it('fits three fields on a phone, and keeps markup as text', async () => {
    const scenario = { ...SHORT, name: '<b id="planted">' };
    const { file } = await sweepReport(scenario, { ...SHORTAGE, ...HOLDING, horizon: [1, 4] });
    const page = await open(file, PHONE);
    expect(await page.locator('#planted').count()).toBe(0);
    expect(await page.locator('figcaption').first().textContent()).toContain('Means over horizon');
    await page.getByLabel('horizon', { exact: true }).check();
    expect(await shownPlots(page)).toContain('Cost above the optimum against horizon');
    expect(await overflow(page)).toBe(0);
    expect(await clippedTexts(page)).toEqual([]);
  });
});

it("names the best value of an agent's option", async () => {
  const { source } = await sweepReport(SHORT, { 'agents.percentile.threshold': [0.1, 0.7, 1] });
  expect(source).toContain('percentile does best at threshold = 0.7,');
});

it('shows costs where an optimum of 0 leaves no gap', async () => {
  const free = { ...SHORT, costs: { holding: 0, shortage: 0 } };
  const { source } = await sweepReport(free, { horizon: [1, 2] });
  expect(source).toContain('Over 2 points, the cost of an episode is 0.');
  expect(source).not.toMatch(/NaN|undefined|Infinity/);
});

it('draws fields whose values are words', async () => {
  const issuing = ['fifo', 'lifo'];
  const scenario = { ...SHORT, shelfLife: 2, demand: { kind: 'poisson', mean: 2 } };
  for (const vary of [{ issuing }, { issuing, 'costs.waste': [0, 2] }]) {
    const { source } = await sweepReport(scenario, vary, { agents: ['myopic'] });
    expect(source).toMatch(/issuing is fifo or lifo.*>lifo<\/text>/s);
    expect(source).not.toMatch(/NaN|undefined/);
  }
});

it('says how far an interrupted sweep came', async () => {
  const vary = { 'costs.shortage': [2, 3], horizon: [1, 2] };
  const whole = await sweep(walk(), { vary, episodes: 2, threads: 1 });
  const after = (count: number) =>
    pageText(
      sweepPage({ ...whole, complete: false, points: whole.points.slice(0, count) }, ORIGIN),
    );
  expect(after(0)).toContain('stopped before any point was finished');
  expect(after(0)).not.toContain('<svg');
  expect(after(3)).toMatch(/interrupted after 3 of 4 points.*A blank cell has no result/s);
  expect(after(3)).not.toContain('NaN');
});
