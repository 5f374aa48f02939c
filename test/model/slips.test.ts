import { expect, test } from 'vitest';
import { findSlips } from '../../src/model/slips.js';

const usual = Array.from({ length: 100 }, (_, day) => 5 + (day % 7));
const BARCODE = 4006381333931;

test.each([
  ['a million', usual.with(40, 1e6), [40]],
  ['barcodes, and a smaller slip', usual.with(3, BARCODE).with(9, 9999), [3, 9]],
  ['barcodes on days in a row', usual.toSpliced(1, 3, BARCODE, BARCODE, BARCODE), [1, 2, 3]],
  ["a barcode on a new item's first day", [NaN, BARCODE, 4], [1]],
  ['a barcode as the only sale', [BARCODE], [0]],
  ['a bulk order', usual.with(40, 500), []],
  ['a new level', [...usual, 2000, 2100, 1900], []],
  ['a large item', usual.map((units) => 1e7 * units), []],
  ['a large new item', [3000, 2800], []],
  [
    'an item that sells singly and by the pallet',
    usual.map((one, day) => (day % 4 ? one : 2e3)),
    [],
  ],
])('%s', (_, sales, slips) => {
  expect(findSlips([usual, usual, sales])).toEqual([[], [], slips]);
});
