import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../src/model/errors.js';
import { read } from './shop.js';

const folder = 'test/fixtures/sales';
const samples = readdirSync(folder)
  .filter((name) => name.endsWith('.csv'))
  .map((name) => readFileSync(`${folder}/${name}`, 'latin1').split('\n').slice(0, 40));
const slips = [
  '',
  ' ',
  'Total',
  '-5',
  '1,5',
  '"',
  'n/a',
  '2024-03-04',
  '31/12/1999',
  'date',
  'stock',
  'item',
  'x',
  '1e99',
  ',,',
  '\n',
];

it('gives a sound history or one message for a sample with cells and rows gone wrong', async () => {
  const edit = fc.tuple(fc.oneof(fc.nat(2), fc.nat(39)), fc.nat(7), fc.constantFrom(...slips));
  const property = fc.asyncProperty(
    fc.constantFrom(...samples),
    fc.array(edit, { maxLength: 4 }),
    fc.oneof(fc.integer({ min: 1, max: 5 }), fc.constant(40)),
    fc.constantFrom(undefined, undefined, 'week' as const, 'month' as const),
    async (lines, edits, length, period) => {
      const rows = lines.slice(0, length).map((line) => line.split(/[,;]/));
      for (const [row, column, text] of edits) {
        const cells = rows[row % rows.length];
        cells[column % cells.length] = text;
      }
      const result = await read(rows.join('\n'), { period }).catch((error) => {
        if (!(error instanceof InputError)) throw error;
        expect(error.message.split('sales.csv')[1]).not.toMatch(/undefined|NaN/);
      });
      if (!result) return;
      const { items, dates } = result.history;
      for (const { start, sales, soldOut } of items) {
        expect(sales.length).toBeGreaterThan(0);
        expect(soldOut.length).toBe(sales.length);
        expect(start + sales.length).toBeLessThanOrEqual(dates.length);
        expect(sales.some((value) => value < 0 || value === Infinity)).toBe(false);
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
