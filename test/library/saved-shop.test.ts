import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { backtest, fit, inspect, recommend } from 'fractile';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../cli.js';
import { messageOf, table } from '../sales/shop.js';

const sales = (header = 'Date,Tila,Item,Qty', more = '') =>
  table(header, (e) => [
    `${e.date},Valmis,${e.item},${e.sold}${more}`,
    `${e.date},Peruttu,${e.item},1${more}`,
  ]);

async function savedShop() {
  const folder = folderWith({
    'sales.csv': sales(),
    'stock.csv': 'Item,A,B\nTea,3,9\nRye loaf,0,9\nBrötchen,1,9',
  });
  const at = (name: string) => join(folder, name);
  const options = {
    serviceLevel: 0.9,
    leadTime: 1,
    drop: 'Tila=Peruttu',
    stock: at('stock.csv'),
    onHandColumn: 'A',
  };
  const result = await recommend(at('sales.csv'), { ...options, save: at('shop.yaml') });
  return { folder, at, result, shop: at('shop.yaml') };
}

const totalOf = ({ items }) => items.reduce((sum, { totalSales }) => sum + totalSales, 0);

it('gives the same orders from another folder, and serves every command', async () => {
  const { folder, result } = await savedShop();
  const moved = join(folderWith({}), 'moved');
  renameSync(folder, moved);
  const shop = join(moved, 'shop.yaml');
  expect((await recommend(shop)).items).toEqual(result.items);
  expect(Object.keys((await inspect(shop)).files)).toEqual(['sales', 'stock']);
  expect((await fit(shop)).items).toHaveLength(3);
  expect((await backtest(shop)).from).toBe('2024-03-30');
});

it('keeps comments and unknown sections, and lets flags overrule it', async () => {
  const { shop } = await savedShop();
  const text = readFileSync(shop, 'utf8')
    .replace('leadTime: 1', 'leadTime: 1 # by van')
    .replace('    drop:', '    # never paid\n    drop:');
  writeFileSync(shop, `${text}notes: mine\n`);
  await inspect(shop, { save: shop });
  expect(readFileSync(shop, 'utf8')).toBe(`${text}notes: mine\n`);
  await recommend(shop, { leadTime: 2, fillRate: 0.98, save: shop });
  const again = readFileSync(shop, 'utf8');
  expect(again).toMatch(/# never paid.*leadTime: 2 # by van.*fillRate: 0.98.*notes: mine/s);
  expect(again).not.toContain('serviceLevel');
});

it('replaces neither an input nor another file', async () => {
  const { at, shop } = await savedShop();
  writeFileSync(at('scenario.yaml'), 'horizon: 3');
  expect(await messageOf(inspect(shop, { save: at('scenario.yaml') }))).toMatch(/not a saved shop/);
  expect(await messageOf(inspect(shop, { save: at('sales.csv') }))).toMatch(/Cannot write/);
  for (const csv of [shop, at('stock.csv')])
    expect(await messageOf(recommend(shop, { csv }))).toMatch(/an input of this run/);
});

it.each([
  ['version: 1', 'version: 2', /line 4: .*version 2/],
  ['leadTime: 1', 'leadtime: 1', /line \d+: .*Did you mean "leadTime"/],
  ['leadTime: 1', 'leadTime: soon', /line \d+: leadTime is "soon"/],
  ['header: 1', 'header: top', /line 8: header is not valid/],
])('names the line of a fault where %s becomes %s', async (before, after, message) => {
  const { shop } = await savedShop();
  writeFileSync(shop, readFileSync(shop, 'utf8').replace(before, after));
  expect(await messageOf(recommend(shop))).toMatch(message);
});

describe("next week's file", () => {
  async function nextWeek(text: string) {
    const { at, shop } = await savedShop();
    writeFileSync(at('sales.csv'), text);
    return shop;
  }

  it.each([
    ['a new column', sales('Date,Tila,Item,Qty,Till', ',1'), /"Till" is new \(not used\)/],
    ['a title', `Sales of the week\n\n${sales()}`, /header has moved to line 3/],
    [
      'a known status',
      `${sales()}2024-04-07,cancelled,Tea,50`,
      /"Tila" has new values, "cancelled"/,
    ],
  ])('is read with a warning if it has %s', async (_, text, warning) => {
    const result = await inspect(await nextWeek(text));
    expect([totalOf(result), result.warnings.join()]).toEqual([
      374,
      expect.stringMatching(warning),
    ]);
  });

  it('raises a question if it has a value that is not known', async () => {
    const shop = await nextWeek(`${sales()}2024-04-07,Kesken,Tea,50`);
    expect(await messageOf(inspect(shop))).toMatch(
      /does not know: "Kesken".*424 units.*--drop Tila=Peruttu,Kesken\n +374 units/s,
    );
    expect(totalOf(await inspect(shop, { drop: 'Tila=Peruttu,Kesken' }))).toBe(374);
    expect(totalOf(await inspect(shop, { keep: 'Tila=Valmis,Kesken' }))).toBe(424);
  });

  it('says what it lacks, and can be guessed again', async () => {
    const shop = await nextWeek(sales('Date,Tila,Item,Units'));
    expect(await messageOf(inspect(shop))).toMatch(
      /lost "Qty", and has "Units" now.*--guess-again\n +374 units/s,
    );
    await inspect(shop, { guessAgain: true, save: shop });
    expect(totalOf(await inspect(shop))).toBe(374);
  });
});
