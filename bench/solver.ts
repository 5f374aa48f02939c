import { loadScenario, solve, type Scenario } from '../src/index.js';
import { textTable } from '../src/report/text.js';
import { searchThreshold } from '../src/solve/rules/threshold-search.js';
import { dense, referenceCase, walk, zipkin } from '../test/scenarios.js';
import { branchAndBound } from './branch-and-bound.js';
import { againstYardstick, coldSolve, duration, speedUp, timed } from './measure.js';

const BASELINE_LIMIT = 15_000;

/** A copy shares no cached belief with the runs before it. */
const fresh = (scenario: Scenario): Scenario => loadScenario({ ...scenario });

async function againstBaseline(name: string, scenario: Scenario, gap: number): Promise<string[]> {
  const { milliseconds, result } = await timed(() => solve(fresh(scenario), { gap }), 5);
  let started = performance.now();
  const optimum = branchAndBound(scenario, BASELINE_LIMIT);
  // A short run is repeated, so that the baseline is warm too.
  if (performance.now() - started < 1000) {
    started = performance.now();
    branchAndBound(scenario, BASELINE_LIMIT);
  }
  const baseline = performance.now() - started;
  if (optimum !== null && !(result.lower - 1e-8 <= optimum && optimum <= result.upper! + 1e-8)) {
    throw new Error(`${name}: the baseline's ${optimum} is outside the bounds.`);
  }
  const gaps = [gap, result.gap!].map((value) => value.toExponential(0));
  return [name, ...gaps, ...speedUp(milliseconds, baseline, optimum === null)];
}

async function chains(): Promise<string> {
  const rows = [
    await againstBaseline("The paper's case", walk(), 1e-9),
    await againstBaseline('holding-heavy', referenceCase('holding-heavy'), 1e-6),
    await againstBaseline('paper-shortage-1.05', referenceCase('paper-shortage-1.05'), 1e-6),
    await againstBaseline('0…30, 52 periods', walk(30, 52), 1e-7),
    await againstBaseline('Dense 0…40, 40 periods', dense(40, 40), 1e-6),
    await againstBaseline('0…100, 365 periods', walk(100, 365), 1e-5),
    await againstBaseline('Dense 0…100, 365 periods', dense(100, 365), 1e-4),
  ];
  const titles = ['Solve, warm', 'Gap asked', 'Reached', 'Time', 'Branch and bound', 'Speed-up'];
  return textTable(titles, rows);
}

async function infiniteHorizons(): Promise<string> {
  const rows = [];
  for (const [name, discount] of [
    ["The paper's case, long-run average", 1],
    ["The paper's case, discount 0.95", 0.95],
  ] as const) {
    const { milliseconds, result } = await timed(() => solve(walk(9, Infinity, { discount })));
    rows.push([name, result.gap!.toExponential(0), ...(await againstYardstick(milliseconds))]);
  }
  return textTable(['Solve, warm', 'Reached', 'Time', 'Of the yardstick'], rows);
}

async function commands(): Promise<string> {
  const heavy = { costs: referenceCase('holding-heavy').costs };
  const geometric = (mean: number): object => ({ demand: { kind: 'geometric', mean } });
  const cases: [string, Scenario, number][] = [
    ["The paper's case", walk(), 1e-7],
    ["The paper's case, 3,650 periods", walk(9, 3650), 1e-7],
    ["The paper's case, lead time 1", walk(9, 20, { leadTime: 1 }), 1e-4],
    ["The paper's case, lead time 2", walk(9, 20, { leadTime: 2 }), 1e-4],
    ["The paper's case, shelf life 2", walk(9, 20, { shelfLife: 2 }), 1e-6],
    ['Dense 0…100, 365 periods', dense(100, 365), 1e-4],
    ['Heavy, 0…20', walk(20, 20, heavy), 1e-6],
    ['Heavy, 0…30', walk(30, 20, heavy), 1e-4],
    ['Heavy, 0…50', walk(50, 20, heavy), 1e-4],
    ['Heavy, 0…9, 3,650 periods', walk(9, 3650, heavy), 1e-6],
    ['boom-and-slump', loadScenario('boom-and-slump'), 1e-5],
    ['three-regimes', loadScenario('three-regimes'), 1e-3],
    ['Zipkin, shortage 39, lead time 4', zipkin(39, 4, 80), 1e-7],
    ['The same, geometric demand', zipkin(39, 4, 80, geometric(5)), 1e-7],
    ['The same, with mean 7', zipkin(39, 4, 80, geometric(7)), 1e-7],
  ];
  const rows = [];
  for (const [name, scenario, gap] of cases) {
    const found = await coldSolve(scenario, '--gap', `${gap}`);
    rows.push([
      name,
      ...[gap, found.gap!].map((value) => value.toExponential(0)),
      ...(await againstYardstick(found.milliseconds)),
      `${found.megabytes.toFixed(0)} MB`,
    ]);
  }
  return textTable(
    ['fractile solve', 'Gap asked', 'Reached', 'Time', 'Of the yardstick', 'Memory'],
    rows,
  );
}

async function thresholds(): Promise<string> {
  const searches = [];
  for (const [name, scenario] of [
    ["The paper's case", walk()],
    ['0…30, 52 periods', walk(30, 52)],
    ['Dense 0…100, 365 periods', dense(100, 365)],
  ] as const) {
    const { milliseconds, result } = await timed(() => searchThreshold(fresh(scenario))!, 1);
    searches.push([name, result.extent, String(result.steps), duration(milliseconds)]);
  }
  return textTable(['PT-opt', 'Search', 'Steps', 'Time'], searches, [0, 1]);
}

export async function run(): Promise<void> {
  for (const table of [commands, infiniteHorizons, chains, thresholds])
    console.log(`${await table()}\n`);
}
