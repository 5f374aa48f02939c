import { compare, loadScenario, type Scenario } from '../src/index.js';
import { percent, textTable } from '../src/report/text.js';
import { walk, zipkin } from '../test/scenarios.js';
import { coldSolve, duration } from './measure.js';

const poisson = (mean: number): object => ({ demand: { kind: 'poisson', mean } });
const lostSales = (leadTime: number): Scenario => zipkin(9, leadTime, Infinity);

/** Threads are compared by the best of so many runs each. */
const ROUNDS = 3;

const HARD_CASES: [string, Scenario, number][] = [
  [
    'Shelf life 4, LIFO, no holding cost',
    zipkin(100, 0, Infinity, {
      ...{ ...poisson(4), shelfLife: 4, issuing: 'lifo' },
      costs: { holding: 0, shortage: 100, waste: 100 },
    }),
    30,
  ],
  [
    'Backorders, mean 4.95, maxOrder 5',
    zipkin(9, 0, Infinity, { ...poisson(4.95), backorders: true, maxOrder: 5 }),
    30,
  ],
  [
    'Uniform 0…100,000, 5 periods',
    zipkin(9, 0, 5, { demand: { kind: 'uniform', min: 0, max: 1e5 } }),
    2,
  ],
  [
    'three-regimes, lead time 3',
    loadScenario({ ...loadScenario('three-regimes'), leadTime: 3 }),
    2,
  ],
  ['Lead time 7', lostSales(7), 2],
  ['Lead time 10', lostSales(10), 20],
];

async function rowOf(
  name: string,
  scenario: Scenario,
  seconds: number,
  ...flags: string[]
): Promise<{ cells: string[]; milliseconds: number }> {
  const found = await coldSolve(scenario, '--time-limit', `${seconds}`, ...flags);
  const { lower, upper, estimate, milliseconds, megabytes } = found;
  const margin = estimate && (estimate.interval[1] - estimate.interval[0]) / 2;
  const cost =
    upper?.toPrecision(7) ?? `${estimate!.cost.toPrecision(4)} ± ${margin!.toPrecision(2)}`;
  const cells = [name, `${seconds} s`, duration(milliseconds), lower.toPrecision(7), cost];
  return { cells: [...cells, `${megabytes.toFixed(0)} MB`], milliseconds };
}

const UNCERTIFIED: Record<string, Scenario> = {
  'Lead time 9': zipkin(9, 9, 40),
  'A fixed cost': zipkin(9, 7, 40, { costs: { holding: 1, shortage: 9, fixed: 30 } }),
  'Packs of 20': zipkin(19, 7, 40, { ...poisson(12), packSize: 20 }),
  'Shelf life 5': zipkin(5, 3, 40, { ...poisson(20), shelfLife: 5 }),
  'A weekly season': zipkin(9, 6, 42, {
    demand: { kind: 'poisson', mean: 1, season: [2, 4, 6, 10, 20, 25, 3] },
  }),
  'Markov demand': walk(20, 30, { leadTime: 4 }),
  'Late and lost orders': zipkin(9, 4, 40, { supply: { delay: [0.4, 0.3, 0.2, 0.1], lost: 0.1 } }),
  'A rush supplier': zipkin(19, 7, 40, { ...poisson(10), rush: { leadTime: 1, order: 3 } }),
};
const RIVALS = ['myopic', 'pt-opt', 'capped-base-stock', 's-S', 'auto:forecaster=bayes'];

/** Where nothing is certified: the built-in agent that comes closest to `optimal`, or beats it. */
async function rivals(): Promise<string> {
  const rows = [];
  for (const [name, scenario] of Object.entries(UNCERTIFIED)) {
    const agents = ['optimal', ...RIVALS, ...(scenario.rush ? ['capped-dual-index'] : [])];
    const [optimal, ...others] = (await compare(scenario, { agents, episodes: 200 })).agents;
    const [best] = others.sort((one, other) => one.meanCost - other.meanCost);
    const [least, most] = best.difference!.interval!.map((end) => percent(end / optimal.meanCost));
    rows.push([name, best.name, `${least} to ${most}`]);
    console.error(rows.at(-1)!.join('  '));
  }
  return textTable(['Scenario', 'Best rival', 'Its cost above optimal'], rows, [0, 1]);
}

/** Cases at and past the solver's limits. `lead-time-8` and `rivals` each take minutes. */
export async function run(argument?: string): Promise<void> {
  if (argument === 'rivals') return console.log(await rivals());
  const titles = ['fractile solve', 'Limit', 'Time', 'Lower bound', 'Policy', 'Memory'];
  if (argument === 'lead-time-8') {
    return console.log(textTable(titles, [(await rowOf('Lead time 8', lostSales(8), 600)).cells]));
  }
  const rows = [];
  for (const hard of HARD_CASES) rows.push(await rowOf(...hard));
  console.log(
    textTable(
      titles,
      rows.map(({ cells }) => cells),
    ),
  );
  const times: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, own] of times.entries()) {
      own.push((await rowOf('', lostSales(6), 600, '--threads', `${at + 1}`)).milliseconds);
    }
  }
  const [one, two] = times.map((own) => Math.min(...own));
  const start = (await rowOf('', lostSales(0), 600)).milliseconds;
  const [whole, work] = [one / two, (one - start) / (two - start)].map((own) => own.toFixed(2));
  console.log(
    `\nAt lead time 6, one thread takes ${duration(one)} and two take ${duration(two)}, a ratio of ${whole}.`,
    `Without the ${duration(start)} that the command takes at lead time 0, it is ${work}.`,
  );
}
