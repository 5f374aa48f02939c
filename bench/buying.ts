// npm run bench -- buying [SHOPS]. A year of a made-up shop's weeks, through its saved file alone.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { recommend } from '../src/index.js';
import { catalogueOf, type MadeUpItem } from '../src/library/example/catalogue.js';
import { buyersFiles, weeklyExports } from '../src/library/example/exports.js';
import { MadeUpShop, type Track } from '../src/library/example/made-up-shop.js';
import { readOrderList } from '../src/library/planning/order-list-file.js';
import { groupBy, sum } from '../src/model/arithmetic.js';
import { decimal, percent, textTable } from '../src/report/text.js';
import { duration, fractile, timed } from './measure.js';

const START = '2026-01-05';
const WEEKS = 52;
const AIMS = { serviceLevel: 0.95, fillRate: 0.98 };

const [IMPORTERS, PUNCTUAL_ITEMS] = [48, 18];

/** From one delivery of an item's supplier to the next. */
interface Stretch {
  readonly importer: boolean;
  readonly demand: number;
  readonly sales: number;
}

function write(folder: string, files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

/**
 * An importer's items all meet the same 11 delays in a year, which says little. So each imported item
 * has an importer of its own, with its own record and its own luck, and no minimum value.
 */
function catalogueFor(seed: string): MadeUpItem[] {
  const all = groupBy(catalogueOf(4 * IMPORTERS, seed), (own) => own.supplier.delays.length > 1);
  const imported = all.get(true)!.map((own) => ({
    ...own,
    supplier: { ...own.supplier, name: `Importer of ${own.item}`, minimumValue: 0 },
  }));
  return [...all.get(false)!.slice(0, PUNCTUAL_ITEMS), ...imported];
}

/** The stretches that Fractile's own orders had to cover. */
function stretchesOf(shop: MadeUpShop, track: Track, first: number): Stretch[] {
  const { supplier } = track;
  const arrivals = Array.from({ length: shop.today - first }, (_, day) => first + day)
    .filter((day) => shop.isOrderDay({ ...supplier, weekday: 0 }, day))
    .map((day) => shop.arrivalOf(supplier, day))
    .filter((day) => day <= shop.today);
  return arrivals.slice(1).map((end, at) => ({
    importer: supplier.delays.length > 1,
    demand: sum(track.demand.slice(arrivals[at], end)),
    sales: sum(track.sales.slice(arrivals[at], end)),
  }));
}

/** Each Monday: new exports, and one run that records its orders. No budget or price break blurs the aim. */
async function playYear(folder: string, aim: keyof typeof AIMS, seed: string): Promise<Stretch[]> {
  const shop = new MadeUpShop({ start: START, items: catalogueFor(seed), seed });
  const files = buyersFiles(shop, START);
  write(folder, {
    'items.csv': files['items.csv'].replace(/(,[^,\n]*){2}$/gm, ''),
    'suppliers.csv': files['suppliers.csv'].replaceAll(',Thu,', ',Mon,'),
    'shop.yaml': files['shop.yaml'].replace(
      / {2}calendar:[^]*/,
      `options:\n  ${aim}: ${AIMS[aim]}\n`,
    ),
  });
  const list = join(folder, 'shop.recorded.csv');
  rmSync(list, { force: true });
  const first = shop.today;
  for (let week = 0; week < WEEKS; week++) {
    write(folder, weeklyExports(shop, START));
    await recommend(join(folder, 'shop.yaml'), { record: true });
    shop.play(7, readOrderList(readFileSync(list)));
  }
  return shop.tracks.flatMap((track) => stretchesOf(shop, track, first));
}

function reached(aim: keyof typeof AIMS, stretches: readonly Stretch[]): number {
  return aim === 'serviceLevel'
    ? stretches.filter(({ demand, sales }) => sales === demand).length / stretches.length
    : sum(stretches.map(({ sales }) => sales)) / sum(stretches.map(({ demand }) => demand));
}

async function service(folder: string, shops: number): Promise<string> {
  const rows: string[][] = [];
  for (const aim of Object.keys(AIMS) as (keyof typeof AIMS)[]) {
    const years: Stretch[][] = [];
    for (let shop = 1; shop <= shops; shop++)
      years.push(await playYear(folder, aim, `shop ${shop}`));
    for (const [importer, all] of groupBy(years.flat(), (own) => own.importer)) {
      const each = years.map((year) =>
        reached(
          aim,
          year.filter((own) => own.importer === importer),
        ),
      );
      rows.push([
        `${aim} ${percent(AIMS[aim], 0)}`,
        importer ? 'late importers' : 'punctual',
        `${all.length}`,
        percent(reached(aim, all)),
        `${percent(Math.min(...each))} to ${percent(Math.max(...each))}`,
      ]);
    }
  }
  return textTable(
    ['Asked', 'Suppliers', 'Stretches', 'Reached', 'Range of the shops'],
    rows,
    [0, 1],
  );
}

async function speed(folder: string): Promise<string> {
  const shop = new MadeUpShop({ start: START, items: 400, seed: 'large', weeks: 90 });
  write(folder, { ...weeklyExports(shop, START), ...buyersFiles(shop, START) });
  const [path, documents] = ['shop.yaml', 'orders'].map((name) => join(folder, name));
  const reading = await timed(() => fractile('inspect', path, '--json'), 3);
  const { milliseconds } = await timed(
    () => fractile('recommend', path, '--documents', documents),
    3,
  );
  const ratio = decimal(milliseconds / reading.milliseconds, 1);
  return `400 items and ${400 * shop.today} sales lines, to purchase orders: ${duration(milliseconds)}, ${ratio} times inspect.`;
}

/** With 0 shops, the time of one large run. */
export async function run(shops = '2'): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'fractile-'));
  try {
    console.log(await (Number(shops) > 0 ? service(folder, Number(shops)) : speed(folder)));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
