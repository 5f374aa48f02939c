import type { Scenario } from '../../src/model/scenario.js';
import { lineChart, type Line } from '../../src/report/html/line-chart.js';
import { STYLES, type Drawing } from './drawing.js';
import { exactCase, POLICIES, type ExactCase } from './exact-case.js';

const quarters = (count: number): number[] => Array.from({ length: count }, (_, at) => at / 4);
const SHORTAGES = [1, 1.05, 1.1, ...quarters(41).filter((cost) => cost > 1)];
const HORIZONS = [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 35, 40, 45, 50];

interface Curve {
  readonly field: string;
  readonly label: string;
  readonly cases: readonly (ExactCase & { readonly x: number })[];
}

async function casesOver(
  values: readonly number[],
  scenarioAt: (value: number) => Scenario,
): Promise<Curve['cases']> {
  const cases = [];
  for (const x of values) cases.push({ x, ...(await exactCase(scenarioAt(x))) });
  const loose = cases.find(({ certified }) => !certified);
  if (loose) throw new Error(`The optimum is not certified at ${loose.x}.`);
  return cases;
}

/** Theorem 1's bound on each policy's ratio to the optimum, and that ratio itself. */
function boundFigure(name: string, { field, label, cases }: Curve): Drawing {
  const lines = POLICIES.flatMap((policy): Line[] => {
    const over = (divisor: 'fullObservation' | 'optimum'): Line['points'] =>
      cases.map((each) => ({ x: each.x, y: each[policy].cost / each[divisor] }));
    return [
      { ...STYLES[policy], label: `${policy} ÷ FO bound`, points: over('fullObservation') },
      { ...STYLES[policy], label: `${policy} ÷ optimum`, points: over('optimum'), dashed: true },
    ];
  });
  const title = `The performance bound and the true ratio against ${field}`;
  const chart = lineChart({ title, xLabel: label, yLabel: 'Ratio of expected costs', lines });
  const costs = cases.map((each) => [
    each.x,
    each.fullObservation,
    each.optimum,
    ...POLICIES.map((policy) => each[policy].cost),
  ]);
  const header = [field, 'FO bound', 'optimum', ...POLICIES];
  return { name, chart, rows: [header, ...costs] };
}

function thresholdFigure(name: string, { field, label, cases }: Curve): Drawing {
  const lines = POLICIES.map((policy): Line => {
    const points = cases.map(({ x, [policy]: { threshold, low, high } }) => {
      return { x, y: threshold, ...(policy === 'PT-opt' && { low, high }) };
    });
    return { ...STYLES[policy], label: policy, points };
  });
  const title = `The threshold against ${field}`;
  const chart = lineChart({ title, xLabel: label, yLabel: 'Threshold', including: [0, 1], lines });
  const thresholds = cases.map(({ x, 'PT-opt': { threshold, low, high }, Myopic }) => {
    return [x, threshold, low, high, Myopic.threshold];
  });
  const header = [field, 'PT-opt', 'step from', 'step to', 'Myopic'];
  return { name, chart, rows: [header, ...thresholds] };
}

/** The paper's figures 2 to 5. */
export async function curves(paper: Scenario): Promise<Drawing[]> {
  const byShortage = {
    field: 'shortage',
    label: 'Shortage cost',
    cases: await casesOver(SHORTAGES, (shortage) => {
      return { ...paper, costs: { ...paper.costs, shortage } };
    }),
  };
  const byHorizon = {
    field: 'horizon',
    label: 'Horizon',
    cases: await casesOver(HORIZONS, (horizon) => ({ ...paper, horizon })),
  };
  return [
    boundFigure('figure-2', byShortage),
    boundFigure('figure-3', byHorizon),
    thresholdFigure('figure-4', byShortage),
    thresholdFigure('figure-5', byHorizon),
  ];
}
