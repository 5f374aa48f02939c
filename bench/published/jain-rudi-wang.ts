import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { textTable } from '../../src/report/text.js';
import { jainRudiWang, jainRudiWangProfit, published } from '../../test/published.js';
import { againstYardstick, timedOnce } from '../measure.js';

const PROCESSES = 2;

/** Solves every other case with the built library, and prints the results. */
const SHARE = `import { solve } from './dist/lib/index.js';
const results = [];
for (const scenario of JSON.parse(process.argv[1])) {
  const { upper, gap, firstOrder } = await solve(scenario, { gap: 1e-6, timeLimit: 300 });
  results.push({ upper, gap, firstOrder });
}
console.log(JSON.stringify({ results, megabytes: process.resourceUsage().maxRSS / 1000 }));`;

interface Share {
  readonly results: { upper: number; gap: number; firstOrder: number }[];
  readonly megabytes: number;
}

export async function jainRudiWangSet(): Promise<string> {
  const rows = published('jain-rudi-wang');
  const solveShare = async (_: unknown, share: number): Promise<Share> => {
    const scenarios = rows.filter((_, at) => at % PROCESSES === share).map(jainRudiWang);
    const words = ['--input-type=module', '-e', SHARE, JSON.stringify(scenarios)];
    return JSON.parse((await promisify(execFile)(process.execPath, words)).stdout);
  };
  const { milliseconds, result: shares } = await timedOnce(() =>
    Promise.all(Array.from({ length: PROCESSES }, solveShare)),
  );
  const solved = rows.map((row, at) => {
    const found = shares[at % PROCESSES].results[Math.floor(at / PROCESSES)];
    const profit = jainRudiWangProfit(row, found.upper);
    return { row, ...found, profit, above: profit - row.optimalProfit };
  });
  const isApart = ({
    row,
    above,
    profit,
    upper,
    gap,
    firstOrder,
  }: (typeof solved)[number]): boolean =>
    firstOrder !== row.firstOrder ||
    above > Math.max(0.002, 0.002 * profit) ||
    above < -gap * upper - 1e-8;
  const apart = solved
    .filter(isApart)
    .map(({ row, profit, firstOrder }) => [
      ...[row.shape, row.rate, row.orderCost, row.firstOrder, firstOrder].map(String),
      row.optimalProfit.toFixed(6),
      profit.toFixed(6),
    ]);
  const [time, ratio] = await againstYardstick(milliseconds);
  const largest = (values: number[]): number => Math.max(...values);
  return [
    'Jain, Rudi and Wang (2015)\n',
    `${solved.length} cases in ${time} on ${PROCESSES} processes, ${ratio} the yardstick.`,
    `Largest gap ${largest(solved.map(({ gap }) => gap)).toExponential(1)}.`,
    `Peak memory ${largest(shares.map(({ megabytes }) => megabytes)).toFixed(0)} MB.`,
    `${apart.length} differ in the first order, pass our bound, or fall short by more than 0.2% and 0.002:\n`,
    textTable(['Shape', 'Rate', 'Order cost', 'First order', 'Ours', 'Profit', 'Ours'], apart, []),
  ].join('\n');
}
