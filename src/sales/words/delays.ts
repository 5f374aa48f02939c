import { sum } from '../../model/arithmetic.js';

export const DELAY_WANTED =
  'equally likely delays such as "0 4 8" or "0-10", or their chances from 0 on, such as "0.7 0.2 0.1"';

const LONGEST = 365;

/** The chances of a delay of 0, 1, 2… periods. A stated time is multiplied by `scale`. */
export function parseDelay(text: string, scale = 1): number[] | undefined {
  const [, from, to] = /^(\d+) ?(?:-|–|to|bis) ?(\d+)$/.exec(text.trim()) ?? [];
  if (from && !(+from <= +to && +to <= LONGEST)) return undefined;
  const values = from
    ? Array.from({ length: +to - +from + 1 }, (_, at) => +from + at)
    : text.split(/[\s,;/|]+/).flatMap((part) => (part ? Number(part) : []));
  if (values.length === 0 || !values.every((value) => value >= 0)) return undefined;
  if (!values.every(Number.isInteger))
    return Math.abs(sum(values) - 1) < 0.011 ? values.map((own) => own / sum(values)) : undefined;
  const delays = values.map((value) => Math.round(value * scale));
  if (delays.some((delay) => delay > LONGEST)) return undefined;
  const chances = Array<number>(Math.max(...delays) + 1).fill(0);
  for (const delay of delays) chances[delay] += 1 / delays.length;
  return chances;
}
