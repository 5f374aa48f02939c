// Brute force, written apart from the product: it shares only the demand model's tables.
import { demandModelOf } from '../src/model/scenario.js';

const total = (values) => values.reduce((sum, value) => sum + value, 0);

function tablesOf(scenario) {
  const model = demandModelOf(scenario);
  const states = Array.from({ length: model.states }, (_, state) => state);
  return {
    states,
    largest: model.largest,
    start: states.map((state) => model.initial.probability(state)),
    emits: (period, state, demand) =>
      model.emission(period)?.[state].probability(demand) ?? Number(state === demand),
    step: (period, weights) =>
      states.map((to) =>
        total(states.map((from) => weights[from] * model.transition(period)[from].probability(to))),
      ),
  };
}

/** The least expected cost over every policy. With `revealed`, each period's state is told. */
export function exhaustiveOptimum(scenario, revealed = false) {
  const { horizon, costs, leadTime, shelfLife = Infinity, capacity = Infinity, initial } = scenario;
  const { states, largest, start, emits, step } = tablesOf(scenario);
  const known = new Map();

  // `units` has the period of arrival of each unit, on the shelf or on its way, oldest first.
  function value(period, belief, units) {
    if (period > horizon) return 0;
    const ages = units.map((arrival) =>
      shelfLife > horizon ? Math.max(arrival, period) : arrival,
    );
    const key = `${period};${belief.map((weight) => weight.toFixed(14))};${ages}`;
    if (known.has(key)) return known.get(key);
    const most = Math.min(
      largest * (horizon - period + 1) + 1,
      Math.max(0, capacity - units.length),
    );
    let best = Infinity;
    for (let order = 0; order <= most; order++) {
      const held = [...units, ...Array(order).fill(period + leadTime)];
      const level = held.filter((arrival) => arrival <= period).length;
      const branches = new Map();
      let cost = costs.order * order + (order > 0 ? costs.fixed : 0);
      for (const state of states) {
        for (let demand = 0; demand <= largest; demand++) {
          const chance = belief[state] * emits(period, state, demand);
          if (chance === 0) continue;
          const sales = Math.min(demand, level);
          cost += chance * (costs.holding * (level - sales) + costs.shortage * (demand - sales));
          const seen = `${sales};${revealed && state}`;
          if (!branches.has(seen)) branches.set(seen, { sales, weights: states.map(() => 0) });
          branches.get(seen).weights[state] += chance;
        }
      }
      for (const { sales, weights } of branches.values()) {
        const chance = total(weights);
        const left = held.slice(sales).filter((arrival) => arrival + shelfLife - 1 > period);
        const next = step(period, weights).map((weight) => weight / chance);
        cost += chance * value(period + 1, next, left);
      }
      best = Math.min(best, cost);
    }
    known.set(key, best);
    return best;
  }
  const due = initial.onOrder.flatMap((units, wait) => Array(units).fill(wait + 1));
  return value(1, start, [...Array(initial.stock).fill(1), ...due]);
}

/** Every path of demand that can occur, with its probability. */
export function demandPaths(scenario) {
  const { states, largest, start, emits, step } = tablesOf(scenario);
  let paths = [{ demand: [] as number[], weights: start }];
  for (let period = 1; period <= scenario.horizon; period++) {
    paths = paths.flatMap(({ demand, weights }) =>
      Array.from({ length: largest + 1 }, (_, units) => ({
        demand: [...demand, units],
        weights: step(
          period,
          states.map((state) => weights[state] * emits(period, state, units)),
        ),
      })).filter((path) => total(path.weights) > 0),
    );
  }
  return paths.map(({ demand, weights }) => ({ demand, chance: total(weights) }));
}
