import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compare, sweep } from 'fractile';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { expectNear } from '../checking.js';
import { folderWith, fractileJson } from '../cli.js';
import { walk } from '../scenarios.js';

const SHOP = walk(3, 4);
const read = (path: string) => readFileSync(path, 'utf8');
const rowsOf = (path: string) =>
  Papa.parse(read(path), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
const output = (name: string) => join(folderWith(), name);

test('the CSV table has tuned options and paired differences at full precision', async () => {
  const csv = output('table.csv');
  const { agents } = await compare(SHOP, { agents: ['optimal', 's-S'], episodes: 30, csv });
  const { options, exactCost, gap, difference } = agents[1];
  expect(rowsOf(csv)).toMatchObject([
    { agent: 'optimal', difference: 0 },
    {
      agent: 's-S',
      options: `s=${options.s}:S=${options.S}`,
      exactCost,
      gap,
      baseline: 'optimal',
      difference: difference.mean,
      differenceHigh: difference.interval![1],
    },
  ]);
});

test('the LaTeX table has them too, and keeps names as text', async () => {
  const latex = output('table.tex');
  const named = { agent: 'base-stock', name: '[a]_&%$#{}~^\\<--' };
  const scenario = { ...SHOP, name: 'x\n\\input{y}' };
  const { agents } = await compare(scenario, { agents: ['optimal', named], episodes: 30, latex });
  const lines = read(latex)
    .trim()
    .split('\n')
    .filter((line) => !line.startsWith('%'));
  const [first, top, header, middle, , row, bottom, last] = lines.map((line) => line.trim());
  expect([first, top, middle, bottom, last].join()).toBe(
    '\\begin{tabular}{llrrrrrrr},\\toprule,\\midrule,\\bottomrule,\\end{tabular}',
  );
  const [titles, cells] = [header, row].map((line) => line.split(' & '));
  expect([titles.length, cells.length]).toEqual([9, 9]);
  expect(cells.slice(0, 2)).toEqual([
    '{[}a]\\_\\&\\%\\$\\#\\{\\}\\textasciitilde{}\\textasciicircum{}\\textbackslash{}\\textless{}-{}-',
    `level=${agents[1].options.level}`,
  ]);
  expect(parseFloat(cells[titles.indexOf('Paired')])).toBeCloseTo(agents[1].difference.mean, 2);
});

test('every episode has its cost written, the same on any threads', async () => {
  const [one, two] = [output('one.csv'), output('two.csv')];
  const options = { agents: ['myopic', 'moving-average'], episodes: 3000, threads: 1 };
  const { agents } = await compare('paper', { ...options, episodeCosts: one });
  const flags = ['--agents', 'myopic,moving-average', '--episodes', '3000', '--threads', '2'];
  fractileJson(['compare', 'paper', ...flags, '--episode-costs', two]);
  const rows = rowsOf(one);
  expect(read(two) === read(one)).toBe(true);
  expect(Object.keys(rows[0])).toEqual(['episode', 'myopic', 'moving-average']);
  expect(rows.filter(({ episode }, at) => episode === at + 1)).toHaveLength(3000);
  for (const { label, meanCost } of agents) {
    expectNear(rows.reduce((sum, row) => sum + row[label], 0) / rows.length, meanCost);
  }
});

test('a run that fails leaves the old costs, and no draft', async () => {
  let built = 0;
  class Tiring {
    order = ++built > 6000 ? () => -1 : () => 1;
  }
  const folder = folderWith({ 'costs.csv': 'old' });
  const options = { agents: [Tiring], episodes: 7000, episodeCosts: join(folder, 'costs.csv') };
  await expect(compare(SHOP, options)).rejects.toThrow(/ordered -1/);
  expect([readdirSync(folder), read(options.episodeCosts)]).toEqual([['costs.csv'], 'old']);
});

test('every figure of the report is written as SVG and CSV', async () => {
  const [figures, report] = [output('figures'), output('report.html')];
  const options = { agents: ['myopic', 'learning', 'learning'], episodes: 2, figures, report };
  const { agents } = await compare(SHOP, options);
  const drawings = readdirSync(figures).filter((name) => name.endsWith('.svg'));
  expect(drawings).toHaveLength(read(report).match(/<figure>/g)!.length);
  for (const name of drawings) {
    expect(read(join(figures, name))).toMatch(/^<svg\sxmlns=.*<\/svg>\n$/s);
    expect(rowsOf(join(figures, name.replace('.svg', '.csv')))).not.toHaveLength(0);
  }
  expect(rowsOf(join(figures, 'cost-above-the-optimum.csv')).map(Object.values)).toEqual(
    agents.map(({ label, gap, gapInterval }) => [label, gap, ...(gapInterval ?? [null, null])]),
  );
});

test('a sweep writes the same files, with its values in front', async () => {
  const [csv, latex, episodeCosts, figures] = ['t.csv', 't.tex', 'e.csv', 'f'].map(output);
  const options = {
    agents: ['myopic', 'base-stock'],
    episodes: 1,
    threads: 1,
    vary: { horizon: [2, 3] },
  };
  const { points } = await sweep(SHOP, { ...options, csv, latex, episodeCosts, figures });
  expect(rowsOf(csv)[3]).toMatchObject({ horizon: 3, options: expect.stringMatching(/^level=/) });
  expect(read(latex)).toMatch(/\n {2}3 & base-stock & level=\d/);
  expect(rowsOf(episodeCosts).map(Object.values)).toEqual(
    points.map(({ values, agents }) => [values.horizon, 1, ...agents.map((one) => one.meanCost)]),
  );
  expect(readdirSync(figures)).toContain('cost-above-the-optimum-against-horizon.svg');
});

test('outputs that clash are refused before any work', async () => {
  const file = join(folderWith({ 's.json': JSON.stringify(SHOP) }), 's.json');
  await expect(compare(file, { latex: file })).rejects.toThrow(/it is an input/);
  await expect(compare(file, { figures: file })).rejects.toThrow(/Name a folder/);
  const csv = output('a');
  await expect(compare(file, { csv, episodeCosts: csv })).rejects.toThrow(/two outputs/);
});
