import type { Costs } from '../../model/costs.js';
import type { DemandModel } from '../../model/demand/model.js';
import { demandModelOf, type Scenario } from '../../model/scenario.js';
import { effectiveShelfLife } from '../../model/shop.js';
import type { BeliefNode } from '../belief-tree.js';
import { StateGraph } from '../exact/state-graph.js';

/** The largest order that can pay off, in periods of the largest demand. */
export function periodsWorthOrdering({ fixed, holding }: Costs, horizon: number): number {
  return fixed === 0 ? 1 : Math.min(horizon, Math.max(1, Math.ceil(fixed / holding)));
}

/**
 * A chain with lead time 0 and a shelf life of 1 or unlimited. Every unit demanded is charged the
 * order cost in advance, which leaves small numbers that settle as the horizon grows.
 * docs/method.md derives this form.
 */
export class ChainProblem {
  readonly model: DemandModel;
  readonly horizon: number;
  readonly costs: Costs;
  readonly perishes: boolean;
  /** The cost of a unit left over and of a unit short, net of the order cost. */
  readonly overage: number;
  readonly underage: number;
  /** The highest level worth ordering up to, and the highest that the shelf can hold. */
  readonly orderTop: number;
  readonly top: number;
  /** The initial stock, less any that is sure never to sell. */
  readonly stock: number;
  readonly unsoldCost: number;
  readonly graph: StateGraph;
  private readonly rows: BeliefNode[][] = [];

  constructor(scenario: Scenario) {
    const { horizon, costs, capacity = Infinity, initial } = scenario;
    const model = (this.model = demandModelOf(scenario));
    this.horizon = horizon;
    this.costs = costs;
    this.perishes = effectiveShelfLife(scenario) === 1;
    this.overage = costs.holding + (this.perishes ? costs.order : 0);
    this.underage = costs.shortage - costs.order;
    const life = this.perishes ? 1 : horizon;
    this.orderTop = Math.min(capacity, model.largest * periodsWorthOrdering(costs, life));
    this.stock = Math.min(initial.stock, model.largest * life);
    this.unsoldCost = (initial.stock - this.stock) * costs.holding * life;
    this.top = Math.max(this.orderTop, this.stock);
    const shop = { ...scenario, shelfLife: this.perishes ? 1 : undefined };
    this.graph = new StateGraph({ shop, model });
  }

  /** The beliefs about this period after each demand of the last. Period 1 has only one. */
  rowsAt(period: number): readonly BeliefNode[] {
    const { beliefs } = this.graph;
    if (period === 1) return [beliefs.root];
    const phase = (period - 2) % this.model.cycle;
    while (this.rows.length <= phase) {
      const before = this.rows.at(-1)?.[0] ?? beliefs.root;
      const length = this.model.states;
      this.rows.push(Array.from({ length }, (_, demand) => beliefs.after(before, demand, false)));
    }
    return this.rows[phase];
  }

  /** What one more unit on the shelf adds to the period's mismatch cost. */
  slope(node: BeliefNode, level: number): number {
    return (this.overage + this.underage) * node.belief.demand.cumulative(level) - this.underage;
  }
}
