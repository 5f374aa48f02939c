import { sum } from '../../model/arithmetic.js';
import type { Holdings } from '../../model/inventory.js';

/**
 * How much a unit takes off the next order, by where it is. Under random delays a unit on its way
 * is not worth one on the shelf, and a rule that makes up only part of a gap orders more evenly.
 */
export interface Weights {
  readonly stock: number;
  /** Stock counts as at least this. With lost sales, any less is as good as gone by the next period. */
  readonly leastStock?: number;
  /** Of the latest order. Each period of an order's age multiplies it by `ageing`. */
  readonly order: number;
  readonly ageing: number;
}

export function weightedPosition(
  { stock, onOrder, openOrders = [] }: Holdings,
  weights: Weights,
): number {
  let onItsWay = sum(onOrder);
  let [weight, weighedAge] = [1, 1];
  for (const { units, age } of openOrders) {
    for (; weighedAge < age; weighedAge++) weight *= weights.ageing;
    onItsWay += units * (weight - 1);
  }
  return weights.stock * Math.max(stock, weights.leastStock ?? stock) + weights.order * onItsWay;
}

export function weightsText({ stock, leastStock, order, ageing }: Weights): string {
  const least = leastStock ? ` with at least ${leastStock} there` : '';
  return `counting a unit on the shelf as ${stock}${least}, and one on its way as ${order} × ${ageing}^(age − 1)`;
}
