import { demandModelOf, type Scenario } from '../../src/model/scenario.js';
import { gridChart, shading, type GridAxis } from '../../src/report/html/grid-chart.js';
import { percentTick, share } from '../../src/report/html/numbers.js';
import { sameCost } from '../../src/report/html/standing.js';
import type { Drawing } from './drawing.js';
import { exactCase, POLICIES, type ExactCase, type PolicyName } from './exact-case.js';

const MARGINS = [0.1, 0.25, 0.5, 1, 2, 4, 9];
const PERSISTENCE: GridAxis<number> = {
  label: 'Persistence: the chance that demand repeats',
  values: [0, 0.2, 0.4, 0.6, 0.7, 0.8, 0.9, 0.95, 1],
};
const SHADING = shading([0.001, 0.005, 0.02, 0.05, 0.2], percentTick);
const OPTIMAL = { label: 'optimal', text: 'optimal', colour: '#ffe3a8' };

interface GapMap {
  readonly name: string;
  readonly setting: string;
  readonly across: GridAxis<number>;
  readonly up: GridAxis<number>;
  readonly scenarioAt: (across: number, up: number) => Scenario;
}

/** Demand repeats with this chance, which is also its autocorrelation, or else is drawn evenly. */
function repeatingDemand(largest: number, persistence: number): Scenario['demand'] {
  const demands = Array.from({ length: largest + 1 }, (_, demand) => demand);
  const transition = demands.map((from) =>
    demands.map((to) => (1 - persistence) / demands.length + (to === from ? persistence : 0)),
  );
  return { kind: 'markov', transition };
}

function mapsOf(paper: Scenario): GapMap[] {
  const { largest } = demandModelOf(paper);
  const shortages = (order: number): GridAxis<number> => {
    return { label: 'Shortage cost', values: MARGINS.map((margin) => order + margin) };
  };
  const overPersistence = (name: string, order: number): GapMap => ({
    name,
    setting: `order cost ${order}, holding cost ${paper.costs.holding}`,
    across: PERSISTENCE,
    up: shortages(order),
    scenarioAt: (persistence, shortage) => ({
      ...paper,
      costs: { ...paper.costs, order, shortage },
      demand: repeatingDemand(largest, persistence),
    }),
  });
  return [
    {
      name: 'map-costs',
      setting: `the paper's chain, order cost ${paper.costs.order}`,
      across: { label: 'Holding cost', values: [0.05, 0.1, 0.25, 0.5, 1, 1.5, 2, 3, 4] },
      up: shortages(paper.costs.order),
      scenarioAt: (holding, shortage) => {
        return { ...paper, costs: { ...paper.costs, holding, shortage } };
      },
    },
    overPersistence('map-persistence', paper.costs.order),
    overPersistence('map-persistence-free-orders', 0),
  ];
}

async function draw({ name, setting, across, up, scenarioAt }: GapMap): Promise<Drawing[]> {
  const columns: ExactCase[][] = across.values.map(() => []);
  for (const [column, x] of across.values.entries()) {
    for (const y of up.values) columns[column].push(await exactCase(scenarioAt(x, y)));
  }
  const drawing = (policy: PolicyName): Drawing => {
    const gapOf = (each: ExactCase): number => each[policy].cost / each.optimum - 1;
    const cells = columns.map((column) =>
      column.map((each) =>
        sameCost(each[policy].cost, each.optimum)
          ? OPTIMAL
          : {
              colour: SHADING.colourOf(gapOf(each)),
              text: `${each.certified ? '' : '≤ '}${share(gapOf(each))}`,
            },
      ),
    );
    const title = `${policy}'s cost above the optimum: ${setting}`;
    const legend = [{ label: title }, { label: 'Gap:' }, OPTIMAL, ...SHADING.legend];
    const rows = columns.flatMap((column, x) =>
      column.map((each, y) => {
        const { threshold, cost } = each[policy];
        return [across.values[x], up.values[y], threshold, cost, each.optimum, each.upper];
      }),
    );
    const field = across === PERSISTENCE ? 'persistence' : 'holding';
    return {
      name: `${name}-${policy.toLowerCase()}`,
      chart: gridChart({ title, across, up, cells, legend }),
      rows: [[field, 'shortage', 'threshold', 'cost', 'lower', 'upper'], ...rows],
    };
  };
  return POLICIES.map(drawing);
}

/** Each policy's certified gap, over the costs and over the persistence of demand. */
export async function gapMaps(paper: Scenario): Promise<Drawing[]> {
  const drawings = [];
  for (const map of mapsOf(paper)) drawings.push(...(await draw(map)));
  return drawings;
}
