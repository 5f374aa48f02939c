import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { Comparison } from '../../../src/index.js';
import { folderWith, fractile } from '../../cli.js';
import { describeInBrowser, overflow, PHONE } from '../browser.js';
import {
  clippedTexts,
  comparisonReport,
  figureTitled,
  numbersOf,
  SHORT,
  shownPlots,
} from './report.js';

const TEN =
  'optimal,pt-opt,myopic,percentile:threshold=0.7,percentile:threshold=0.95,base-stock:level=4,' +
  's-S:s=1:S=5,constant-order:quantity=2,moving-average,learning';
const MARKUP = `<img src=x onerror=alert(1)><i id="planted">&amp;`;

describeInBrowser('the report of a comparison', (open) => {
  it("opens with the finding, and draws every plot of the paper's case without scripts", async () => {
    const file = join(folderWith(), 'report.html');
    fractile(['compare', 'paper', '--episodes', '40', '--seed', '7', '--report', file]);
    const page = await open(file, { javaScriptEnabled: false });
    expect(await page.locator('.finding').textContent()).toMatch(
      /^pt-opt is 0\.41%.*myopic.*5\.33%/,
    );
    expect(await page.locator('svg:visible').count()).toBe(5);
    expect(await page.locator('figure:visible table').count()).toBe(5);
    const closing = await page.locator('section').last().innerText();
    expect(closing).toMatch(/fractile compare paper .*--seed 7/);
    expect(closing).toMatch(/Fractile \d+\.\d+/);
  });

  it('has the numbers of the JSON under its plots', async () => {
    const { file, result } = await comparisonReport(SHORT);
    const page = await open(file);
    const gaps = await numbersOf(page, 'Cost above the optimum');
    const parts = await numbersOf(page, 'What the cost is made of');
    (result as Comparison).agents.forEach(({ label, gap, costParts, meanCost }, place) => {
      expect(gaps[place][0]).toBe(label);
      expect(parseFloat(gaps[place][1])).toBeCloseTo(100 * gap!, 1);
      const { ordering, holding, shortage } = costParts;
      const expected = [ordering, holding, shortage, meanCost].map((cost) =>
        expect.closeTo(cost, 1),
      );
      expect(parts[place].slice(1).map(Number)).toEqual(expected);
    });
    const steps = await numbersOf(page, 'Exact cost against threshold');
    const best = steps.find((row) => row[4].includes('pt-opt'))!;
    expect(Number(best[2])).toBeCloseTo(result.agents[1].exactCost, 3);
    expect(Number(best[2])).toBe(Math.min(...steps.map((row) => Number(row[2]))));
  });

  it('switches the trajectory between agents, who meet the same demand, and episodes', async () => {
    const page = await open((await comparisonReport(SHORT)).file);
    const demandOf = async (agent: string, episode: string) => {
      await page.getByLabel(agent, { exact: true }).check();
      await page.getByLabel(episode, { exact: true }).check();
      const title = `${agent}, episode ${episode}`;
      expect((await shownPlots(page)).filter((plot) => /, episode/.test(plot!))).toEqual([title]);
      const rows = await numbersOf(page, title);
      for (const [, , , , level, demand, soldOut] of rows) {
        expect(soldOut).toBe(Number(demand) >= Number(level) ? 'yes' : 'no');
      }
      return rows.map((row) => row[5]);
    };
    const demand = await demandOf('myopic', '2');
    expect(demand).toHaveLength(SHORT.horizon);
    expect(await demandOf('optimal', '2')).toEqual(demand);
    expect(await demandOf('optimal', '3')).not.toEqual(demand);
  });

  it('saves the trajectory on show as an SVG file that opens by itself', async () => {
    const page = await open((await comparisonReport(SHORT)).file);
    await page.getByLabel('myopic', { exact: true }).check();
    const saving = page.waitForEvent('download');
    await figureTitled(page, 'myopic, episode').getByRole('button').click();
    const download = await saving;
    expect(download.suggestedFilename()).toMatch(/^myopic-episode-\d\.svg$/);
    const folder = folderWith({ 'saved.svg': readFileSync(await download.path()) });
    const saved = await open(join(folder, 'saved.svg'));
    const texts = await saved.evaluate(() =>
      Array.from(document.querySelectorAll('svg text'), (text) => text.textContent),
    );
    expect(texts).toEqual(expect.arrayContaining(['Period', 'Units', 'Sold out']));
  });

  it("keeps markup in a scenario's and an agent's name as text", async () => {
    const name = '<i id=planted>&amp;';
    const scenario = { ...SHORT, name: `</title>${MARKUP}`, description: `</pre>${MARKUP}` };
    const agents = ['myopic', { agent: 'constant-order', name }];
    const { file, result } = await comparisonReport(scenario, { agents });
    const page = await open(file);
    expect(result.agents[1].label).toBe(name);
    expect(await page.locator('#planted, img').count()).toBe(0);
    expect(await page.title()).toContain(scenario.name);
    expect(await page.locator('.finding').textContent()).toContain(name);
    expect(await page.locator('svg text').allTextContents()).toContain(name);
  });

  it('fits ten agents on a phone and on paper, each in one colour', async () => {
    const page = await open((await comparisonReport(SHORT, { agents: [TEN] })).file, PHONE);
    expect(await overflow(page)).toBe(0);
    expect(await clippedTexts(page)).toEqual([]);
    const styles = (selector: string, property: string) =>
      page
        .locator(selector)
        .evaluateAll(
          (all, key) => all.map((one) => getComputedStyle(one).getPropertyValue(key)),
          property,
        );
    const colours = await styles('table .swatch', 'background-color');
    expect(new Set(colours).size).toBe(10);
    expect(await styles('fieldset .swatch', 'background-color')).toEqual(colours);
    const marks = 'svg[aria-label^="Cost above"]:visible [aria-label=dot] path';
    expect(await styles(marks, 'stroke')).toEqual(colours);

    await page.emulateMedia({ media: 'print' });
    expect(await page.locator('button:visible, input:visible').count()).toBe(0);
    expect(await shownPlots(page)).toHaveLength(5);
    expect(await clippedTexts(page)).toEqual([]);
  });
});

