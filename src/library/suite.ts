import type { AgentRequest } from '../agents/requests/resolve.js';
import { warnOfUnknownOptions } from '../model/options.js';
import type { Seed } from '../model/random.js';
import type { Origin } from '../report/html/page.js';
import { suiteLatex } from '../report/latex.js';
import { suiteCsv } from '../report/results-csv.js';
import { pointWarnings } from '../report/sweep.js';
import { comparisonTask } from '../sim/comparison/comparison-task.js';
import { RESULT_VERSION } from '../sim/results.js';
import { scoresOf, type SuiteResult } from '../sim/suites/scores.js';
import { runSweep } from '../sim/sweeps/sweep.js';
import type { CompareOptions } from './compare.js';
import { ComparisonFiles } from './comparison-files.js';
import { loadSuite, type SuiteSource } from './load-suite.js';
import { callOrigin } from './origin.js';

const SHARED_OPTIONS = [
  ...(['forecaster', 'gap', 'timeLimit', 'threads', 'onProgress'] as const),
  ...(['csv', 'latex', 'report', 'figures'] as const),
];
const DEFAULT_AGENTS = ['myopic', 'base-stock'];

export interface SuiteOptions extends Pick<CompareOptions, (typeof SHARED_OPTIONS)[number]> {
  /** Default: the suite's own list, or else `myopic` and `base-stock`. */
  readonly agents?: readonly AgentRequest[];
  /** For each scenario. Default: the suite's own number, or else that of `compare`. */
  readonly episodes?: number;
  /** Of the episodes. The suite's file fixes its scenarios. Default: 1. */
  readonly seed?: Seed;
  /** Ends the run, which then scores the scenarios that are finished. */
  readonly signal?: AbortSignal;
}

/** Scores agents on many scenarios. It is a sweep whose one axis is the scenario. */
export async function suite(
  source: SuiteSource,
  options: SuiteOptions = {},
  /** @internal */ origin: Origin = callOrigin('suite', source, options),
): Promise<SuiteResult> {
  warnOfUnknownOptions('suite', options, [
    ...SHARED_OPTIONS,
    'agents',
    'episodes',
    'seed',
    'signal',
  ]);
  const loaded = loadSuite(source);
  const { name, version, description, scenarios } = loaded;
  const { agents, forecaster, episodes = loaded.episodes, seed, gap, timeLimit } = options;
  const task = await comparisonTask(
    { ...scenarios[0], agents: loaded.agents ?? DEFAULT_AGENTS },
    loaded.folder,
    { agents, forecaster, episodes, seed, gap, timeLimit },
  );
  const { csv, latex, report, figures, threads, signal, onProgress } = options;
  const files = new ComparisonFiles({ csv, latex, report, figures }, task, loaded.files);
  const byName = new Map<unknown, (typeof scenarios)[number]>(
    scenarios.map((one) => [one.name, one]),
  );
  const grid = scenarios.map((one) => ({ scenario: one.name! }));
  const { complete, points } = await runSweep(task, grid, {
    threads,
    signal,
    onProgress,
    taskAt: (shared, { scenario }) => ({
      ...shared,
      scenario: byName.get(scenario)!,
      seed: `${shared.seed}/${scenario}`,
      withoutOptimal: 'warn',
    }),
  });
  const cases = points.map(({ values, ...comparison }) => ({
    name: String(values.scenario),
    scenario: byName.get(values.scenario)!,
    ...comparison,
  }));
  const { warnings, ...scores } = scoresOf(cases);
  const result: SuiteResult = {
    version: RESULT_VERSION,
    suite: { name, version, description },
    seed: task.seed,
    complete,
    ...scores,
    scenarios: cases,
    warnings: [...pointWarnings(points), ...warnings],
  };
  files.write('csv', () => suiteCsv(result));
  files.write('latex', () => suiteLatex(result));
  await files.writePage(async () =>
    (await import('../report/html/suite.js')).suitePage(result, origin),
  );
  return result;
}
