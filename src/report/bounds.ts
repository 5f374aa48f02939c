import { isLongRunAverage, type Shop } from '../model/shop.js';
import type { Optimum } from '../sim/results.js';
import type { PolicyTable } from '../solve/policy-table.js';
import type { Bounds } from '../solve/solution.js';
import { decimal, MISSING, textTable } from './text.js';

export function gapText(gap: number | null): string {
  return gap === null || gap === 0 ? '0' : gap.toExponential(1);
}

/** What is known of the optimum, in one sentence. */
export function boundsSentence({ lower, upper, gap, certified, method }: Bounds): string {
  if (upper === null) return `The optimum is at least ${decimal(lower)}, the bound from ${method}.`;
  if (certified) return `The optimum is ${decimal(upper)}, certified to a gap of ${gapText(gap)}.`;
  return `The optimum lies between ${decimal(lower)} and ${decimal(upper)}, which leaves a gap of ${gapText(gap)}.`;
}

function policyText({ by, rows }: PolicyTable, certified: boolean): string {
  if (rows[0].optimalRush !== undefined) {
    const orders = rows.map((row) =>
      [row.given, row.optimalOrders[0], row.optimalRush, row.myopicOrders[0], row.myopicRush].map(
        String,
      ),
    );
    const titles = [
      by === 'stock' ? 'Stock' : 'Demand seen',
      'Order',
      'Rush',
      'Myopic order',
      'Myopic rush',
    ];
    const shelf = by === 'stock' ? 'fresh stock' : 'an empty shelf';
    return `In period 2, with ${shelf} and nothing on order:\n\n${textTable(titles, orders, [])}`;
  }
  if (by === 'stock') {
    const orders = rows.map(({ given, optimalOrders, myopicOrders }) =>
      [given, optimalOrders[0], myopicOrders[0]].map(String),
    );
    const table = textTable(
      ['Stock', certified ? 'Optimal order' : 'Order', 'Myopic order'],
      orders,
      [],
    );
    return `In period 2, with fresh stock and nothing on order:\n\n${table}`;
  }
  const runs = ['Next period', 'After 1 sell-out', 'After 2', 'After 3'];
  const width = String(Math.max(...rows.flatMap(({ myopic }) => myopic))).length + 2;
  const levels = rows.map(({ given, optimal, myopic }) => [
    String(given),
    ...optimal.map((level, at) => `${level} ${`(${myopic[at]})`.padStart(width)}`),
  ]);
  const table = textTable(['Demand seen', ...runs.slice(0, rows[0].optimal.length)], levels, []);
  return `The ${certified ? 'optimal' : "policy's"} order from period 2 on, with an empty shelf. The myopic order is in brackets:\n\n${table}`;
}

function costFact({ upper, estimate }: Optimum): string[] {
  if (!estimate) return ['Upper bound', decimal(upper, 6), 'the exact cost of the policy found'];
  const [low, high] = estimate.interval.map((end) => decimal(end, 3));
  const meaning = `the simulated cost of the policy found, ${low} to ${high} with 95% confidence`;
  return ['Estimate', decimal(estimate.cost, 3), meaning];
}

export function optimumText(optimum: Optimum, shop: Shop): string {
  const { lower, certified, method, fullObservation, firstOrder, obstacle, rule, policy } = optimum;
  const facts = [
    ['Lower bound', decimal(lower, 6), `from ${method}`],
    costFact(optimum),
    ['Full observation', decimal(fullObservation, 6), 'the optimum if every demand were seen'],
    ['First order', String(firstOrder ?? MISSING), ''],
  ];
  const sentences = [
    boundsSentence(optimum),
    isLongRunAverage(shop) && 'Costs are long-run averages per period.',
    !certified &&
      `The policy is the best found, and is not certified as optimal${obstacle ? `, because ${obstacle}` : ''}.`,
    rule && `It is ${rule}.`,
  ];
  const table = textTable(['', '', ''], facts, [0, 2]).split('\n').slice(2).join('\n');
  const parts = [sentences.filter(Boolean).join('\n'), table];
  return [...parts, ...(policy ? [policyText(policy, certified)] : [])].join('\n\n');
}
