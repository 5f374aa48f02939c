import { InputError } from './errors.js';

export function checkOrder(order: number): number {
  // Adding 0 turns the −0 that rounding can give into 0.
  if (Number.isSafeInteger(order) && order >= 0) return order + 0;
  const value: unknown = order;
  const shown =
    value instanceof Promise
      ? 'a promise'
      : typeof value === 'string'
        ? `the text "${value}"`
        : String(value);
  throw new InputError(`It ordered ${shown}. An order is a whole number, 0 or more.`);
}
