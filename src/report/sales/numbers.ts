import { amount } from '../html/numbers.js';

/** Pieces: whole where they are, and otherwise to three digits. */
export function units(value: number): string {
  return Number.isInteger(value)
    ? value.toLocaleString('en-US')
    : amount(Number(value.toFixed(3)), value < 1 ? 2 : 3);
}

/** Costs down one column share their decimals, which follow the largest. */
export function moneyFormat(largest: number): (value: number) => string {
  const digits = largest >= 10_000 ? 0 : largest >= 1_000 ? 1 : 2;
  const options = { minimumFractionDigits: digits, maximumFractionDigits: digits };
  return new Intl.NumberFormat('en-US', { ...options, signDisplay: 'negative' }).format;
}