it('keeps the colour of an agent from one report to the next', async () => {
  const swatches = async (agents: string[]) => {
    const { source } = await comparisonReport({ ...SHORT, horizon: 1 }, { agents });
    return new Set(source.match(/background:#\w+"\s*><\/i>[^<]+/g));
  };
  const few = await swatches(['myopic', 'percentile:threshold=0.7']);
  const many = await swatches(['percentile:threshold=0.6,percentile:threshold=0.7,optimal,myopic']);
  expect([...few].filter((swatch) => many.has(swatch))).toHaveLength(2);
});

describe('the report of an unusual comparison', () => {
  const poisson = (mean: number) => ({ kind: 'poisson', mean });
  const hidden = {
    kind: 'hidden',
    transition: [
      [0.9, 0.1],
      [0.2, 0.8],
    ],
    regimes: [poisson(1), poisson(4)],
  };
  const features = { leadTime: 1, shelfLife: 2, capacity: 3, demand: poisson(2) };
  const wrong = { assumedDemand: { kind: 'pmf', probabilities: [0.5, 0.5] } };

  it.each<[string, object, object, RegExp]>([
    ['one period', { horizon: 1 }, {}, /pt-opt matches the optimal cost/],
    ['no costs', { costs: { holding: 0, shortage: 0 } }, {}, /pt-opt costs nothing/],
    ['no demand', { demand: { kind: 'pmf', probabilities: [1] } }, {}, /costs nothing/],
    ['one episode', {}, { episodes: 1, agents: ['learning'] }, /In a single episode/],
    ['a long horizon', { horizon: 200 }, { agents: ['myopic'] }, /171 to 200/],
    ['a lead time, a shelf life and a capacity', features, {}, /Waste.*Cut.*Delivered/s],
    ['a fixed cost', { costs: { ...SHORT.costs, fixed: 4 } }, {}, /myopic is no percentile/],
    [
      'hidden regimes',
      { demand: hidden },
      { agents: ['myopic'] },
      /myopic is .*above the optimal cost/,
    ],
    ['a wrong model', wrong, { agents: ['optimal,base-stock:level=4'] }, /while optimal is \d/],
  ])('says what holds with %s', async (_, changes, options, expected) => {
    const { source } = await comparisonReport({ ...SHORT, ...changes }, options);
    expect(source).toMatch(expected);
    expect(source).not.toMatch(/NaN|undefined|Infinity/);
  });
});

it("traces the belief of each agent's own forecaster, and none where it has none", async () => {
  class Two {
    observe() {}
    forecast = () => ({ probabilities: [0, 0, 1] });
  }
  const agents = [{ agent: 'myopic', forecaster: Two }, 'base-stock:level=3'];
  const figures = join(folderWith(), 'figures');
  await comparisonReport(SHORT, { agents, figures, regret: true, episodes: 2 });
  const lines = (name: string) => readFileSync(join(figures, `${name}.csv`), 'utf8').split('\n');
  expect(lines('myopic-forecaster-class-two-episode-1')[4]).toMatch(/^4,2,2,/);
  expect(lines('base-stock-level-3-episode-1')[0]).toMatch(/^Period,Order,/);
  expect(lines('regret')).toHaveLength(SHORT.horizon + 2);
});
