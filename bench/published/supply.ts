import { compare, createEnvironment, solve, type Scenario } from '../../src/index.js';
import { MarkovBelief } from '../../src/model/markov-belief.js';
import { addValue, estimateOf, noMoments, type Estimate } from '../../src/model/moments.js';
import { demandModelOf } from '../../src/model/scenario.js';
import { situationsOf } from '../../src/model/situation.js';
import { percent, textTable } from '../../src/report/text.js';
import { SOLVER_WORK } from '../../src/sim/comparison/lineup.js';
import { Losses } from '../../src/solve/period-costs.js';
import { controllerOf } from '../../src/solve/plans.js';
import type { Plan } from '../../src/solve/solution.js';
import { solveWith } from '../../src/solve/solve.js';
import { lateOrders, published, TWO_SUPPLIER_RULES, twoSuppliers } from '../../test/published.js';

const EPISODES = 40;
const WARM_UP = 200;
const PERIODS = 30_000;

const processorSeconds = (): number => process.cpuUsage().user / 1e6;

export async function twoSupplierSet(): Promise<string> {
  const started = processorSeconds();
  const cases = published('two-suppliers');
  let [worst, certified] = [0, 0];
  for (const row of cases) {
    const optimum = await solve(twoSuppliers(row), { threads: 1 });
    worst = Math.max(worst, Math.abs(optimum.upper! - row.optimum));
    certified += Number(optimum.certified);
  }
  const seconds = (processorSeconds() - started).toFixed(1);
  const agents = [
    'optimal',
    'myopic',
    'capped-dual-index',
    'dual-index',
    'base-surge',
    'single-index',
  ];
  const rows = [];
  for (const [leadTime, rushCost, ...listed] of TWO_SUPPLIER_RULES) {
    const scenario = twoSuppliers({ leadTime, rushCost, holding: 5, shortage: 495, maxDemand: 4 });
    const costs = (await compare(scenario, { agents, episodes: 2, threads: 1 })).agents.map(
      ({ exactCost }) => exactCost!,
    );
    const meets = listed.every((cost, at) => costs[2 + at] <= cost + 5e-5);
    rows.push([
      `${leadTime}`,
      `${rushCost}`,
      ...costs.map((cost) => cost.toFixed(4)),
      meets ? 'yes' : 'no',
    ]);
  }
  return [
    `Two suppliers: ${certified} of ${cases.length} optima are certified in ${seconds} s of processor time, and lie within ${worst.toExponential(0)} of the reference.`,
    textTable(['Lead time', 'Rush cost', ...agents, 'At most the listed costs'], rows, []),
  ].join('\n\n');
}

/** On seeds of its own. Each period is charged what its shelf was expected to cost, which has less noise. */
function simulated(scenario: Scenario, plan: Plan): Estimate {
  const belief = MarkovBelief.initial(demandModelOf(scenario));
  const [losses, controller] = [new Losses(belief.demand), controllerOf(plan)];
  const [environment, situationOf] = [createEnvironment(scenario), situationsOf(scenario)];
  const moments = noMoments();
  for (let episode = 0; episode < EPISODES; episode++) {
    environment.reset(`late orders ${episode}`);
    let total = 0;
    for (let period = 0; period < WARM_UP + PERIODS; period++) {
      const { order } = controller.decide(
        controller.start,
        situationOf(environment.look(), belief),
      );
      const { level } = environment.play(order);
      if (period >= WARM_UP) total += losses.cost(scenario, level);
    }
    addValue(moments, total / PERIODS);
  }
  return estimateOf(moments);
}

/** `part` lists some cases, such as 1,20. The solver gets the work that `compare` gives it. */
export async function lateOrderSet(part?: string): Promise<string> {
  const cases = published('late-orders');
  const rows = [];
  for (const number of part?.split(',').map(Number) ?? cases.map((_, at) => at + 1)) {
    const row = cases[number - 1];
    const scenario = lateOrders(row);
    const options = { agents: ['base-stock'], episodes: 2, optimum: false, threads: 1 };
    const level = Number((await compare(scenario, options)).agents[0].options.level);
    const baseStock = simulated(scenario, { kind: 'position', level, least: 1, cap: Infinity });
    const { plan, lower } = await solveWith(scenario, { workLimit: SOLVER_WORK });
    const optimal = simulated(scenario, plan!);
    const best = Math.min(row.baseStock, row.cappedBaseStock, row.neural);
    rows.push([
      ...[number, row.delayed, row.leadTime, row.shortage].map(String),
      ...[baseStock.mean.toFixed(3), percent(baseStock.mean / row.baseStock - 1)],
      ...[optimal.mean.toFixed(3), percent(optimal.mean / best - 1)],
      ...[percent((1.96 * optimal.standardError!) / optimal.mean), lower.toFixed(3)],
    ]);
    console.error(rows.at(-1)!.join('  '));
  }
  const titles = [
    'Case',
    'Delayed',
    'Lead time',
    'Shortage',
    'base-stock',
    'Above theirs',
    'optimal',
  ];
  return `Late orders\n\n${textTable([...titles, 'Above their best', '±', 'Lower bound'], rows, [1])}`;
}
