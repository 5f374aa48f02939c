import { loadScenario, type Scenario } from '../src/index.js';
import { textTable } from '../src/report/text.js';
import { zipkin } from '../test/scenarios.js';
import { coldSolve, duration } from './measure.js';

const poisson = (mean: number): object => ({ demand: { kind: 'poisson', mean } });
const lostSales = (leadTime: number): Scenario => zipkin(9, leadTime, Infinity);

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

/** Cases at and past the solver's limits. With `lead-time-8`, that case alone, which takes minutes. */
export async function run(argument?: string): Promise<void> {
  const titles = ['fractile solve', 'Limit', 'Time', 'Lower bound', 'Policy', 'Memory'];
  if (argument === 'lead-time-8') {
    return console.log(textTable(titles, [(await rowOf('Lead time 8', lostSales(8), 600)).cells]));
  }
  const rows = [];
  for (const hard of HARD_CASES) rows.push(await rowOf(...hard));
  const one = await rowOf('Lead time 6, one thread', lostSales(6), 600, '--threads', '1');
  const two = await rowOf('Lead time 6, two threads', lostSales(6), 600, '--threads', '2');
  console.log(
    textTable(
      titles,
      [...rows, one, two].map(({ cells }) => cells),
    ),
  );
  console.log(
    `\nTwo threads are ${(one.milliseconds / two.milliseconds).toFixed(2)} times as fast as one.`,
  );
}
