import type { AgentResult, Comparison, Sweep, SweepValue, TracedPeriod } from '../sim/results.js';
import type { SuiteResult } from '../sim/suites/scores.js';
import { toCsv, type Cell } from './csv.js';
import type { Run } from './results-table.js';

/** New columns go at the end, because programs may count on the places of the others. */
const COLUMNS: Record<string, (agent: AgentResult, run: Run) => Cell> = {
  agent: ({ label }) => label,
  threshold: ({ threshold }) => threshold,
  exactCost: ({ exactCost }) => exactCost,
  meanCost: ({ meanCost }) => meanCost,
  standardError: ({ standardError }) => standardError,
  gap: ({ gap }) => gap,
  ratioToFullObservation: ({ ratioToFullObservation }) => ratioToFullObservation,
  fillRate: ({ fillRate }) => fillRate,
  sellOutRate: ({ sellOutRate }) => sellOutRate,
  meanWaste: ({ meanWaste }) => meanWaste,
  fullObservation: (_, { fullObservation }) => fullObservation,
  lower: (_, { bounds }) => bounds.lower,
  upper: (_, { bounds }) => bounds.upper,
  certified: (_, { bounds }) => bounds.certified,
  options: ({ options }) =>
    Object.entries(options)
      .map(([option, value]) => `${option}=${value}`)
      .join(':'),
  estimatedCost: ({ estimatedCost }) => estimatedCost,
  gapLow: ({ gapInterval }) => gapInterval?.[0],
  gapHigh: ({ gapInterval }) => gapInterval?.[1],
  baseline: (_, { baseline }) => baseline,
  difference: ({ difference }) => difference.mean,
  differenceStandardError: ({ difference }) => difference.standardError,
  differenceLow: ({ difference }) => difference.interval?.[0],
  differenceHigh: ({ difference }) => difference.interval?.[1],
  orderingCost: ({ costParts }) => costParts.ordering,
  holdingCost: ({ costParts }) => costParts.holding,
  shortageCost: ({ costParts }) => costParts.shortage,
  wasteCost: ({ costParts }) => costParts.waste,
  salvageCost: ({ costParts }) => costParts.salvage,
  episodes: (_, { episodes }) => episodes,
};

function resultRows(run: Run): Cell[][] {
  return run.agents.map((agent) => Object.values(COLUMNS).map((cell) => cell(agent, run)));
}

/** One row for each agent. */
export function comparisonCsv(comparison: Comparison): string {
  return toCsv(Object.keys(COLUMNS), resultRows(comparison));
}

/** One row for each point and agent. */
export function sweepCsv({ axes, points }: Sweep<SweepValue>): string {
  const paths = axes.map(({ path }) => path);
  const rows = points.flatMap((point) =>
    resultRows(point).map((row) => [...paths.map((path) => point.values[path]), ...row]),
  );
  return toCsv([...paths, ...Object.keys(COLUMNS)], rows);
}

/** One row for each scenario and agent, which ends with the agent's score in the whole suite. */
export function suiteCsv({ scenarios, agents }: SuiteResult): string {
  const rows = scenarios.flatMap((run) =>
    resultRows(run).map((row, at) => {
      const score = agents.find(({ label }) => label === run.agents[at].label);
      const [low, high] = score?.meanGapInterval ?? [];
      return [run.name, ...row, score?.rank, score?.meanGap, low, high, score?.worstGap];
    }),
  );
  const ofScore = ['rank', 'meanGap', 'meanGapLow', 'meanGapHigh', 'worstGap'];
  return toCsv(['scenario', ...Object.keys(COLUMNS), ...ofScore], rows);
}

const TRACED = [
  ...([
    'period',
    'delivered',
    'requested',
    'order',
    'level',
    'demand',
    'sales',
    'soldOut',
  ] as const),
  ...(['waste', 'stock', 'orderingCost', 'holdingCost', 'shortageCost', 'cost'] as const),
  ...(['wasteCost', 'salvageCost', 'weightedCost'] as const),
];

/** The last columns of a trace, which it has only where some row fills them. */
const OF_SUPPLY: Record<string, (entry: TracedPeriod) => Cell> = {
  rush: ({ rush }) => rush,
  arrivals: ({ arrivals }) =>
    arrivals?.map(({ units, placed }) => `${units} from ${placed}`).join('; '),
  rejected: ({ rejected }) => rejected,
  supplierDown: ({ supplierDown }) => supplierDown,
};

/** One row for each period of the first episodes. */
export function traceRows({ agents, details }: Comparison): Cell[][] {
  return details!.trajectories.flatMap((episodes, place) =>
    episodes.flatMap((periods, index) =>
      periods.map((entry) => [
        agents[place].label,
        index + 1,
        ...TRACED.map((key) => entry[key]),
        ...Object.values(OF_SUPPLY).map((cell) => cell(entry)),
      ]),
    ),
  );
}

/** `leading` names columns that the rows have before those of `traceRows`. */
export function traceCsv(rows: readonly Cell[][], leading: readonly string[] = []): string {
  const usual = [...leading, 'agent', 'episode', ...TRACED];
  const hasSupply = rows.some((row) => row.slice(usual.length).some((cell) => cell !== undefined));
  if (hasSupply) return toCsv([...usual, ...Object.keys(OF_SUPPLY)], rows);
  return toCsv(
    usual,
    rows.map((row) => row.slice(0, usual.length)),
  );
}
