import { takesAnyQuantity } from '../model/orders.js';
import { demandModelOf, type Scenario } from '../model/scenario.js';
import { PeriodCosts } from '../solve/period-costs.js';

// Zheng and Federgruen (1991), "Finding optimal (s, S) policies is about as simple as evaluating a
// single policy". Each order starts a cycle afresh, so the policy's cost per period is
//
//   c(s, S) = (K + Σ m(j) G(S − j)) / Σ m(j),   over j from 0 to S − s − 1.
//
// K is the fixed cost, G is `positionCost` and m is `visits`.

/** Terms summed before the search gives up, which is about two seconds' worth. */
const MOST_WORK = 3e8;

/** Whether the shop is the paper's: steady demand that waits, any order at any time, and no end. */
function renews(scenario: Scenario): boolean {
  const { backorders, horizon, capacity, maxOrder, orderPeriods } = scenario;
  const { structure, cycle } = demandModelOf(scenario);
  const isLimited = (capacity ?? maxOrder ?? orderPeriods) !== undefined;
  const isSteady = structure === 'independent' && cycle === 1 && horizon === Infinity;
  return !!backorders && isSteady && !isLimited && takesAnyQuantity(scenario);
}

/** The expected, discounted number of periods in a cycle that start j units below S. */
function visitsOf(scenario: Scenario): (units: number) => number {
  const { discount = 1 } = scenario;
  const [demand] = demandModelOf(scenario).emission(1)!;
  const stay = 1 / (1 - discount * demand.probability(0));
  const visits = [stay];
  return (units) => {
    for (let next = visits.length; next <= units; next++) {
      let arrivals = 0;
      for (let step = Math.max(1, demand.low); step <= Math.min(next, demand.high); step++) {
        arrivals += demand.probability(step) * visits[next - step];
      }
      visits.push(stay * discount * arrivals);
    }
    return visits[units];
  };
}

/** The best (s, S) policy, which is then the best of all policies. Null where the method fails. */
export function bestLevels(scenario: Scenario): { s: number; S: number } | null {
  if (!renews(scenario)) return null;
  const { costs, discount = 1, leadTime } = scenario;
  // Every unit is bought in the end, so the order cost counts only for buying it a period early.
  const interest = (1 - discount) * costs.order;
  const delay = discount ** leadTime;
  // The search ends only if G rises on both sides.
  if (delay * costs.holding + interest === 0 || delay * costs.shortage <= interest) return null;
  const losses = new PeriodCosts(scenario, demandModelOf(scenario)).losses(1, 0);
  const positionCost = (position: number): number =>
    delay * losses.cost(scenario, position) + interest * position;
  const visits = visitsOf(scenario);
  let work = 0;
  const policyCost = (s: number, S: number): number => {
    let [cost, length] = [costs.fixed, 0];
    for (let units = 0; units < S - s; units++) {
      cost += visits(units) * positionCost(S - units);
      length += visits(units);
    }
    work += S - s;
    return cost / length;
  };

  let S = 0;
  while (positionCost(S + 1) < positionCost(S)) S++;
  let s = S - 1;
  while (policyCost(s, S) > positionCost(s) && work < MOST_WORK) s--;
  let least = policyCost(s, S);
  for (let level = S + 1; positionCost(level) <= least && work < MOST_WORK; level++) {
    if (policyCost(s, level) >= least) continue;
    S = level;
    while (s + 1 < S && policyCost(s, S) <= positionCost(s + 1)) s++;
    least = policyCost(s, S);
  }
  return work < MOST_WORK ? { s, S } : null;
}
