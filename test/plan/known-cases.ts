// Made-up shops whose true demand, and so whose right orders, are known.
import { readFileSync } from 'node:fs';
import { recommend } from '../../src/library/recommend.js';
import { sum } from '../../src/model/arithmetic.js';

export interface KnownCase {
  readonly name: string;
  readonly folder: string;
  readonly command: string;
  /** For an item, or in total for the items whose names start so. */
  readonly orders?: Record<string, { least: number; most: number }>;
  readonly cautioned?: string[];
  readonly orderDate?: string;
}

export function knownCases(): KnownCase[] {
  return ['orders', 'forecasts'].flatMap((folder) =>
    Object.entries<KnownCase>(
      JSON.parse(readFileSync(`test/fixtures/${folder}/expected.json`, 'utf8')),
    ).map(([name, own]) => ({ ...own, name, folder })),
  );
}

/** Makes the library's call of a command line. */
export function run(command: string, folder = 'orders') {
  const fixture = (name: string) => `test/fixtures/${folder}/${name}`;
  const [sales, ...flags] = command.replace('recommend ', '').split(' --');
  const options = flags.map((flag) => {
    const [name, value] = flag.split(' ');
    const option = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    return [option, value.endsWith('.csv') ? fixture(value) : value];
  });
  return recommend(fixture(sales), Object.fromEntries(options));
}

/** What is wrong with a case's result, in words. */
export async function missesOf(known: KnownCase): Promise<string[]> {
  const { command, folder, orders = {}, cautioned = [], orderDate } = known;
  const result = await run(command, folder);
  const misses = Object.entries(orders).flatMap(([name, { least, most }]) => {
    const named = result.items.filter(({ item }) => item === name || item.startsWith(`${name} `));
    const total = sum(named.map(({ order }) => order));
    return named.length > 0 && total >= least && total <= most ? [] : `${name} orders ${total}`;
  });
  for (const { item, caution } of result.items) {
    const unwanted = caution === 'stopped-selling' || (item === 'Plain' && folder === 'orders');
    if (cautioned.includes(item) ? caution === null : caution !== null && unwanted)
      misses.push(`${item} has the caution ${caution}`);
  }
  if (orderDate && result.orderDate !== orderDate) misses.push(`it orders on ${result.orderDate}`);
  return misses;
}
