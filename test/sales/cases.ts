import { expect, it } from 'vitest';
import { expected, itemsIn, table, type Line, type Truth } from './shop.js';

export type Case = [header: string, line: Line, truth?: Truth];

/** A test for each way of writing a long table. */
export function check(cases: Case[]) {
  it.each(cases)('%s', async (header, line, truth) => {
    expect(await itemsIn(table(header, line, truth?.entries))).toEqual(expected(truth));
  });
}
