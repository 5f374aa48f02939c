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

/** Each way in which the open orders, which are [period placed, units], can fare in a period. */
function deliveries({ leadTime, supply = {} }, period, open) {
  const { delay = [1], delayed, lost = 0, yield: usable = 1 } = supply;
  const late = ([placed]) => period - placed - leadTime;
  let ways = [{ chance: 1, came: 0, open: [] }];
  if (delayed === 'in-sequence') {
    ways = delay.map((chance, drawn) => ({
      chance,
      came: total(open.filter((order) => late(order) >= drawn).map(([, units]) => units)),
      open: open.filter((order) => late(order) < drawn),
    }));
  }
  for (const order of delayed === 'in-sequence' ? [] : open) {
    const chanceFrom = (first) => lost + (1 - lost) * total(delay.slice(Math.max(0, first)));
    const comes = ((1 - lost) * (delay[late(order)] ?? 0)) / chanceFrom(late(order));
    const mayStillCome = total(delay.slice(Math.max(0, late(order) + 1))) > 0;
    ways = ways.flatMap(({ chance, came, open }) => [
      { chance: chance * comes, came: came + order[1], open },
      { chance: chance * (1 - comes), came, open: mayStillCome ? [...open, order] : open },
    ]);
  }
  return ways.flatMap(({ chance, came, open }) => {
    let chances = [chance];
    for (let unit = 0; unit < came; unit++) {
      chances = [...chances, 0].map(
        (own, good) => own * (1 - usable) + (chances[good - 1] ?? 0) * usable,
      );
    }
    return chances
      .map((own, good) => ({ chance: own, good, open }))
      .filter((way) => way.chance > 1e-15);
  });
}

/** The least expected cost over every policy. With `revealed`, each period's state is told. */
export function exhaustiveOptimum(scenario, revealed = false) {
  const { horizon, costs, leadTime, shelfLife = Infinity, initial, supply, rush } = scenario;
  const { discount = 1, backorders, issuing, capacity = Infinity } = scenario;
  const { waste = 0, salvage = 0 } = costs;
  const { start: fails = 0, end: recovers = 1 } = supply?.disruption ?? {};
  const { states, largest, start, emits, step } = tablesOf(scenario);
  const known = new Map();
  const added = (units, count, arrival) =>
    [...units, ...Array(count).fill(arrival)].sort((first, second) => first - second);

  // `units` has the period of arrival of each unit, on the shelf or sure to come, oldest first.
  function value(period, belief, units, waiting, open, down) {
    const ages = units.map((arrival) =>
      shelfLife > horizon ? Math.max(arrival, period) : arrival,
    );
    const key = `${period};${belief.map((weight) => weight.toFixed(14))};${ages};${waiting};${open};${down}`;
    if (known.has(key)) return known.get(key);
    const position = units.length + total(open.map(([, count]) => count)) - waiting;
    const mostRushed = rush
      ? Math.min(rush.maxOrder ?? largest * horizon + waiting, capacity - position)
      : 0;
    let best = Infinity;
    for (let rushed = 0; rushed <= Math.max(0, mostRushed); rushed++) {
      const held = rushed > 0 ? added(units, rushed, period + rush.leadTime) : units;
      for (const order of down
        ? [0]
        : allowedOrders(scenario, period, position + rushed, largest)) {
        let cost = costs.order * order + (order > 0 ? costs.fixed : 0);
        if (rushed > 0) cost += rush.order * rushed + (rush.fixed ?? 0);
        const placed =
          supply?.delayed === 'units' ? Array(order).fill([period, 1]) : [[period, order]];
        const ways =
          !supply || order === 0
            ? [{ chance: 1, good: order, open }]
            : leadTime === 0
              ? deliveries(scenario, period, placed)
              : [{ chance: 1, good: 0, open: [...open, ...placed] }];
        for (const way of ways) {
          const stocked = added(held, way.good, period + leadTime);
          cost += way.chance * served(period, belief, stocked, waiting, way.open, down);
        }
        best = Math.min(best, cost);
      }
    }
    known.set(key, best);
    return best;
  }

  function served(period, belief, held, waiting, open, down) {
    const shelf = held.filter((arrival) => arrival <= period);
    const branches = new Map();
    let cost = 0;
    for (const state of states) {
      for (let demand = 0; demand <= largest; demand++) {
        const chance = belief[state] * emits(period, state, demand);
        if (chance === 0) continue;
        const sales = Math.min(demand + waiting, shelf.length);
        const short = demand + waiting - sales;
        cost += chance * (costs.holding * (shelf.length - sales) + costs.shortage * short);
        const seen = `${backorders || scenario.censored === false ? demand : sales};${revealed && state}`;
        if (!branches.has(seen)) branches.set(seen, { sales, short, weights: states.map(() => 0) });
        branches.get(seen).weights[state] += chance;
      }
    }
    for (const { sales, short, weights } of branches.values()) {
      const chance = total(weights);
      const unsold = issuing === 'lifo' ? shelf.slice(0, shelf.length - sales) : shelf.slice(sales);
      const fresh = unsold.filter((arrival) => arrival + shelfLife - 1 > period);
      const next = step(period, weights).map((weight) => weight / chance);
      const left = [...fresh, ...held.slice(shelf.length)];
      const later = opened(period + 1, next, left, backorders ? short : 0, open, down);
      cost += chance * (waste * (unsold.length - fresh.length) + discount * later);
    }
    return cost;
  }

  function opened(period, belief, units, waiting, open, wasDown) {
    if (period > horizon)
      return salvage * (waiting - units.filter((arrival) => arrival <= horizon).length);
    if (!supply) return value(period, belief, units, waiting, open, false);
    const downChance = wasDown ? 1 - recovers : fails;
    let cost = 0;
    for (const way of deliveries(scenario, period, open)) {
      for (const [down, chance] of [
        [true, downChance],
        [false, 1 - downChance],
      ]) {
        if (chance === 0) continue;
        cost +=
          way.chance *
          chance *
          value(period, belief, added(units, way.good, period), waiting, way.open, down);
      }
    }
    return cost;
  }

  const due = initial.onOrder.flatMap((units, wait) => Array(units).fill(wait + 1));
  const stock = Array(Math.max(0, initial.stock)).fill(1);
  return value(1, start, [...stock, ...due], Math.max(0, -initial.stock), [], false);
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
