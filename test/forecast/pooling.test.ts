import { expect, test } from 'vitest';
import { folderWith, fractileJson } from '../cli.js';
import { historyOf, wideCsv } from '../shop.js';

test.each([0, 70])(
  "a small item's odd week of %i leaves a large steady item about where it was",
  (last) => {
    const weeks = Array.from({ length: 20 }, (_, week) => week);
    const big = weeks.map((week) => 28_000 + 200 * (((7 * week) % 5) - 2));
    const small = weeks.map((week) => (week === 19 ? last : 32 + ((3 * week) % 7)));
    const cwd = folderWith({ 'sales.csv': wideCsv(historyOf({ big, small }, 'week')) });
    const [{ expectedDemand }] = fractileJson(
      ['recommend', 'sales.csv', '--service-level', '0.95'],
      { cwd },
    ).items;
    expect(Math.abs(expectedDemand / 28_000 - 1)).toBeLessThan(0.05);
  },
);
