// npm run bench -- learning [PART]: a blind `auto` beside published learners and the baselines.
import { readFileSync } from 'node:fs';
import { compare, customDemand, loadScenario } from '../src/index.js';
import type { Scenario, ScenarioInput } from '../src/index.js';
import { sum } from '../src/model/arithmetic.js';
import { hintsOf } from '../src/model/blind.js';
import { countDistribution } from '../src/model/demand/counts.js';
import { gapCell } from '../src/report/results-table.js';
import { textTable } from '../src/report/text.js';
import { published } from '../test/published.js';

const BASELINES = ['kaplan-meier', 'thompson', 'stochastic-gradient'];
const ALONE = { threads: 1, optimum: false };
const mean = (values: number[]): number => sum(values) / values.length;

/** Lost sales with steady demand, beside the network of Temizöz and others. */
async function steady(): Promise<void> {
  const rows: string[][] = [];
  const ratios = new Map<number, number[]>();
  for (const row of published('learning')) {
    const { demand, shortage, leadTime, horizon, learner } = row;
    const scenario = {
      ...{ horizon, leadTime, costs: { holding: 1, shortage } },
      ...{ demand: { kind: demand, mean: row.mean }, blind: { mean: [2, 12] } },
    } as unknown as ScenarioInput;
    const agents = ['auto', 'myopic:forecaster=bayes'];
    const options = { agents, episodes: 40_000 / horizon, ...ALONE };
    // Paired with a rule whose exact cost is known, where there is one, for less noise.
    const [auto] = (await compare(scenario, options)).agents;
    const [cost, interval] = [auto.estimatedCost, auto.estimatedCostInterval];
    const ratio = cost / horizon / learner;
    ratios.set(horizon, [...(ratios.get(horizon) ?? []), ratio]);
    const noise = (interval![1] - cost) / horizon / learner;
    const figures = [cost / horizon, learner, ratio, noise].map((value) => value.toFixed(3));
    rows.push([...[demand, shortage, leadTime, horizon].map(String), ...figures]);
  }
  const header = ['Demand', 'Shortage', 'Lead time', 'Horizon', 'auto', 'Network', 'Ratio', '±'];
  console.log(textTable(header, rows));
  for (const [horizon, own] of ratios) {
    const [average, worst] = [mean(own), Math.max(...own)].map((value) => value.toFixed(3));
    console.log(`Over ${horizon} periods the mean ratio is ${average}, and the worst ${worst}.`);
  }
}

/** Each agent's gap to the optimum, paired with the optimal policy on the same demand. */
async function gapsOf(scenario: Scenario, agents: string[], periods: number): Promise<string[]> {
  const blind = { ...scenario, blind: scenario.blind ?? hintsOf(scenario) } as ScenarioInput;
  const episodes = periods / scenario.horizon;
  const comparison = await compare(blind, { agents, episodes, threads: 1 });
  return comparison.agents.map((agent) => gapCell(agent, comparison));
}

/** Bundled scenarios at four horizons. Agents are told the largest demand and the cycle. */
async function horizons(): Promise<void> {
  const paper = loadScenario('paper');
  const bundled = ['paper', 'thin-margin', 'spiral-down', 'bakery', 'zipkin'];
  const scenarios = {
    ...Object.fromEntries(bundled.map((name) => [name, loadScenario(name)])),
    'paper, shelf life 1': { ...paper, shelfLife: 1 },
    'paper, fixed cost 5': { ...paper, costs: { ...paper.costs, fixed: 5 } },
  };
  const lengths = [20, 100, 1000, 10_000];
  const rows: string[][] = [];
  for (const [name, scenario] of Object.entries(scenarios)) {
    const row = [name];
    for (const horizon of lengths) {
      row.push(...(await gapsOf(loadScenario({ ...scenario, horizon }), ['auto'], 60_000)));
    }
    rows.push(row);
  }
  console.log(textTable(['Gap of auto', ...lengths.map(String)], rows));
}

/** Poisson demand that changes midway through 200 periods. */
async function jumps(): Promise<void> {
  const max = 40;
  const agents = ['auto', 'learning', ...BASELINES];
  const rows: string[][] = [];
  for (const means of [
    [6, 13],
    [6, 12],
    [6, 3],
    [12, 6],
  ]) {
    const [before, after] = means.map((own) => [...countDistribution(own, 0, max)!.mass]);
    const demand = customDemand({ cycle: 200, emission: (at) => [at <= 100 ? before : after] });
    const costs = { holding: 1, shortage: 9 };
    const scenario = loadScenario({ horizon: 200, costs, demand, blind: { max } });
    rows.push([means.join(' to '), ...(await gapsOf(scenario, agents, 20_000))]);
  }
  console.log(textTable(['Mean demand', ...agents], rows));
}

/** The synthetic cases of InventoryBench. A score is the share of the possible profit. */
async function inventoryBench(file: string): Promise<void> {
  const agents = ['auto', 'learning', ...BASELINES];
  const scores = new Map<string, number[][]>();
  for (const line of readFileSync(file, 'utf8').trim().split('\n')) {
    const { group, holding, shortage, leadTime, history, demand, delays } = JSON.parse(line);
    const scenario: ScenarioInput = {
      ...{ horizon: demand.length, costs: { holding, shortage }, leadTime, history },
      ...{ demand: { kind: 'trace', values: demand }, supply: delays && { trace: delays } },
      censored: false,
    };
    const result = await compare(scenario, { agents, threads: 1 });
    const own = result.agents.map(({ meanCost }) =>
      Math.max(0, 1 - meanCost / shortage / sum(demand)),
    );
    for (const key of [`Lead time ${group}`, 'All'])
      scores.set(key, [...(scores.get(key) ?? []), own]);
  }
  const rows = [...scores].map(([group, cases]) => [
    group,
    ...agents.map((_, at) => mean(cases.map((own) => own[at])).toFixed(4)),
  ]);
  console.log(textTable(['InventoryBench', ...agents], rows.sort().reverse()));
}

/** By the processor's time, beside a rule that learns nothing. */
async function speed(): Promise<void> {
  const rows: string[][] = [];
  for (const kind of ['poisson', 'geometric'] as const) {
    const scenario: ScenarioInput = {
      ...{ horizon: 1000, leadTime: 3, costs: { holding: 1, shortage: 9 } },
      ...{ demand: { kind, mean: 10 }, blind: { mean: [2, 12] } },
    };
    const rateOf = async (agent: string): Promise<number> => {
      await compare(scenario, { agents: [agent], episodes: 20, ...ALONE });
      const started = process.cpuUsage();
      await compare(scenario, { agents: [agent], episodes: 60, ...ALONE });
      return 60_000 / (process.cpuUsage(started).user / 1e6);
    };
    const [own, rule] = [await rateOf('auto'), await rateOf('myopic:forecaster=bayes')];
    rows.push([kind, own.toFixed(0), rule.toFixed(0), (own / rule).toFixed(2)]);
  }
  console.log(textTable(['Periods a second', 'auto', 'myopic, told', 'Ratio'], rows));
}

/** `part` is one of those below, or the file of InventoryBench. Without it, all but that are run. */
export async function run(part?: string): Promise<void> {
  if (part?.endsWith('.jsonl')) return inventoryBench(part);
  const parts = { steady, horizons, jumps, speed };
  for (const [name, work] of Object.entries(parts)) {
    if (part !== undefined && part !== name) continue;
    await work();
    console.log();
  }
}
