import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as library from 'fractile';
import { expect, it } from 'vitest';
import { command } from '../cli.js';
import { describeInBrowser } from '../report/browser.js';

const dist = dirname(dirname(command));
const INPUTS = {
  csv: [...readFileSync('test/fixtures/release/7aa820e/sales.csv')],
  workbook: [...readFileSync('test/fixtures/formats/long.ods')],
  parquet: [...readFileSync('test/fixtures/formats/zstd.parquet')],
};

/** Runs under Node and, from its text, in a Web Worker. */
async function work(fractile, { csv, workbook, parquet }) {
  const terms = { holding: 1, shortage: 4, leadTime: 1, holidays: 'DE' };
  const rows = Array.from({ length: 28 }, (_, day) => ({
    date: `2025-02-${String(day + 1).padStart(2, '0')}`,
    sales: 5 + (day % 3),
  }));
  const shop = {
    horizon: 3,
    costs: { holding: 1, shortage: 4 },
    demand: { kind: 'poisson', mean: 2 },
  };
  class Three extends fractile.BeliefAgent {
    order = () => 3;
  }
  const results = [
    await fractile.solve('paper'),
    await fractile.compare(shop, { agents: ['optimal', Three], episodes: 20, regret: true }),
    await fractile.suite({ scenarios: [shop] }, { agents: ['myopic'], episodes: 2, threads: 1 }),
    await fractile.inspect(new Uint8Array(workbook)),
    await fractile.inspect(new Uint8Array(parquet).buffer),
    await fractile.backtest({ name: 'sales.csv', bytes: new Uint8Array(csv) }, terms),
    await fractile.recommend(rows, terms),
  ];
  // Two versions of V8 may differ in the last bit of a logarithm.
  return JSON.stringify(results, (_, value) =>
    typeof value === 'number' ? +value.toFixed(7) : value,
  );
}

describeInBrowser('fractile/browser', (_, visit) => {
  it('gives the results of Node, in a Web Worker', async () => {
    const page = await visit(join(dist, 'browser'));
    const source = `onmessage = ({ data }) => import('${page.url()}index.js')
      .then((fractile) => (${work})(fractile, data))
      .then(postMessage, (error) => postMessage(JSON.stringify(error.stack)));`;
    const answer = await page.evaluate(
      ([source, inputs]) =>
        new Promise<string>((resolve) => {
          const worker = new Worker(URL.createObjectURL(new Blob([source])));
          worker.onmessage = ({ data }) => resolve(data);
          worker.postMessage(inputs);
        }),
      [source, INPUTS] as const,
    );
    expect(JSON.parse(answer)).toEqual(JSON.parse(await work(library, INPUTS)));
  });

  it('keeps files in memory, and says what it cannot do', async () => {
    const page = await visit(join(dist, 'browser'));
    const [report, ...refusals] = await page.evaluate<string[]>(`(async () => {
      const { compare, files, inspect } = await import('/index.js');
      await compare('paper', { agents: ['myopic'], episodes: 2, threads: 4, report: 'report.html' });
      const attempts = [compare('paper', { agents: ['./mine.ts'] }), inspect('sales.csv')];
      const refusals = await Promise.all(attempts.map((attempt) => attempt.catch(String)));
      return [new TextDecoder().decode(files.get('report.html')), ...refusals];
    })()`);
    expect(report).toMatch(/myopic is 5\.33% above.*<svg/s);
    expect(refusals).toEqual([
      expect.stringMatching(/^InputError: .*Give the class/),
      expect.stringMatching(/^InputError: .*no such file/),
    ]);
  });
});

it('the build carries the notices of what it bundles', () => {
  const notices = readFileSync(join(dist, 'THIRD-PARTY-NOTICES.txt'), 'utf8');
  for (const text of [/^rxjs \d/m, /Copyright 2019 David Bau/, /CC BY-SA 4\.0/]) {
    expect(notices).toMatch(text);
  }
});
