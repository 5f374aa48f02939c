import { InputError } from '../../model/errors.js';
import { LIMITS } from '../../model/limits.js';
import type { Axis, SweepValue } from '../results.js';

/** The words that a field may take in place of a number. */
const WORDS = ['infinite', 'unlimited', 'fifo', 'lifo', 'uniform', 'stationary'];
/** The paths that take any word: an agent's option, and a kind of demand. */
const TAKES_TEXT = /^agents\.|\.kind$/;

export function checkPointCount(count: number): void {
  if (count <= LIMITS.sweepPoints) return;
  throw new InputError(
    `The sweep has ${count.toLocaleString('en-US')} points, and the limit is ${LIMITS.sweepPoints.toLocaleString('en-US')}. Take fewer values or longer steps.`,
  );
}

/** Reads `path=1,2,3`, `path=from:to:step` or `path=fifo,lifo`. */
export function parseAxis(text: string): Axis<SweepValue> {
  const refuse = (problem: string): never => {
    throw new InputError(
      `--vary ${text} ${problem}. Write a list, costs.shortage=1.5,2,3, or a range, costs.shortage=1:5:0.5.`,
    );
  };
  const [, path, list] = /^\s*(.+?)\s*=([^=]+)$/.exec(text) ?? refuse('has no values');
  const valuesOf = (item: string): SweepValue[] => {
    if (item === 'true' || item === 'false') return [item === 'true'];
    if (WORDS.includes(item) || (TAKES_TEXT.test(path) && /^\p{L}|^\.*\//u.test(item)))
      return [item];
    const numbers = item.split(':').map((part) => (part.trim() === '' ? NaN : Number(part)));
    if (!numbers.every(Number.isFinite) || numbers.length > 3) {
      refuse(`has "${item}", which is no number or range`);
    }
    const [from, to = from, step = to < from ? -1 : 1] = numbers;
    if (step === 0 || (to - from) / step < 0) {
      refuse(`has a step that never leads from ${from} to ${to}`);
    }
    const length = Math.floor((to - from) / step + 1e-9) + 1;
    checkPointCount(length);
    // Rounded, so that three steps of 0.1 are 0.3.
    return Array.from({ length }, (_, at) =>
      at === 0 ? from : +(from + at * step).toPrecision(12),
    );
  };
  return { path, values: list.split(',').flatMap((item) => valuesOf(item.trim())) };
}
