import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readMatrix } from '../../src/files/matrix.js';
import { folderWith } from '../cli.js';

const read = (text: string) => readMatrix(join(folderWith({ 'matrix.csv': text }), 'matrix.csv'));

test.each([
  ['bare', '0.6,0.4\n0.3,0.7\n'],
  ['semicolons and decimal commas', '0,6;0,4\r\n0,3;0,7\r\n'],
  ['quoted decimal commas', '"0,600","0,400"\n"0,300","0,700"'],
  ['tabs and percentages', '60%\t40 %\n30,0%\t70%\n'],
  ['spaces', '  6.0e-01   4.0e-01\n  3.0e-01   7.0e-01\n'],
  ['fractions', '3/5,2/5\n3/10,7/10'],
  ['numbered states', ',0,1\n0,0.6,0.4\n1,0.3,0.7\n'],
  ['a numbered header alone', '0,1\n0.6,0.4\n0.3,0.7\n'],
  ['numbered labels alone', '0,0.6,0.4\n1,0.3,0.7\n'],
  ['a title, names and sums', 'sep=;\nDemand\n\n;low;high;Sum\nlow;0,6;0,4;1\nhigh;0,3;0,7;1\n'],
])('reads a matrix: %s', (_, text) => {
  expect(read(text)).toEqual([
    [0.6, 0.4],
    [0.3, 0.7],
  ]);
});

test('keeps a first row or column of 0 and 1, and takes empty cells for 0', () => {
  const swap = [
    [0, 1],
    [1, 0],
  ];
  expect(read('0,1\n1,0\n')).toEqual(swap);
  expect(read(',1\n1,\n')).toEqual(swap);
});

test.each([
  ['0.6,0.4\n0.3,O.7\n', /line 2: "O.7" is not a probability/],
  ['0.6,0.4\n\n0.3,0.3,0.4\n', /line 3: this row has 3 numbers, but the matrix has 2 rows/],
  ['low,high\n', /no numbers/],
])('refuses %j', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
