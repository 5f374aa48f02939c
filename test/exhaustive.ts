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

function allowedOrders(scenario, period, position, largest) {
  const { horizon, capacity = Infinity, maxOrder = Infinity, orderPeriods } = scenario;
  const { packSize = 1, minimumOrder = 0 } = scenario;
  if (orderPeriods && !orderPeriods.on.includes(((period - 1) % orderPeriods.every) + 1))
    return [0];
  const allDemand = largest * (horizon - period + 1) + Math.max(0, -position);
  const most = Math.min(allDemand + packSize + minimumOrder, capacity - position, maxOrder);
  const orders = [0];
  for (let order = packSize; order <= most; order += packSize) {
    if (order >= minimumOrder) orders.push(order);
  }
  return orders;
}

/** The least expected cost over every policy. With `revealed`, each period's state is told. */
export function exhaustiveOptimum(scenario, revealed = false) {
  const { horizon, costs, leadTime, shelfLife = Infinity, initial } = scenario;
  const { discount = 1, backorders, issuing } = scenario;
  const { waste = 0, salvage = 0 } = costs;
  const { states, largest, start, emits, step } = tablesOf(scenario);
  const known = new Map();

  // `units` has the period of arrival of each unit, on the shelf or on its way, oldest first.
  function value(period, belief, units, waiting) {
    if (period > horizon) {
      return salvage * (waiting - units.filter((arrival) => arrival <= horizon).length);
    }
    const ages = units.map((arrival) =>
      shelfLife > horizon ? Math.max(arrival, period) : arrival,
    );
    const key = `${period};${belief.map((weight) => weight.toFixed(14))};${ages};${waiting}`;
    if (known.has(key)) return known.get(key);
    let best = Infinity;
    for (const order of allowedOrders(scenario, period, units.length - waiting, largest)) {
      const held = [...units, ...Array(order).fill(period + leadTime)];
      const shelf = held.filter((arrival) => arrival <= period);
      const branches = new Map();
      let cost = costs.order * order + (order > 0 ? costs.fixed : 0);
      for (const state of states) {
        for (let demand = 0; demand <= largest; demand++) {
          const chance = belief[state] * emits(period, state, demand);
          if (chance === 0) continue;
          const sales = Math.min(demand + waiting, shelf.length);
          const short = demand + waiting - sales;
          cost += chance * (costs.holding * (shelf.length - sales) + costs.shortage * short);
          const seen = `${backorders ? demand : sales};${revealed && state}`;
          if (!branches.has(seen))
            branches.set(seen, { sales, short, weights: states.map(() => 0) });
          branches.get(seen).weights[state] += chance;
        }
      }
      for (const { sales, short, weights } of branches.values()) {
        const chance = total(weights);
        const unsold =
          issuing === 'lifo' ? shelf.slice(0, shelf.length - sales) : shelf.slice(sales);
        const fresh = unsold.filter((arrival) => arrival + shelfLife - 1 > period);
        const next = step(period, weights).map((weight) => weight / chance);
        const left = [...fresh, ...held.slice(shelf.length)];
        const later = value(period + 1, next, left, backorders ? short : 0);
        cost += chance * (waste * (unsold.length - fresh.length) + discount * later);
      }
      best = Math.min(best, cost);
    }
    known.set(key, best);
    return best;
  }
  const due = initial.onOrder.flatMap((units, wait) => Array(units).fill(wait + 1));
  const stock = Array(Math.max(0, initial.stock)).fill(1);
  return value(1, start, [...stock, ...due], Math.max(0, -initial.stock));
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
