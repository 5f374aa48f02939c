// npm run bench -- ablation PATH. Turns each mechanism of the forecast off in turn.
// MECHANISMS=trees,trends picks some. All periods lie before those that the other benchmarks report.
import { join } from 'node:path';
import { totalQuantiles } from '../../src/forecast/belief.js';
import { Combination } from '../../src/forecast/combination/combination.js';
import { loadHolidays } from '../../src/forecast/holidays.js';
import type { ShopHistory } from '../../src/forecast/foreknowledge.js';
import { ShopRecord, tellsDemand } from '../../src/forecast/records.js';
import { ShopFit } from '../../src/forecast/shop-fit.js';
import { ShopFiles } from '../../src/library/reading/shop-files.js';
import { sum } from '../../src/model/arithmetic.js';
import { decimal, textTable } from '../../src/report/text.js';
import { knownCases, missesOf } from '../../test/plan/known-cases.js';
import { costOf, geometricMean } from './league.js';
import { MECHANISMS } from './mechanisms.js';
import { costsFrom } from './vn2.js';

interface Trial {
  readonly file: string;
  readonly items: number;
  readonly drivers?: string[];
  readonly holidays?: string;
  readonly cover: number;
  /** The periods at which the shop is fitted. Orders follow for `span` periods after each. */
  readonly fits: readonly number[];
  readonly span: number;
}

const TRIALS: Record<string, Trial> = {
  'French bakery': { file: 'league/bakery.csv', items: 30, cover: 14, fits: [270, 380], span: 60 },
  Favorita: { file: 'league/favorita.csv', items: 60, cover: 6, fits: [70, 100], span: 12 },
  PBS: { file: 'league/pbs.csv', items: 100, cover: 3, fits: [50, 70], span: 9 },
  'Car parts': { file: 'league/carparts.csv', items: 200, cover: 3, fits: [24, 31], span: 6 },
  Bakery: {
    file: 'bakery/sales.csv',
    items: 20,
    holidays: 'DE-SH',
    cover: 14,
    fits: [440],
    span: 90,
  },
  Juice: {
    file: 'orange-juice/sales.csv',
    items: 110,
    drivers: ['price', 'deal', 'feat'],
    cover: 6,
    fits: [40, 55],
    span: 12,
  },
};
/** A week of VN2 from which orders are played in closed loop. */
const VN2 = { from: 88, items: 200 };

/** The costs of one period's orders at 80%, and of a cover's at 90%. */
function costsOf(history: ShopHistory, { cover, fits, span }: Trial): number[] {
  const costs = [0, 0];
  for (const known of fits) {
    const record = new ShopRecord(history, known + span + cover);
    const fit = new ShopFit(record, known, record.known);
    const combination = new Combination(fit, known, cover);
    for (; fit.period < known + span; fit.advance()) {
      const { period } = fit;
      record.series.forEach((series, item) => {
        [1, cover].forEach((count, long) => {
          if (!tellsDemand(series, period) || (long && period % Math.ceil(cover / 4) > 0)) return;
          const ratio = long ? 0.9 : 0.8;
          const [order] = totalQuantiles(combination.forecast(fit, item, count), 0, count, [ratio]);
          costs[long] += costOf(
            order,
            sum(series.sales.subarray(period, period + count).filter(Boolean)),
            ratio,
          );
        });
      });
    }
  }
  return costs;
}

export async function run(dataPath: string): Promise<void> {
  const read = async (file: string, count: number, options: object): Promise<ShopHistory> => {
    const { history } = await new ShopFiles(options).readSales(join(dataPath, file));
    return { ...history, items: history.items.slice(0, count) };
  };
  const histories: ShopHistory[] = [];
  for (const { file, items, drivers, holidays } of Object.values(TRIALS)) {
    const history = await read(file, items, { drivers, allItems: true });
    histories.push({ ...history, holidays: holidays ? await loadHolidays(holidays, history) : [] });
  }
  const vn2 = await read('vn2/sales.csv', VN2.items, {
    inStock: join(dataPath, 'vn2/in-stock.csv'),
  });
  const measure = async (): Promise<{ costs: number[]; missed: string[] }> => {
    const costs = Object.values(TRIALS).map((trial, at) =>
      geometricMean(costsOf(histories[at], trial)),
    );
    const missed: string[] = [];
    for (const known of knownCases())
      if ((await missesOf(known)).length > 0) missed.push(known.name);
    return { costs: [...costs, (await costsFrom(vn2, VN2.from))[0]], missed };
  };
  const usual = await measure();
  const rows: string[][] = [];
  for (const name of process.env.MECHANISMS?.split(',') ?? Object.keys(MECHANISMS)) {
    const restore = MECHANISMS[name]();
    const { costs, missed } = await measure();
    restore();
    const ratios = costs.map((cost, at) => cost / usual.costs[at]);
    const broken = missed.filter((own) => !usual.missed.includes(own));
    rows.push([
      name,
      ...[...ratios, geometricMean(ratios)].map((own) => decimal(own)),
      broken.join(', '),
    ]);
    console.error(rows.at(-1)!.join(' '));
  }
  const header = ['Cost without', ...Object.keys(TRIALS), 'VN2', 'Mean', 'Known cases that fail'];
  console.log(textTable(header, rows, [0, header.length - 1]));
}
