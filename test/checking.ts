import fc from 'fast-check';
import { expect } from 'vitest';

/** FRACTILE_EFFORT=50 runs fifty times as many cases, for a deeper look after a change. */
const effort = Number(process.env.FRACTILE_EFFORT ?? 1);

/** Asserts a seeded property. */
export const forAll = (runs: number, ...parts) =>
  fc.assert(
    fc.asyncProperty(
      ...parts.slice(0, -1),
      async (...values) => void (await parts.at(-1)(...values)),
    ),
    { seed: 20 + effort, numRuns: runs * effort },
  );

const ROUNDING = 1e-9;

export function expectRising(...values: number[]) {
  values.slice(1).forEach((value, at) => {
    expect(values[at], `${values}`).toBeLessThanOrEqual(value + ROUNDING * (1 + Math.abs(value)));
  });
}

export function expectNear(actual: number, expected: number, relative = ROUNDING) {
  expect(actual).toBeTypeOf('number');
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    relative * Math.max(1, Math.abs(expected)),
  );
}
