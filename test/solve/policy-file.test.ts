import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createEnvironment, loadScenario, solve, type LedgerEntry } from 'fractile';
import { play, scenarios } from 'fractile/verify';
import Papa from 'papaparse';
import { afterAll, expect, test } from 'vitest';
import { forAll } from '../checking.js';

const folder = mkdtempSync(join(tmpdir(), 'fractile-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function policyOf(scenario) {
  const policy = join(folder, 'policy.csv');
  await solve(scenario, { policy });
  const options = { header: true, dynamicTyping: true, skipEmptyLines: true };
  return Papa.parse<Record<string, number>>(readFileSync(policy, 'utf8'), options).data;
}

/** Looks an order up as the docs say, with no help from the product. */
function tableOrder(rows, { period, stock, stockByAge, onOrder }, lastDemand, packSize = 1) {
  const position = onOrder.reduce((sum, units) => sum + units, stock);
  const lowest = Math.min(...rows.map(({ inventoryPosition = position }) => inventoryPosition));
  const extra = packSize * Math.ceil(Math.max(0, lowest - position) / packSize);
  const known = {
    stock,
    lastDemand,
    inventoryPosition: position + extra,
    ...Object.fromEntries(stockByAge.map((units, age) => [`stockAged${age}`, units])),
    ...Object.fromEntries(onOrder.map((units, wait) => [`arrivesIn${wait + 1}`, units])),
  };
  const matches = rows.filter(
    (row) =>
      period >= row.firstPeriod &&
      period <= (row.lastPeriod ?? Infinity) &&
      (period - row.firstPeriod) % row.every === 0 &&
      Object.keys(known).every((title) => !(title in row) || row[title] === known[title]),
  );
  expect(matches).toHaveLength(1);
  return matches[0].order && matches[0].order + extra;
}

test('the policy file places the orders that optimal places', () =>
  forAll(120, scenarios({ scope: 'extended', largestDemand: 2 }), async (given) => {
    const horizon = given.demand.kind === 'poisson-gamma' ? 2 : Math.min(given.horizon, 6);
    const scenario = loadScenario({ ...given, horizon, assumedDemand: undefined });
    const rows = await policyOf(scenario);
    const environment = createEnvironment(scenario);
    const ledger: LedgerEntry[] = [];
    let step = environment.reset({ seed: 3 });
    environment.ledger.subscribe((entry) => ledger.push(entry));
    for (let row = rows[0]; !step.done;) {
      const { state } = step;
      if (!('row' in row)) {
        step = environment.step(
          tableOrder(rows, state, ledger.at(-1)?.demand ?? null, scenario.packSize),
        );
        continue;
      }
      expect([row.period, row.stock]).toEqual([state.period, state.stock]);
      step = environment.step(row.order);
      const { soldOut, sales } = ledger.at(-1)!;
      row = rows[(soldOut ? row.nextIfSoldOut : row[`nextIfSales${sales}`]) - 1];
    }
    const played = await play('optimal', scenario, { demand: ledger.map(({ demand }) => demand) });
    expect(ledger.map(({ requested }) => requested)).toEqual(played.map(({ order }) => order));
  }));

test('with an infinite horizon, every row of a graph leads to another', async () => {
  const rows = await policyOf({ ...loadScenario('paper'), horizon: 'infinite' });
  const named = rows.flatMap((row) =>
    Object.entries(row).flatMap(([title, next]) => (title.startsWith('next') ? (next ?? []) : [])),
  );
  expect(new Set(named)).toEqual(new Set(rows.slice(1).map(({ row }) => row)));
});

test('De Moor et al. (2022): both published tables of orders', async () => {
  const tableOf = async (issuing) => {
    const rows = await policyOf({ ...loadScenario('de-moor'), issuing });
    const at = (fresh, old) =>
      tableOrder(
        rows,
        { period: 9, stock: fresh + old, stockByAge: [fresh, old], onOrder: [] },
        null,
      );
    const units = [0, 1, 2, 3, 4, 5, 6, 7, 8];
    return units.map((fresh) => units.map((old) => at(fresh, old)).join(''));
  };
  expect(await tableOf('lifo')).toEqual([...'333210000'].map((order) => order.repeat(9)));
  expect(await tableOf('fifo')).toEqual([
    '444444444',
    '443333333',
    '433322222',
    '332211111',
    '322111100',
    '221100000',
    '211000000',
    '110000000',
    '100000000',
  ]);
});

test('the policy does not overwrite its scenario', async () => {
  const path = join(folder, 'shop.json');
  writeFileSync(path, JSON.stringify(loadScenario('paper')));
  await expect(solve(path, { policy: path })).rejects.toThrow(/it is an input of this run/);
});
