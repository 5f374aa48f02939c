import { recommend } from 'fractile';
import { historyOf, rowsOf } from '../shop.js';

/** Steady sales, so that a right order can be worked out by hand. They end on Sunday 2021-03-28. */
export const SALES = rowsOf(historyOf({ mug: Array(56).fill(20), pan: Array(56).fill(10) }));
export const WEEKLY = { serviceLevel: 0.5, orderEvery: 7 };

/** So many days from the order date. */
export const day = (days: number) =>
  new Date(Date.UTC(2021, 2, 29 + days)).toISOString().slice(0, 10);

export async function week(options: object = {}) {
  const result = await recommend(SALES, { ...WEEKLY, ...options });
  const [mug, pan, other] = result.items;
  return { ...result, mug, pan, other };
}

/** Matches a number within 3 of this one. */
export const near = (wanted: number) => ({
  asymmetricMatch: (value: number) => Math.abs(value - wanted) <= 3,
  toString: () => `about ${wanted}`,
  toAsymmetricMatcher: () => `about ${wanted}`,
  $$typeof: Symbol.for('jest.asymmetricMatcher'),
});
