import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadScenario, solve, type Scenario } from '../src/index.js';
import { textTable } from '../src/report/text.js';
import { searchThreshold } from '../src/solve/threshold-search.js';
import { dense, referenceCase, walk, zipkin } from '../test/scenarios.js';
import { branchAndBound } from './branch-and-bound.js';
import { duration, fractile, timed } from './measure.js';

const BASELINE_LIMIT = 15_000;

/** A copy shares no cached belief with the runs before it. */
const fresh = (scenario: Scenario): Scenario => loadScenario({ ...scenario });

function coldSolve(scenario: Scenario, ...flags: string[]): { megabytes: number; gap: number } {
  const folder = mkdtempSync(join(tmpdir(), 'fractile-'));
  try {
    writeFileSync(join(folder, 'case.json'), JSON.stringify(scenario));
    const { stdout, megabytes } = fractile('solve', join(folder, 'case.json'), '--json', ...flags);
    return { megabytes, gap: JSON.parse(stdout).gap };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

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
  const over = optimum === null ? '> ' : '';
  const ratio = Number((baseline / milliseconds).toPrecision(2));
  const gaps = [gap, result.gap!].map((value) => value.toExponential(0));
  return [name, ...gaps, duration(milliseconds), over + duration(baseline), `${over}${ratio}×`];
}

export async function run(): Promise<void> {
  const rows = [
    await againstBaseline("The paper's case", walk(), 1e-9),
    await againstBaseline('holding-heavy', referenceCase('holding-heavy'), 1e-6),
    await againstBaseline('paper-shortage-1.05', referenceCase('paper-shortage-1.05'), 1e-6),
    await againstBaseline('0…30, 52 periods', walk(30, 52), 1e-7),
    await againstBaseline('Dense 0…40, 40 periods', dense(40, 40), 1e-6),
    await againstBaseline('0…100, 365 periods', walk(100, 365), 1e-5),
    await againstBaseline('Dense 0…100, 365 periods', dense(100, 365), 1e-4),
  ];
  console.log(
    textTable(
      ['Solve, warm', 'Gap asked', 'Reached', 'Time', 'Branch and bound', 'Speed-up'],
      rows,
    ),
  );

  const heavy = { costs: referenceCase('holding-heavy').costs };
  const commands: [string, Scenario, ...string[]][] = [
    ["The paper's case", walk()],
    ['Dense 0…40, 40 periods', dense(40, 40), '--gap', '1e-6'],
    ['Dense 0…100, 365 periods', dense(100, 365), '--gap', '1e-4'],
    ["The paper's case, 365 periods", walk(9, 365)],
    ["The paper's case, 3,650 periods", walk(9, 3650)],
    ['holding-heavy, 365 periods', walk(9, 365, heavy)],
    ['holding-heavy, 3,650 periods', walk(9, 3650, heavy)],
    ['Zipkin, shortage 39, lead time 4', zipkin(39, 4, 80)],
    ['The same, geometric demand', zipkin(39, 4, 80, { demand: { kind: 'geometric', mean: 5 } })],
    ['The same, mean 7: 156 levels', zipkin(39, 4, 80, { demand: { kind: 'geometric', mean: 7 } })],
  ];
  const cold = [];
  let first: number | undefined;
  for (const [name, scenario, ...flags] of commands) {
    const { milliseconds, result } = await timed(() => coldSolve(scenario, ...flags), 1);
    const ratio = (milliseconds / (first ??= milliseconds)).toFixed(1);
    cold.push([
      name,
      result.gap.toExponential(0),
      duration(milliseconds),
      `${ratio}×`,
      `${result.megabytes.toFixed(0)} MB`,
    ]);
  }
  console.log(
    `\n${textTable(['fractile solve, cold', 'Gap', 'Time', 'Of the first', 'Memory'], cold)}`,
  );

  const searches = [];
  for (const [name, scenario] of [
    ["The paper's case", walk()],
    ['0…30, 52 periods', walk(30, 52)],
    ['Dense 0…100, 365 periods', dense(100, 365)],
  ] as const) {
    const { milliseconds, result } = await timed(() => searchThreshold(fresh(scenario))!, 1);
    searches.push([name, result.extent, String(result.steps), duration(milliseconds)]);
  }
  console.log(`\n${textTable(['PT-opt', 'Search', 'Steps', 'Time'], searches, [0, 1])}`);
}
